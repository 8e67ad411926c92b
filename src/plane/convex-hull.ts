import { precedes } from "../base/points.js";
import type { Point } from "../base/types.js";
import { orient } from "./orientation.js";

/** The corners of the convex hull, counterclockwise, by Andrew's monotone chains. Exact. */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = [...points].sort((p, q) => Number(precedes(q, p)) - Number(precedes(p, q)));
  return [sorted, [...sorted].reverse()].flatMap((run) => {
    const chain: Point[] = [];
    for (const point of run) {
      while (chain.length > 1 && orient(...chain[chain.length - 2], ...chain[chain.length - 1], ...point) <= 0)
        chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}
