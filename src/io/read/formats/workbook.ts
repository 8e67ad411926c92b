// A sheet of an xlsx workbook as a table.

import { max } from "d3-array";
import { InputError } from "../../../base/errors.js";
import { counted, listLines, listTexts, quote } from "../../common/wording.js";
import { numberCount } from "../rules/cells.js";
import { fold } from "../rules/names.js";
import { UNCOMPUTED } from "../rules/numbers.js";
import { checkFileSize, FileError, type ReadOptions, SAMPLE_ROWS, type Source } from "../source.js";
import type { TextRow } from "./split.js";
import { type Grid, tableOf } from "./table.js";
import { type Book, NOT_FOUND, readBook, type Tab } from "./xlsx-book.js";
import { type CellValue, type Merge, readSheet, type Sheet, type SheetRow } from "./xlsx-sheet.js";

/** A column that is empty in the first rows has no name. Beyond this many columns, it is taken for stray cells. */
const WIDEST_UNNAMED = 256;
/** Each row is spread to the table's width in its turn, which takes time for the empty cells too. */
const MOST_CELLS = 2 ** 28;

/** The table ends before a stretch of more than WIDEST_UNNAMED empty columns, unless most rows go on beyond it. */
function tableWidth(rows: readonly SheetRow[]): number {
  const firstRows = rows.slice(0, SAMPLE_ROWS);
  const filled = [...new Set(firstRows.flatMap(({ columns }) => columns))].sort((a, b) => a - b);
  const isStrayBeyond = (last: number): boolean =>
    2 * firstRows.filter(({ columns }) => columns.some((column) => column > last)).length <= firstRows.length;
  const last =
    filled.find((column, k) => filled[k + 1] - column > WIDEST_UNNAMED && isStrayBeyond(column)) ?? filled.at(-1);
  const lastNear = max(rows, ({ columns }) => max(columns, (column) => (column < WIDEST_UNNAMED ? column : 0)));
  return Math.max(last ?? -1, lastNear ?? -1) + 1;
}

/** Visits rows with all their cells. A merged cell has the value of the first in its block, as on the screen. */
function spreadRows(
  rows: readonly SheetRow[],
  width: number,
  merges: readonly Merge[],
  visit: (row: TextRow) => void,
): void {
  const waiting = merges.filter(({ column }) => column < width).sort((a, b) => b.firstLine - a.firstLine);
  const merged = new Map<number, { value: CellValue; lastLine: number }>();
  for (const { line, values, columns } of rows) {
    const typed = new Array<CellValue>(width).fill("");
    for (const [k, column] of columns.entries()) if (column < width) typed[column] = values[k];
    while (waiting.length > 0 && waiting[waiting.length - 1].firstLine <= line) {
      const { column, firstLine, lastLine } = waiting.pop() as Merge;
      if (firstLine === line) merged.set(column, { value: typed[column], lastLine });
    }
    for (const [column, { value, lastLine }] of merged) {
      if (line <= lastLine) typed[column] = value;
      else merged.delete(column);
    }
    visit({ cells: typed.map(String), typed, line, text: values.join(" "), hasOpenQuote: false });
  }
}

function gridOf(rows: readonly SheetRow[], merges: readonly Merge[]): Grid {
  const firstRows = rows.slice(0, SAMPLE_ROWS);
  const width = tableWidth(rows);
  if (width * rows.length > MOST_CELLS)
    throw new FileError(`The sheet's ${rows.length} rows reach out to column ${width}. Delete the stray cells.`);
  const first: TextRow[] = [];
  spreadRows(firstRows, width, merges, (row) => first.push(row));
  return { first, forEachRow: (visit) => spreadRows(rows, width, merges, visit) };
}

/** Merged cells count only in the data. Above it they would repeat a name in the row of the units. */
function tableOfSheet({ rows, merges }: Sheet, options: ReadOptions): Source {
  const plain = tableOf(gridOf(rows, []), options);
  const start = plain.top?.data[0]?.line ?? Infinity;
  const inData = merges.filter(({ firstLine }) => firstLine >= start);
  return inData.length > 0 ? tableOf(gridOf(rows, inData), options) : plain;
}

