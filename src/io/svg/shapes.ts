// The fills and lines of a figure.

import { INK } from "../common/colors.js";
import type { AnyDelaunay, Layer } from "../view/content.js";
import { type Contours, sidesOf } from "../view/levels.js";
import type { Page } from "../view/page.js";
import { bandColor, type Fill } from "../view/palette.js";
import type { Picture } from "../view/picture.js";
import { group, paths } from "./markup.js";

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const COLORS = {
  triangles: "#0072b2",
  cells: "#d55e00",
  hull: "#0b3a5c",
  teeth: "#009e73",
  balls: "#cc79a7",
  tree: "#e69f00",
  contours: INK,
};

/** More sites than this are a crowd, in which a mark has no room for an outline or a shape. */
export const MOST_UNCROWDED = 10_000;
const SEAM = 0.4;

/** Lines thin as the sites crowd, from 1.1 at 40 sites to 0.3 at 3,000. */
export const weightOf = ({ markScale }: Page, { coords }: AnyDelaunay, factor: number): number =>
  Number((markScale * factor * Math.min(1.1, 3.3 * (coords.length / 2) ** -0.3)).toPrecision(2));

const cellPath = (page: Page, picture: Picture, site: number): string =>
  page.polygon(picture.cell(site, page.tolerance)?.slice(0, -1) ?? []);

function* drawBands(page: Page, { bands }: Contours): Generator<string> {
  for (const [band, { coordinates }] of bands.entries()) {
    const polygonOf = (k: number): string => coordinates[k].map((ring) => page.polygon(ring.slice(1))).join("");
    yield* paths(coordinates.length, polygonOf, `fill="${bandColor(band, bands.length)}"`);
  }
}

/** What lies under the axes' grid: bands, and cells that are filled by class or by value. */
export function* drawFills(
  page: Page,
  picture: Picture,
  contours?: Contours,
  fills?: readonly Fill[],
): Generator<string> {
  if (contours?.bands.length) yield* group("bands", 'stroke="none"', drawBands(page, contours));
  if (!fills) return;
  // Among very small cells, the seams that smoothing leaves would add up to a pale haze. An outline in their colour closes them.
  const hasSeams = picture.coords.length / 2 > MOST_UNCROWDED;
  const drawn = fills.flatMap(({ color, cells }) => [
    ...paths(
      cells.length,
      (k) => cellPath(page, picture, cells[k]),
      `fill="${color}"${hasSeams ? ` stroke="${color}"` : ""}`,
    ),
  ]);
  yield* group("cells", hasSeams ? `stroke-width="${SEAM}"` : 'stroke="none"', drawn);
}

export function* drawLines(
  page: Page,
  delaunay: AnyDelaunay,
  picture: Picture,
  layers: readonly Layer[],
  contours: Contours | undefined,
  hasFills: boolean,
): Generator<string> {
  const [{ hull }, { coords }] = [delaunay, picture];
  const count = coords.length / 2;
  const stroke = (layer: keyof typeof COLORS, factor: number): string =>
    `stroke="${COLORS[layer]}" stroke-width="${weightOf(page, delaunay, factor)}"`;
  const placeOf = (site: number): string => page.textAt(coords[2 * site], coords[2 * site + 1]);
  function edgeTo(from: number, end: number): string {
    const bends = picture.bend?.(from, end, page.tolerance).map((point) => `L${page.at(point).join(" ")}`);
    return `${bends?.join("") ?? ""}L${placeOf(end)}`;
  }
  const segments = (pairs: Uint32Array): Iterable<string> =>
    paths(pairs.length / 2, (k) => `M${placeOf(pairs[2 * k])}${edgeTo(pairs[2 * k], pairs[2 * k + 1])}`);
  function outline(): Iterable<string> {
    // Closing the path draws the last edge, if that is straight.
    const edges = Array.from(picture.bend ? hull : hull.subarray(0, -1), (site, k) =>
      edgeTo(site, hull[(k + 1) % hull.length]),
    );
    return paths(Math.min(1, hull.length), () => `M${placeOf(hull[0])}${edges.join("")}Z`);
  }

  if (contours && layers.includes("contours")) {
    const lines = contours.lines.flatMap(({ coordinates }) => coordinates);
    yield* group(
      "contours",
      `${stroke("contours", 0.6)} stroke-opacity="0.6"`,
      paths(lines.length, (k) => page.polyline(lines[k])),
    );
  }
  if (layers.includes("teeth")) {
    // A tint over bands or classes would give them a colour that their legend does not have.
    const style = `${stroke("teeth", 0.6)}${hasFills ? "" : ` fill="${COLORS.teeth}" fill-opacity="0.12"`}`;
    const teeth = picture.teeth();
    yield* group(
      "teeth",
      style,
      paths(teeth.length, (k) => page.polygon(teeth[k].corners)),
    );
  }
  if (layers.includes("triangles") && !hasFills && !contours?.triangles)
    yield* group("shade", `fill="${COLORS.triangles}" fill-opacity="0.08"`, outline());
  if (layers.includes("balls")) {
    const ballOf = (t: number): string => page.polygon(picture.circumball(t));
    yield* group("balls", `${stroke("balls", 0.6)} stroke-opacity="0.7"`, paths(delaunay.triangles.length / 3, ballOf));
  }
  if (layers.includes("cells"))
    yield* group(
      "cells",
      stroke("cells", 0.8),
      paths(count, (site) => cellPath(page, picture, site)),
    );
  if (layers.includes("triangles")) {
    const edges = contours?.triangles ? sidesOf(contours.triangles, count) : delaunay.edges;
    yield* group("triangles", stroke("triangles", 1), segments(edges));
  }
  if (layers.includes("hull")) yield* group("hull", stroke("hull", 1.8), outline());
  if (layers.includes("tree")) yield* group("tree", stroke("tree", 2.6), segments(delaunay.minimumSpanningTree()));
}
