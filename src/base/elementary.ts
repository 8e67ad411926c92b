// Elementary functions that have the same digits on every engine.
//
// JavaScript fixes the results of +, −, ×, ÷ and √, but leaves the accuracy of `Math.log` and `Math.sin` to the engine. So
// nothing that a decision rests on may come from those. The methods and coefficients here are the published ones of Sun's
// fdlibm, and each result is within one unit in the last place.

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
const BIAS = 1023;
/** The upper half of a double has this many bits of its fraction. */
const UPPER_FRACTION_BITS = 20;
const SMALLEST_NORMAL = 2 ** -1022;
/** Two to this power lifts any subnormal number into the normal range. */
const LIFT = 54;

function upperHalf(value: number): number {
  bits.setFloat64(0, value);
  return bits.getUint32(0);
}

function fromUpperHalf(upper: number): number {
  bits.setUint32(0, upper);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** 2^power, for a power that a normal double can have. */
export function powerOfTwo(power: number): number {
  return fromUpperHalf((power + BIAS) << UPPER_FRACTION_BITS);
}

/** value · 2^power, in two steps so that the factor stays finite. */
export function timesPowerOfTwo(value: number, power: number): number {
  const half = Math.max(1 - BIAS, Math.min(BIAS, power >> 1));
  return value * powerOfTwo(half) * powerOfTwo(Math.max(1 - BIAS, Math.min(BIAS, power - half)));
}

/** ⌊log₂ |value|⌋, for a finite number that is not zero. */
export function exponentOf(value: number): number {
  const size = Math.abs(value);
  return size < SMALLEST_NORMAL
    ? (upperHalf(size * powerOfTwo(LIFT)) >> UPPER_FRACTION_BITS) - BIAS - LIFT
    : (upperHalf(size) >> UPPER_FRACTION_BITS) - BIAS;
}

/** c₀ + x·(c₁ + x·(c₂ + …)). */
function polynomialAt(coefficients: readonly number[], x: number): number {
  let sum = coefficients[coefficients.length - 1];
  for (let power = coefficients.length - 2; power >= 0; power--) sum = coefficients[power] + x * sum;
  return sum;
}

/** ln 2 as a short number, whose product with any exponent is exact, and what is left of it. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** With s = f/(2 + f), ln(1 + f) is 2s + s³ times this polynomial in s². */
const LOG_SERIES = [
  0.6666666666666735, 0.3999999999940942, 0.2857142874366239, 0.22222198432149784, 0.1818357216161805,
  0.15313837699209373, 0.14798198605116586,
];

/** power·ln 2 + ln(1 + fraction) + correction, where 1 + fraction is between √½ and √2, and the correction is tiny. */
function reducedLog(power: number, fraction: number, correction: number): number {
  const [s, halfSquare] = [fraction / (2 + fraction), 0.5 * fraction * fraction];
  const series = s * s * polynomialAt(LOG_SERIES, s * s);
  const smallTerms = s * (halfSquare + series) + (power * LN2_LOW + correction);
  return power * LN2_HIGH - (halfSquare - smallTerms - fraction);
}

function correctedLog(value: number, correction: number): number {
  const exponent = exponentOf(value);
  const mantissa = timesPowerOfTwo(value, -exponent);
  return mantissa < Math.SQRT2
    ? reducedLog(exponent, mantissa - 1, correction)
    : reducedLog(exponent + 1, mantissa / 2 - 1, correction);
}

/** The logarithm of a positive finite number. NaN stays NaN. */
export function log(value: number): number {
  return correctedLog(value, 0);
}

/** ln(1 + x), for a finite x from 0 up. */
export function log1p(x: number): number {
  if (x < Math.SQRT2 - 1) return reducedLog(0, x, 0);
  const sum = 1 + x;
  const lost = sum < 2 ? x - (sum - 1) : 1 - (sum - x);
  return correctedLog(sum, lost / sum);
}

/** From here on, 1 + x² rounds to x². */
const LARGE_SINH = 2 ** 28;

/** ln(x + √(x² + 1)) for a finite x from 0 up, to within two units in the last place. */
export function asinh(x: number): number {
  if (x > LARGE_SINH) return log(x) + Math.LN2;
  const root = Math.sqrt(x * x + 1);
  return x > 2 ? log(2 * x + 1 / (root + x)) : log1p(x + (x * x) / (1 + root));
}

/** π/2 in pieces of 33 bits, each with what is left after it. Their products with small whole numbers are exact. */
const QUARTER_TURN = [
  [1.5707963267341256, 6.077100506506192e-11],
  [6.077100506303966e-11, 2.0222662487959506e-21],
  [2.0222662487111665e-21, 8.4784276603689e-32],
];
/** If taking off the first or the second piece cancels more bits than this, the next piece is needed. */
const MOST_CANCELLED = [16, 49];
/** sin x is x + x³ times the first polynomial in x², and cos x is 1 − x²/2 + x⁴ times the second. */
const SINE_SERIES = [
  -0.16666666666666632, 0.00833333333332249, -0.0001984126982985795, 0.0000027557313707070068, -2.5050760253406863e-8,
  1.58969099521155e-10,
];
const COSINE_SERIES = [
  0.0416666666666666, -0.001388888888887411, 0.00002480158728947673, -2.7557314351390663e-7, 2.087572321298175e-9,
  -1.1359647557788195e-11,
];

/** An angle less some quarter turns, as a double and the tail that it has lost. */
function reducedAngle(angle: number, quarters: number): [head: number, tail: number] {
  let rest = angle - quarters * QUARTER_TURN[0][0];
  let pending = quarters * QUARTER_TURN[0][1];
  const isNearQuarter = quarters > 0 && upperHalf(angle) === upperHalf((quarters * Math.PI) / 2);
  for (const [step, most] of MOST_CANCELLED.entries()) {
    if (!isNearQuarter || exponentOf(angle) - exponentOf(rest - pending) <= most) break;
    const [before, piece] = [rest, quarters * QUARTER_TURN[step + 1][0]];
    rest = before - piece;
    pending = quarters * QUARTER_TURN[step + 1][1] - (before - rest - piece);
  }
  return [rest - pending, rest - (rest - pending) - pending];
}

function reducedSine(head: number, tail: number, isReduced: boolean): number {
  const [square, cube] = [head * head, head * head * head];
  if (!isReduced) return head + cube * polynomialAt(SINE_SERIES, square);
  const later = polynomialAt(SINE_SERIES.slice(1), square);
  return head - (square * (0.5 * tail - cube * later) - tail - cube * SINE_SERIES[0]);
}

/** The upper halves of 0.3 and of 0.78125, between which the short part of x²/2 is x/4. Above, it is 0.28125. */
const LEAST_SPLIT = 0x3fd33333;
const MOST_SPLIT = 0x3fe90000;
const LARGEST_SHORT_PART = 0.28125;

function reducedCosine(head: number, tail: number): number {
  const [square, upper] = [head * head, upperHalf(Math.abs(head))];
  // A short part of x²/2 is taken from 1 first, which is exact.
  const short = upper < LEAST_SPLIT ? 0 : upper > MOST_SPLIT ? LARGEST_SHORT_PART : fromUpperHalf(upper) / 4;
  const series = square * (square * polynomialAt(COSINE_SERIES, square));
  return 1 - short - (0.5 * square - short - (series - head * tail));
}

/** The cosine and the sine of an angle from 0 to 2π. */
export function cosineAndSine(angle: number): [cosine: number, sine: number] {
  const quarters = upperHalf(angle) <= upperHalf(Math.PI / 4) ? 0 : Math.floor(angle * (2 / Math.PI) + 0.5);
  const [head, tail] = reducedAngle(angle, quarters);
  const [cosine, sine] = [reducedCosine(head, tail), reducedSine(head, tail, quarters > 0)];
  const turned = [cosine, sine, -cosine, -sine];
  return [turned[(4 - (quarters % 4)) % 4], turned[(5 - (quarters % 4)) % 4]];
}
