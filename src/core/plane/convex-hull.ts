import { precedes } from "../../base/points.js";
import type { Point } from "../../base/types.js";
import { orient } from "./orientation.js";

/** The corners of the convex hull of items in the order of x and y, counterclockwise, by Andrew's monotone chains. */
export function hullOfSorted<T>(sorted: readonly T[], turnOf: (a: T, b: T, c: T) => number): T[] {
  return [sorted, [...sorted].reverse()].flatMap((run) => {
    const chain: T[] = [];
    for (const item of run) {
      while (chain.length > 1 && turnOf(chain[chain.length - 2], chain[chain.length - 1], item) <= 0) chain.pop();
      chain.push(item);
    }
    return chain.slice(0, -1);
  });
}

/** Exact. */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = [...points].sort((p, q) => Number(precedes(q, p)) - Number(precedes(p, q)));
  return hullOfSorted(sorted, (a, b, c) => orient(...a, ...b, ...c));
}
