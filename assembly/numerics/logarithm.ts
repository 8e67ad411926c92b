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
