// Embeddings in the hyperbolic plane: which columns hold them, and how their numbers become points of the unit disk.

import { MAX_COORDINATE } from "../../../base/limits.js";
import { isInDisk } from "../../../core/exact/disk.js";
import { type Point, poincareOfHyperboloid } from "../../../index.js";
import { listTexts, quote } from "../../common/wording.js";
import { FileError, type ReadOptions, type Source } from "../source.js";
import { isWhole, numericColumns } from "./cells.js";
import { findColumn, fullName, nameColumns } from "./columns.js";
import { fold } from "./names.js";
import { parseNumber } from "./numbers.js";

export type DiskOptions = Pick<ReadOptions, "hyperboloid" | "diskRadius">;

/** Neither single precision nor three decimals put a point of the disk farther out than this. */
const CLEARLY_OUTSIDE = 1.001;
const MOST_OUTSIDE = 1 / 10;
/** Rounded coordinates meet the equation of the hyperboloid to within this share of t². */
const HYPERBOLOID_SLACK = 0.01;
/** The time-like coordinate is looked for among this many columns of numbers. */
const MOST_CANDIDATES = 8;

/** Why a point cannot be a site of the Poincaré disk, if it cannot. */
export const faultInDisk = ([x, y]: readonly number[]): string | undefined =>
  isInDisk(x, y) ? undefined : "a point on or outside the unit circle";

/** A file's two numbers as a point of the unit disk. A row that has none stays so. */
export function pointInDisk(x: number, y: number, { hyperboloid, diskRadius = 1 }: DiskOptions): Point {
  const point: Point = [x / diskRadius, y / diskRadius];
  return hyperboloid && Math.max(...point.map(Math.abs)) <= MAX_COORDINATE ? poincareOfHyperboloid(point) : point;
}

export function coordsInDisk(values: number[], options: DiskOptions): number[] {
  if (!options.hyperboloid && options.diskRadius === undefined) return values;
  const coords = [];
  for (let k = 0; k < values.length; k += 2) coords.push(...pointInDisk(values[k], values[k + 1], options));
  return coords;
}

/** Refuses points that are most likely in another model, unless a flag has said which they are in. */
export function checkModel(values: readonly number[], { hyperboloid, diskRadius }: DiskOptions): void {
  if (hyperboloid || diskRadius !== undefined) return;
  let [outside, farthest] = [0, 0];
  for (let k = 0; k < values.length; k += 2) {
    const radius = Math.hypot(values[k], values[k + 1]);
    outside += Number(radius > CLEARLY_OUTSIDE);
    farthest = Math.max(farthest, radius);
  }
  if (outside <= (MOST_OUTSIDE * values.length) / 2) return;
  throw new FileError(
    `${outside} of the ${values.length / 2} points lie outside the unit disk, up to ${Number(farthest.toPrecision(3))} from its centre. ` +
      "Give --hyperboloid if they are points of the hyperboloid, as those of UMAP are, or --disk-radius R if their disk is larger. " +
      "To skip them, give --disk-radius 1.",
  );
}

/** Whether the squares of some columns pass a test in nearly all of the first rows that have numbers there. */
function holdsOfSquares({ sample }: Source, columns: readonly number[], test: (squares: number[]) => boolean): boolean {
  const numberIn = (cell = ""): number => parseNumber(cell, cell.includes(",") ? "," : ".");
  const rows = sample
    .map((cells) => columns.map((column) => numberIn(cells[column]) ** 2))
    .filter((row) => !row.some(Number.isNaN));
  return rows.length > 0 && rows.filter((row) => !test(row)).length <= MOST_OUTSIDE * rows.length;
}

/**
 * Three columns that meet the equation of the hyperboloid, with the time-like one first. Undefined if the user has chosen two, or
 * if the file has no such three.
 */
export function hyperboloidColumns(
  source: Source,
  { columns, diskRadius = 1 }: ReadOptions,
  spokenFor: readonly (number | undefined)[],
): number[] | undefined {
  if (columns?.length === 2) return undefined;
  const candidates =
    columns?.map((name) => findColumn(source, name, "--columns")) ??
    numericColumns(source.sample)
      .filter((column) => !spokenFor.includes(column))
      .slice(0, MOST_CANDIDATES);
  const triples = candidates.flatMap((time) =>
    candidates
      .flatMap((x, k) => candidates.slice(k + 1).map((y) => [time, x, y]))
      .filter((own) => new Set(own).size === 3),
  );
  const isOnHyperboloid = ([t, x, y]: number[]): boolean =>
    Math.abs(t - x - y - diskRadius ** 2) <= HYPERBOLOID_SLACK * t;
  const found = triples.find((triple) => holdsOfSquares(source, triple, isOnHyperboloid));
  if (found || !columns) return found;
  throw new FileError(
    `In no order do ${listTexts(nameColumns(source, candidates))} meet t² − x² − y² = ${diskRadius ** 2}. Give --disk-radius, or only the two space-like --columns.`,
  );
}

export const describeTimeColumn = (source: Source, column: number): string =>
  `The time-like coordinate is ${quote(nameColumns(source, [column])[0])}, so the other two place the sites.`;

/**
 * Points out unused columns that look like more coordinates of the same embedding: by their names, as z and dim_3 do, or because
 * the points would still be inside the ball.
 */
export function describeFurtherColumns(
  source: Source,
  [x, y]: readonly number[],
  spokenFor: readonly (number | undefined)[],
  { hyperboloid, diskRadius = 1 }: DiskOptions,
): string[] {
  const stemOf = (column: number): string | undefined => /^(.*\D|)\d+$/.exec(fold(fullName(source, column)))?.[1];
  const isNamedAlike = (column: number): boolean =>
    fold(fullName(source, column)) === "z" ||
    (stemOf(x) !== undefined && [y, column].every((own) => stemOf(own) === stemOf(x)));
  const fitsInBall = (column: number): boolean =>
    !hyperboloid &&
    !source.sample.every((cells) => isWhole(cells[column])) &&
    holdsOfSquares(source, [x, y, column], ([a, b, c]) => a + b + c < diskRadius ** 2);
  const further = numericColumns(source.sample)
    .filter((column) => ![x, y, ...spokenFor].includes(column))
    .filter((column) => isNamedAlike(column) || fitsInBall(column));
  return further.length > 0
    ? [
        `Left out ${listTexts(nameColumns(source, further))}, which may be further dimensions of the embedding. If so, these are not its distances.`,
      ]
    : [];
}
