import type { Point } from "./types.js";

export const isSamePoint = (p: Point, q: Point): boolean => p[0] === q[0] && p[1] === q[1];

/** The order by x, then y. */
export const precedes = (p: Point, q: Point): boolean => p[0] < q[0] || (p[0] === q[0] && p[1] < q[1]);

/** The point a given share of the way from p to q. */
export const between = (p: Point, q: Point, share: number): Point =>
  share === 1 ? q : [p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])];

/** Drops each vertex of a polygon that equals the one after it. */
export function withoutRepeats(vertices: readonly Point[]): Point[] {
  const distinct = vertices.filter((vertex, k) => !isSamePoint(vertex, vertices[(k + 1) % vertices.length]));
  return distinct.length > 0 ? distinct : vertices.slice(0, 1);
}

/**
 * The square of the distance from the origin to the segment from (ax, ay) to (bx, by). Between the ends it comes from the area of
 * the three points, since a computed nearest point would be off along the segment by the rounding of its whole length.
 */
export function squaredGap(ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  if (ax * dx + ay * dy >= 0) return ax * ax + ay * ay;
  if (bx * dx + by * dy <= 0) return bx * bx + by * by;
  const area = ax * by - ay * bx;
  return area * (area / (dx * dx + dy * dy));
}

// In the innermost loops these are quicker than `2 * site`, which the engine must check for overflow.
export const xAt = (coords: Float64Array, site: number): number => coords[site << 1];
export const yAt = (coords: Float64Array, site: number): number => coords[(site << 1) | 1];

/** One pair or triple of a flat list. */
export function rowAt(values: ArrayLike<number>, row: number, width: number): number[] {
  const start = width * row;
  return width === 2 ? [values[start], values[start + 1]] : [values[start], values[start + 1], values[start + 2]];
}
