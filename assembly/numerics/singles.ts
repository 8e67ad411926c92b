// Four numbers of single precision in one register.

export const SINGLE_ROUNDOFF: f32 = f32.EPSILON / 2;

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(first: v128, second: v128): v128 {
  return f32x4.add(first, second);
}

export function sub(first: v128, second: v128): v128 {
  return f32x4.sub(first, second);
}

export function mul(first: v128, second: v128): v128 {
  return f32x4.mul(first, second);
}

export function div(first: v128, second: v128): v128 {
  return f32x4.div(first, second);
}

/** These two give the first number if either is NaN. */
export function most(first: v128, second: v128): v128 {
  return f32x4.pmax(first, second);
}

export function least(first: v128, second: v128): v128 {
  return f32x4.pmin(first, second);
}

/** A bit for each lane in which the first number is the less. */
export function lanesBelow(first: v128, second: v128): i32 {
  return i32x4.bitmask(f32x4.lt(first, second));
}

export function dot(x: v128, y: v128, otherX: v128, otherY: v128): v128 {
  return add(mul(x, otherX), mul(y, otherY));
}

/** |x| + |y|. */
export function sizeOf(x: v128, y: v128): v128 {
  return add(f32x4.abs(x), f32x4.abs(y));
}
