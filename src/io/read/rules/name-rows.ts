// Which of the rows and comments above a table's data name its columns, and which are titles or prose.

import { BLANKS, type TextRow } from "../formats/split.js";
import { FileError, type ReadOptions } from "../source.js";
import { conventionFor } from "./alignment.js";
import { commonestWidth, isFilled } from "./cells.js";
import { namesInComment } from "./comments.js";
import { isUnitsRow } from "./headings.js";
import { fold, GLOBE, hasTellingNames, readsAsProse, wordsOf } from "./names.js";
import { looksNumeric } from "./numbers.js";

/** The first rows of a table, sorted into those above its data, the comments there, and the data. */
interface Top {
  above: readonly TextRow[];
  comments: readonly TextRow[];
  data: readonly TextRow[];
  /** A sheet has none. */
  delimiter?: string;
}

interface Names {
  headings: string[][];
  note?: string;
  /** Whether the only words above the data were taken for a title. */
  isTitleOnly?: boolean;
}

const trimmed = ({ cells }: TextRow): string[] => cells.map((cell) => cell.trim());

const dataWidth = ({ data }: Top): number => commonestWidth(data.map(({ cells }) => cells));

/** Whether some names are ones that the reader knows, or have one that the user asked for. */
function areAskedFor(names: readonly string[], { columns = [], label, value, group, keep = [] }: ReadOptions): boolean {
  const wanted = [label, value, group, ...keep].filter((name) => name !== undefined).map(fold);
  return hasTellingNames(names, columns) || names.some((name) => !looksNumeric(name) && wanted.includes(fold(name)));
}

/** Whether only units, ruled lines and remarks lie between a row and the data. A lone word or number is none of these. */
function adjoinsData({ line }: TextRow, { above, comments, data }: Top): boolean {
  const isAside = ({ cells, text }: TextRow): boolean =>
    (cells.length > 1 && isUnitsRow(cells)) || readsAsProse(text.split(" "), true) || !/[\p{L}\d]/u.test(text);
  const leading = data.slice(0, 1).filter(({ cells }) => cells.length === 1);
  return [...above, ...comments, ...leading].every((other) => other.line <= line || isAside(other));
}

/**
 * The rows above the data that may be names. Blanks cut any title into words, so there a row must stand right over the data. Like
 * one that has a blank after each comma, it must not read as prose. "Site: north" is never names, unless --header says so.
 */
function candidatesAbove(top: Top, options: ReadOptions): TextRow[] {
  const isCutAtBlanks = top.delimiter === BLANKS;
  function isPlain(row: TextRow): boolean {
    const names = trimmed(row);
    if (/[:=]$/.test(names[0]) && !/[:=]$/.test(names[1])) return false;
    if (!isCutAtBlanks) return !(row.text.includes(", ") && readsAsProse(names, false));
    return adjoinsData(row, { ...top, comments: [] }) && !readsAsProse(names, true);
  }
  return top.above.filter(
    (row) =>
      row.cells.filter(isFilled).length > 1 &&
      (row.line === options.header || areAskedFor(trimmed(row), options) || isPlain(row)),
  );
}

/**
 * The row that must line up with the data. It is the last one that gives no units and is not much too short. An earlier row
 * wins only by its names, since a title can have as many words as the table has columns.
 */
function mainRow(candidates: readonly TextRow[], width: number, { columns }: ReadOptions): TextRow | undefined {
  return (
    candidates.findLast((row) => row.cells.length === width && hasTellingNames(trimmed(row), columns)) ??
    candidates.findLast(({ cells }) => cells.length === width || (cells.length >= width - 1 && !isUnitsRow(cells))) ??
    candidates.at(-1)
  );
}

/** The names in the rows above the data, lined up with its cells. */
function namesAbove(candidates: readonly TextRow[], top: Top, options: ReadOptions): Names {
  const { data, delimiter } = top;
  const main = mainRow(candidates, dataWidth(top), options);
  if (!main || data.length === 0 || delimiter === undefined) return { headings: candidates.map(trimmed) };

  const convention = conventionFor({
    names: trimmed(main),
    rows: data.map(({ cells }) => cells),
    delimiter,
    startsQuoted: data.every(({ text }) => text.startsWith('"')),
    wanted: options.columns ?? [],
  });
  if (convention) {
    // Between blanks, the words of a title stand over no column in particular.
    const isAligned = ({ cells }: TextRow): boolean => cells.length === main.cells.length;
    const headings = candidates.filter((row) => isAligned(row) || delimiter !== BLANKS);
    return {
      headings: headings.map((row) => (isAligned(row) ? convention.align(trimmed(row)) : trimmed(row))),
      note: convention.note,
    };
  }
  const fault = `The ${main.cells.length} names on line ${main.line} do not line up with the ${dataWidth(top)} cells of the rows`;
  if (options.columns?.every((column) => /^\d+(\+\d+)*$|^rest:/.test(column)))
    return { headings: [], note: `${fault}, and were not used.` };
  throw new FileError(
    `${fault}. Give each column one name, in quotes if it has a delimiter in it; or choose --columns by number.`,
  );
}

/** A comment that gives no names must not leave a latitude to be taken for x. */
function checkLatitudeOrder(comments: readonly TextRow[]): void {
  const hint = comments.find(({ text }) => {
    const [longitude, latitude] = GLOBE.map((pattern) => wordsOf(text).findIndex((word) => pattern.test(word)));
    return latitude >= 0 && longitude > latitude;
  });
  if (hint)
    throw new FileError(
      `The comment on line ${hint.line} puts latitude first. Give --columns by number, longitude first.`,
    );
}

export function findNames(top: Top, options: ReadOptions): Names {
  const candidates = candidatesAbove(top, options);
  const inComments = top.comments.flatMap((row) => {
    const names = namesInComment(row, top.delimiter ?? ",", dataWidth(top));
    return names ? [{ names, line: row.line, row }] : [];
  });
  const areTelling = (names: readonly string[]): boolean => hasTellingNames(names, options.columns);
  const telling = inComments.map(({ names }) => names).filter(areTelling);
  // Names in a comment win over a row only if that is above them, as a title is.
  const lastRow = candidates.at(-1);
  const isTitle = (row: TextRow): boolean =>
    !areTelling(trimmed(row)) && inComments.some(({ names, line }) => line > row.line && areTelling(names));
  if (lastRow && !isTitle(lastRow)) return namesAbove(candidates, top, options);

  const isTitleOnly = top.above.length > 0;
  if (telling.length > 0) return { headings: telling, isTitleOnly };
  const guesses = inComments.filter(
    ({ names, row }) =>
      areAskedFor(names, options) ||
      (adjoinsData(row, top) && ![true, false].some((atBlanks) => readsAsProse(names, atBlanks))),
  );
  const guess = guesses.findLast(({ names }) => !isUnitsRow(names)) ?? guesses[0];
  if (guess)
    return {
      headings: [guess.names],
      note: `The words of the comment on line ${guess.line} were taken as the names of the columns.`,
      isTitleOnly,
    };
  if (!options.columns && !options.simplex) checkLatitudeOrder(top.comments);
  return { headings: [], isTitleOnly };
}
