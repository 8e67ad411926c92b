// Where a table's titles and names end and its data starts.

import { isMissing, looksNumeric } from "./numbers.js";

type Rows = readonly string[][];

const LONGEST_TITLE = 10;
/** What stands in for a measurement: a detection limit, a trace, or a spreadsheet's error. */
const FAILED_VALUE = /^\s*([<>≤≥~]\s*[\d.,]|#[A-Z/0]+[!?]|(tr|trace|n\.[ad]\.?|bdl|lod|inf|infinity)\s*$)/i;

export const numberCount = (cells: readonly string[]): number => cells.filter(looksNumeric).length;

const isWord = (cell = ""): boolean => !looksNumeric(cell) && !isMissing(cell) && !FAILED_VALUE.test(cell);

/** The columns in which most filled cells are numbers. */
export function numericColumns(rows: Rows): number[] {
  const balance: number[] = [];
  for (const cells of rows) {
    cells.forEach((cell, column) => {
      balance[column] = (balance[column] ?? 0) + (looksNumeric(cell) ? 1 : isWord(cell) ? -1 : 0);
    });
  }
  return [...balance.keys()].filter((column) => balance[column] > 0);
}

/** The number of rows above the data. Names are words where the data has numbers. */
export function countHeadings(rows: Rows): number {
  const numeric = numericColumns(rows.filter((cells) => numberCount(cells) >= 2));
  const wordCount = (cells: string[]): number => numeric.filter((column) => isWord(cells[column])).length;
  const valueCount = (cells: string[]): number => numeric.filter((column) => looksNumeric(cells[column] ?? "")).length;
  // A title such as "Survey, 2020, 2021" has numbers too, but not in every column, and the names follow it.
  const names = rows.slice(0, LONGEST_TITLE).findIndex((cells) => wordCount(cells) >= 2 && numberCount(cells) === 0);
  const isTitle = (cells: string[], place: number): boolean =>
    place < names && numeric.some((column) => !cells[column]);
  const firstData = rows.findIndex((cells, place) => valueCount(cells) > wordCount(cells) && !isTitle(cells, place));
  if (firstData < 0) return Math.min(1, rows.length);
  const above = rows.slice(0, firstData);
  return above.findLastIndex((cells) => wordCount(cells) > 0 || (cells.length === 1 && isWord(cells[0]))) + 1;
}

/** Why the first row of a table with no words for names may be its names all the same; undefined if it is like the rest. */
export function doubtAboutFirstRow([first = [], ...rest]: Rows): string | undefined {
  const numbers = first.filter(looksNumeric).map((cell) => cell.trim());
  const others = rest.flat().filter(looksNumeric);
  if (numbers.length < 2 || rest.length === 0) return undefined;
  const isYear = (cell: string): boolean => /^(19|20)\d\d$/.test(cell.trim());
  const nextIsLikeIt = rest[0].filter(looksNumeric).some((cell) => /^\s*[12]\d{3}(\D|$)/.test(cell));
  if (numbers.every(isYear) && !nextIsLikeIt) return "could be years or data";
  // pandas numbers unnamed columns from 0, and writes its own numbers with a decimal point.
  const counts = numbers.every((cell, k) => cell === String(k));
  return counts && (first[0] === "" || others.every((cell) => cell.includes(".")))
    ? "could be column numbers or data"
    : undefined;
}
