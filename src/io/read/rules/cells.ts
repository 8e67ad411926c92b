// What the cells and columns of a table hold.

import { isListCell } from "../formats/brackets.js";
import { isWkt } from "../formats/wkt.js";
import { isBelowLimit, isMissing, isNotDetected, looksNumeric, UNCOMPUTED } from "./numbers.js";

export type Rows = readonly (readonly string[])[];

/** A bound on a measurement, or a spreadsheet's error in its place. */
const FAILED_VALUE = /^\s*([>≥~]\s*[\d.,]|#[A-Z/0]+[!?]|(n\.a\.?|[-+]?(inf|infinity))\s*$)/i;

const holdsSeveral = (cell: string): boolean => isWkt(cell) || isListCell(cell);

export const isValue = (cell = ""): boolean => looksNumeric(cell) || holdsSeveral(cell);

/** Whether a cell stands in for a measurement that there is none of. */
export const isSpoiled = (cell: string): boolean =>
  isMissing(cell) || isBelowLimit(cell) || isNotDetected(cell) || FAILED_VALUE.test(cell);

export const isWord = (cell = ""): boolean => !isValue(cell) && !isSpoiled(cell);

export const isFilled = (cell = ""): boolean => cell.trim() !== "";

export const isWhole = (cell = ""): boolean => /^\s*\d+\s*$/.test(cell);

/** A geometry or a list counts as two. */
export const numberCount = (cells: readonly string[]): number =>
  cells.filter(looksNumeric).length + 2 * cells.filter(holdsSeveral).length;

/** The columns in which more cells are values, by default numbers, than words. */
export function numericColumns(rows: Rows, counts: (cell: string) => boolean = looksNumeric): number[] {
  const balance: number[] = [];
  for (const cells of rows) {
    cells.forEach((cell, column) => {
      const standsForNumber = counts(cell) || isBelowLimit(cell) || cell === UNCOMPUTED;
      balance[column] = (balance[column] ?? 0) + (standsForNumber ? 1 : isSpoiled(cell) ? 0 : -1);
    });
  }
  return [...balance.keys()].filter((column) => balance[column] > 0);
}

/** Lines with no delimiter in them are notes around the table, however many they are. */
export const withoutNotes = (rows: Rows): Rows =>
  rows.some(({ length }) => length > 1) ? rows.filter(({ length }) => length > 1) : rows;

export function commonestWidth(rows: Rows): number {
  const counts = new Map<number, number>();
  for (const { length } of withoutNotes(rows)) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/** Whether a column counts up by one. */
export const numbersRows = (rows: Rows, column: number): boolean =>
  rows.every((cells, row) => Number(cells[column]) === Number(rows[0][column]) + row);
