// The columns of a source by their names, and how to list them.

import { quote } from "../../common/wording.js";
import { FileError, type Source, widthOf } from "../source.js";
import { fold } from "./names.js";

/** A listed name keeps this many characters of its start, and of the part in which it differs from the others. */
const SHOWN = 28;

export const allColumns = (source: Source): number[] => Array.from({ length: widthOf(source) }, (_, column) => column);

/** A column's name from all heading rows, where an empty cell above the last continues the one on its left. */
export function fullName({ headings }: Source, column: number): string {
  const inherited = (cells: string[], row: number): string | undefined =>
    row === headings.length - 1 ? cells[column] : cells.slice(0, column + 1).findLast(Boolean);
  return headings.map(inherited).filter(Boolean).join(" ");
}

export const namesOf = (source: Source, column: number): string[] => [
  ...source.headings.map((cells) => cells[column] ?? ""),
  fullName(source, column),
];

function sharedLength(first: string, second = ""): number {
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}

/** Each long name as its start and the part from where it differs from those most like it. */
function shortened(names: readonly string[]): Map<string, string> {
  const sorted = [...new Set(names)].sort();
  const shorten = (name: string, place: number): string => {
    const shared = Math.max(sharedLength(name, sorted[place - 1]), sharedLength(name, sorted[place + 1]));
    const start = Math.min(name.length - SHOWN, shared - SHOWN / 4);
    return name.length <= 2 * SHOWN || start <= SHOWN ? name : `${name.slice(0, SHOWN)}…${name.slice(start)}`;
  };
  return new Map(sorted.map((name, place) => [name, shorten(name, place)]));
}

export function listColumns(source: Source): string {
  const names = allColumns(source).map((column) => fullName(source, column));
  if (names.length === 0) return "There are no columns. Give each point as a list or an object of its own.";
  const short = shortened(names);
  const describe = (name: string, column: number): string =>
    `  ${column + 1}  ${name ? quote(short.get(name) as string) : `(no name; starts with ${quote(source.sample[0]?.[column] ?? "")})`}`;
  return ["The columns are:", ...names.map(describe)].join("\n");
}

/** The columns with a name, or the one with a number from 1. A number beyond the last column, such as a year, is a name. */
export function columnsCalled(source: Source, wanted: string): number[] {
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= widthOf(source)) return [Number(wanted) - 1];
  const exact = allColumns(source).filter((column) => namesOf(source, column).includes(wanted));
  return exact.length > 0
    ? exact
    : allColumns(source).filter((column) => namesOf(source, column).some((own) => fold(own) === fold(wanted)));
}

export function findColumn(source: Source, wanted: string, flag: string): number {
  const matches = columnsCalled(source, wanted);
  if (matches.length === 1) return matches[0];
  const fault =
    matches.length > 1
      ? `Columns ${matches.map((column) => column + 1).join(", ")} are all called ${quote(wanted)}. Give ${flag} a number.`
      : `There is no column ${quote(wanted)} for ${flag}. If the names were not found, see --header and --delimiter.`;
  throw new FileError(`${fault}\n${listColumns(source)}`);
}

/**
 * The names from the last heading row that tells the columns apart, or else from all of them. A column with nothing right over
 * it has no name, whatever title stands farther left.
 */
export function nameColumns(source: Source, columns: readonly number[]): string[] {
  const { headings } = source;
  const namesIn = (cells: string[]): string[] => columns.map((column) => cells[column]).filter(Boolean);
  const telling = headings.map(namesIn).findLast((names) => new Set(names).size === columns.length);
  return (
    telling ?? columns.map((column) => (headings.at(-1)?.[column] ? fullName(source, column) : `column ${column + 1}`))
  );
}
