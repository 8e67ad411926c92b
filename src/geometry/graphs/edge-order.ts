// The exact order of edges by their length.

import { compareFractions, type Fraction } from "../../core/exact/integers.js";
import type { MetricSpace } from "../../core/space/metric-space.js";

/** An edge with its ends in the order of the tie rule, and its `exactLength`: as a key, or on first need a fraction. */
export interface ExactEdge {
  edge: number;
  early: number;
  late: number;
  key: number;
  length: Fraction | undefined;
}

/** Takes two sites for each edge. */
export function exactEdge(space: MetricSpace, ends: Uint32Array, edge: number): ExactEdge {
  const isForward = space.precedes(ends[2 * edge], ends[2 * edge + 1]);
  const [early, late] = [ends[2 * edge + Number(!isForward)], ends[2 * edge + Number(isForward)]];
  return { edge, early, late, key: space.lengthKey(early, late), length: undefined };
}

function compareLengths(space: MetricSpace, a: ExactEdge, b: ExactEdge): number {
  if (!Number.isNaN(a.key - b.key)) return Math.sign(a.key - b.key);
  a.length ??= space.exactLength(a.early, a.late);
  b.length ??= space.exactLength(b.early, b.late);
  return compareFractions(a.length, b.length);
}

/** The tie rule adds each end's weight to an edge, so of two equal edges the one with the latest site is the longer. */
function compareOnTie(space: MetricSpace, a: ExactEdge, b: ExactEdge): number {
  return (a.late === b.late ? space.precedes(a.early, b.early) : space.precedes(a.late, b.late)) ? -1 : 1;
}

export const isShorter = (space: MetricSpace, a: ExactEdge, b: ExactEdge): boolean =>
  (compareLengths(space, a, b) || compareOnTie(space, a, b)) < 0;

/** The second sort is stable, and among true ties it compares each edge only once. */
export const sortExactly = (space: MetricSpace, edges: ExactEdge[]): ExactEdge[] =>
  edges.sort((a, b) => compareOnTie(space, a, b)).sort((a, b) => compareLengths(space, a, b));