/** What the sheet has that a person who opens it does not see. */
function describeUnseen({ rows, hiddenColumns }: Sheet): string[] {
  const hiddenLines = rows.filter(({ isHidden }) => isHidden).map(({ line }) => line);
  const filled = new Set(rows.slice(0, SAMPLE_ROWS).flatMap(({ columns }) => columns));
  const hidden = [...filled].filter((column) => hiddenColumns.some(([from, to]) => column >= from && column <= to));
  const uncomputed = rows.filter(({ values }) => values.includes(UNCOMPUTED)).map(({ line }) => line);
  const width = tableWidth(rows);
  const strays = rows.filter(({ columns }) => columns.some((column) => column >= width)).map(({ line }) => line);
  return [
    strays.length > 0 && `Left out the stray cells far to the right of the table, on ${listLines(strays)}.`,
    hiddenLines.length > 0 &&
      `The sheet has ${counted(hiddenLines.length, "hidden row")}, which the reader takes like any other: ${listLines(hiddenLines)}.`,
    hidden.length > 0 &&
      `The sheet has ${counted(hidden.length, "hidden column")}, which the reader takes like any other: ${hidden.map((column) => column + 1).join(", ")}.`,
    uncomputed.length > 0 &&
      `The formulas on ${listLines(uncomputed)} have no stored result. Open the workbook in a spreadsheet and save it again.`,
  ].filter((note) => note !== false);
}

const listTabs = (tabs: readonly Tab[]): string => tabs.map(({ name }) => quote(name)).join(", ");

/** A name wins over a number, since sheets are often named by years. */
function findTab(tabs: readonly Tab[], wanted: string): Tab {
  const tab =
    tabs.find(({ name }) => name === wanted) ??
    tabs.find(({ name }) => fold(name) === fold(wanted)) ??
    tabs[Number(wanted) - 1];
  if (!tab) throw new FileError(`There is no sheet ${quote(wanted)}. The sheets are ${listTabs(tabs)}.`);
  if (!tab.xml) throw new FileError(`The sheet ${quote(tab.name)} ${tab.lack}. The sheets are ${listTabs(tabs)}.`);
  return tab;
}

/** The first sheet that has rows of numbers, and that is visible if any such sheet is. */
function guessTab(book: Book): { tab?: Tab; notes: string[] } {
  const isNumeric = ({ values }: SheetRow): boolean =>
    numberCount(values.map((value) => (value === UNCOMPUTED ? "0" : String(value)))) >= 2;
  const filled = book.tabs.flatMap((tab) => {
    const rows = tab.xml ? readSheet(tab.xml(), book, SAMPLE_ROWS).rows : [];
    return rows.length > 0 ? [{ tab, hasNumbers: rows.some(isNumeric) }] : [];
  });
  const numeric = filled.filter(({ hasNumbers }) => hasNumbers);
  const { tab } = numeric.find((own) => !own.tab.isHidden) ?? numeric[0] ?? filled[0] ?? {};
  const others = filled.filter((own) => own.tab !== tab).map((own) => own.tab.name);
  if (!tab || (others.length === 0 && !tab.isHidden)) return { tab, notes: [] };
  const rest = others.length > 0 ? `, and not ${listTexts(others)}` : "";
  return { tab, notes: [`Read the ${tab.isHidden ? "hidden " : ""}sheet ${quote(tab.name)}${rest}; see --sheet.`] };
}

function openSheet(bytes: Uint8Array, wanted?: string): { sheet: Sheet; sheets: Source["sheets"]; notes: string[] } {
  try {
    const book = readBook(bytes);
    const { tab, notes } = wanted === undefined ? guessTab(book) : { tab: findTab(book.tabs, wanted), notes: [] };
    const lost = book.tabs
      .filter(({ lack }) => lack === NOT_FOUND)
      .map(({ name }) => `The sheet ${quote(name)} ${NOT_FOUND}.`);
    if (!tab?.xml)
      throw new FileError(
        lost.length > 0 ? `The workbook is damaged. ${lost[0]}` : "The workbook has no rows of data.",
      );
    const names = book.tabs.filter(({ xml }) => xml).map(({ name }) => name);
    return { sheet: readSheet(tab.xml(), book), sheets: { names, chosen: tab.name }, notes: [...lost, ...notes] };
  } catch (error) {
    if (error instanceof FileError || error instanceof InputError) throw error;
    throw new FileError(`The workbook is damaged: ${quote((error as Error).message)}. Open it and save it again.`);
  }
}

export function readWorkbook(bytes: Uint8Array, options: ReadOptions): Source {
  checkFileSize(bytes.length);
  const { sheet, sheets, notes } = openSheet(bytes, options.sheet);
  const source = tableOfSheet(sheet, options);
  return { ...source, sheets, notes: () => [...notes, ...describeUnseen(sheet), ...source.notes()] };
}
