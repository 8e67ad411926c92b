// Whether a file's numbers have a decimal point or a decimal comma.

import { quote } from "../../common/wording.js";
import type { Row } from "../cells/grid.js";
import { limitIn, parseNumber } from "../cells/numbers.js";
import { FileError } from "../errors.js";
import type { DecimalMark, ReadOptions } from "../options.js";
import type { Table } from "../table/table.js";

/** Works out a file's decimal mark from its cells, as they go by. */
class DecimalClues {
  /** The mark to assume until the cells say otherwise. Semicolons are used where it is the comma. */
  readonly likely: DecimalMark;
  /** The first cell that reads only with a point, only with a comma, and differently with each. */
  readonly #first: { "."?: string; ","?: string; either?: string } = {};
  /** Whether a number in doubt has the mark that is not likely, or stands beside whole numbers, as counts in thousands would. */
  #hasOtherMark = false;
  #hasWholeNumber = false;
  readonly #delimiter: string | undefined;

  constructor(delimiter?: string) {
    this.likely = delimiter === ";" ? "," : ".";
    this.#delimiter = delimiter;
  }

  note(cell: string, line: number): void {
    const first = this.#first;
    if ((first["."] && !cell.includes(",")) || (first[","] && !cell.includes("."))) return;
    if (!(this.#hasWholeNumber && !cell.includes(".") && !cell.includes(","))) this.#compare(cell, line);
  }

  #compare(cell: string, line: number): void {
    const [withPoint, withComma] = [parseNumber(cell, "."), parseNumber(cell, ",")];
    this.#hasWholeNumber ||= withPoint === withComma;
    if (Object.is(withPoint, withComma)) return;
    const kind = Number.isNaN(withComma) ? "." : Number.isNaN(withPoint) ? "," : "either";
    this.#hasOtherMark ||= kind === "either" && !cell.includes(this.likely);
    this.#first[kind] ??= `${quote(cell)} on line ${line}`;
  }

  /** The mark, or undefined if no number depends on it. Where 1,234 could be two numbers, the first file's mark settles it. */
  conclude(ofFirstFile?: DecimalMark): DecimalMark | undefined {
    const { ".": point, ",": comma, either } = this.#first;
    const advice = "Say which mark is meant with --decimal point or --decimal comma.";
    if (point && comma)
      throw new FileError(`${point} has a decimal point, but ${comma} has a decimal comma. ${advice}`);
    if (point || comma) return point ? "." : ",";
    if (ofFirstFile || !either) return ofFirstFile;
    // Commas between the cells show that the file is written for a point.
    const mayBeCounts = this.#hasWholeNumber && this.#delimiter !== "," && this.#delimiter !== undefined;
    if (this.#hasOtherMark || mayBeCounts)
      throw new FileError(`${either} could have a decimal mark or a thousands separator. ${advice}`);
    return this.likely;
  }
}

/** The number in a cell, or NaN. Of a cell such as <0.5 it is the limit. A row that is left out says nothing about the mark. */
export type NumberAt = (row: Row, column: number, isLeftOut?: boolean) => number;

/** Reads the rows with the likely mark, and once more if they show another. A joined file may show a mark of its own. */
export function withDecimalMark<Result>(
  { delimiter, joined }: Table,
  { decimal, firstFile }: ReadOptions,
  read: (numberAt: NumberAt, mark: DecimalMark) => Result,
): { result: Result; decimal?: DecimalMark } {
  const clues = [new DecimalClues(delimiter), new DecimalClues(joined?.delimiter)];
  const firstJoined = joined?.firstColumn ?? Infinity;
  const readWith = (marks: DecimalMark[], isSure: boolean): Result =>
    read(({ cells, typed, line }, column, isLeftOut) => {
      const own = typed?.[column];
      if (typeof own === "number") return own;
      const cell = limitIn(cells[column] ?? "");
      const file = column < firstJoined ? 0 : 1;
      if (!isSure && !isLeftOut) clues[file].note(cell, line);
      return parseNumber(cell, marks[file]);
    }, marks[0]);
  if (decimal) return { result: readWith([decimal, decimal], true), decimal };

  const likely = clues.map((own) => own.likely);
  const result = readWith(likely, false);
  const shown = clues[0].conclude(firstFile?.decimal);
  const marks = [shown ?? likely[0], clues[1].conclude(shown) ?? likely[1]].slice(0, joined ? 2 : 1);
  return {
    result: marks.every((mark, file) => mark === likely[file]) ? result : readWith(marks, true),
    decimal: shown,
  };
}
