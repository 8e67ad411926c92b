// Exact questions about the nodes of a tiling.

import { allocate, sequence } from "../base/allocate.js";
import type { PointList } from "../base/point-list.js";
import { sortByKey } from "../base/sort.js";
import { orient } from "../plane/orientation.js";

export function turnOf({ coords }: PointList, a: number, b: number, c: number): number {
  return orient(coords[2 * a], coords[2 * a + 1], coords[2 * b], coords[2 * b + 1], coords[2 * c], coords[2 * c + 1]);
}

/** The order by x, then y. */
export const compareNodes = (nodes: PointList, a: number, b: number): number =>
  nodes.x(a) - nodes.x(b) || nodes.y(a) - nodes.y(b);

/** A radix sort by this many leading bits of x leaves few nodes to be compared. */
const KEY_BITS = 24;

/** The nodes in order of x, then y. */
export function sortNodes(nodes: PointList): Int32Array {
  let [least, most] = [Infinity, -Infinity];
  for (let node = 0; node < nodes.count; node++) {
    least = Math.min(least, nodes.x(node));
    most = Math.max(most, nodes.x(node));
  }
  const scale = (2 ** KEY_BITS - 1) / (most - least + 1);
  const [keys, order] = [allocate(Int32Array, nodes.count), sequence(0, nodes.count)];
  for (let node = 0; node < nodes.count; node++) keys[node] = (nodes.x(node) - least) * scale;
  sortByKey(keys, order, KEY_BITS);
  const compare = (a: number, b: number): number => compareNodes(nodes, a, b);
  for (let start = 0, end = 1; end <= order.length; end++) {
    if (end < order.length && keys[end] === keys[start]) continue;
    if (end - start > 1) order.subarray(start, end).sort(compare);
    start = end;
  }
  return order;
}
