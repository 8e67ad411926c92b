// The stretch exp(2d) − 1 between slots A and B, correctly rounded; distance.ts has its formula. A distance that is taken
// from it depends on the true distance alone, so it is the same both ways, equal for all ties, and never out of order.
//
// The first lane of each vector works on α and the edge ahead, and the second on β and the edge behind.

import { nearestDouble, product, SQUARED_ROUNDOFF, sum } from "../numerics/double-double";
import { differences, lowParts, productsOfSteps, quotients } from "../numerics/double-double-lanes";
import { SMALLEST_TERM } from "../numerics/precision";
import { A, B, siteX, siteY } from "../shared/buffers";
import { vertexX, vertexY } from "../shared/polygon";
import { edgeAhead, edgeBehind, findChord } from "./chord";

/** Each of the four climbs is within 15u² of its terms, and the operations after them add less than 64u² in all. */
const ERROR_PER_CANCELLATION: f64 = 32 * SQUARED_ROUNDOFF;
/** Above this, what underflow can cost the stretch is far below that error. */
const SMALLEST_STRETCH: f64 = 1e-200;

/** Over the climbs so far, the sum of the sizes of their terms divided by their own. */
let cancellations = f64x2(0, 0);

/** The x of the vertex at the start of both edges (`step` = 0), or at their end (1). */
function edgesX(step: i32): v128 {
  return f64x2(vertexX(edgeAhead + step), vertexX(edgeBehind + step));
}

function edgesY(step: i32): v128 {
  return f64x2(vertexY(edgeAhead + step), vertexY(edgeBehind + step));
}

/** The unscaled change of each edge's height from one point to another. */
function climbs(fromX: v128, fromY: v128, toX: v128, toY: v128): v128 {
  const left = inline.always(productsOfSteps(inline.always(edgesX(0)), inline.always(edgesX(1)), fromY, toY));
  const leftLow = lowParts;
  const right = inline.always(productsOfSteps(inline.always(edgesY(0)), inline.always(edgesY(1)), fromX, toX));
  const climb = inline.always(differences(left, leftLow, right, lowParts));
  const terms = f64x2.add(f64x2.add(f64x2.abs(left), f64x2.abs(right)), f64x2.splat(SMALLEST_TERM));
  cancellations = f64x2.add(cancellations, f64x2.div(terms, f64x2.abs(climb)));
  return climb;
}

/** NaN if in doubt. */
export function roundedStretch(): f64 {
  if (siteX(A) === siteX(B) && siteY(A) === siteY(B)) return 0;
  if (!findChord(siteX(A), siteY(A), siteX(B) - siteX(A), siteY(B) - siteY(A))) return NaN;
  // Of the two sites, the one that is nearer to the lane's edge.
  const nearX = f64x2(siteX(B), siteX(A));
  const nearY = f64x2(siteY(B), siteY(A));
  cancellations = f64x2(0, 0);
  const rises = climbs(nearX, nearY, f64x2(siteX(A), siteX(B)), f64x2(siteY(A), siteY(B)));
  const risesLow = lowParts;
  const heights = climbs(edgesX(0), edgesY(0), nearX, nearY);
  const shares = inline.always(quotients(rises, risesLow, heights, lowParts));
  const alpha = v128.shuffle<f64>(shares, lowParts, 0, 2);
  const beta = v128.shuffle<f64>(shares, lowParts, 1, 3);
  const cancellation = f64x2.extract_lane(cancellations, 0) + f64x2.extract_lane(cancellations, 1);
  const stretch = nearestDouble(sum(sum(alpha, beta), product(alpha, beta)), ERROR_PER_CANCELLATION * cancellation);
  return stretch > SMALLEST_STRETCH && stretch < Infinity ? stretch : NaN;
}
