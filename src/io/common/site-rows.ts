// The rows of a user's table that became sites. The reader makes them, and the writers and figures show them.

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
  /** For each row, its line in the file. */
  lines: number[];
  labels?: string[];
  skipped: Skipped[];
  /** The margin for a surface of these rows: 1 if zeros were replaced, or what a saved result had. */
  margin?: number;
}
