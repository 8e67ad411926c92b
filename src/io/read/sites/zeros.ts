// Parts that are zero, or that only rounding keeps from being zero.

import type { SiteRows } from "../../common/site-rows.js";
import { counted } from "../../common/wording.js";

/**
 * A remainder such as 1 − a − b that should be zero is at most this share of its row: each of a and b may have been cut
 * to 15 digits, which moves it by 5e-16, and each subtraction rounds by 1.1e-16.
 */
const LARGEST_NOISE = 2 ** -49;
/** A total such as 1 or 100 has no more digits than this. */
const TOTAL_DIGITS = 6;

/**
 * Whether a part is what rounding has left of a zero. A tiny negative part is. A tiny positive one may be a true probability, unless
 * subtracting the other two from the row's total gives it, in all the digits that it was written with.
 */
export function isNoise(parts: readonly number[], k: number): boolean {
  const part = parts[k];
  const a = parts[(k + 1) % 3];
  const b = parts[(k + 2) % 3];
  return part !== 0 && Math.abs(part) <= LARGEST_NOISE * a + LARGEST_NOISE * b && (part < 0 || isRemainder(part, a, b));
}

function isRemainder(part: number, a: number, b: number): boolean {
  const total = Number((a + b).toPrecision(TOTAL_DIGITS));
  const digits = Math.max(2, part.toExponential().replace(/\.|e.*/g, "").length);
  return [total - a - b, total - b - a, total - (a + b)].some((rest) => Number(rest.toPrecision(digits)) === part);
}

export function faultOfParts(parts: readonly number[], skipsZeros?: boolean): string | undefined {
  if (parts.some((part) => part < 0)) return "a negative part";
  if (parts.every((part) => part === 0)) return "all parts zero";
  return skipsZeros && parts.includes(0) ? ZERO_PART : undefined;
}

/** The reason for the rows that --zeros skip leaves out. */
export const ZERO_PART = "a zero part";

export function describeZeros(rows: SiteRows): string[] {
  const { values, lines, zeros } = rows;
  if (!values.includes(0)) return [];
  const count = lines.filter(
    (_, site) => values[3 * site] === 0 || values[3 * site + 1] === 0 || values[3 * site + 2] === 0,
  ).length;
  const lead = `A zero part is infinitely far away, so in ${counted(count, "row")} it counts as`;
  if (typeof zeros === "number") return [`${lead} ${zeros}.`];
  const size =
    typeof zeros === "object"
      ? `${Number((100 * zeros.share).toPrecision(3))}% of its row, half the smallest share`
      : "a vanishing share";
  return [`${lead} ${size}; see --zeros.`];
}
