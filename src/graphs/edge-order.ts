// The exact order of edges by their length.

import { compareFractions, type Fraction } from "../exact/integers.js";
import type { Space } from "../space/space.js";

/** An edge with its ends in the order of the tie rule, and exp(2 · its length): as a key, or on first need a fraction. */
export interface ExactEdge {
  edge: number;
  early: number;
  late: number;
  key: number;
  dilation: Fraction | undefined;
}

/** Takes two sites for each edge. */
export function exactEdge(space: Space, ends: Uint32Array, edge: number): ExactEdge {
  const isForward = space.precedes(ends[2 * edge], ends[2 * edge + 1]);
  const [early, late] = [ends[2 * edge + Number(!isForward)], ends[2 * edge + Number(isForward)]];
  return { edge, early, late, key: space.dilationKey(early, late), dilation: undefined };
}

function compareLengths(space: Space, a: ExactEdge, b: ExactEdge): number {
  if (!Number.isNaN(a.key - b.key)) return Math.sign(a.key - b.key);
  a.dilation ??= space.dilation(a.early, a.late);
  b.dilation ??= space.dilation(b.early, b.late);
  return compareFractions(a.dilation, b.dilation);
}

/** The tie rule adds each end's weight to an edge, so of two equal edges the one with the latest site is the longer. */
function compareOnTie(space: Space, a: ExactEdge, b: ExactEdge): number {
  return (a.late === b.late ? space.precedes(a.early, b.early) : space.precedes(a.late, b.late)) ? -1 : 1;
}

export const isShorter = (space: Space, a: ExactEdge, b: ExactEdge): boolean =>
  (compareLengths(space, a, b) || compareOnTie(space, a, b)) < 0;

/** The second sort is stable, and among true ties it compares each edge only once. */
export const sortExactly = (space: Space, edges: ExactEdge[]): ExactEdge[] =>
  edges.sort((a, b) => compareOnTie(space, a, b)).sort((a, b) => compareLengths(space, a, b));
