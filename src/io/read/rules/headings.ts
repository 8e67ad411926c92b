// Where a table's titles and names end and its data starts.

import { isFilled, isValue, isWhole, isWord, numberCount, numericColumns, type Rows } from "./cells.js";
import { isIdentifier, readsAsTitle } from "./names.js";
import { looksNumeric, parseNumber } from "./numbers.js";

const LONGEST_TITLE = 10;
const UNIT = /^\s*([([].*[)\]]|.*[%‰°/].*|[kcmµμn]?[mgsl]|pp[mbt]|percent|pct|deg(rees)?|counts?|votes|units?)\s*$/i;

/** "12 m" in a cell of its own is a measurement. */
const isWithUnit = (cell: string): boolean => {
  const [, unit] = /^\s*-?\d[\d.,]*(\D+)$/.exec(cell) ?? [];
  return unit !== undefined && UNIT.test(unit);
};

/** Whether a row under the names gives their units. */
export const isUnitsRow = (cells: readonly string[]): boolean =>
  2 * cells.filter((cell) => UNIT.test(cell) || !isWord(cell)).length > cells.length;

const isYear = (cell: string): boolean => /^\s*(19|20)\d\d\s*$/.test(cell);

/**
 * The number of rows above the data. Names are words where the data has numbers. If the columns that the user has chosen by
 * number start with words, the data starts below those, whatever stands beside them higher up.
 */
export function countHeadings(rows: Rows, chosen: readonly number[]): number {
  const firstChosen = rows.findIndex((cells) => chosen.some((column) => isFilled(cells[column])));
  const hasNames = firstChosen > 0 && chosen.every((column) => isWord(rows[firstChosen][column]));
  if (hasNames) return firstChosen + countHeadings(rows.slice(firstChosen), []);
  const numeric = numericColumns(
    rows.filter((cells) => numberCount(cells) >= 2),
    isValue,
  );
  const inNumeric = (cells: readonly string[], test: (cell: string) => boolean): string[] =>
    numeric.map((column) => cells[column] ?? "").filter(test);
  const namesAll = (cells: readonly string[]): boolean => new Set(inNumeric(cells, isWord)).size === numeric.length;
  const firstNames = rows
    .slice(0, LONGEST_TITLE)
    .findIndex((cells) => inNumeric(cells, isWord).length >= 2 && numberCount(cells) === 0);

  /** A title such as "Survey, 2020, 2021" has numbers too, but not in every column, and the names follow it. */
  const isTitle = (cells: readonly string[], place: number): boolean =>
    place < firstNames && numeric.some((column) => !cells[column]);
  /** So has "x, y, 2020", but only as the first names, and only whole ones. */
  function isMixedNames(cells: readonly string[], place: number): boolean {
    const [words, values] = [inNumeric(cells, isWord), inNumeric(cells, isValue)];
    const isFirst = !rows.slice(0, place).some(namesAll);
    return (
      isFirst &&
      words.length >= values.length &&
      new Set(words).size === words.length &&
      values.every(words.length > 1 ? isWhole : isYear)
    );
  }
  /** Under names for all columns, the same word again and again is a unit, or else says what became of a sample. */
  function isLostSample(cells: readonly string[], place: number): boolean {
    const words = inNumeric(cells, isWord);
    const hasUnits = words.every((word) => UNIT.test(word)) || UNIT.test(cells[0]) || !isFilled(cells[0]);
    const isSample = words.every(isWithUnit) ? isWord(cells[0]) : !namesAll(cells) && !hasUnits;
    // Names as R writes them, one too few, may stand under a title that has a word for each column.
    const areShortNames =
      cells.length === rows[place + 1]?.length - 1 && new Set(cells.filter(isWord)).size === cells.length;
    const areNames = (above: readonly string[]): boolean => namesAll(above) && !(areShortNames && readsAsTitle(above));
    return words.length > 0 && isSample && rows.slice(0, place).some(areNames);
  }

  const firstData = rows.findIndex((cells, place) =>
    inNumeric(cells, isValue).length > 0
      ? !isTitle(cells, place) && !isMixedNames(cells, place)
      : isLostSample(cells, place),
  );
  if (firstData < 0) return Math.min(1, rows.length);
  const isHeading = (cells: readonly string[]): boolean =>
    inNumeric(cells, isWord).length > 0 || (cells.length === 1 && isWord(cells[0]));
  return rows.slice(0, firstData).findLastIndex(isHeading) + 1;
}

/** The first row of a table that has no words for names, and what follows it. */
interface FirstRow {
  cells: readonly string[];
  numbers: string[];
  rest: Rows;
  /** The number of rows after it in the whole file. */
  countRest(): number;
}

const sumOf = (cells: readonly string[]): number =>
  cells.reduce((sum, cell) => sum + (parseNumber(cell, ".") || parseNumber(cell, ",") || 0), 0);

/** Whether a row of 0, 1, 2 or of 1, 2, 3 is unlike the rest: in its label, its lack of decimals, or its sum. */
function standsOut({ cells, numbers, rest }: FirstRow): boolean {
  const others = rest.flat().filter(looksNumeric);
  const hasDecimals = 2 * others.filter((cell) => !isWhole(cell)).length > others.length;
  const isTiny = numbers.length > 2 && rest.length > 1 && rest.every((row) => sumOf(row) > 10 * sumOf(numbers));
  return hasDecimals || isTiny || (!looksNumeric(cells[0]) && isIdentifier(cells[0]));
}

/** Ways in which such a row may be no data. Each stops the reading until --header settles it. */
const FIRST_ROW_DOUBTS: { could: string; applies(row: FirstRow): boolean }[] = [
  {
    could: "years",
    applies: ({ numbers, rest }) =>
      numbers.every(isYear) && !rest[0].filter(looksNumeric).some((cell) => /^\s*[12]\d{3}(\D|$)/.test(cell)),
  },
  {
    could: "column numbers",
    applies: (row) =>
      [0, 1].some((start) => row.numbers.every((cell, k) => cell === String(start + k))) && standsOut(row),
  },
  {
    could: "the counts of rows and columns",
    applies: ({ cells, numbers, rest, countRest }) =>
      cells.length === 2 &&
      rest.length > 2 &&
      numbers.includes(String(rest[0].length)) &&
      numbers.every(isWhole) &&
      Number(numbers[0]) + Number(numbers[1]) === rest[0].length + countRest(),
  },
];

/** What the first row of a table with no words for names may be instead of data; undefined if it is like the rest. */
export function doubtAboutFirstRow([cells = [], ...rest]: Rows, countRest: () => number): string | undefined {
  const numbers = cells.filter(looksNumeric).map((cell) => cell.trim());
  if (numbers.length < 2 || rest.length === 0) return undefined;
  return FIRST_ROW_DOUBTS.find(({ applies }) => applies({ cells, numbers, rest, countRest }))?.could;
}
