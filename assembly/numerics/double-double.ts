// Numbers with twice the precision of a double: a rounded value and what rounding left over, in one register.
// Errors are given in units of u², where u is the roundoff, and hold as long as nothing underflows or overflows.

import { differenceError, productError, ROUNDOFF } from "./precision";

export type DoubleDouble = v128;

export const SQUARED_ROUNDOFF: f64 = ROUNDOFF * ROUNDOFF;

export function high(a: DoubleDouble): f64 {
  return f64x2.extract_lane(a, 0);
}

function low(a: DoubleDouble): f64 {
  return f64x2.extract_lane(a, 1);
}

export function exactDifference(a: f64, b: f64): DoubleDouble {
  return f64x2(a - b, inline.always(differenceError(a, b)));
}

export function exactProduct(a: f64, b: f64): DoubleDouble {
  return f64x2(a * b, inline.always(productError(a, b)));
}

/** Within 3u² of |a| + |b|. */
export function sum(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const first = inline.always(exactDifference(high(a), -high(b)));
  return inline.always(exactDifference(high(first), -(low(first) + (low(a) + low(b)))));
}

export function difference(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  return sum(a, f64x2.neg(b));
}

/** Within 8u² of itself. */
export function product(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const first = inline.always(exactProduct(high(a), high(b)));
  return inline.always(exactDifference(high(first), -(low(first) + (high(a) * low(b) + low(a) * high(b)))));
}

/**
 * Within 24u² of itself. What the high parts leave over is exact, the low parts add 6u² of rounding to that remainder, and
 * dividing a remainder of 3u in plain doubles adds 6u² more.
 */
export function quotient(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const first = high(a) / high(b);
  const remainder = high(a) - first * high(b) - inline.always(productError(first, high(b)));
  return inline.always(exactDifference(first, -(remainder + low(a) - first * low(b)) / high(b)));
}

/** The double nearest to a number with this relative error, or NaN if that leaves two in question. */
export function nearestDouble(a: DoubleDouble, error: f64): f64 {
  const margin = (error + 2 * SQUARED_ROUNDOFF) * abs(high(a));
  const rounded = high(a) + (low(a) + margin);
  return rounded === high(a) + (low(a) - margin) ? rounded : NaN;
}
