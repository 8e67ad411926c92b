// Exact questions about the nodes of a tiling.

import Flatbush from "flatbush";
import type { PointList } from "../base/point-list.js";
import { orient } from "../plane/orientation.js";

/** Small searches are quicker with half the usual number. */
const BOXES_PER_NODE = 8;

export function turnOf({ coords }: PointList, a: number, b: number, c: number): number {
  return orient(coords[2 * a], coords[2 * a + 1], coords[2 * b], coords[2 * b + 1], coords[2 * c], coords[2 * c + 1]);
}

/** The order by x, then y. */
export const compareNodes = (nodes: PointList, a: number, b: number): number =>
  nodes.x(a) - nodes.x(b) || nodes.y(a) - nodes.y(b);

/** An index of the boxes of some segments, of which there must be one. */
export function indexSegments(
  nodes: PointList,
  count: number,
  from: (segment: number) => number,
  to: (segment: number) => number,
): Flatbush {
  const index = new Flatbush(count, BOXES_PER_NODE);
  for (let segment = 0; segment < count; segment++) {
    const [x0, y0, x1, y1] = [
      nodes.x(from(segment)),
      nodes.y(from(segment)),
      nodes.x(to(segment)),
      nodes.y(to(segment)),
    ];
    index.add(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
  }
  index.finish();
  return index;
}
