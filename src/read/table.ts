// Rows of text as a table: its comments, its names, and its data.

import { conventionFor } from "./alignment.js";
import { commonestWidth, isFilled, isWord, numberCount, numericColumns } from "./cells.js";
import { commentTest, namesInComment, withoutTrailingComment } from "./comments.js";
import { DECLARED_DELIMITER, guessDelimiter, sampleRows } from "./delimiter.js";
import { countHeadings, doubtAboutFirstRow } from "./headings.js";
import { GLOBE, wordsOf } from "./names.js";
import { looksNumeric } from "./numbers.js";
import { counted, FileError, listLines, type ReadOptions, type Source } from "./source.js";
import { BLANKS, splitRows, type TextRow } from "./split.js";

/** The rows of a text or of a sheet. */
export interface Grid {
  first: readonly TextRow[];
  forEachRow(visit: (row: TextRow) => void): void;
  /** A sheet has none. */
  delimiter?: string;
}

interface Names {
  headings: string[][];
  note?: string;
}

const holdsNumbers = ({ text }: TextRow): boolean => /(?<![\p{L}\d])\d/u.test(text);

/** The names in the rows above the data, lined up with its cells. */
function namesAbove(above: readonly TextRow[], data: readonly TextRow[], grid: Grid, options: ReadOptions): Names {
  const rows = data.map(({ cells }) => cells);
  const width = commonestWidth(rows);
  const candidates = above.filter(({ cells }) => cells.filter(isFilled).length > 1);
  const main = candidates.findLast(({ cells }) => cells.length === width) ?? candidates.at(-1);
  if (!main) return { headings: [] };
  const trimmed = ({ cells }: TextRow): string[] => cells.map((cell) => cell.trim());
  if (rows.length === 0 || grid.delimiter === undefined) return { headings: candidates.map(trimmed) };

  const isBlankSeparated = grid.delimiter === BLANKS;
  const convention = conventionFor({
    names: trimmed(main),
    rows,
    delimiter: grid.delimiter,
    startsQuoted: data.every(({ text }) => text.startsWith('"')),
    wanted: options.columns ?? [],
  });
  if (convention) {
    // Between blanks, the words of a title stand over no column in particular.
    const isAligned = ({ cells }: TextRow): boolean => cells.length === main.cells.length;
    const headings = candidates.filter((row) => isAligned(row) || !isBlankSeparated);
    return {
      headings: headings.map((row) => (isAligned(row) ? convention.align(trimmed(row)) : trimmed(row))),
      note: convention.note,
    };
  }
  const fault = `The ${main.cells.length} names on line ${main.line} do not line up with the ${width} cells of the rows`;
  if (options.columns?.every((column) => /^\d+(\+\d+)*$|^rest:/.test(column)))
    return { headings: [], note: `${fault}, and were not used.` };
  throw new FileError(
    `${fault}. Give each column one name, in quotes if it has a delimiter in it; or choose --columns by number.`,
  );
}

/** The names in the comments above the data. One that does not fit must not leave a latitude to be taken for x. */
function namesInComments(comments: readonly TextRow[], width: number, grid: Grid, options: ReadOptions): Names {
  const headings = comments
    .map((row) => namesInComment(row, grid.delimiter ?? ",", width))
    .filter((names) => names !== undefined);
  const startsWithLatitude = ({ text }: TextRow): boolean => {
    const [longitude, latitude] = GLOBE.map((pattern) => wordsOf(text).findIndex((word) => pattern.test(word)));
    return latitude >= 0 && longitude > latitude;
  };
  const hint = headings.length === 0 && !options.columns && !options.simplex && comments.find(startsWithLatitude);
  if (hint)
    throw new FileError(
      `The comment on line ${hint.line} puts latitude first. Give --columns by number, longitude first.`,
    );
  return { headings };
}

/** A cell too many shifts the ones after it, and so, between blanks, does one too few. */
function faultFinder(
  width: number,
  rows: readonly string[][],
  delimiter?: string,
): (cells: string[]) => string | undefined {
  const endsInNumbers = numericColumns(rows).includes(width - 1);
  return (cells) => {
    if (cells.length < width) return delimiter === BLANKS ? "a missing value" : undefined;
    if (cells.length === width || !cells.slice(width).some(isFilled)) return undefined;
    // Words after the last number are a remark, and have shifted nothing.
    const isRemark =
      endsInNumbers && looksNumeric(cells[width - 1]) && cells.slice(width).filter(isFilled).every(isWord);
    return isRemark ? undefined : "more cells than there are columns";
  };
}

