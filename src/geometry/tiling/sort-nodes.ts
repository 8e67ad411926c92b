import { allocate, sequence } from "../../base/allocate.js";
import type { PointList } from "../../base/point-list.js";
import { sortByKey } from "../../base/sort.js";
import { compareByXY } from "../../core/plane/turns.js";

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
  const compare = (a: number, b: number): number => compareByXY(nodes, a, b);
  for (let start = 0, end = 1; end <= order.length; end++) {
    if (end < order.length && keys[end] === keys[start]) continue;
    if (end - start > 1) order.subarray(start, end).sort(compare);
    start = end;
  }
  return order;
}
