import type { Point } from "../src/index.js";

export const apart = (p: Point, q: Point): number => Math.hypot(p[0] - q[0], p[1] - q[1]);

/** The point a given share of the way from p to q. */
export const between = ([x, y]: Point, to: Point, share: number): Point => [
  x + share * (to[0] - x),
  y + share * (to[1] - y),
];
