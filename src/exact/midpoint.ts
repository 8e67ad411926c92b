import { add, dot, quotient, roughBitLength, scale, type Vector } from "./integers.js";
import type { ExactPolygon } from "./polygon.js";

/** The bits of a square root that is taken in doubles. */
const ROOT_BITS = 60;

/**
 * The point of the segment pq that is as far from both, to the last bit of each of its heights. With a and b the heights
 * over the edges ahead and behind, it is p·√(a(q)·b(q)) + q·√(a(p)·b(p)).
 */
export function midpoint(polygon: ExactPolygon, p: Vector, q: Vector): Vector {
  const [ahead, behind] = polygon.sideOf(p, q).map((edge) => polygon.line(edge));
  const [ofP, ofQ] = [p, q].map((point) => dot(ahead, point) * dot(behind, point));
  if (ofQ < ofP) return midpoint(polygon, q, p);
  const shift = BigInt((roughBitLength(ofQ) - roughBitLength(ofP)) >> 1);
  const root = Math.sqrt(shift > 0n ? quotient(ofQ, ofP << (2n * shift)) : quotient(ofQ << (-2n * shift), ofP));
  return add(scale(p, BigInt(Math.round(root * 2 ** ROOT_BITS)) << shift), scale(q, 1n << BigInt(ROOT_BITS)));
}
