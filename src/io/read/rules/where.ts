// The rows that --where keeps.

import { listTexts, quote } from "../../common/wording.js";
import type { Condition, Source } from "../source.js";
import { findColumn, nameColumns } from "./columns.js";
import { type DecimalMark, isCode, parseNumber } from "./numbers.js";

/** No more values of a column than this are collected to be shown. */
const MOST_VALUES = 1000;

const plain = (text = ""): string => text.trim().normalize();

/** Whether a cell is a text, or the same number. A code such as 007 matches only itself. */
function matcherFor(wanted: string, mark: DecimalMark): (cell: string) => boolean {
  const numberIn = (text: string, likely: DecimalMark): number =>
    Number.isNaN(parseNumber(text, likely)) ? parseNumber(text, likely === "." ? "," : ".") : parseNumber(text, likely);
  const number = isCode(wanted) ? Number.NaN : numberIn(wanted, ".");
  return (cell) => cell === wanted || (!Number.isNaN(number) && numberIn(cell, mark) === number);
}

interface Test {
  column: number;
  text: string;
  isEqual: boolean;
  matches(cell: string): boolean;
  /** The values that its column has had, until one of them matches. */
  missed: Set<string> | undefined;
}

/** Several texts for one column are alternatives. All else must hold together. */
export class RowFilter {
  /** The columns in which a text is asked for. */
  readonly columns: number[];
  readonly #source: Source;
  readonly #tests: Test[];

  constructor(source: Source, conditions: readonly Condition[], mark: DecimalMark) {
    this.#source = source;
    this.#tests = conditions.map(({ column, text, isEqual }) => ({
      column: findColumn(source, column, "--where"),
      text,
      isEqual,
      matches: matcherFor(plain(text), mark),
      missed: new Set(),
    }));
    this.columns = this.#tests.filter(({ isEqual }) => isEqual).map(({ column }) => column);
  }

  keeps(cells: readonly string[]): boolean {
    const met = this.#tests.filter((test) => {
      const cell = plain(cells[test.column]);
      const isMet = test.matches(cell);
      if (isMet) test.missed = undefined;
      else if (test.missed && test.missed.size < MOST_VALUES) test.missed.add(cell);
      return isMet;
    });
    return (
      met.every(({ isEqual }) => isEqual) && this.columns.every((column) => met.some((test) => test.column === column))
    );
  }

  /** For each condition that no row has met, what its column holds instead. */
  notes(): string[] {
    return this.#tests.flatMap(({ column, text, missed }) => {
      if (!missed) return [];
      const [name, rest] = [nameColumns(this.#source, [column])[0], missed.size < MOST_VALUES ? "" : " at least"];
      return `No row has exactly ${quote(text)} in ${quote(name)}; see --where. Its values are ${listTexts([...missed])}${rest}.`;
    });
  }
}
