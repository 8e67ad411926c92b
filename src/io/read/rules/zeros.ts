// Parts that are zero, or that only rounding keeps from being zero, and what replaces them.

import { median } from "d3-array";
import type { Zeros } from "../../../base/types.js";
import { onEdge, withZerosAgain } from "../../../base/zeros.js";
import { cross, proportional } from "../../../core/exact/integers.js";
import type { Attributes } from "../../common/site-rows.js";
import { counted, listLines, quote } from "../../common/wording.js";
import { wholeParts } from "./numbers.js";

/** Rows of three parts, one after another. */
interface Table {
  columns: readonly string[];
  values: number[];
  lines: readonly number[];
}

/** The new parts of a table, and what the user should hear about them. */
interface Changed {
  values: number[];
  notes: string[];
}

/**
 * A remainder such as 1 − a − b that should be zero is at most this share of its row: each of a and b may have been cut
 * to 15 digits, which moves it by 5e-16, and each subtraction rounds by 1.1e-16.
 */
export const LARGEST_NOISE = 2 ** -49;
/** Such a remainder is a multiple of the last bit of a or b, and so at least this share of the smaller one. */
const SMALLEST_NOISE = 2 ** -54;
/** No instrument reports a share below this. Shares that small are computed probabilities, which fill the whole range. */
const SMALLEST_MEASURED = 1e-9;

const rowAround = (values: readonly number[], place: number): number[] =>
  values.slice(place - (place % 3), place - (place % 3) + 3);

function sumAround(values: readonly number[], place: number): number {
  const start = place - (place % 3);
  return values[start] + values[start + 1] + values[start + 2];
}

/**
 * Turns rounding noise into zeros. A negative part of that size is always noise. A positive one is noise if its column has
 * negative noise too, or if the file has no other tiny shares to show that it holds true small probabilities.
 */
export function withoutNoise({ values, lines }: Table): Changed {
  const suspects: number[] = [];
  const hasNegativeNoise = [false, false, false];
  let hasTinyShares = false;
  for (let place = 0; place < values.length; place++) {
    const size = Math.abs(values[place]);
    const sum = sumAround(values, place);
    if (size === 0 || !(size < SMALLEST_MEASURED * sum)) continue;
    const smallerOperand = Math.min(...rowAround(values, place).filter((part) => part > LARGEST_NOISE * sum));
    const isNegative = values[place] < 0;
    if (size <= LARGEST_NOISE * sum && sum < Infinity && (isNegative || size >= SMALLEST_NOISE * smallerOperand)) {
      suspects.push(place);
      hasNegativeNoise[place % 3] ||= isNegative;
    } else if (!isNegative) hasTinyShares = true;
  }
  const noise = suspects.filter((place) => hasNegativeNoise[place % 3] || !hasTinyShares);
  if (noise.length === 0) return { values, notes: [] };
  const cleaned = [...values];
  for (const place of noise) cleaned[place] = 0;
  const where = listLines([...new Set(noise.map((place) => lines[Math.floor(place / 3)]))]);
  const example = values[noise[0]].toPrecision(2);
  return {
    values: cleaned,
    notes: [
      `Took ${counted(noise.length, "part")} such as ${example} for rounding noise, and read it as zero: ${where}.`,
    ],
  };
}

/** Calls `replace` on each row that has a zero. */
function replaceInRows(values: readonly number[], replace: (row: number[]) => number[]): [number[], string] {
  const replaced = [...values];
  let count = 0;
  for (let place = values.indexOf(0); place >= 0; place = replaced.indexOf(0, place + 1)) {
    const start = place - (place % 3);
    for (const [k, part] of replace(rowAround(values, place)).entries()) replaced[start + k] = part;
    count++;
  }
  return [replaced, `in ${count} of the rows`];
}

/**
 * A row as the library takes it with `zeros: "edge"`: in whole numbers if it is short decimals, and with its vanishing
 * shares as zeros again. So a saved result, whose parts are all positive, gives the same sites as its file did.
 */
