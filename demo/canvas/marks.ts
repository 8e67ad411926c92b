// The marks that lie over the sites: for those on the rim, for those that were edited, and for the centres of k-means.

import type { Point } from "../../src/index.js";
import { editedSites } from "../../src/io/common/site-rows.js";
import type { State } from "../state.js";
import type { Pen } from "./pen.js";

const RING_RADIUS = 5;
const DIAMOND_RADIUS = 7;
const CENTER_RADIUS = 9;
const CENTER_SIZE = 11;

export function drawMarks(pen: Pen, { scene, plot, clusters }: State): void {
  const { context, viewport } = pen;
  const { picture } = plot;
  pen.dots({ color: "ink", width: 1.2 }, picture.rim.values(), RING_RADIUS);

  function diamondAt(site: number): Point[] {
    const [x, y] = viewport.toPixel(plot.placeOf(site));
    const corners: Point[] = [
      [x + DIAMOND_RADIUS, y],
      [x, y + DIAMOND_RADIUS],
      [x - DIAMOND_RADIUS, y],
      [x, y - DIAMOND_RADIUS],
    ];
    return corners.map((pixel) => viewport.toPoint(pixel));
  }
  const diamonds = editedSites(scene.data).map(diamondAt);
  pen.lines({ color: "panel", width: 3 }, diamonds, true);
  pen.lines({ color: "edited", fill: 1 }, diamonds, true);

  const { parts, centers = [] } = clusters?.means ?? {};
  const places = parts?.map((own) => picture.pointOf(own, true)) ?? centers;
  pen.dots({ color: "ink" }, places, CENTER_RADIUS);
  context.font = `600 ${CENTER_SIZE}px system-ui, sans-serif`;
  context.textAlign = "center";
  context.fillStyle = pen.colorOf("panel");
  for (const [cluster, place] of places.entries()) {
    const [x, y] = viewport.toPixel(place);
    context.fillText(String(cluster), x, y + CENTER_SIZE / 3);
  }
}
