// The digits with which JavaScript writes a number: the fewest that still read back as it, and of those the nearest.
//
// Scale the number by a power of ten to 17 digits. That product is known exactly, as a double and its rounding error. A decimal
// reads back as the number if it is within half a step between doubles of it. Fifteen digits or fewer can do so in only one
// way, so it is enough to try the nearest multiples of 100, 10 and 1, in that order.

import { POWERS_OF_TEN } from "../common/decimals.js";

/** JavaScript writes a smaller number with an exponent, and a larger one has too few places to need this. */
const SMALLEST = 1e-6;
const LARGEST = 1e15;
/** The 17 digits are kept as 8 and 9, so that each part is a 32-bit number. */
export const HIGH_DIGITS = 8;
export const LOW_DIGITS = 9;
const LOW_LIMIT = 1e9;
/** The one inexact sum is below 2³⁰, and so within 2⁻²³. A choice that is closer than this is left to the engine. */
const DOUBT = 2 ** -20;
/** Dekker's constant, 2²⁷ + 1, splits a double into halves whose products are exact. */
const SPLITTER = 134217729;
const EXPONENT_MASK = 0x7ff00000;

const bits = new DataView(new ArrayBuffer(8));

/** The high digits, the low digits, and how many of them all come after the point. */
export const found = new Int32Array(3);

function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return (a - aHigh) * (b - bHigh) - (a * b - aHigh * bHigh - (a - aHigh) * bHigh - aHigh * (b - bHigh));
}

function powerOfTwoBelow(size: number): number {
  bits.setFloat64(0, size);
  bits.setUint32(0, bits.getUint32(0) & EXPONENT_MASK);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** Puts the digits of a positive number in `found`. Returns false if it cannot be sure of them. */
export function findShortestDigits(size: number): boolean {
  const power = powerOfTwoBelow(size);
  // The steps on the two sides of a power of two differ.
  if (!(size >= SMALLEST && size < LARGEST) || size === power) return false;
  let places = HIGH_DIGITS + LOW_DIGITS - 1;
  while (size * POWERS_OF_TEN[places] < 1e16) places++;
  while (size * POWERS_OF_TEN[places] >= 1e17) places--;
  const scale = POWERS_OF_TEN[places];
  const reach = power * (Number.EPSILON / 2) * scale;
  const high = Math.floor((size * scale) / LOW_LIMIT);
  const rest = size * scale - high * LOW_LIMIT + productError(size, scale);
  for (let unit = 100; unit >= 1; unit /= 10) {
    const low = unit * Math.round(rest / unit);
    const miss = Math.abs(low - rest);
    if (miss > reach + DOUBT) continue;
    const carry = Math.floor(low / LOW_LIMIT);
    found[0] = high + carry;
    found[1] = low - carry * LOW_LIMIT;
    found[2] = places;
    return miss < Math.min(reach, unit / 2) - DOUBT && found[0] >= 1e7 && found[0] < 1e8;
  }
  return false;
}
