// Where the titles and names of a table end, and its data starts. Names are words where the data has numbers.

import { greatest } from "d3-array";
import { isFilled, type Row, SAMPLE_ROWS } from "../cells/grid.js";
import { isAskedFor, isIdentifier, isKnownName } from "../cells/names.js";
import { isMeasured, isWhole, isWord, looksNumeric, numberCount, numericColumns } from "../cells/numbers.js";
import { FileError } from "../errors.js";
import type { ReadOptions } from "../options.js";

const UNIT = /^\s*([([].*[)\]]|.*[%‰°/].*|[kcmµμn]?[mgsl]|pp[mbt]|percent|pct|deg(rees)?|counts?|votes|units?)\s*$/i;

/** Whether a row under the names gives their units. */
export const isUnitsRow = ({ cells }: Row): boolean =>
  numberCount(cells) === 0 && 2 * cells.filter((cell) => UNIT.test(cell) || !isWord(cell)).length > cells.length;

/** "12 g" is a measurement that cannot be read, and no name. */
const isName = (cell = ""): boolean => isWord(cell) && !UNIT.test(/^\s*-?\d[\d.,]*(\D+)$/.exec(cell)?.[1] ?? "none");

const isYear = (cell: string): boolean => /^\s*(19|20)\d\d\s*$/.test(cell);

const numbersColumns = (numbers: readonly string[]): boolean =>
  [0, 1].some((start) => numbers.every((cell, k) => cell.trim() === String(start + k)));

/** What a first row of whole numbers may be instead of data, if it is unlike the rest. */
function doubtAbout([cells = [], ...rest]: readonly string[][]): string | undefined {
  const [numbers, others] = [cells.filter(looksNumeric), rest.flat().filter(looksNumeric)];
  if (numbers.length < 2 || others.length === 0 || !numbers.every(isWhole)) return undefined;
  if (numbers.every(isYear) && !rest[0].some((cell) => /^\s*[12]\d{3}(\D|$)/.test(cell))) return "years";
  const isMostly = (test: (cell: string) => boolean): boolean => 2 * others.filter(test).length > others.length;
  const standsOut =
    isMostly((cell) => !isWhole(cell)) || (numbers.length > 2 && isMostly((cell) => Number(cell) >= 10));
  if (numbersColumns(numbers) && (standsOut || (isWord(cells[0]) && isIdentifier(cells[0])))) return "column numbers";
  const count = Number(numbers[0]) + Number(numbers[1]) - rest[0].length;
  const countsRows = count === rest.length || (count > rest.length && rest.length >= SAMPLE_ROWS - 1 && standsOut);
  return cells.length === 2 && rest.length > 2 && numbers.includes(String(rest[0].length)) && countsRows
    ? "the counts of rows and columns"
    : undefined;
}

/** The number of rows above the data of a table that has columns of numbers. */
function countAbove(rows: readonly Row[], numeric: readonly number[]): number {
  const inNumeric = ({ cells }: Row, test: (cell?: string) => boolean): string[] =>
    numeric.map((column) => cells[column]).filter(test);
  const nameCount = (row: Row): number => new Set(inNumeric(row, isName)).size;
  const wordy: number[] = [];
  for (const [place, row] of rows.entries()) {
    const numbers = inNumeric(row, isMeasured);
    const isUnderNames = wordy.some((earlier) => nameCount(rows[earlier]) >= 2);
    // A title may have numbers too, but not in every column.
    if (numbers.length === numeric.length || (isUnderNames && 2 * numbers.length > numeric.length)) break;
    const hasYears = !isUnderNames && numbers.every(nameCount(row) > 1 ? isWhole : isYear);
    if (nameCount(row) > 0 && (numbers.length === 0 || hasYears)) wordy.push(place);
  }
  // Of the rows with the most names, the last is taken. Blanks can cut a title into more words than there are names.
  const isShort = (place: number): boolean => rows[place].cells.length === rows[place + 1]?.cells.length - 1;
  const main = greatest(wordy.toReversed(), (place) =>
    isUnitsRow(rows[place]) ? 0 : nameCount(rows[place]) + Number(isShort(place)),
  );
  if (main === undefined) return 0;
  const isSubheading = (row: Row): boolean =>
    inNumeric(row, isMeasured).length === 0 &&
    inNumeric(row, isName).length > 0 &&
    (!isFilled(row.cells[0]) || inNumeric(row, isName).every((cell) => UNIT.test(cell)) || isUnitsRow(row));
  // A dash stands for no unit. A sample whose numbers are missing would still have its label.
  const hasNoUnits = ({ cells }: Row, below?: Row): boolean =>
    !isFilled(cells[0]) && isFilled(below?.cells[0]) && numeric.every((column) => cells[column]?.trim() === "-");
  let count = main + 1;
  while (count < rows.length && (isSubheading(rows[count]) || hasNoUnits(rows[count], rows[count + 1]))) count++;
  return count;
}

/** The rows above the data. In a table of words alone, only names that are known or asked for can tell. */
export function findHeader(rows: readonly Row[], options: ReadOptions): Row[] {
  const { header } = options;
  if (header !== undefined) return rows.filter(({ line }) => line <= header);
  const all = rows.map(({ cells }) => cells);
  const withPairs = all.filter((cells) => numberCount(cells) >= 2);
  const numeric = numericColumns(
    withPairs.length > 0 ? withPairs : all.filter((cells) => numberCount(cells) > 0),
    isMeasured,
  );
  const isMostlyWords = 2 * all.filter((cells) => numberCount(cells) > 0).length < all.length && withPairs.length === 0;
  if (numeric.length === 0 || isMostlyWords)
    return rows.slice(
      0,
      1 +
        all.findIndex(
          (cells) => cells.some((cell) => isAskedFor(cell, options)) || cells.filter(isKnownName).length > 1,
        ),
    );
  const count = countAbove(rows, numeric);
  if (count > 0 && rows[count - 1].cells.filter(isFilled).length > 1) return rows.slice(0, count);

  // pandas and R number the columns of a matrix, and leave the corner over its row names empty.
  const [[corner, ...others] = [], [firstBelow] = []] = all.slice(count);
  if (corner === "" && isFilled(firstBelow) && numbersColumns(others)) return rows.slice(0, count + 1);
  const doubt = doubtAbout(all.slice(count));
  if (!doubt) return rows.slice(0, count);
  const { line } = rows[count];
  throw new FileError(
    `Line ${line} could be ${doubt} or data. Give --header ${line} if it is no data, or --header ${line - 1} if it is.`,
  );
}
