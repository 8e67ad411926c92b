// Hobby's snap rounding. The pixel around each node and each crossing is hot, and a seam that passes through a hot pixel
// is bent to its centre. Then two pieces are either the same or meet only at their ends.
//
//       ┌───┐
//     ──┼───┼──   becomes   ──╲   ╱──
//       │ • │                   •
//       └───┘

import type Flatbush from "flatbush";
import type { PointList } from "../base/point-list.js";
import { cross, type Vector } from "../exact/integers.js";
import { orient } from "../plane/orientation.js";
import { turnOf } from "./nodes.js";
import { forEachNearPair } from "./seam-index.js";
import type { Seams } from "./seams.js";

/** Whether a segment passes through the pixel of a third node. A pixel has its left and lower sides, and not the others. */
function passesThrough(nodes: PointList, from: number, to: number, node: number): boolean {
  if (node === from || node === to) return false;
  const x0 = nodes.x(from);
  const y0 = nodes.y(from);
  const x1 = nodes.x(to);
  const y1 = nodes.y(to);
  const x = nodes.x(node);
  const y = nodes.y(node);
  if ((x - x0) * (x - x1) > 0 || (y - y0) * (y - y1) > 0) return false;
  // Of the corners, those on the diagonal that lies across the segment are the farthest to either side.
  const slant = (x1 - x0) * (y1 - y0) > 0 ? -0.5 : 0.5;
  const first = orient(x0, y0, x1, y1, x - 0.5, y - slant);
  return first === 0 ? slant > 0 : first * orient(x0, y0, x1, y1, x + 0.5, y + slant) < 0;
}

function isCrossing(nodes: PointList, a: number, b: number, c: number, d: number): boolean {
  if (a === c || a === d || b === c || b === d) return false;
  return turnOf(nodes, a, b, c) * turnOf(nodes, a, b, d) < 0 && turnOf(nodes, c, d, a) * turnOf(nodes, c, d, b) < 0;
}

/** The whole number nearest to a fraction, with halves going up. */
function nearestWhole(above: bigint, below: bigint): number {
  if (below < 0n) return nearestWhole(-above, -below);
  const shifted = 2n * above + below;
  return Number(shifted / (2n * below) - (shifted % (2n * below) < 0n ? 1n : 0n));
}

function nodeAtCrossing(seams: Seams, first: number, second: number): number {
  const exact = (node: number): Vector => [BigInt(seams.nodes.x(node)), BigInt(seams.nodes.y(node)), 1n];
  const lineOf = (seam: number): Vector => cross(exact(seams.from(seam)), exact(seams.to(seam)));
  const [x, y, weight] = cross(lineOf(first), lineOf(second));
  return seams.table.numberOf(nearestWhole(x, weight), nearestWhole(y, weight));
}

/** For each seam that must be bent, the nodes between its ends, in order. Adds the nodes of crossings. */
export function findBends(seams: Seams, index: Flatbush): Map<number, number[]> {
  const { nodes } = seams;
  const found = new Map<number, Set<number>>();
  function offer(seam: number, node: number): void {
    if (passesThrough(nodes, seams.from(seam), seams.to(seam), node))
      found.set(seam, (found.get(seam) ?? new Set<number>()).add(node));
  }

  const firstCrossing = nodes.count;
  forEachNearPair(seams, index, (first, second) => {
    if (isCrossing(nodes, seams.from(first), seams.to(first), seams.from(second), seams.to(second)))
      nodeAtCrossing(seams, first, second);
    offer(first, seams.from(second));
    offer(first, seams.to(second));
    offer(second, seams.from(first));
    offer(second, seams.to(first));
  });
  for (let node = firstCrossing; node < nodes.count; node++)
    for (const seam of index.search(nodes.x(node), nodes.y(node), nodes.x(node), nodes.y(node))) offer(seam, node);

  const inOrder = (seam: number, stops: Set<number>): number[] => {
    const start = seams.from(seam);
    const stepsTo = (node: number): number =>
      Math.abs(nodes.x(node) - nodes.x(start)) + Math.abs(nodes.y(node) - nodes.y(start));
    return [...stops].sort((a, b) => stepsTo(a) - stepsTo(b));
  };
  return new Map([...found].map(([seam, stops]) => [seam, inOrder(seam, stops)]));
}
