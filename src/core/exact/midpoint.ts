import { add, dot, roughBitLength, scale, type Vector } from "./integers.js";
import type { ExactPolygon } from "./polygon.js";
import { CENTRE_BITS } from "./rounding.js";

/** The whole part of a square root, by Newton's method from above. */
function squareRoot(value: bigint): bigint {
  let root = 1n << BigInt((roughBitLength(value) >> 1) + 1);
  for (let next = (root + value / root) >> 1n; next < root; next = (root + value / root) >> 1n) root = next;
  return root;
}

/**
 * The point of the segment pq that is as far from both, to `CENTRE_BITS` in each of its heights. With a and b the heights
 * over the edges ahead and behind, it is p·√(a(q)·b(q)) + q·√(a(p)·b(p)).
 */
export function midpoint(polygon: ExactPolygon, p: Vector, q: Vector): Vector {
  const [ahead, behind] = polygon.sideOf(p, q).map((edge) => polygon.line(edge));
  const [ofP, ofQ] = [p, q].map((point) => squareRoot((dot(ahead, point) * dot(behind, point)) << (2n * CENTRE_BITS)));
  return add(scale(p, ofQ), scale(q, ofP));
}
