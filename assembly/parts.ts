// Logarithms of compositions relative to one another, accurate however close they are or however small their parts.

import { A, LOGS, PARTS } from "./buffers";
import { exponent, log, mantissa } from "./logarithm";
import { productError, ROUNDOFF } from "./precision";

/** The relative error of `logCrossRatio`. */
const LOG_ERROR: f64 = 16 * ROUNDOFF;

/** Whether the slots' sites are given by PARTS, in the simplex, rather than by POINTS. */
export let holdsParts: bool = false;

export function useParts(isInUse: bool): void {
  holdsParts = isInUse;
}

/** ln(ab/cd) for positive numbers of any size. */
function logCrossRatio(a: f64, b: f64, c: f64, d: f64): f64 {
  const shift = exponent(a) + exponent(b) - exponent(c) - exponent(d);
  const above = mantissa(a) * mantissa(b);
  const below = mantissa(c) * mantissa(d);
  // The mantissas' ratio is within a factor of 4 of 1, so they cannot cancel a larger shift.
  if (abs(shift) > 2) return log(above / below) + shift * Math.LN2;
  const scale = f64(1 << (shift + 2)) / 4;
  const lost = scale * productError(mantissa(a), mantissa(b)) - productError(mantissa(c), mantissa(d));
  const difference = scale * above - below + lost;
  return difference >= 0 ? Math.log1p(difference / below) : -Math.log1p(-difference / (scale * above));
}

export function part(slot: i32, edge: i32): f64 {
  return load<f64>(PARTS + ((3 * slot + edge) << 3));
}

/** The sign of ab − cd for positive numbers of any size. Exact. */
function compareProducts(a: f64, b: f64, c: f64, d: f64): f64 {
  const shift = exponent(a) + exponent(b) - exponent(c) - exponent(d);
  if (abs(shift) > 2) return shift;
  const scale = f64(1 << (shift + 2)) / 4;
  // Rounding keeps order, so only products that round alike need their errors.
  const difference = scale * mantissa(a) * mantissa(b) - mantissa(c) * mantissa(d);
  if (difference !== 0) return difference;
  return scale * productError(mantissa(a), mantissa(b)) - productError(mantissa(c), mantissa(d));
}

/** Positive if the ratio of two parts is larger in `slot` than in the other. */
function compareRatios(slot: i32, other: i32, above: i32, below: i32): f64 {
  return compareProducts(part(slot, above), part(other, below), part(slot, below), part(other, above));
}

/** `isBeyond` of side.ts for compositions. Exact, with the tie rule. */
export function isBeyondByParts(slot: i32, other: i32, ahead: i32, behind: i32): bool {
  const lead = compareRatios(slot, other, ahead, behind);
  if (lead !== 0) return lead > 0;
  // The two are in line with the vertex across from the third edge: the right one, the top or the left one.
  const edge = 3 - ahead - behind;
  const towardVertex = compareRatios(slot, other, edge, ahead);
  const vertexComesLater = edge === 1 ? part(slot, 2) >= part(slot, 0) : edge === 0;
  return vertexComesLater ? towardVertex > 0 : towardVertex < 0;
}

/** Fills LOGS for the slots up to `lastSlot` from PARTS, with slot A at the origin. Returns their error. */
export function logsFromParts(lastSlot: i32): f64 {
  let largest: f64 = 0;
  v128.store(LOGS, f64x2(0, 0));
  for (let slot = A + 1; slot <= lastSlot; slot++) {
    for (let edge = 0; edge < 2; edge++) {
      const value = logCrossRatio(part(slot, edge), part(A, 2), part(slot, 2), part(A, edge));
      store<f64>(LOGS + ((2 * slot + edge) << 3), value);
      largest = max(largest, abs(value));
    }
  }
  return LOG_ERROR * largest;
}

/** The distance between the compositions in slots A and B, with a relative error below 2⁻⁴⁷. */
export function partsDistance(): f64 {
  logsFromParts(A + 1);
  const x = load<f64>(LOGS, 16);
  const y = load<f64>(LOGS, 24);
  return max(max(abs(x), abs(y)), abs(x - y)) / 2;
}
