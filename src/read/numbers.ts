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

/** Works out a file's decimal mark from its cells, as they go by. */
export class DecimalClues {
  /** The mark to assume until the cells say otherwise. Semicolons are used where it is the comma. */
  readonly likely: DecimalMark;
  /** The first cell that reads only with a point, only with a comma, and differently with each. */
  readonly #first: { "."?: string; ","?: string; either?: string } = {};
  #everyNumberHasComma = true;

  constructor(delimiter?: string) {
    this.likely = delimiter === ";" ? "," : ".";
  }

  note(cell: string, line: number): void {
    const first = this.#first;
    const [hasPoint, hasComma] = [cell.includes("."), cell.includes(",")];
    this.#everyNumberHasComma &&= hasComma || !looksNumeric(cell);
    if ((!hasPoint || first["."]) && (!hasComma || first[","])) return;
    const [withPoint, withComma] = [parseNumber(cell, "."), parseNumber(cell, ",")];
    if (Object.is(withPoint, withComma)) return;
    const kind = Number.isNaN(withComma) ? "." : Number.isNaN(withPoint) ? "," : "either";
    if (kind !== "either" || hasComma || this.likely === ",") first[kind] ??= `${quote(cell)} on line ${line}`;
  }

  /** Where 1,234 could be either of two numbers, asks for --decimal. */
  conclude(): DecimalMark {
    const { ".": point, ",": comma, either } = this.#first;
    const advice = "Say which mark is meant with --decimal point or --decimal comma.";
    if (point && comma)
      throw new FileError(`${point} has a decimal point, but ${comma} has a decimal comma. ${advice}`);
    if (point || comma) return point ? "." : ",";
    // Were the comma a thousands separator, small counts would have none.
    if (!either || (this.likely === "," && this.#everyNumberHasComma)) return this.likely;
    throw new FileError(`${either} could have a decimal mark or a thousands separator. ${advice}`);
  }
}
