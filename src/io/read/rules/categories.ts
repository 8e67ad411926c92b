// "average" beside "good" and "poor", or "total" beside "none" and "partial", is a category and no summary of other rows.

import { groups, median, sum } from "d3-array";
import { counted, quote } from "../../common/wording.js";
import type { Source } from "../source.js";
import { isFilled, isWord } from "./cells.js";
import { allColumns, fullName, nameColumns } from "./columns.js";
import { mentions } from "./names.js";
import { placesOf } from "./numbers.js";

export interface Category {
  column: number;
  word: string;
  /** Whether it has its capitals where the other words of its column have theirs. */
  isSpelledAlike: boolean;
}

const COULD_BE_CATEGORY = /^(total|average|avg|mean|median)$/i;
const CATEGORY_NAME = /^(category|class|type|kind|rating|grade|quality|level|status|condition|rank|size|severity)$/;
/** In a column of categories the values repeat, so that at most this share of them are distinct. */
const MOST_DISTINCT = 0.8;

const caseOf = (word: string): string =>
  word === word.toLowerCase() ? "a" : word === word.toUpperCase() ? "AA" : "Aa";

/** Tells whether a cell may be a category, by its column and by the rest of its row. */
export function categoryTest(source: Source): (cells: readonly string[], column: number) => Category | undefined {
  const usualRows = source.sample.filter((cells) => !cells.some((cell) => COULD_BE_CATEGORY.test(cell.trim())));
  const alwaysFilled = allColumns(source).filter((column) => usualRows.every((cells) => isFilled(cells[column])));
  const spellings = new Map<number, Set<string>>();

  /** The ways in which the categories of a column use capitals; none if it holds no categories. */
  function spellingsIn(column: number): Set<string> {
    const words = source.sample.map((cells) => cells[column]?.trim()).filter(isWord);
    const cases = new Set(words.filter((word) => !COULD_BE_CATEGORY.test(word)).map(caseOf));
    const isPlainWords = words.every((word) => /^[\p{Ll} ]+$/u.test(word));
    const repeats = new Set(words).size <= MOST_DISTINCT * words.length;
    return repeats || isPlainWords || mentions(fullName(source, column), CATEGORY_NAME) ? cases : new Set();
  }

  return (cells, column) => {
    const word = cells[column].trim();
    // A summary has nothing to put in the columns that name a sample.
    if (!COULD_BE_CATEGORY.test(word) || !alwaysFilled.every((other) => isFilled(cells[other]))) return undefined;
    const cases = spellings.get(column) ?? spellingsIn(column);
    spellings.set(column, cases);
    return cases.size > 0 ? { column, word, isSpelledAlike: cases.has(caseOf(word)) } : undefined;
  };
}

interface Candidate {
  category?: Category;
  record?: number;
}

interface Table {
  columns: readonly string[];
  values: readonly number[];
  lines: readonly number[];
}

/** Tells whether a row is the sum, the mean or the median of some records, as far as its decimals show. */
function summaryTest(records: readonly number[], { columns, values }: Table): (record: number) => boolean {
  const width = columns.length;
  const cellsIn = (column: number): number[] => records.map((record) => values[width * record + column]);
  const sums = columns.map((_, column) => sum(cellsIn(column)));
  const means = sums.map((total) => total / records.length);
  const medians = columns.map((_, column) => median(cellsIn(column)) ?? Number.NaN);
  return (record) => {
    const row = values.slice(width * record, width * (record + 1));
    // A sum has the rounding of all its terms, unless they are counts.
    const places = Math.max(...row.map(placesOf));
    const isNear = (expected: number[], terms: number): boolean =>
      row.every(
        (value, column) =>
          Math.abs(value - expected[column]) <=
          (terms * 10 ** -places) / 2 + records.length * Number.EPSILON * Math.abs(value),
      );
    return (
      records.length > 1 && (isNear(sums, places > 0 ? records.length : 0) || isNear(means, 1) || isNear(medians, 1))
    );
  };
}

/** The named records that sum up all unnamed ones, or the run of those just above or just below them. */
function findSummaries(named: readonly Candidate[], table: Table): Set<number> {
  const namedRecords = new Set(named.map(({ record }) => record));
  const unnamed = [...table.lines.keys()].filter((record) => !namedRecords.has(record));
  // The records of a run have the same number of named ones before them.
  const runs = groups(unnamed.entries(), ([place, record]) => record - place).map(([, run]) =>
    run.map(([, record]) => record),
  );
  const summaries = new Set<number>();
  const sumsUpAll = summaryTest(unnamed, table);
  for (const run of runs) {
    const sumsUpRun = summaryTest(run, table);
    for (const [start, step] of [
      [run[0], -1],
      [run[run.length - 1], 1],
    ])
      for (let record = start + step; namedRecords.has(record); record += step)
        if (sumsUpRun(record) || sumsUpAll(record)) summaries.add(record);
  }
  return summaries;
}

/**
 * The named rows whose word is a category after all. It is not if most of its rows have the numbers of a summary, or if it
 * stands once, at the end, and is spelled unlike the rest of its column.
 */
export function findCategories(
  source: Source,
  named: readonly Candidate[],
  table: Table,
): { rows: Set<Candidate>; notes: string[] } {
  const candidates = named.filter(({ category, record }) => category && record !== undefined) as Required<Candidate>[];
  const summaries = candidates.length > 0 ? findSummaries(named, table) : new Set();
  const kept = groups(candidates, ({ category }) => `${category.column} ${category.word}`)
    .map(([, rows]) => rows)
    .filter((rows) => {
      const isFootnote = rows.length === 1 && rows[0].record >= table.lines.length - named.length;
      const hasSummaryNumbers = 2 * rows.filter(({ record }) => summaries.has(record)).length > rows.length;
      return !hasSummaryNumbers && !(isFootnote && !rows[0].category.isSpelledAlike);
    });
  const notes = kept.map((rows) => {
    const { column, word } = rows[0].category;
    return `Kept ${counted(rows.length, "row")} with ${quote(word)} in ${quote(nameColumns(source, [column])[0])}, as a category and no summary; see --where.`;
  });
  return { rows: new Set(kept.flat()), notes };
}
