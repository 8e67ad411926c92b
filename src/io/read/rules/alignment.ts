// Lines a row of names up with the cells below it. Names that no convention explains are refused.

import { BLANKS } from "../formats/split.js";
import {
  commonestWidth,
  isFilled,
  isWhole,
  isWord,
  numbersRows,
  numericColumns,
  type Rows,
  withoutNotes,
} from "./cells.js";
import { joinUnits } from "./comments.js";
import { fold, isIdentifier, isKnownName, isNamed, isRemark, SOIL } from "./names.js";

interface Layout {
  names: readonly string[];
  rows: Rows;
  /** The commonest number of cells. */
  width: number;
  delimiter: string;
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

/** Rounding leaves the sum of three shares this close to the whole. */
const ROUNDING_SLACK = 0.02;

/** Whether sand, silt and clay, or the only three names, stand over shares of 1 or 100 with so many columns before them. */
function fitsShares({ names, rows }: Layout, shift: number): boolean {
  const columns = names.length === 3 ? [0, 1, 2] : SOIL.map((soil) => names.findIndex((name) => isNamed(name, soil)));
  const sumOf = (cells: readonly string[]): number =>
    columns.reduce((sum, column) => sum + Number(cells[column + shift]), 0);
  const addsUpTo = (whole: number): boolean =>
    rows.every((cells) => Math.abs(sumOf(cells) / whole - 1) <= ROUNDING_SLACK);
  return !columns.includes(-1) && [1, 100].some(addsUpTo);
}

/** "Pit 1", "Pit 2" between blanks. */
const hasSplitLabels = ({ rows, delimiter }: Layout): boolean =>
  delimiter === BLANKS &&
  rows.every(([word, number]) => isWord(word) && isWhole(number)) &&
  new Set(firstCells(rows)).size < rows.length &&
  new Set(rows.map(([word, number]) => `${word} ${number}`)).size === rows.length;

type End = "first" | "last";

/** A sign of which column has no name. It answers undefined if it does not show in a table. */
type Clue = (layout: Layout) => End | undefined;

const shiftThatFits: Clue = (layout) => {
  const telling = [fitsNumbers, fitsShares].find((fits) => fits(layout, 0) !== fits(layout, 1));
  return telling && (telling(layout, 1) ? "first" : "last");
};

/** Names that end in a blank have run out before the cells did. */
const blankLastName: Clue = ({ names, rows, width }) =>
  !isFilled(names.at(-1)) && rows.some((cells) => isFilled(cells[width - 1])) ? "last" : undefined;

const splitLabels: Clue = (layout) => (hasSplitLabels(layout) ? "first" : undefined);

/** Row names are all different, and are words or whole numbers. */
const unfitForRowNames: Clue = ({ rows }) => {
  const first = firstCells(rows);
  return new Set(first).size < first.length || !(first.every(isWhole) || first.some(isWord)) ? "last" : undefined;
};

const quotedRowNumbers: Clue = ({ rows, startsQuoted }) =>
  startsQuoted && firstCells(rows).every(isWhole) ? "first" : undefined;

const identifierComesFirst: Clue = ({ names }) => (isIdentifier(names[0]) ? "last" : undefined);

const remarksComeLast: Clue = ({ names, rows }) => {
  if (!isRemark(names[names.length - 1])) return undefined;
  return firstCells(rows).some(isWord) || countsFromOne(rows) ? "first" : "last";
};

const textComesLast: Clue = ({ rows, width }) => (numericColumns(rows).includes(width - 1) ? undefined : "last");

/** A sorted or filtered frame keeps its rows' old numbers, and R writes it between blanks unless told otherwise. */
const writtenByR: Clue = ({ names, rows, startsQuoted, delimiter }) => {
  const othersHaveFractions = names.every((_, column) => rows.some((cells) => !isWhole(cells[column + 1])));
  const looksLikeRowNames = firstCells(rows).some(isWord) || countsFromOne(rows) || startsQuoted;
  return looksLikeRowNames || delimiter === BLANKS || othersHaveFractions ? "first" : undefined;
};

const unorderedFirstColumn: Clue = ({ rows, delimiter }) => {
  const rises = firstCells(rows).every((cell, row, all) => row === 0 || Number(cell) > Number(all[row - 1]));
  return rises || delimiter === "\t" ? undefined : "last";
};

/** From the surest to the weakest. */
const CLUES = [
  shiftThatFits,
  blankLastName,
  splitLabels,
  unfitForRowNames,
  quotedRowNumbers,
  identifierComesFirst,
  remarksComeLast,
  textComesLast,
  writtenByR,
  unorderedFirstColumn,
];

/** With one name too few, the column that has none; undefined if nothing tells. */
const unnamedColumn = (layout: Layout): End | undefined =>
  CLUES.reduce<End | undefined>((found, clue) => found ?? clue(layout), undefined);

/** The first that applies decides. */
const CONVENTIONS: Convention[] = [
  {
    note: "The first column has no name, so it was taken as row names, as R writes them.",
    applies: (layout) =>
      lacksOneName(layout)
        ? unnamedColumn(layout) === "first"
        : // Empty remarks at the end may have been trimmed away.
          countsFromOne(layout.rows) &&
          !isIdentifier(layout.names[0]) &&
          isRemark(layout.names[layout.names.length - 1]) &&
          layout.rows.some(({ length }) => length === layout.names.length + 1),
    align: (names) => ["", ...names],
  },
  {
    // Between blanks, "depth (m)" is one name.
    applies: ({ names, width, delimiter }) =>
      delimiter === BLANKS && names.length > width && joinUnits(names).length === width,
    align: joinUnits,
  },
  {
    // "Site name x y" between blanks, over a label and two numbers.
    applies: ({ names, rows, width, delimiter }) =>
      delimiter === BLANKS &&
      names.length > width &&
      firstCells(rows).every(isWord) &&
      names.every((name, place) => isKnownName(name) === place > names.length - width),
    align(names) {
      const firstKnown = names.findIndex(isKnownName);
      return [names.slice(0, firstKnown).join(" "), ...names.slice(firstKnown)];
    },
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
    applies: (layout) => lacksOneName(layout) && unnamedColumn(layout) === "last",
    align: (names) => [...names, ""],
  },
];

export function conventionFor(layout: Omit<Layout, "width">): Convention | undefined {
  const whole = { ...layout, rows: withoutNotes(layout.rows), width: commonestWidth(layout.rows) };
  return CONVENTIONS.find(({ applies }) => applies(whole));
}
