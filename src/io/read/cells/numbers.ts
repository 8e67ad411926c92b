// What a cell holds: a number as people write it, something in the place of one, or a word.

import { MOST_DIGITS, POWERS_OF_TEN } from "../../common/decimals.js";
import type { DecimalMark } from "../options.js";
import { isWkt } from "./wkt.js";

/** The character codes of "-", "0" and "9". */
const MINUS = 45;
const ZERO = 48;
const NINE = 57;

const WRITTEN = {
  ".": /^[-+]?((\d+|\d{1,3}([, ']\d{3})+)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ",": /^[-+]?((\d+|\d{1,3}([. ']\d{3})+)(,\d+)?|,\d+)(e[-+]?\d+)?$/i,
};
const MISSING = /^(|na|n\/a|#n\/a|nan|null|none|\.|\?|-+|–|—)$/i;

/** Words for too little to measure. */
const NOT_DETECTED = /^(n\.?d\.?|b\.?d\.?l?\.?|lo[dq]|tr\.?|trace|not detected)$/i;
const BELOW_LIMIT = /^\s*(<=?|≤|＜)\s*(?=[\d.,]|(l?lo[dq]|m?dl|rl)\b)/i;

/** Stands in a workbook's cell whose formula has no stored result. It has the shape of a spreadsheet's own errors. */
export const UNCOMPUTED = "#UNCOMPUTED!";
export const NO_RESULT = "a formula that has no stored result";

export const isNotDetected = (cell: string): boolean => NOT_DETECTED.test(cell.trim());

/** Nearly every cell that is read starts with a digit or a minus sign, and then needs none of the slower tests for words and signs. */
export function startsAsNumber(cell: string): boolean {
  const first = cell.charCodeAt(cell.charCodeAt(0) === MINUS ? 1 : 0);
  return first >= ZERO && first <= NINE;
}

export const isBelowLimit = (cell: string): boolean => !startsAsNumber(cell) && BELOW_LIMIT.test(cell);

/** The 0.01 of "<0.01", or the LOD of "<LOD". */
export const limitIn = (cell: string): string => (isBelowLimit(cell) ? cell.replace(BELOW_LIMIT, "") : cell);

export const isMissing = (cell: string): boolean => MISSING.test(cell.trim());

/** A leading zero, or more digits than a double has, make a code and not a quantity. */
export const isCode = (cell: string): boolean => /^[-+]?0\d|^\d{16,}$/.test(cell);

/** Drops a percent or degree sign and a spreadsheet's marks for text, and makes digits, spaces and signs plain. */
function tidy(cell: string): string {
  return cell
    .normalize("NFKC")
    .trim()
    .replace(/^="(.*)"$|^'(.*)$/, "$1$2")
    .replace(/\s?[%°]$/, "")
    .replace(/\s/g, " ")
    .replace(/’/g, "'")
    .replace(/[−–]/g, "-")
    .replace(/^\(([\d.,].*)\)$|^([\d.,].*)-$/, "-$1$2");
}

/**
 * Reads a few digits with at most one mark among them. `Number` is slower at that, and knows no decimal comma. It is NaN
 * for any other cell. The digits as a whole number and the power of ten are both exact, so their quotient is the nearest double.
 */
function shortDecimal(cell: string, mark: DecimalMark): number {
  if (cell.length > MOST_DIGITS || !startsAsNumber(cell)) return Number.NaN;
  const isNegative = cell.charCodeAt(0) === MINUS;
  let digits = 0;
  let places = 0;
  for (let k = isNegative ? 1 : 0; k < cell.length; k++) {
    const code = cell.charCodeAt(k);
    if (code >= ZERO && code <= NINE) digits = 10 * digits + (code - ZERO);
    else if (code === mark.charCodeAt(0) && places === 0 && k < cell.length - 1) places = cell.length - 1 - k;
    else return Number.NaN;
  }
  return (isNegative ? -digits : digits) / POWERS_OF_TEN[places];
}

/** NaN if the cell is no number with that decimal mark. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  const short = shortDecimal(cell, mark);
  if (!Number.isNaN(short)) return short;
  // `Number` would also take 0x1F, which has a letter in second place.
  const plain = mark === "." && startsAsNumber(cell) && !(cell.charCodeAt(1) > NINE) ? Number(cell) : Number.NaN;
  return Number.isNaN(plain) ? writtenNumber(tidy(cell), mark) : plain;
}

function writtenNumber(text: string, mark: DecimalMark): number {
  if (!WRITTEN[mark].test(text) || isGroupedZero(text, mark)) return Number.NaN;
  return Number(mark === "." ? text.replace(/[, ']/g, "") : text.replace(/[. ']/g, "").replace(",", "."));
}

/** Nobody writes 0,123 for 123. */
const isGroupedZero = (text: string, mark: DecimalMark): boolean =>
  (mark === "." ? /^[-+]?0\d*,/ : /^[-+]?0\d*\./).test(text);

export const looksNumeric = (cell: string): boolean =>
  cell !== "" && !(Number.isNaN(parseNumber(cell, ".")) && Number.isNaN(parseNumber(cell, ",")));

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
/** As programs print a list. Round brackets need a blank after each comma, since (1,234) is a negative number in accounts. */
export const NUMBER_LIST = String.raw`\[ *${NUMBER}(?:(?:, *| +)${NUMBER})+ *\]|\(${NUMBER}(?:, ${NUMBER})+\)`;
const LIST_CELL = new RegExp(String.raw`^\s*(${NUMBER_LIST})\s*$`);

export const isList = (cell = ""): boolean => LIST_CELL.test(cell);

export const numbersInList = (list: string): string[] => list.match(new RegExp(NUMBER, "g")) ?? [];

const holdsSeveral = (cell: string): boolean => isWkt(cell) || isList(cell);

/** A geometry or a list counts as two. */
export const numberCount = (cells: readonly string[]): number =>
  cells.filter(looksNumeric).length + 2 * cells.filter(holdsSeveral).length;

/** A bound on a measurement, or a spreadsheet's error in its place. */
const FAILED_VALUE = /^\s*([>≥~]\s*[\d.,]|#[A-Z/0]+[!?]|(n\.a\.?|[-+]?(inf|infinity))\s*$)/i;

/** Whether a cell is a number, several, or what stands in the place of one that was measured. */
export const isMeasured = (cell = ""): boolean =>
  looksNumeric(cell) || holdsSeveral(cell) || isBelowLimit(cell) || cell === UNCOMPUTED;

export const isWord = (cell = ""): boolean =>
  !(isMeasured(cell) || isMissing(cell) || isNotDetected(cell) || FAILED_VALUE.test(cell));

export const isWhole = (cell = ""): boolean => /^\s*\d+\s*$/.test(cell);

type Rows = readonly (readonly string[])[];

/** The columns in which more cells are numbers, or pass another test, than are words. */
export function numericColumns(
  rows: Rows,
  counts = (cell: string): boolean => isMeasured(cell) && !holdsSeveral(cell),
): number[] {
  const balance: number[] = [];
  for (const cells of rows)
    for (const [column, cell] of cells.entries())
      balance[column] = (balance[column] ?? 0) + (counts(cell) ? 1 : -Number(isWord(cell)));
  return [...balance.keys()].filter((column) => balance[column] > 0);
}

/** Whether a column counts up by one. */
export const countsUp = (rows: Rows, column: number): boolean =>
  rows.every((cells, row) => Number(cells[column]) === Number(rows[0][column]) + row);
