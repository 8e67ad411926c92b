// Round ratios, for the grid of the log-ratio view and for thresholds.

import { range, tickStep, ticks } from "d3-array";

/** A number in scientific notation, since a ratio of two doubles can be too large for one. */
export type Ratio = readonly [mantissa: number, exponent: number];

/** The round numbers in one decade, from the fewest to the most. */
const MANTISSAS = [[1], [1, 2, 5], [1, 1.5, 2, 3, 5, 7], [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8]];
/** Steps may be this many times as long as they were asked to be. */
const SLACK = 1.5;

export const decadesOf = ([mantissa, exponent]: Ratio): number => Math.log10(mantissa) + exponent;

/** Round ratios about a step apart, from at most `low` to at least `high`. All three are logarithms to the base 10. */
export function roundRatios(low: number, high: number, step: number): Ratio[] {
  const mantissas = MANTISSAS.find(({ length }) => 1 / length <= SLACK * step);
  if (mantissas) {
    const stride = Math.max(1, tickStep(0, step, 1));
    const exponents = range(Math.floor(low / stride) * stride, high + stride + 1, stride);
    return exponents.flatMap((exponent) => mantissas.map((mantissa): Ratio => [mantissa, exponent]));
  }
  // Over so short a range, equal differences are nearly equal ratios.
  const exponent = Math.floor(low);
  const [least, most] = [low - 2 * step, high + 2 * step].map((decades) => 10 ** (decades - exponent));
  return ticks(least, most, (high - low) / step + 4).map((mantissa) => [mantissa, exponent]);
}
