// Lines a row of names up with the cells below it. Names that no convention explains are refused.

import { commonestWidth, isFilled, isWhole, isWord, numbersRows, numericColumns, type Rows } from "./cells.js";
import { joinUnits } from "./comments.js";
import { fold, isIdentifier, isKnownName, isRemark } from "./names.js";

interface Layout {
  names: readonly string[];
  rows: Rows;
  /** The commonest number of cells. */
  width: number;
  isBlankSeparated: boolean;
  /** Whether the rows start with a quote, as R writes row names. */
  startsQuoted: boolean;
  /** The names that the user asked for. */
  wanted: readonly string[];
}

interface Convention {
  /** What the user is told, if it is a guess. */
  note?: string;
  applies(layout: Layout): boolean;
  align(names: readonly string[]): string[];
}

const asTheyAre = (names: readonly string[]): string[] => [...names];
const filledWidth = (cells: readonly string[]): number => cells.findLastIndex(isFilled) + 1;
const lacksOneName = ({ names, rows, width }: Layout): boolean =>
  width === names.length + 1 && rows.every(({ length }) => length !== names.length);
const countsFromOne = (rows: Rows): boolean => rows.length > 1 && Number(rows[0][0]) <= 1 && numbersRows(rows, 0);
const firstCells = (rows: Rows): string[] => rows.map((cells) => cells[0].trim());

/** Whether the names that must be of numbers are, with so many unnamed columns before them. */
function fitsNumbers({ names, rows, wanted }: Layout, shift: number): boolean {
  const numeric = numericColumns(rows);
  const mustBeNumeric = (name: string): boolean => isKnownName(name) || wanted.some((own) => fold(own) === fold(name));
  return names.every((name, column) => !mustBeNumeric(name) || numeric.includes(column + shift));
}

/** With one name too few: true if the first column is the unnamed one, false if the last is, undefined if nothing tells. */
function hasRowNames(layout: Layout): boolean | undefined {
  const { names, rows, width } = layout;
  const first = firstCells(rows);
  if (fitsNumbers(layout, 0) !== fitsNumbers(layout, 1)) return fitsNumbers(layout, 1);
  if (new Set(first).size < first.length || !(first.every(isWhole) || first.some(isWord))) return false;
  if (layout.startsQuoted && first.every(isWhole)) return true;
  if (isIdentifier(names[0])) return false;
  if (isRemark(names[names.length - 1])) return first.some(isWord) || countsFromOne(rows);
  if (!numericColumns(rows).includes(width - 1)) return false;
  if (first.some(isWord) || countsFromOne(rows) || layout.startsQuoted) return true;
  return first.every((cell, row) => row === 0 || Number(cell) > Number(first[row - 1])) ? undefined : false;
}

/** The first that applies decides. */
const CONVENTIONS: Convention[] = [
  {
    note: "The first column has no name, so it was taken as row names, as R writes them.",
    applies: (layout) =>
      lacksOneName(layout)
        ? hasRowNames(layout) === true
        : // Empty remarks at the end may have been trimmed away.
          countsFromOne(layout.rows) &&
          !isIdentifier(layout.names[0]) &&
          isRemark(layout.names[layout.names.length - 1]) &&
          layout.rows.some(({ length }) => length === layout.names.length + 1),
    align: (names) => ["", ...names],
  },
  {
    // Between blanks, "depth (m)" is one name.
    applies: ({ names, width, isBlankSeparated }) =>
      isBlankSeparated && names.length > width && joinUnits(names).length === width,
    align: joinUnits,
  },
  {
    // As many names as cells, but for empty ones at the end of either.
    applies: ({ names, rows }) =>
      rows.some((cells) => cells.length >= filledWidth(names) && filledWidth(cells) <= names.length) &&
      (rows.some(({ length }) => length <= names.length) || rows.every((cells) => filledWidth(cells) <= names.length)),
    align: asTheyAre,
  },
  {
    note: "The last column has no name, so the names were taken to start at the first.",
    applies: (layout) => lacksOneName(layout) && hasRowNames(layout) === false,
    align: (names) => [...names, ""],
  },
];

export function conventionFor(layout: Omit<Layout, "width">): Convention | undefined {
  const whole = { ...layout, width: commonestWidth(layout.rows) };
  return CONVENTIONS.find(({ applies }) => applies(whole));
}
