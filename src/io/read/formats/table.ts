// Rows of text as a table: its comments, its names, and its data.

import { counted, listLines } from "../../common/wording.js";
import { commonestWidth, isFilled, isWord, numberCount, numericColumns } from "../rules/cells.js";
import { commentTest, withoutTrailingComment } from "../rules/comments.js";
import { countHeadings, doubtAboutFirstRow } from "../rules/headings.js";
import { findNames } from "../rules/name-rows.js";
import { looksNumeric } from "../rules/numbers.js";
import { FileError, type ReadOptions, type Source } from "../source.js";
import { withListColumns, withListsHidden, withListsOpened } from "./brackets.js";
import { DECLARED_DELIMITER, guessDelimiter, sampleRows } from "./delimiter.js";
import { BLANKS, splitRows, type TextRow } from "./split.js";

/** The rows of a text or of a sheet. */
export interface Grid {
  first: readonly TextRow[];
  forEachRow(visit: (row: TextRow) => void): void;
  /** A sheet has none. */
  delimiter?: string;
}

const holdsNumbers = ({ text }: TextRow): boolean => /(?<![\p{L}\d])\d/u.test(text);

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

/** The columns that the user has chosen by their numbers, from 0. */
const numberedColumns = ({ columns = [] }: ReadOptions): number[] =>
  columns.flatMap((formula) => formula.split("+")).flatMap((term) => (/^\d+$/.test(term) ? Number(term) - 1 : []));

/** The rows right below --header give the table its shape, even if a longer one of another shape follows a gap or a title. */
function firstTable(rows: readonly TextRow[]): readonly TextRow[] {
  const end = rows.findIndex(
    ({ line, cells }, k) => k > 1 && (line > rows[k - 1].line + 1 || numberCount(cells) === 0),
  );
  const widths = [rows.slice(0, end), rows].map((own) => commonestWidth(own.map(({ cells }) => cells)));
  return end > 0 && widths[0] !== widths[1] ? rows.slice(0, end) : rows;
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
      ? countHeadings(
          rows.map(({ cells }) => cells),
          numberedColumns(options),
        )
      : rows.filter(({ line }) => line <= header).length;
  const [above, below] = [rows.slice(0, headingCount), rows.slice(headingCount)];
  const data = header === undefined ? below : firstTable(below);
  const firstLine = data[0]?.line ?? Infinity;
  const sample = data.map(({ cells }) => cells);

  const leadingComments = grid.first.filter((row) => row.line < firstLine && isComment(row));
  const names = findNames({ above, comments: leadingComments, data, delimiter }, options);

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
        } else if (row.line >= firstLine || (row.line > (above.at(-1)?.line ?? 0) && !row.cells.some(isFilled))) {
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
        above.length > 1 || numbered.length > 0 || names.isTitleOnly
          ? `The data starts on line ${firstLine}, and ${listLines(above.map(({ line }) => line))} ${above.length > 1 ? "were" : "was"} taken as titles or names; see --header.`
          : undefined,
        names.note,
        comments.length > 0
          ? `Left out ${counted(comments.length, "comment")} with numbers: ${listLines(comments)}.`
          : undefined,
      ].filter((note) => note !== undefined),
  };
}

export function readTable(written: string, options: ReadOptions): Source {
  const delimiter = options.delimiter ?? guessDelimiter(withListsHidden(written));
  const text = withListsOpened(written, delimiter);
  const first = sampleRows(text, delimiter);
  const isComment = commentTest(first);
  const forEachRow: Grid["forEachRow"] = (visit) =>
    splitRows(
      text,
      delimiter,
      (row) => {
        if (row.hasOpenQuote && !isComment(row))
          throw new FileError(`Line ${row.line} has a quote that does not close its cell. Close or double it.`);
        visit(row);
        return true;
      },
      options.keepsEveryRow,
    );
  // An open quote spoils the guesses about columns, so it is reported first. The sample's own cut may have made one.
  if (first.some(({ hasOpenQuote }) => hasOpenQuote)) forEachRow(() => {});
  return withListColumns(tableOf({ first, forEachRow, delimiter }, options));
}
