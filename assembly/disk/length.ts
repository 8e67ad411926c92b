// Distances in the Poincaré disk. The room of a point p is r = 1 − |p|², and the length of two points is
//
//     sinh²(d/2) = |p − q|² / (r_p · r_q).

import {
  DoubleDouble,
  difference,
  exactDifference,
  exactProduct,
  high,
  nearestDouble,
  product,
  quotient,
  SQUARED_ROUNDOFF,
  sum,
} from "../numerics/double-double";
import { logsOfTwo } from "../numerics/logarithm";
import { differenceError, productError, SMALLEST_TERM } from "../numerics/precision";

/** 2⁻⁵⁰, which is 8u. Only the last few doubles inside the rim have less room. */
const LEAST_ROOM: f64 = 4 * f64.EPSILON;
/** Above this square of a step, the error terms of double-doubles do not underflow. */
const LEAST_SQUARE: f64 = 1e-200;

/** Within 4u of itself, or NaN. Two roundings cost 2u of the result, and those of the three error terms less than 8u² in all. */
export function roomAt(x: f64, y: f64): f64 {
  const lost =
    inline.always(differenceError(1, x * x)) - inline.always(productError(x, x)) - inline.always(productError(y, y));
  const room = 1 - x * x - y * y + lost;
  return room > LEAST_ROOM ? room : NaN;
}

/** Within 4u of itself, or NaN. */
export function squaredStep(dx: f64, dy: f64): f64 {
  const square = dx * dx + dy * dy;
  return square > SMALLEST_TERM ? square : NaN;
}

/** The length is within 14u and its root within 8u. asinh does not enlarge a relative error, and adds less than 12u. */
export function estimateDistance(px: f64, py: f64, qx: f64, qy: f64): f64 {
  const length = squaredStep(qx - px, qy - py) / (inline.always(roomAt(px, py)) * inline.always(roomAt(qx, qy)));
  // The logarithm is then above ½, so its absolute error of 2u is a small relative one too.
  if (length > 0.5) return 2 * f64x2.extract_lane(logsOfTwo(f64x2.splat(sqrt(length) + sqrt(1 + length))), 0);
  // asinh s = ln(1 + s + s²/(1 + √(1 + s²))), in which nothing cancels.
  return 2 * Math.log1p(sqrt(length) + length / (1 + sqrt(1 + length)));
}

/** Within 9u², since the terms of each of its two sums are below 2. */
function preciseRoom(x: f64, y: f64): DoubleDouble {
  return difference(f64x2(1, 0), sum(exactProduct(x, x), exactProduct(y, y)));
}

/** The double nearest to the length, or NaN. The square costs 11u², the product 8u², and the quotient 24u². */
export function roundedLength(px: f64, py: f64, qx: f64, qy: f64): f64 {
  const dx = exactDifference(qx, px);
  const dy = exactDifference(qy, py);
  const square = sum(product(dx, dx), product(dy, dy));
  const first = preciseRoom(px, py);
  const second = preciseRoom(qx, qy);
  if (!(high(square) > LEAST_SQUARE && high(first) > LEAST_ROOM && high(second) > LEAST_ROOM)) return NaN;
  const error = SQUARED_ROUNDOFF * (48 + 10 / high(first) + 10 / high(second));
  return nearestDouble(quotient(square, product(first, second)), error);
}
