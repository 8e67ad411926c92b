// A double as its mantissa and exponent, and its logarithm. The standard library's own takes 4 kB of tables.

const FRACTION_BITS: u64 = 0x000fffffffffffff;
const ONE_BITS: u64 = 0x3ff0000000000000;
const BIAS: i32 = 1023;
/** Lifts a subnormal number into the normal range. */
const LIFT: f64 = 1 / f64.EPSILON;
const LIFT_EXPONENT: i32 = 52;
/** ln 2 as 744261118 / 2³⁰, whose product with any exponent is exact, and what is left of it. */
const LN2_HIGH: f64 = 744261118.0 / 1073741824.0;
const LN2_LOW: f64 = -4.2009150726810846e-11;

function lifted(x: f64): u64 {
  return reinterpret<u64>(x < f64.MIN_NORMAL_VALUE ? x * LIFT : x);
}

/** From 1 up to 2, for a positive finite number. */
export function mantissa(x: f64): f64 {
  return reinterpret<f64>((lifted(x) & FRACTION_BITS) | ONE_BITS);
}

export function exponent(x: f64): i32 {
  return i32(lifted(x) >> 52) - (x < f64.MIN_NORMAL_VALUE ? BIAS + LIFT_EXPONENT : BIAS);
}

/** For a power that a normal double can have. */
export function powerOfTwo(power: i32): f64 {
  return reinterpret<f64>(u64(power + BIAS) << 52);
}

/** Of a positive finite number, within u·(|ln x| + 1.1), since `log1p` is within an ulp and its value here below 0.35. */
export function log(x: f64): f64 {
  const own = inline.always(mantissa(x));
  const isHigh = i32(own > Math.SQRT2);
  const power = f64(inline.always(exponent(x)) + isHigh);
  return power * LN2_HIGH + (power * LN2_LOW + Math.log1p(own * (1 - 0.5 * isHigh) - 1));
}

/** The bits of √½. Taking them off a double leaves, as its exponent, the power that brings it between √½ and √2. */
const HALF_ROOT_BITS: i64 = reinterpret<i64>(Math.SQRT1_2);
/** 2⁵² + 2⁵¹. A small whole number that is added to its bits is added to its value. */
const WHOLE_BITS: i64 = reinterpret<i64>(1.5 / f64.EPSILON);

function multiplyAdd(factor: v128, other: v128, term: f64): v128 {
  return f64x2.add(f64x2.mul(factor, other), f64x2.splat(term));
}

/**
 * The logarithms of two normal positive numbers, each within u·(|ln x| + 2). With a mantissa m and s = (m − 1)/(m + 1),
 * ln m = 2(s + s³/3 + s⁵/5 + …). As |s| < 0.172, the terms after s¹⁹ add less than u/10, and rounding the
 * series costs less than 5u of a value below 0.35.
 */
export function logsOfTwo(x: v128): v128 {
  const powers = i64x2.shr_s(i64x2.sub(x, i64x2.splat(HALF_ROOT_BITS)), 52);
  const mantissas = i64x2.sub(x, i64x2.shl(powers, 52));
  const s = f64x2.div(f64x2.sub(mantissas, f64x2(1, 1)), f64x2.add(mantissas, f64x2(1, 1)));
  const square = f64x2.mul(s, s);
  const late = multiplyAdd(
    square,
    multiplyAdd(square, multiplyAdd(square, multiplyAdd(square, f64x2.splat(2.0 / 19), 2.0 / 17), 2.0 / 15), 2.0 / 13),
    2.0 / 11,
  );
  const middle = multiplyAdd(square, multiplyAdd(square, multiplyAdd(square, late, 2.0 / 9), 2.0 / 7), 2.0 / 5);
  const series = f64x2.mul(s, multiplyAdd(square, multiplyAdd(square, middle, 2.0 / 3), 2));
  const exponents = f64x2.sub(i64x2.add(powers, i64x2.splat(WHOLE_BITS)), i64x2.splat(WHOLE_BITS));
  const rest = f64x2.add(f64x2.mul(exponents, f64x2.splat(LN2_LOW)), series);
  return f64x2.add(f64x2.mul(exponents, f64x2.splat(LN2_HIGH)), rest);
}
