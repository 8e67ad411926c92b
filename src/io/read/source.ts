// What the readers of files share. None of them uses Node, so the playground can use them too.

import type { Point, Zeros } from "../../base/types.js";
import type { Skipped } from "../common/site-rows.js";

/** A file that cannot be used as it is. The message says where, and what to do. */
export class FileError extends Error {}

/** Says which of several files a fault is in. */
export function inFile<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof FileError ? new FileError(`In ${name}: ${error.message}`) : error;
  }
}

export const MAX_FILE_BYTES = 256 * 2 ** 20;

export function checkFileSize(bytes: number, what = "The input"): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new FileError(
      `${what} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB. Drop columns, or split it.`,
    );
  }
}

/** Keeps the rows whose cell in a column is a text, or with `isEqual` false, the others. */
export interface Condition {
  column: string;
  text: string;
  isEqual: boolean;
}

export interface ReadOptions {
  simplex?: boolean;
  /** Whether the points are in the Poincaré disk. */
  poincare?: boolean;
  /** Whether the file has them as points of the hyperboloid, and the radius of its disk, or of that hyperboloid. */
  hyperboloid?: boolean;
  diskRadius?: number;
  /** The bytes of a second file, whose columns follow those of the first. */
  join?: Uint8Array;
  /** Whether what is left out here is meant to be so, where a saved result or a format would have a choice of its own. */
  isComplete?: boolean;
  /** Whether a row that cannot be read still becomes a record, with NaN for its numbers. */
  keepsEveryRow?: boolean;
  /** Names, numbers from 1, sums of those, or a remainder. */
  columns?: readonly string[];
  label?: string;
  /** The columns of a number to contour, of a class, and of anything else to carry along. */
  value?: string;
  group?: string;
  keep?: readonly string[];
  delimiter?: string;
  decimal?: "." | ",";
  /** The last line above the data; 0 if there is none. */
  header?: number;
  encoding?: string;
  sheet?: string;
  where?: readonly Condition[];
  /** The share of a detection limit that stands for a value below it. */
  belowLimit?: number;
  /** What replaces a part of zero. */
  zeros?: number;
  /** Whether to keep rows that look like totals or means. */
  allRows?: boolean;
}

export interface Row {
  cells: string[];
  line: number;
  /** The same cells with their types, where the format has any. A number here has no decimal mark to guess. */
  typed?: readonly unknown[];
  /** Why the row cannot be a site, whichever columns are chosen. */
  fault?: string;
}

/** A file as rows of text, whatever its format. */
export interface Source {
  /** The rows that name the columns; usually one. */
  headings: string[][];
  /** The first rows of data. */
  sample: string[][];
  forEachRow(visit: (row: Row) => void): void;
  /** What was assumed about the file. Complete once all rows have been visited. */
  notes(): string[];
  /** The first rows of a table, above its data and in it. JSON has none. */
  top?: { above: readonly Row[]; data: readonly Row[] };
  /** The names of a workbook's sheets, and of the one that was read. */
  sheets?: { names: string[]; chosen: string };
  /** What separates the cells of a table. Numbers in JSON have none. */
  delimiter?: string;
  /** The columns of x and y that come from a geometry. */
  geometry?: number[];
  /** The coordinate reference system of those, as GeoJSON names it. */
  crs?: unknown;
  /** The columns that came from one list or object in each record, by the name of that. */
  groups?: Map<string, number[]>;
  /** Set if the format has no rows of totals or means. */
  hasOnlySamples?: boolean;
  /** The column that the format itself has for labels. */
  label?: string;
  /** What a result of this package says of itself. */
  saved?: {
    domain?: Point[];
    simplex: boolean;
    poincare: boolean;
    margin?: number;
    zeros?: Zeros;
    isEditedFile: boolean;
    skipped: Skipped[];
  } & Pick<ReadOptions, "columns" | "label" | "value" | "group" | "keep">;
}

export const SAMPLE_ROWS = 500;

export const widthOf = ({ headings, sample }: Pick<Source, "headings" | "sample">): number =>
  Math.max(0, ...[...headings, ...sample].map(({ length }) => length));

/** Half of a mixture design lies on the boundary, so rows with a zero part stay in when they carry a value or a class. */
export const keepsZeros = ({ value, group }: { value?: unknown; group?: unknown }): boolean =>
  value !== undefined || group !== undefined;
