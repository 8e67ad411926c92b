// Delimited text: finds the delimiter, and where the data starts.

import Papa from "papaparse";
import { isMissing, looksNumeric } from "./numbers.js";
import { FileError, type ReadOptions, SAMPLE_ROWS, type Source } from "./source.js";

interface Row {
  cells: string[];
  line: number;
  hasOpenQuote: boolean;
}

/** Stands for runs of spaces and tabs. */
const BLANKS = " ";
/** How a spreadsheet names a row that sums the others. */
const TOTAL = /^\s*((grand |sub)?totals?|sum|summe|gesamt):?\s*$/i;
const LONGEST_TITLE = 10;
const SAMPLE_CHARACTERS = 2 ** 20;

/** Removes the padding that would hide a cell's quotes from the parser, or make empty cells. */
function withoutPadding(text: string, delimiter: string): string {
  if (delimiter === BLANKS) {
    const trimmed = text.replace(/^[ \t]+|(?<![ \t])[ \t]+$/gm, "");
    if (!text.includes('"')) return trimmed.replace(/[ \t]{2,}|\t/g, BLANKS);
    return trimmed.replace(/(?<!\S)("[^"]*")+|[ \t]+/g, (match) => (match[0] === '"' ? match : BLANKS));
  }
  if (!text.includes(' "')) return text;
  return text.replace(
    new RegExp(`(?<=^|[\\u{${delimiter.codePointAt(0)?.toString(16)}}]) *((?:"[^"]*")+)`, "gmu"),
    "$1",
  );
}

/** Calls back with each row that is not blank, until the callback returns false. */
function parseRows(source: string, delimiter: string, visit: (row: Row) => boolean): void {
  const text = withoutPadding(source, delimiter);
  let [line, counted] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data: cells, errors, meta }, parser) {
      if (cells.some((cell) => cell.trim() !== "") && !visit({ cells, line, hasOpenQuote: errors.length > 0 }))
        parser.abort();
      for (let end = text.indexOf("\n", counted); end >= 0 && end < meta.cursor; end = text.indexOf("\n", counted)) {
        counted = end + 1;
        line++;
      }
    },
  });
}

function sampleRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  const end = text.indexOf("\n", SAMPLE_CHARACTERS);
  parseRows(end < 0 ? text : text.slice(0, end), delimiter, (row) => rows.push(row) < SAMPLE_ROWS);
  return rows;
}

const numberCount = ({ cells }: Row): number => cells.filter(looksNumeric).length;
const couldBeData = (row: Row): boolean => numberCount(row) >= 2;

/** The first delimiter, from the least common in running text, that gives most rows two numbers. */
function guessDelimiter(text: string): string {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  if (declared) return declared[1];
  const candidates = ["\t", ";", "|", ",", BLANKS].map((delimiter) => ({
    delimiter,
    rows: sampleRows(text, delimiter).filter(couldBeData),
  }));
  const most = Math.max(...candidates.map(({ rows }) => rows.length));
  if (most === 0) return ["\t", ";", "|", ","].find((delimiter) => text.includes(delimiter)) ?? BLANKS;
  const [best, ...others] = candidates.filter(({ rows }) => 2 * rows.length > most);
  const byBlanks = others.at(-1);
  const commasAreDecimal = byBlanks?.rows.every(({ cells }) =>
    cells.every((cell) => !cell.includes(",") || looksNumeric(cell)),
  );
  return best.delimiter === "," && commasAreDecimal ? BLANKS : best.delimiter;
}

/** The columns in which most filled cells are numbers. */
export function numericColumns(rows: readonly string[][]): number[] {
  const balance: number[] = [];
  for (const cells of rows) {
    cells.forEach((cell, column) => {
      balance[column] = (balance[column] ?? 0) + (looksNumeric(cell) ? 1 : isMissing(cell) ? 0 : -1);
    });
  }
  return [...balance.keys()].filter((column) => balance[column] > 0);
}

/** The number of rows above the data. The last of them has words where the data has numbers. */
function countHeadings(rows: readonly Row[]): number {
  const data = rows.filter(couldBeData);
  const numeric = numericColumns(data.map(({ cells }) => cells));
  const wordCount = ({ cells }: Row): number =>
    numeric.filter((column) => !looksNumeric(cells[column] ?? "") && !isMissing(cells[column] ?? "")).length;
  // A title such as "Survey, 2020, 2021" has numbers too, but not in every column, and the names follow it.
  const names = rows.slice(0, LONGEST_TITLE).findIndex((row) => wordCount(row) >= 2 && numberCount(row) === 0);
  const isTitle = ({ cells }: Row, place: number): boolean => place < names && numeric.some((column) => !cells[column]);
  const firstClean = rows.findIndex((row, place) => couldBeData(row) && wordCount(row) === 0 && !isTitle(row, place));
  if (firstClean < 0) return Math.min(1, rows.length);
  const isHeading = (row: Row): boolean =>
    wordCount(row) > numberCount(row) || (row.cells.length === 1 && numberCount(row) === 0);
  return rows.slice(0, firstClean).findLastIndex(isHeading) + 1;
}

function commonestWidth(rows: readonly string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/** Lines a heading up with the data: gnuplot starts it with #, and R leaves out a name for the row names. */
function alignHeading(cells: string[], width: number, delimiter: string): string[] {
  const names = cells.map((cell) => cell.trim());
  if (names[0] === "#" && names.length === width + 1) return names.slice(1);
  return delimiter === BLANKS && names.length === width - 1 && names.length > 1 ? ["", ...names] : names;
}

export function readTable(text: string, options: ReadOptions): Source {
  const delimiter = options.delimiter ?? guessDelimiter(text);
  const rows = sampleRows(text, delimiter);
  const { header } = options;
  const headingCount = header === undefined ? countHeadings(rows) : rows.filter(({ line }) => line <= header).length;
  const lastHeadingLine = header ?? rows[headingCount - 1]?.line ?? 0;
  const sample = rows.slice(headingCount).map(({ cells }) => cells);
  const width = commonestWidth(sample);
  const headings = rows
    .slice(0, headingCount)
    .map(({ cells }) => alignHeading(cells, width, delimiter))
    .filter((cells) => cells.filter(Boolean).length > 1);
  const named = Math.max(0, ...headings.map((cells) => cells.length));
  const widest = named > 0 && delimiter !== BLANKS ? named : width;

  /** A cell too many shifts the ones after it, and so, between blanks, does one too few. */
  function faultOf(cells: string[]): string | undefined {
    if (TOTAL.test(cells[0] || (cells[1] ?? ""))) return "a total";
    if (cells.length > widest && cells.slice(widest).some((cell) => cell.trim() !== ""))
      return "more cells than there are columns";
    return delimiter === BLANKS && cells.length < width ? "a missing value" : undefined;
  }

  const forEachRow: Source["forEachRow"] = (visit) =>
    parseRows(text, delimiter, ({ cells, line, hasOpenQuote }) => {
      if (hasOpenQuote)
        throw new FileError(`Line ${line} has a quote that does not close its cell. Close or double it.`);
      if (line > lastHeadingLine) visit(cells, line, faultOf(cells));
      return true;
    });
  // An open quote spoils the guesses about columns, so it is reported first. The sample's own cut may have made one.
  if (rows.some(({ hasOpenQuote }) => hasOpenQuote)) forEachRow(() => {});
  return { headings, sample, delimiter, firstLine: rows[headingCount]?.line, forEachRow };
}
