// What a map of classes fails to show, in words.

import { extent, sum } from "d3-array";
import type { Point } from "../../index.js";
import { counted, listTexts } from "../common/wording.js";
import type { AnyDelaunay, Provenance } from "./content.js";
import { insideFrame } from "./frame.js";
import { Page } from "./page.js";
import type { Class, Classes } from "./palette.js";
import type { Picture } from "./picture.js";

/** An area that is thinner than this many pixels hides under the lines around it. */
const THINNEST_VISIBLE = 1;

/** The area of a closed ring, and the diagonal of its box. */
function sizeOf(ring: readonly Point[]): { area: number; length: number } {
  const twiceArea = sum(ring.slice(1), ([x, y], k) => ring[k][0] * y - ring[k][1] * x);
  const spans = [0, 1].map((axis) => extent(ring, (point) => point[axis])).map(([least = 0, most = 0]) => most - least);
  return { area: Math.abs(twiceArea) / 2, length: Math.hypot(...spans) };
}

/**
 * A class shows if its cells are larger than the mark that lies on them, and if one of them is wide enough, or they all together
 * are, as they are in a crowd.
 */
function isVisible({ cells }: Class, ringsOf: (site: number) => Point[][], markArea: number): boolean {
  const corners: Point[] = [];
  let [total, hasWideCell] = [0, false];
  for (const site of cells) {
    for (const ring of ringsOf(site)) {
      const { area, length } = sizeOf(ring);
      hasWideCell ||= area > THINNEST_VISIBLE * length;
      total += area;
      if (hasWideCell && total > markArea) return true;
      corners.push(ring[0], ring[ring.length >> 1]);
    }
  }
  return cells.length > 1 && total > Math.max(markArea, THINNEST_VISIBLE * Math.max(1, sizeOf(corners).length));
}

/** Names the classes or clusters whose cells cannot be seen in a figure. */
export function describeUnseenClasses(
  { frame, cell: cellOf }: Picture,
  { list, areClusters }: Classes,
  page = new Page(frame),
  markRadius = 0,
): string[] {
  function ringsOf(site: number): Point[][] {
    const cell = cellOf(site, page.tolerance);
    return cell ? insideFrame(frame, cell).map(([ring]) => ring.map((point) => page.at(point))) : [];
  }
  const names = list.filter((own) => !isVisible(own, ringsOf, Math.PI * markRadius ** 2)).map(({ name }) => name);
  const [one, several] = areClusters ? ["cluster", "clusters"] : ["class", "classes"];
  const subject = names.length > 1 ? `The ${several} ${listTexts(names)} have` : `The ${one} ${listTexts(names)} has`;
  return names.length > 0 ? [`${subject} no visible area in the map.`] : [];
}

/** Counts the places at which sites of several classes lie. */
export function describeDisputes(
  { representatives }: AnyDelaunay,
  { group }: Pick<Provenance, "group">,
  verdicts: Classes["verdicts"],
): string[] {
  const isOutvoted = (place: number, site: number): boolean =>
    verdicts.has(place) && ![verdicts.get(place), ""].includes(group?.cells[site]);
  const { size } = new Set(representatives.filter(isOutvoted));
  return size > 0 ? [`Classes disagree at ${counted(size, "place")}, where the commonest is shown.`] : [];
}
