// Numbers as people write them.

import { FileError, quote } from "./source.js";

export type DecimalMark = "." | ",";

const PLAIN = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i;
const WRITTEN = {
  ".": /^[-+]?((\d+|\d{1,3}([, ']\d{3})+)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ",": /^[-+]?((\d+|\d{1,3}([. ']\d{3})+)(,\d+)?|,\d+)(e[-+]?\d+)?$/i,
};
const MISSING = /^(|na|n\/a|#n\/a|nan|null|none|nd|\.|\?|-+|–|—)$/i;

export const isMissing = (cell: string): boolean => MISSING.test(cell.trim());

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
  if (mark === "." && PLAIN.test(cell)) return Number(cell);
  const text = tidy(cell);
  if (!WRITTEN[mark].test(text) || isGroupedZero(text, mark)) return Number.NaN;
  return Number(mark === "." ? text.replace(/[, ']/g, "") : text.replace(/[. ']/g, "").replace(",", "."));
}

/** Nobody writes 0,123 for 123. */
const isGroupedZero = (text: string, mark: DecimalMark): boolean =>
  (mark === "." ? /^[-+]?0\d*,/ : /^[-+]?0\d*\./).test(text);

export const looksNumeric = (cell: string): boolean =>
  !(Number.isNaN(parseNumber(cell, ".")) && Number.isNaN(parseNumber(cell, ",")));

/** The decimal mark that the cells show. Where 1,234 could be either of two numbers, asks for --decimal. */
export function decimalMarkOf(
  cells: readonly string[],
  lineOf: (place: number) => number,
  delimiter?: string,
): DecimalMark {
  if (delimiter !== ";" && !cells.some((cell) => cell.includes(","))) return ".";
  const first: { point?: number; comma?: number; either?: number } = {};
  cells.forEach((cell, place) => {
    if (first.comma !== undefined ? !cell.includes(".") : first.point !== undefined && !cell.includes(",")) return;
    const [withPoint, withComma] = [parseNumber(cell, "."), parseNumber(cell, ",")];
    if (Object.is(withPoint, withComma)) return;
    first[Number.isNaN(withComma) ? "point" : Number.isNaN(withPoint) ? "comma" : "either"] ??= place;
  });
  const cite = (place: number): string => `${quote(cells[place])} on line ${lineOf(place)}`;
  const advice = "Say which mark is meant with --decimal point or --decimal comma.";
  if (first.point !== undefined && first.comma !== undefined) {
    throw new FileError(
      `${cite(first.point)} has a decimal point, but ${cite(first.comma)} has a decimal comma. ${advice}`,
    );
  }
  if (first.comma !== undefined) return ",";
  if (first.point !== undefined || first.either === undefined) return ".";
  // Semicolons are used where the comma is the decimal mark. Were it not, small counts would have none.
  if (delimiter === ";" && cells.every((cell) => cell.includes(",") || !looksNumeric(cell))) return ",";
  throw new FileError(`${cite(first.either)} could have a decimal mark or a thousands separator. ${advice}`);
}
