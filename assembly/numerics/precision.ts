// Rounding constants and error-free arithmetic. docs/error-bounds.md derives the bounds.

/** The relative error of one rounded operation, 2⁻⁵³. */
export const ROUNDOFF: f64 = f64.EPSILON / 2;
/** More than a few products can lose to underflow. */
export const UNDERFLOW: f64 = 1e-300;

/** Dekker's constant, 2²⁷ + 1, splits a double into halves whose products are exact. */
const SPLITTER: f64 = 134217729;
/** A plain cross product that keeps this share of its terms has a relative error below 2⁻⁴². */
const PLAIN_SHARE: f64 = 1.0 / 512;
/** A compensated one that keeps this share, 2⁻⁵⁸, has too. */
const COMPENSATED_SHARE: f64 = ROUNDOFF / 32;
/** Below this, the error terms of a product underflow. */
export const SMALLEST_TERM: f64 = 1e-270;

/** The exact value of a·b minus its rounded value. */
export function productError(a: f64, b: f64): f64 {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (a * b - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}

/** The exact value of a − b minus its rounded value. */
export function differenceError(a: f64, b: f64): f64 {
  const difference = a - b;
  const bRounded = a - difference;
  return a - (difference + bRounded) + (bRounded - b);
}

/** (b − a) × (d − c) with a relative error below 2⁻⁴², or NaN. */
export function accurateCross(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64, dx: f64, dy: f64): f64 {
  const ux = bx - ax;
  const uy = by - ay;
  const vx = dx - cx;
  const vy = dy - cy;
  const plain = ux * vy - uy * vx;
  const terms = abs(ux * vy) + abs(uy * vx);
  if (terms < SMALLEST_TERM) return NaN;
  if (abs(plain) > PLAIN_SHARE * terms) return plain;

  const lostInProducts = productError(ux, vy) - productError(uy, vx);
  const lostInLeft = ux * differenceError(dy, cy) + vy * differenceError(bx, ax);
  const lostInRight = uy * differenceError(dx, cx) + vx * differenceError(by, ay);
  const compensated = plain + (lostInProducts + (lostInLeft - lostInRight));
  return abs(compensated) > COMPENSATED_SHARE * terms ? compensated : NaN;
}

/** The larger of two numbers, without the branch or the NaN handling that make `max` slow. */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function smaller(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}
