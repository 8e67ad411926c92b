// Numbers as people write them.

import { hasPlaces, mostPlacesOf, POWERS_OF_TEN, parseShortDecimal } from "../../common/decimals.js";
import { quote } from "../../common/wording.js";
import { FileError } from "../source.js";

export type DecimalMark = "." | ",";

const PLAIN = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i;
const WRITTEN = {
  ".": /^[-+]?((\d+|\d{1,3}([, ']\d{3})+)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ",": /^[-+]?((\d+|\d{1,3}([. ']\d{3})+)(,\d+)?|,\d+)(e[-+]?\d+)?$/i,
};
const MISSING = /^(|na|n\/a|#n\/a|nan|null|none|\.|\?|-+|–|—)$/i;

/** Words for too little to measure. */
const NOT_DETECTED = /^([<≤]\s*[a-z.]+|n\.?d\.?|b\.?d\.?l?\.?|lo[dq]|tr\.?|trace|not detected)$/i;
const BELOW_LIMIT = /^\s*(<=?|≤|＜)\s*(?=[\d.,])/;

/** Stands in a workbook's cell whose formula has no stored result. It has the shape of a spreadsheet's own errors. */
export const UNCOMPUTED = "#UNCOMPUTED!";
export const NO_RESULT = "a formula that has no stored result";

export const isNotDetected = (cell: string): boolean => NOT_DETECTED.test(cell.trim());

export const isBelowLimit = (cell: string): boolean => BELOW_LIMIT.test(cell);

/** The 0.01 of "<0.01". */
export const limitIn = (cell: string): string =>
  cell[0] >= "0" && cell[0] <= "9" ? cell : cell.replace(BELOW_LIMIT, "");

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

/** NaN if the cell is no number with that decimal mark. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  const short = mark === "." ? parseShortDecimal(cell) : Number.NaN;
  if (!Number.isNaN(short)) return short;
  if (mark === "." && PLAIN.test(cell)) return Number(cell);
  const text = tidy(cell);
  if (!WRITTEN[mark].test(text) || isGroupedZero(text, mark)) return Number.NaN;
  return Number(mark === "." ? text.replace(/[, ']/g, "") : text.replace(/[. ']/g, "").replace(",", "."));
}

/** Nobody writes 0,123 for 123. */
const isGroupedZero = (text: string, mark: DecimalMark): boolean =>
  (mark === "." ? /^[-+]?0\d*,/ : /^[-+]?0\d*\./).test(text);

export const looksNumeric = (cell: string): boolean =>
  cell !== "" && !(Number.isNaN(parseNumber(cell, ".")) && Number.isNaN(parseNumber(cell, ",")));

/** Works out a file's decimal mark from its cells, as they go by. */
export class DecimalClues {
  /** The mark to assume until the cells say otherwise. Semicolons are used where it is the comma. */
  readonly likely: DecimalMark;
  /** The first cell that reads only with a point, only with a comma, and differently with each. */
  readonly #first: { "."?: string; ","?: string; either?: string } = {};
  #everyNumberHasComma = true;
  /** Whether any number is whole, and whether all could be whole numbers with points between their thousands. */
  #hasWholeNumber = false;
  #mayHaveThousands: boolean;
  #firstWithPoint: string | undefined;
  readonly #delimiter: string | undefined;
  /** A guess that the user should hear of, once `conclude` has been called. */
  warning: string | undefined;

  constructor(delimiter?: string) {
    this.likely = delimiter === ";" ? "," : ".";
    this.#delimiter = delimiter;
    this.#mayHaveThousands = delimiter !== undefined && this.likely === ".";
  }

  note(cell: string, line: number): void {
    const first = this.#first;
    const hasComma = cell.includes(",");
    if (this.#mayHaveThousands) this.#noteThousands(cell, line);
    this.#everyNumberHasComma &&= hasComma || !looksNumeric(cell);
    if ((first["."] || !cell.includes(".")) && (!hasComma || first[","])) return;
    const [withPoint, withComma] = [parseNumber(cell, "."), parseNumber(cell, ",")];
    if (Object.is(withPoint, withComma)) return;
    const kind = Number.isNaN(withComma) ? "." : Number.isNaN(withPoint) ? "," : "either";
    if (kind !== "either" || hasComma || this.likely === ",") first[kind] ??= `${quote(cell)} on line ${line}`;
  }

  #noteThousands(cell: string, line: number): void {
    if (/^\s*[-+]?[1-9]\d{0,2}\.\d{3}\s*$/.test(cell)) this.#firstWithPoint ??= `${quote(cell)} on line ${line}`;
    else if (/^\s*[-+]?\d{1,3}\s*$/.test(cell)) this.#hasWholeNumber = true;
    else if (looksNumeric(cell)) this.#mayHaveThousands = false;
  }

  /** Where 1,234 could be either of two numbers, asks for --decimal. */
  conclude(): DecimalMark {
    const { ".": point, ",": comma, either } = this.#first;
    const advice = "Say which mark is meant with --decimal point or --decimal comma.";
    if (point && comma)
      throw new FileError(`${point} has a decimal point, but ${comma} has a decimal comma. ${advice}`);
    if (point || comma) return point ? "." : ",";
    if (this.#mayHaveThousands && this.#firstWithPoint) {
      // 12.345 beside 950 is suspect, unless commas between the cells show that the file is written for a point.
      if (this.#hasWholeNumber && this.#delimiter !== ",")
        throw new FileError(`${this.#firstWithPoint} could have a decimal mark or a thousands separator. ${advice}`);
      this.warning = `The point in ${this.#firstWithPoint} was read as a decimal mark. If it marks thousands, give --decimal comma.`;
    }
    // Were the comma a thousands separator, small counts would have none.
    if (!either || (this.likely === "," && this.#everyNumberHasComma)) return this.likely;
    throw new FileError(`${either} could have a decimal mark or a thousands separator. ${advice}`);
  }
}

const MOST_PLACES = 15;

/** The number of decimal places in the shortest text of a number. */
export function placesOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** The sum that the decimals have, where the sum of their doubles would be a little off. */
export function decimalSum(values: readonly number[]): number {
  const sum = values.reduce((total, value) => total + value, 0);
  const places = Math.max(...values.map(placesOf));
  return places <= MOST_PLACES && Number.isFinite(sum) ? Number(sum.toFixed(places)) || 0 : sum;
}

const areWholeAt = (parts: readonly number[], places: number): boolean =>
  hasPlaces(parts[0], places) && hasPlaces(parts[1], places) && hasPlaces(parts[2], places);

/**
 * Short decimals as whole numbers in the same proportion, so that 0.1, 0.2, 0.7 and 10, 20, 70 are one site and ties
 * are those of the text. The doubles nearest to decimals are not quite in their proportion.
 */
export function wholeParts(parts: number[]): number[] {
  const first = parts[0];
  const second = parts[1];
  const third = parts[2];
  // 1, 10 and 100 are still told apart from their neighbours with a sixteenth digit.
  const most = mostPlacesOf(Math.max(first, second, third, 1) * (1 - Number.EPSILON));
  if (most < 0 || !areWholeAt(parts, most)) return parts;
  let places = 0;
  while (!areWholeAt(parts, places)) places++;
  const scale = POWERS_OF_TEN[places];
  return [Math.round(first * scale), Math.round(second * scale), Math.round(third * scale)];
}
