// The rows of a user's table that became sites. The reader makes them, and the writers and figures show them.

import type { Zeros } from "../../base/types.js";
import { withZerosAgain } from "../../base/zeros.js";

export interface Column<Cell> {
  name: string;
  cells: Cell[];
}

/** A cell of a column that is only carried along. */
export type Kept = string | number | null;

/** The columns that are not coordinates: a value to contour, a class, and any that are carried along. */
export interface Attributes {
  value?: Column<number>;
  group?: Column<string>;
  kept?: Column<Kept>[];
}

/** A row that could not be a site. */
export interface Skipped {
  line: number;
  reason: string;
}

export interface SiteRows extends Attributes {
  /** The names of the two or three columns that place a site. */
  columns: string[];
  /** The numbers in those columns, row after row. */
  values: number[];
  /** The same numbers with the file's own zeros, if those were replaced by more than a vanishing share. */
  givenValues?: number[];
  /** What replaces a part of zero, in these rows and in any that are asked about. */
  zeros?: Zeros;
  /** The coordinate reference system of a GeoJSON input, as it was written there. */
  crs?: unknown;
  /** For each row, its line in the file. */
  lines: number[];
  labels?: string[];
  skipped: Skipped[];
  /** Whether the playground has changed a file's rows. A site that it has moved or added has the line 0. */
  isEditedFile?: boolean;
  /** The margin for a surface of these rows: 1 if zeros were replaced, or what a saved result had. */
  margin?: number;
}

/** All rows of a file that is asked about. */
export interface Queries extends Pick<SiteRows, "lines" | "labels" | "skipped"> {
  /** The numbers that the file has, row after row; NaN where they cannot be read. */
  givenValues: number[];
  /** A row as the triangulation takes it, or undefined if it is one of those that were skipped. */
  placeAt(row: number): number[] | undefined;
  notes: string[];
}

/** The numbers that place a site, as the file has them. */
export function givenRow({ columns: { length }, values, givenValues = values }: SiteRows, site: number): number[] {
  const row = givenValues.slice(length * site, length * (site + 1));
  return length === 3 ? withZerosAgain(row) : row;
}

/** For storing `givenValues`: the index and then the numbers of each site that has a zero. */
export const zeroRowsOf = (rows: SiteRows): number[][] =>
  (rows.givenValues ? rows.lines : []).flatMap((_, site) =>
    givenRow(rows, site).includes(0) ? [[site, ...givenRow(rows, site)]] : [],
  );

/** The sites that have been added to a file or moved in it. */
export const editedSites = ({ lines, isEditedFile }: SiteRows): number[] =>
  isEditedFile && lines.includes(0) ? [...lines.keys()].filter((site) => lines[site] === 0) : [];