export function tableOf(grid: Grid, options: ReadOptions): Source {
  const { delimiter } = grid;
  const isComment = delimiter === undefined ? () => false : commentTest(grid.first);
  const firstFree = delimiter === BLANKS ? 0 : Infinity;
  const rows = grid.first
    .filter((row) => !isComment(row) && !(row.line === 1 && DECLARED_DELIMITER.test(row.text)))
    .map((row) => (delimiter === undefined ? row : { ...row, cells: withoutTrailingComment(row.cells, firstFree) }));
  const { header } = options;
  const headingCount =
    header === undefined
      ? countHeadings(rows.map(({ cells }) => cells))
      : rows.filter(({ line }) => line <= header).length;
  const [above, data] = [rows.slice(0, headingCount), rows.slice(headingCount)];
  const firstLine = data[0]?.line ?? Infinity;
  const sample = data.map(({ cells }) => cells);

  let names = namesAbove(above, data, grid, options);
  const leadingComments = grid.first.filter((row) => row.line < firstLine && isComment(row));
  if (names.headings.length === 0 && !names.note)
    names = namesInComments(leadingComments, commonestWidth(sample), grid, options);

  function countRest(): number {
    let count = 0;
    grid.forEachRow((row) => {
      if (row.line > firstLine && !isComment(row)) count++;
    });
    return count;
  }
  const doubt = header === undefined && names.headings.length === 0 ? doubtAboutFirstRow(sample, countRest) : undefined;
  if (doubt) {
    throw new FileError(
      `Line ${firstLine} could be ${doubt} or data. Give --header ${firstLine} if it is no data, or --header ${firstLine - 1} if it is.`,
    );
  }

  const named = Math.max(0, ...names.headings.map(({ length }) => length));
  const width =
    named > 0 && (delimiter !== BLANKS || sample.some(({ length }) => length === named))
      ? named
      : commonestWidth(sample);
  const faultOf = faultFinder(width, sample, delimiter);
  const numbered = above.filter(
    (row) => holdsNumbers(row) && (numberCount(row.cells) > 0 || names.headings.length === 0),
  );
  let comments: number[] = [];
  const sound = sample.filter((cells) => !faultOf(withoutTrailingComment(cells, firstFree, width)));
  return {
    headings: names.headings,
    sample: (sound.length > 0 ? sound : sample).map((cells) => withoutTrailingComment(cells, firstFree, width)),
    top: { above, data },
    delimiter,
    forEachRow(visit) {
      comments = [];
      grid.forEachRow((row) => {
        if (isComment(row)) {
          if (holdsNumbers(row)) comments.push(row.line);
        } else if (row.line >= firstLine) {
          const cells =
            delimiter !== undefined && row.text.includes("#")
              ? withoutTrailingComment(row.cells, firstFree, width)
              : row.cells;
          visit({ cells, line: row.line, typed: row.typed, fault: faultOf(cells) });
        }
      });
    },
    notes: () =>
      [
        above.length > 1 || numbered.length > 0
          ? `The data starts on line ${firstLine}, and ${listLines(above.map(({ line }) => line))} ${above.length > 1 ? "were" : "was"} taken as titles or names; see --header.`
          : undefined,
        names.note,
        comments.length > 0
          ? `Left out ${counted(comments.length, "comment")} with numbers: ${listLines(comments)}.`
          : undefined,
      ].filter((note) => note !== undefined),
  };
}

export function readTable(text: string, options: ReadOptions): Source {
  const delimiter = options.delimiter ?? guessDelimiter(text);
  const first = sampleRows(text, delimiter);
  const isComment = commentTest(first);
  const forEachRow: Grid["forEachRow"] = (visit) =>
    splitRows(text, delimiter, (row) => {
      if (row.hasOpenQuote && !isComment(row))
        throw new FileError(`Line ${row.line} has a quote that does not close its cell. Close or double it.`);
      visit(row);
      return true;
    });
  // An open quote spoils the guesses about columns, so it is reported first. The sample's own cut may have made one.
  if (first.some(({ hasOpenQuote }) => hasOpenQuote)) forEachRow(() => {});
  return tableOf({ first, forEachRow, delimiter }, options);
}
