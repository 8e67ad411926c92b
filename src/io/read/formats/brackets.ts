// Numbers in brackets, as programs print a list among other cells: 0.5 [2, 1, 1]. Each of them is a column.

import type { Row, Source } from "../source.js";

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
/** Round brackets count only with a blank after each comma, since (1,234) is how accounts write a negative number. */
const SQUARE_LIST = String.raw`\[ *${NUMBER}(?:(?:, *| +)${NUMBER})+ *\]`;
const ROUND_LIST = String.raw`\(${NUMBER}(?:, ${NUMBER})+\)`;
/** Quoted text is matched too, so that a list inside it is passed over. */
const UNQUOTED_LIST = new RegExp(String.raw`"[^"\n]*"|(?<![^\s,;|])(${SQUARE_LIST}|${ROUND_LIST})(?![^\s,;|])`, "g");
const LIST_CELL = new RegExp(String.raw`^\s*${SQUARE_LIST}\s*$`);

export const isListCell = (cell = ""): boolean => LIST_CELL.test(cell);

const numbersIn = (list: string): string[] => list.match(new RegExp(NUMBER, "g")) ?? [];

/** A text is searched to its end only if this many characters at its start have a list. */
const START_LENGTH = 2 ** 16;

function replaceLists(text: string, replace: (list: string) => string): string {
  const hasLists = [...text.slice(0, START_LENGTH).matchAll(UNQUOTED_LIST)].some(([, list]) => list);
  return hasLists ? text.replace(UNQUOTED_LIST, (match, list) => (list ? replace(list) : match)) : text;
}

/** The text with one number for each list, so that its commas are not taken for the delimiter. */
export const withListsHidden = (text: string): string => replaceLists(text, () => "0");

/** A list that the delimiter would cut anyway becomes plain cells in its place. */
export const withListsOpened = (text: string, delimiter: string): string =>
  replaceLists(text, (list) => (list.includes(delimiter) ? numbersIn(list).join(delimiter) : list));

/** A column whose cells are whole lists gives further columns at the end, so that the others keep their numbers. */
export function withListColumns(source: Source): Source {
  const { sample, headings } = source;
  const [first = []] = sample;
  const lists = [...first.keys()].filter(
    (column) => sample.every((cells) => isListCell(cells[column]) || !cells[column]) && first[column],
  );
  if (lists.length === 0) return source;
  const width = lists.includes(first.length - 1) ? first.length - 1 : first.length;
  const sizes = lists.map((column) => numbersIn(first[column]).length);
  function widened(cells: readonly string[], itemsOf: (cell: string, size: number) => string[]): string[] {
    const own = Array.from({ length: width }, (_, column) => cells[column] ?? "");
    return own.concat(...lists.map((column, k) => itemsOf(cells[column] ?? "", sizes[k])));
  }
  const numbersOf = (cell: string, size: number): string[] =>
    isListCell(cell) && numbersIn(cell).length === size ? numbersIn(cell) : new Array(size).fill(cell);
  const namesOf = (name: string, size: number): string[] =>
    Array.from({ length: size }, (_, k) => name && `${name}[${k}]`);
  const widenedRow = ({ cells, ...row }: Row): Row => ({ ...row, cells: widened(cells, numbersOf) });
  return {
    ...source,
    headings: headings.map((names) => widened(names, namesOf)),
    sample: sample.map((cells) => widened(cells, numbersOf)),
    top: undefined,
    forEachRow: (visit) => source.forEachRow((row) => visit(widenedRow(row))),
  };
}
