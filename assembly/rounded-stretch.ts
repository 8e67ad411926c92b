// The stretch exp(2d) − 1 between slots A and B, correctly rounded; distance.ts has its formula. A distance that is taken
// from it depends on the true distance alone, so it is the same both ways, equal for all ties, and never out of order.

import { A, B, siteX, siteY } from "./buffers";
import { edgeAhead, edgeBehind, findChord } from "./chord";
import {
  DoubleDouble,
  difference,
  exactDifference,
  high,
  nearestDouble,
  product,
  quotient,
  SQUARED_ROUNDOFF,
  sum,
} from "./double-double";
import { vertexX, vertexY } from "./polygon";
import { SMALLEST_TERM } from "./precision";

/** A cross product is within 11u² of its terms, and the operations after it add less than 64u² in all. */
const ERROR_PER_CANCELLATION: f64 = 32 * SQUARED_ROUNDOFF;
/** Above this, what underflow can cost the stretch is far below that error. */
const SMALLEST_STRETCH: f64 = 1e-200;

/** Over the cross products so far, the sum of the sizes of their terms divided by their own. */
let cancellation: f64 = 0;

/** The unscaled change of an edge's height from p to q. */
function preciseClimb(edge: i32, px: f64, py: f64, qx: f64, qy: f64): DoubleDouble {
  const left = product(exactDifference(vertexX(edge + 1), vertexX(edge)), exactDifference(qy, py));
  const right = product(exactDifference(vertexY(edge + 1), vertexY(edge)), exactDifference(qx, px));
  const climb = difference(left, right);
  const terms = abs(high(left)) + abs(high(right));
  cancellation += terms < SMALLEST_TERM ? Infinity : terms / abs(high(climb));
  return climb;
}

/** How much higher one site is over an edge than the other, as a share of the other's height. */
function excessOver(edge: i32, slot: i32, other: i32): DoubleDouble {
  const climb = preciseClimb(edge, siteX(other), siteY(other), siteX(slot), siteY(slot));
  return quotient(climb, preciseClimb(edge, vertexX(edge), vertexY(edge), siteX(other), siteY(other)));
}

/** NaN if in doubt. */
export function roundedStretch(): f64 {
  if (siteX(A) === siteX(B) && siteY(A) === siteY(B)) return 0;
  if (!findChord(siteX(A), siteY(A), siteX(B) - siteX(A), siteY(B) - siteY(A))) return NaN;
  cancellation = 0;
  const alpha = excessOver(edgeAhead, A, B);
  const beta = excessOver(edgeBehind, B, A);
  const stretch = nearestDouble(sum(sum(alpha, beta), product(alpha, beta)), ERROR_PER_CANCELLATION * cancellation);
  return stretch > SMALLEST_STRETCH && stretch < Infinity ? stretch : NaN;
}
