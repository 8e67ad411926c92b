// What the readers of files share. Nothing in src/read or src/write uses Node, so the playground can use them too.

import type { Point } from "../base/types.js";

/** A file that cannot be used as it is. The message says where, and what to do. */
export class FileError extends Error {}

export const MAX_FILE_BYTES = 256 * 2 ** 20;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new FileError(
      `The input is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB. Drop columns, or split it.`,
    );
  }
}

export interface ReadOptions {
  simplex?: boolean;
  /** Names, or numbers from 1. */
  columns?: readonly string[];
  label?: string;
  delimiter?: string;
  decimal?: "." | ",";
  /** The last line above the data; 0 if there is none. */
  header?: number;
  encoding?: string;
}

/** A file as rows of text, whatever its format. */
export interface Source {
  /** The rows that name the columns; usually one. */
  headings: string[][];
  /** The first rows of data. */
  sample: string[][];
  /** Calls back with each row of data, and with a reason if it cannot be a site. */
  forEachRow(visit: (cells: string[], line: number, fault?: string) => void): void;
  /** What separates the cells of a table. Numbers in JSON have none. */
  delimiter?: string;
  /** The line at which a table's data starts. */
  firstLine?: number;
  /** What a result of this package says of itself. */
  saved?: { domain?: Point[]; simplex: boolean; columns: string[]; label?: string };
}

export const SAMPLE_ROWS = 500;

/** Users' text in a message: in quotes, short, and without control characters. */
export const quote = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/\p{Cc}/gu, "?");
