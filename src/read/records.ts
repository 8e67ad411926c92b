// From the bytes of a file to rows of numbers, each with its line and label.

import { chooseColumns, findColumn, nameColumns } from "./columns.js";
import { decode } from "./decode.js";
import { looksLikeJson, readJson } from "./json.js";
import { DecimalClues, type DecimalMark, isMissing, parseNumber } from "./numbers.js";
import { FileError, type ReadOptions, type Source } from "./source.js";
import { readTable } from "./table.js";

export interface Skipped {
  line: number;
  reason: string;
}

export interface Records {
  /** The names of the two or three columns. */
  columns: string[];
  /** One number for each column and row. */
  values: number[];
  lines: number[];
  labels?: string[];
  skipped: Skipped[];
  /** What was assumed about the file. */
  notes: string[];
  saved?: Source["saved"];
}

/** Leaves room for a padded rectangle within the library's range. */
const LARGEST_VALUE = 5e99;
/** How far from a whole the parts of a row may sum and still show their unit. */
const SUM_SLACK = 0.05;

/** Puts parts with and without a percent sign on one scale, if their sum shows which is meant. */
function reconcilePercents(cells: readonly string[], parts: number[]): boolean {
  const isPercent = cells.map((cell) => cell.includes("%"));
  if (!isPercent.includes(true) || isPercent.every((has, k) => has || parts[k] === 0)) return true;
  const isWhole = (values: number[]): boolean => Math.abs(values[0] + values[1] + values[2] - 100) < 100 * SUM_SLACK;
  const scaled = parts.map((part, k) => (isPercent[k] ? part : Number((100 * part).toPrecision(15))));
  if (isWhole(parts) === isWhole(scaled)) return false;
  if (isWhole(scaled)) parts.splice(0, 3, ...scaled);
  return true;
}

/** The numbers in a row's chosen cells, or the reason why it has none. */
function numbersIn(cells: readonly string[], mark: DecimalMark): number[] | string {
  const numbers = cells.map((cell) => parseNumber(cell, mark));
  if (cells.length === 2 && numbers.some((value) => Math.abs(value) > LARGEST_VALUE))
    return `a value beyond ±${LARGEST_VALUE}`;
  const bad = numbers.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) return isMissing(cells[bad]) ? "a missing value" : "a value that is not a number";
  return cells.length === 3 && !reconcilePercents(cells, numbers) ? "a percent sign on only some parts" : numbers;
}

function recordsOf(source: Source, options: ReadOptions): Omit<Records, "notes"> {
  if (source.sample.length === 0 && !source.saved) throw new FileError("The input has no rows of data.");
  const label = options.label === undefined ? undefined : findColumn(source, options.label, "--label");
  const columns = chooseColumns(source, options, label);
  const names = nameColumns(source, columns);

  function readWith(mark: DecimalMark, clues?: DecimalClues): Omit<Records, "notes"> {
    const labels: string[] | undefined = label === undefined ? undefined : [];
    const [values, lines, skipped]: [number[], number[], Skipped[]] = [[], [], []];
    source.forEachRow((row, line, fault) => {
      const cells = columns.map((column) => row[column] ?? "");
      if (!fault) for (const cell of cells) clues?.note(cell, line);
      const numbers = fault ?? numbersIn(cells, mark);
      if (typeof numbers === "string") {
        skipped.push({ line, reason: numbers });
        return;
      }
      for (const value of numbers) values.push(value);
      lines.push(line);
      labels?.push((row[label as number] ?? "").trim());
    });
    return { columns: names, values, lines, labels, skipped, saved: source.saved };
  }

  if (options.decimal) return readWith(options.decimal);
  const clues = new DecimalClues(source.delimiter);
  const records = readWith(clues.likely, clues);
  const mark = clues.conclude();
  return mark === clues.likely ? records : readWith(mark);
}

export function readRecords(bytes: Uint8Array, options: ReadOptions): Records {
  const { text, note } = decode(bytes, options.encoding);
  const source = looksLikeJson(text) ? readJson(text) : readTable(text, options);
  const { saved, firstLine = 1 } = source;
  const simplex = options.simplex || saved?.simplex;
  if (saved && simplex && !saved.simplex)
    throw new FileError("The file holds x and y, not parts. Leave out --simplex.");
  const settings = {
    ...options,
    simplex,
    columns: options.columns ?? saved?.columns,
    label: options.label ?? saved?.label,
  };
  const notes = [note, firstLine > 2 ? `The data starts on line ${firstLine}; see --header.` : undefined];
  return { ...recordsOf(source, settings), notes: notes.filter((entry) => entry !== undefined) };
}
