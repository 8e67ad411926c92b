import type { Point } from "./types.js";

export const isSamePoint = (p: Point, q: Point): boolean => p[0] === q[0] && p[1] === q[1];

export const copyPoint = ([x, y]: Point): Point => [x, y];

/** The point a given share of the way from p to q. */
export const between = (p: Point, q: Point, share: number): Point =>
  share === 1 ? q : [p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])];

/** Drops each vertex of a polygon that equals the one after it. */
export function withoutRepeats(vertices: readonly Point[]): Point[] {
  const distinct = vertices.filter((vertex, k) => !isSamePoint(vertex, vertices[(k + 1) % vertices.length]));
  return distinct.length > 0 ? distinct : vertices.slice(0, 1);
}
