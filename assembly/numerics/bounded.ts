// Running error bounds. A Bounded is a value and a bound on its distance from the true value, in one register.

import { ROUNDOFF } from "./precision";

export type Bounded = v128;

/** Covers underflow, and stays a normal number when multiplied by a length. */
export const FLOOR: f64 = 1e-240;
/** Covers the rounding of the bounds themselves, over chains of thousands of operations. */
const SAFETY: f64 = 1 + 1e-10;

export function bounded(value: f64, error: f64): Bounded {
  return f64x2.replace_lane(f64x2.splat(value), 1, error);
}

export function exactly(value: f64): Bounded {
  return bounded(value, 0);
}

export function middle(a: Bounded): f64 {
  return f64x2.extract_lane(a, 0);
}

export function spread(a: Bounded): f64 {
  return f64x2.extract_lane(a, 1);
}

function withRoundoff(a: Bounded): Bounded {
  const size = v128.shuffle<f64>(f64x2(0, 0), f64x2.abs(a), 0, 2);
  return f64x2.add(a, f64x2.mul(size, f64x2(0, ROUNDOFF)));
}

export function plus(a: Bounded, b: Bounded): Bounded {
  return withRoundoff(f64x2.add(a, b));
}

export function minus(a: Bounded, b: Bounded): Bounded {
  return withRoundoff(f64x2.add(a, negated(b)));
}

export function times(a: Bounded, b: Bounded): Bounded {
  const value = middle(a) * middle(b);
  const inherited = abs(middle(a)) * spread(b) + spread(a) * (abs(middle(b)) + spread(b));
  return bounded(value, inherited + (ROUNDOFF * abs(value) + FLOOR));
}

/** The bound is infinite unless the divisor is known to within a half. */
export function over(a: Bounded, b: Bounded): Bounded {
  const value = middle(a) / middle(b);
  const least = abs(middle(b)) - spread(b);
  if (!(least > spread(b))) return bounded(value, Infinity);
  return bounded(value, (spread(a) + abs(value) * spread(b)) / least + (ROUNDOFF * abs(value) + FLOOR));
}

/** a·d − b·c */
export function determinant(a: Bounded, b: Bounded, c: Bounded, d: Bounded): Bounded {
  return minus(times(a, d), times(b, c));
}

export function negated(a: Bounded): Bounded {
  return f64x2.mul(a, f64x2(-1, 1));
}

/** The largest size that the true value can have. */
export function atMost(a: Bounded): f64 {
  return abs(middle(a)) + spread(a);
}

/** The sign of the true value, or 0 if it is in doubt. */
export function signOf(a: Bounded): i32 {
  const doubt = SAFETY * spread(a);
  return i32(middle(a) > doubt) - i32(middle(a) < -doubt);
}

/** u · v, where each of the four numbers may have been rounded once. */
export function dot(ux: f64, uy: f64, vx: f64, vy: f64): Bounded {
  return bounded(ux * vx + uy * vy, 5 * ROUNDOFF * (abs(ux * vx) + abs(uy * vy)) + FLOOR * (1 + abs(vx) + abs(vy)));
}
