// Delimited text: finds the delimiter, and where the data starts.

import Papa from "papaparse";
import { countHeadings, doubtAboutFirstRow, numberCount } from "./headings.js";
import { looksNumeric } from "./numbers.js";
import { FileError, type ReadOptions, SAMPLE_ROWS, type Source } from "./source.js";

interface Row {
  cells: string[];
  line: number;
  hasOpenQuote: boolean;
}

/** Stands for runs of spaces and tabs. */
const BLANKS = " ";
/** How a spreadsheet names a row that sums the others. */
const TOTAL = /^\s*(([Gg]rand |GRAND |[Ss]ub)?([Tt]otals?|TOTALS?)|Sum|Summe|Gesamt):?\s*$/;
const SAMPLE_CHARACTERS = 2 ** 20;

/** Removes the padding that would hide a cell's quotes from the parser, or make empty cells. */
function withoutPadding(text: string, delimiter: string): string {
  if (delimiter === BLANKS) {
    const trimmed = text.replace(/^[ \t]+|(?<![ \t])[ \t]+$/gm, "");
    if (!text.includes('"')) return trimmed.replace(/[ \t]{2,}|\t/g, BLANKS);
    return trimmed.replace(/(?<!\S)("[^"]*")+|[ \t]+/g, (match) => (match[0] === '"' ? match : BLANKS));
  }
  // Tab-separated files often quote nothing, so there a quote that does not enclose its cell is just a character.
  if (delimiter === "\t" && text.includes('"')) {
    return text.replace(
      /(?<=^|\t) *(?:((?:"[^"]*")+) *(?=\t|$)|"[^\t\n]*)/gm,
      (cell, quoted) => quoted ?? `"${cell.replaceAll('"', '""')}"`,
    );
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

const couldBeData = ({ cells }: Row): boolean => numberCount(cells) >= 2;

/** How many rows a delimiter explains: those with two numbers, and the names above them, which count as many. */
function supportFor(rows: readonly Row[]): number {
  const first = rows.findIndex(couldBeData);
  const hasNames =
    first > 0 && rows[first - 1].cells.length > 1 && rows[first - 1].cells.length >= rows[first].cells.length;
  return rows.filter(couldBeData).length * (hasNames ? 3 : 1);
}

/** Of the delimiters with much support, the one least common in running text. */
function guessDelimiter(text: string): string {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  if (declared) return declared[1];
  const candidates = ["\t", ";", "|", ",", BLANKS].map((delimiter) => {
    const rows = sampleRows(text, delimiter);
    return { delimiter, data: rows.filter(couldBeData), support: supportFor(rows) };
  });
  const most = Math.max(...candidates.map(({ support }) => support));
  if (most === 0) return ["\t", ";", "|", ","].find((delimiter) => text.includes(delimiter)) ?? BLANKS;
  const [best, ...others] = candidates.filter(({ support }) => 2 * support > most);
  const commasAreDecimal = others
    .at(-1)
    ?.data.every(({ cells }) => cells.every((cell) => !cell.includes(",") || looksNumeric(cell)));
  return best.delimiter === "," && commasAreDecimal ? BLANKS : best.delimiter;
}

function commonestWidth(rows: readonly string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/** Lines a heading up with the data: gnuplot starts it with #, and R leaves out a name for the row names. */
function alignHeading(cells: string[], sample: readonly string[][], delimiter: string): string[] {
  const width = commonestWidth(sample);
  const names = cells.map((cell) => cell.trim());
  if (names[0] === "#" && names.length === width + 1) return names.slice(1);
  const lacksOne =
    names.length > 1 && names.length === width - 1 && sample.every(({ length }) => length !== names.length);
  return delimiter === BLANKS && lacksOne ? ["", ...names] : names;
}

export function readTable(text: string, options: ReadOptions): Source {
  const delimiter = options.delimiter ?? guessDelimiter(text);
  const rows = sampleRows(text, delimiter);
  const { header } = options;
  const headingCount =
    header === undefined
      ? countHeadings(rows.map(({ cells }) => cells))
      : rows.filter(({ line }) => line <= header).length;
  const lastHeadingLine = header ?? rows[headingCount - 1]?.line ?? 0;
  const sample = rows.slice(headingCount).map(({ cells }) => cells);
  const doubt = header === undefined && headingCount === 0 ? doubtAboutFirstRow(sample) : undefined;
  if (doubt) {
    const { line } = rows[0];
    throw new FileError(
      `Line ${line} ${doubt}. Give --header ${line} if it names the columns, or --header 0 if it is data.`,
    );
  }
  const width = commonestWidth(sample);
  const headings = rows
    .slice(0, headingCount)
    .map(({ cells }) => alignHeading(cells, sample, delimiter))
    .filter((cells) => cells.filter(Boolean).length > 1);
  const named = Math.max(0, ...headings.map((cells) => cells.length));
  const widest = named > 0 && (delimiter !== BLANKS || sample.some(({ length }) => length === named)) ? named : width;

  /** A cell too many shifts the ones after it, and so, between blanks, does one too few. */
  function faultOf(cells: string[]): string | undefined {
    if (TOTAL.test(cells[0] || (cells[1] ?? ""))) return "a total";
    if (cells.length > widest && cells.slice(widest).some((cell) => cell.trim() !== ""))
      return "more cells than there are columns";
    return delimiter === BLANKS && cells.length < widest ? "a missing value" : undefined;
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
  const sound = sample.filter((cells) => !faultOf(cells));
  return {
    headings,
    sample: sound.length > 0 ? sound : sample,
    delimiter,
    firstLine: rows[headingCount]?.line,
    forEachRow,
  };
}
