// Exact questions about the nodes of a tiling.

import type { PointList } from "../base/point-list.js";
import { orient } from "../plane/orientation.js";

export function turnOf({ coords }: PointList, a: number, b: number, c: number): number {
  return orient(coords[2 * a], coords[2 * a + 1], coords[2 * b], coords[2 * b + 1], coords[2 * c], coords[2 * c + 1]);
}

/** The order by x, then y. */
export const compareNodes = (nodes: PointList, a: number, b: number): number =>
  nodes.x(a) - nodes.x(b) || nodes.y(a) - nodes.y(b);
