// Which # starts a comment, and which belongs to a label.

import { splitPlainly, type TextRow } from "../formats/split.js";
import { isSpoiled, isWord, numberCount, type Rows } from "./cells.js";
import { looksNumeric } from "./numbers.js";

/** A # that stands alone at the start of a line begins a comment, whatever follows. */
export const isProse = ({ text }: TextRow): boolean => /^\s*#+(\s|$)/.test(text) && !/^#\t/.test(text);

const startsWithHash = ({ text, cells }: TextRow): boolean => /^\s*#/.test(text) && !isSpoiled(cells[0]);

/** Tells a table's comment lines. "#2" starts a row of data where the first column holds labels and numbers follow it. */
export function commentTest(rows: readonly TextRow[]): (row: TextRow) => boolean {
  const plain = rows.filter((row) => !startsWithHash(row) && numberCount(row.cells) >= 2);
  const hasLabels = 2 * plain.filter(({ cells }) => !looksNumeric(cells[0])).length >= plain.length;
  const widths = new Set(plain.map(({ cells }) => cells.length));
  const isLabelled = ({ cells }: TextRow): boolean =>
    hasLabels && numberCount(cells) >= 2 && (widths.size === 0 || widths.has(cells.length));
  return (row) => row.text.includes("#") && startsWithHash(row) && (isProse(row) || !isLabelled(row));
}

/**
 * Cuts a comment off a row that has two numbers before it. It starts at a # right after a number, at a lone # from
 * column `firstFree` on, or at any # beyond the table's width.
 */
export function withoutTrailingComment(cells: string[], firstFree: number, width = Infinity): string[] {
  for (const [column, cell] of cells.entries()) {
    const hash = cell.indexOf("#");
    if (hash < 0) continue;
    const before = cell.slice(0, hash);
    const isAlone = /^\s*#+(\s|$)/.test(cell);
    const startsComment =
      before.trim() === "" ? column >= width || (isAlone && column >= firstFree) : looksNumeric(before);
    const kept = before.trim() === "" ? cells.slice(0, column) : [...cells.slice(0, column), before.trim()];
    if (startsComment && (numberCount(kept) >= 2 || column >= width)) return kept;
  }
  return cells;
}

/** The names in a comment that has one word for each column, as numpy and gnuplot write them. */
export function namesInComment({ text, cells }: TextRow, delimiter: string, width: number): string[] | undefined {
  const content = text.replace(/^\s*#+\s*((columns?|fields?)\s*[:=]\s*)?/i, "");
  // The first column may itself be called # or #1.
  const asWritten: Rows = /^#(\d|$)/.test(cells[0]) && delimiter !== " " ? [cells] : [];
  const readings = [...asWritten, ...[delimiter, ",", "\t", " "].map((own) => splitPlainly(content, own))];
  return readings
    .map((names) => joinUnits(names.map((name) => name.trim().replace(/^"(.*)"$/, "$1"))))
    .find((names) => names.length === width && names.filter(isWord).length >= 2 && numberCount(names) === 0);
}

/** "depth", "(m)" is one name that a blank has cut in two. */
export function joinUnits(names: readonly string[]): string[] {
  const joined: string[] = [];
  for (const name of names) {
    if (/^(\(.*\)|\[.*\])$/.test(name) && /^[^([]+$/.test(joined.at(-1) ?? "")) joined.push(`${joined.pop()} ${name}`);
    else joined.push(name);
  }
  return joined;
}