export const compositionOf = (row: number[]): number[] => wholeParts(withZerosAgain(row));

function byVanishingShare(values: readonly number[]): Changed {
  const [replaced, where] = replaceInRows(values, onEdge);
  const note = `Zero parts were replaced by a vanishing share, which keeps them on the edge, ${where}; see --zeros.`;
  return { values: replaced, notes: [note] };
}

function areProportional(first: number[], second: number[]): boolean {
  const [p, q] = [first, second].map(wholeParts).map(([a, b, c]) => proportional(a, b, c));
  return cross(p, q).every((term) => term === 0n);
}

function byShare(values: readonly number[], share: number): Changed {
  const firstAtPlace = new Map<string, number[]>();
  const [replaced, where] = replaceInRows(values, (row) => {
    const replacement = Number((share * sumAround(row, 0)).toPrecision(15)) || Number.MIN_VALUE;
    const own = row.map((part) => (part === 0 ? replacement : part));
    const place = String(wholeParts(row).map((part, _, whole) => part / Math.max(...whole)));
    const first = firstAtPlace.get(place) ?? own;
    firstAtPlace.set(place, first);
    // Rounding must not part two sizes of one mixture.
    return own === first || areProportional(own, first) ? own : first;
  });
  const percent = Number((100 * share).toPrecision(3));
  const note = `Zero parts were replaced by ${percent}% of their row, which is half the smallest share of any site, ${where}; see --zeros.`;
  return { values: replaced, notes: [note] };
}

function byNumber(values: readonly number[], zeros: number): Changed {
  const [replaced, where] = replaceInRows(values, (row) => row.map((part) => (part === 0 ? zeros : part)));
  return { values: replaced, notes: [`Zero parts were replaced by ${zeros} ${where}.`] };
}

/** A spreadsheet shows 44% and stores 0.44, so that half a percent is not 0.5. */
function doubtAboutSize({ columns, values }: Table, zeros: number): string[] {
  const typicalOf = (column?: number): number =>
    median(values.filter((part, place) => part > 0 && (column === undefined || place % 3 === column))) ?? Infinity;
  const hasZeros = (column: number): boolean => values.some((part, place) => part === 0 && place % 3 === column);
  const suspects = [undefined, ...[0, 1, 2].filter(hasZeros)].map((column) => ({ column, typical: typicalOf(column) }));
  const { column, typical } = suspects.find((suspect) => zeros > suspect.typical) ?? {};
  if (typical === undefined) return [];
  const what = column === undefined ? "part of the file" : `part in ${quote(columns[column])}`;
  return [
    `--zeros ${zeros} is larger than a typical ${what}, which is ${Number(typical.toPrecision(3))}. Give it in the file's own units; a workbook stores 44% as 0.44.`,
  ];
}

/** The rule that suits contours of a value, or else a map of classes. Other tables have none, so that no number is made up. */
export function usualZeros({ values, value, group }: Table & Attributes): Zeros | undefined {
  if (value || !group) return value && "edge";
  // A site on the edge has no cell to see, so here a zero is only a step beyond the smallest share.
  let smallest = 1;
  for (let place = 0; place < values.length; place++)
    if (values[place] > 0) smallest = Math.min(smallest, values[place] / sumAround(values, place));
  return { share: smallest / 2 || Number.MIN_VALUE };
}

export function withoutZeros(table: Table, zeros: Zeros | undefined): Changed {
  const { values } = table;
  const doubts = typeof zeros === "number" ? doubtAboutSize(table, zeros) : [];
  if (zeros === undefined || !values.includes(0)) return { values, notes: doubts };
  if (typeof zeros !== "number") return zeros === "edge" ? byVanishingShare(values) : byShare(values, zeros.share);
  const replaced = byNumber(values, zeros);
  return { ...replaced, notes: [...replaced.notes, ...doubts] };
}
