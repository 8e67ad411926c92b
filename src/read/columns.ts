// Which columns hold the sites, and what they are called.

import { numericColumns } from "./headings.js";
import { FileError, quote, type ReadOptions, type Source } from "./source.js";

const KNOWN_AXES = [
  [["x"], ["y"]],
  [
    ["longitude", "long", "lon", "lng"],
    ["latitude", "lat"],
  ],
  [["easting"], ["northing"]],
];
const KNOWN_PARTS = [[["sand"], ["silt"], ["clay"]]];
/** Names of columns that number the rows. */
const COUNTERS = ["", "id", "index", "no", "nr", "row", "#", "unnamed: 0"];
const MOST_LISTED = 40;

const fold = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .trim();

const widthOf = ({ headings, sample }: Source): number =>
  Math.max(0, ...[...headings, ...sample].map(({ length }) => length));

/** A column's name from all heading rows, where an empty cell above the last continues the one on its left. */
function fullName({ headings }: Source, column: number): string {
  const inherited = (cells: string[], row: number): string | undefined =>
    row === headings.length - 1 ? cells[column] : cells.slice(0, column + 1).findLast(Boolean);
  return headings.map(inherited).filter(Boolean).join(" ");
}

function listColumns(source: Source): string {
  const describe = (column: number): string => {
    const name = fullName(source, column);
    return `  ${column + 1}  ${name ? quote(name) : `(no name; starts with ${quote(source.sample[0]?.[column] ?? "")})`}`;
  };
  const width = widthOf(source);
  if (width === 0) return "There are no columns. Give each point as a list or an object of its own.";
  const listed = Array.from({ length: Math.min(width, MOST_LISTED) }, (_, column) => describe(column));
  return ["The columns are:", ...listed, ...(width > MOST_LISTED ? [`  and ${width - MOST_LISTED} more`] : [])].join(
    "\n",
  );
}

function columnsNamed(source: Source, name: string): number[] {
  const all = Array.from({ length: widthOf(source) }, (_, column) => column);
  const namesOf = (column: number): string[] => [
    ...source.headings.map((cells) => cells[column] ?? ""),
    fullName(source, column),
  ];
  const exact = all.filter((column) => namesOf(column).includes(name));
  return exact.length > 0 ? exact : all.filter((column) => namesOf(column).some((own) => fold(own) === fold(name)));
}

/** The column with a name or a number from 1. A number beyond the last column, such as a year, is a name. */
export function findColumn(source: Source, wanted: string, flag: string): number {
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= widthOf(source)) return Number(wanted) - 1;
  const matches = columnsNamed(source, wanted);
  if (matches.length === 1) return matches[0];
  const fault =
    matches.length > 1
      ? `Columns ${matches.map((column) => column + 1).join(", ")} are all called ${quote(wanted)}. Give ${flag} a number.`
      : `There is no column ${quote(wanted)} for ${flag}. If the names were not found, see --header and --delimiter.`;
  throw new FileError(`${fault}\n${listColumns(source)}`);
}

/** "Sand (%)" and "sand_percent" are sand, and "x [m]" is x. */
const withoutUnit = (name: string): string => fold(name).replace(/ ?([([].*|%| percent| pct)$/, "");

function guessColumns(source: Source, count: number, label?: number): number[] {
  const numeric = numericColumns(source.sample).filter((column) => column !== label);
  for (const known of count === 2 ? KNOWN_AXES : KNOWN_PARTS) {
    const matches = known.map((names) =>
      numeric.filter((column) => source.headings.some((cells) => names.includes(withoutUnit(cells[column] ?? "")))),
    );
    if (matches.every(({ length }) => length === 1)) return matches.flat();
  }
  const measured = numeric.filter(
    (column) => source.headings.length === 0 || !COUNTERS.includes(fold(fullName(source, column))),
  );
  const numbersRows = (column: number): boolean =>
    source.sample.length > 2 &&
    source.sample.every((cells, row) => Number(cells[column]) === Number(source.sample[0][column]) + row);
  // Parts hardly ever count up by one, though coordinates may.
  if (measured.length === count && !(count === 3 && measured[0] === 0 && numbersRows(0))) return measured;
  const what = count === 2 ? "two columns hold x and y" : "three columns hold the parts";
  const advice = count === 2 ? "--columns a,b, or use --simplex for three-part data" : "--columns a,b,c";
  throw new FileError(`It is not clear which ${what}. Choose them with ${advice}.\n${listColumns(source)}`);
}

export function chooseColumns(source: Source, { simplex, columns }: ReadOptions, label?: number): number[] {
  const chosen =
    columns?.map((wanted) => findColumn(source, wanted, "--columns")) ?? guessColumns(source, simplex ? 3 : 2, label);
  if (new Set(chosen).size < chosen.length)
    throw new FileError("--columns names one column twice. Choose different ones.");
  return chosen;
}

/** The names from the last heading row that tells the columns apart, or else from all of them. */
export function nameColumns(source: Source, columns: readonly number[]): string[] {
  const namesIn = (cells: string[]): string[] => columns.map((column) => cells[column]).filter(Boolean);
  const telling = source.headings.map(namesIn).findLast((names) => new Set(names).size === columns.length);
  return telling ?? columns.map((column) => fullName(source, column) || `column ${column + 1}`);
}
