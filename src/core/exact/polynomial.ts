// Polynomials with integer coefficients, constant term first.

import { abs, sign } from "./integers.js";

export type Polynomial = readonly bigint[];

/** Drops leading zeros; the zero polynomial becomes empty. */
export function trim(polynomial: Polynomial): Polynomial {
  let length = polynomial.length;
  while (length > 0 && polynomial[length - 1] === 0n) length--;
  return length === polynomial.length ? polynomial : polynomial.slice(0, length);
}

export function sum(first: Polynomial, second: Polynomial): Polynomial {
  const [longer, shorter] = first.length < second.length ? [second, first] : [first, second];
  return longer.map((coefficient, power) => coefficient + (shorter[power] ?? 0n));
}

export const negate = (polynomial: Polynomial): Polynomial => polynomial.map((coefficient) => -coefficient);

export function product(first: Polynomial, second: Polynomial): Polynomial {
  const result: bigint[] = [];
  for (let i = 0; i < first.length; i++) {
    for (let j = 0; j < second.length; j++) result[i + j] = (result[i + j] ?? 0n) + first[i] * second[j];
  }
  return result;
}

/** The value at x / 2^shift, times 2^(shift · degree). */
export function valueAt(polynomial: Polynomial, x: bigint, shift: bigint): bigint {
  let value = polynomial.at(-1) ?? 0n;
  let scale = 0n;
  for (let power = polynomial.length - 2; power >= 0; power--) {
    scale += shift;
    value = value * x + (polynomial[power] << scale);
  }
  return value;
}

/** A positive multiple of the remainder of a division. */
function remainder(dividend: Polynomial, divisor: Polynomial): Polynomial {
  const lead = divisor[divisor.length - 1];
  let rest = dividend;
  while (rest.length >= divisor.length) {
    const offset = rest.length - divisor.length;
    const factor = lead < 0n ? -rest[rest.length - 1] : rest[rest.length - 1];
    rest = trim(rest.map((coefficient, power) => abs(lead) * coefficient - factor * (divisor[power - offset] ?? 0n)));
  }
  return rest;
}

/** Euclid's sequence with Sturm's signs. Its last member is the greatest common divisor. */
export function remainderSequence(first: Polynomial, second: Polynomial): Polynomial[] {
  const sequence = [first];
  for (let next = second; next.length > 0; next = negate(remainder(sequence[sequence.length - 2], next))) {
    sequence.push(next);
    if (next.length === 1) break;
  }
  return sequence;
}

export const derivative = (polynomial: Polynomial): Polynomial =>
  polynomial.slice(1).map((coefficient, power) => coefficient * BigInt(power + 1));

export function signChanges(values: readonly bigint[]): number {
  let changes = 0;
  let last = 0;
  for (const value of values) {
    if (sign(value) * last < 0) changes++;
    last = sign(value) || last;
  }
  return changes;
}
