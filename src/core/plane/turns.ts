// Exact questions about numbered points, for both ways of repairing rings.

import type { PointList } from "../../base/point-list.js";
import { orient } from "./orientation.js";

/** 1 if three points turn counterclockwise, −1 if clockwise, and 0 if they are in line. */
export function turnOf({ coords }: PointList, a: number, b: number, c: number): number {
  return orient(coords[2 * a], coords[2 * a + 1], coords[2 * b], coords[2 * b + 1], coords[2 * c], coords[2 * c + 1]);
}

/** The order by x, then y. */
export const compareByXY = (points: PointList, a: number, b: number): number =>
  points.x(a) - points.x(b) || points.y(a) - points.y(b);

/** For a simple ring. Its first point by x and y is on its convex hull, and so turns the way that the whole ring does. */
export function isCounterclockwise(points: PointList, ring: readonly number[]): boolean {
  const first = ring.reduce((best, point, k) => (compareByXY(points, point, ring[best]) < 0 ? k : best), 0);
  return turnOf(points, ring.at(first - 1) as number, ring[first], ring[(first + 1) % ring.length]) > 0;
}
