// The sites and their domain, as the user gave them. An edit makes a new dataset, so undoing is keeping the old one.

import { maxIndex } from "d3-array";
import { Domain, HyperbolicDelaunay, type Point } from "../../src/index.js";
import { decimalSum } from "../../src/io/common/decimals.js";
import { usualZeros } from "../../src/io/common/proportions.js";
import type { Column } from "../../src/io/common/site-rows.js";
import type { Provenance } from "../../src/io/view/content.js";

/** With three columns the values are parts. A site that came from no file has line 0. */
export interface Dataset extends Readonly<Omit<Provenance, "clusters" | "means">> {
  readonly domain: Domain;
  /** The name of a file or an example. Random and hand-placed sites have none. */
  readonly title?: string;
  /** Names the file and the choices that it was opened with, as long as the page lives. */
  readonly opening?: number;
}

export const hasParts = ({ columns }: Pick<Dataset, "columns">): boolean => columns.length === 3;

export const GENERATED = "Generated example: ";
const COPY = "Copy of ";

/** Whether its numbers are somebody's data, which are never edited. An address may have left out the lines of a file, but not its name. */
export const isFile = ({ lines, title, isCopy }: Dataset): boolean =>
  !isCopy && (lines.some((line) => line > 0) || (title !== undefined && !title.startsWith(GENERATED)));

/** An ordinary scene with the numbers of a file, and nothing that would tie them to its rows. */
export const copyOf = ({ title = "a file", lines, layout, opening, ...data }: Dataset): Dataset => ({
  ...data,
  title: data.isCopy && title.startsWith(COPY) ? title : COPY + title,
  lines: lines.map(() => 0),
  skipped: [],
  isCopy: true,
});

/** Stands for the Poincaré disk where a polygon is needed, as it is to scatter sites. It lies just inside the rim. */
export const DISK = Domain.regular(256);

const DISK_CENTER = new HyperbolicDelaunay([0, 0]);

/** Beyond the rim, `find` has no answer. */
export const isInDisk = (point: Point): boolean => DISK_CENTER.find(...point) >= 0;

/** Enough to tell pixels apart at the deepest zoom. */
const PART_DIGITS = 9;

const UNIT_DISK = { isHyperboloid: false, radius: 1 };

export function datasetOf(domain: Domain, values: number[], columns = ["x", "y"]): Dataset {
  return {
    domain,
    disk: domain === DISK ? UNIT_DISK : undefined,
    columns,
    values,
    lines: new Array(values.length / columns.length).fill(0),
    skipped: [],
  };
}

export const partsOf = (values: number[], columns: string[]): Dataset => ({
  ...datasetOf(Domain.simplex(), values, columns),
  zeros: usualZeros(values),
});

export const rowAt = ({ columns: { length }, values }: Dataset, i: number): number[] =>
  values.slice(length * i, length * (i + 1));

/** A composition with some shares, and the sum of another row. The largest part takes up the rounding. */
export function withSumOf(row: readonly number[], shares: readonly number[]): number[] {
  const sum = row.length > 0 ? decimalSum(row) : 1;
  const largest = maxIndex(shares);
  const others = shares.map((share, k) => (k === largest ? 0 : Number((sum * share).toPrecision(PART_DIGITS))));
  return others.with(largest, decimalSum([sum, ...others.map((part) => -part)]));
}

function splicedRows(data: Dataset, first: number, count: number, row: readonly number[]): Partial<Dataset> {
  const { length } = data.columns;
  return { values: data.values.toSpliced(length * first, length * count, ...row) };
}

export function withSiteAt(data: Dataset, i: number, row: readonly number[]): Dataset {
  return { ...data, ...splicedRows(data, i, 1, row) };
}

/** The new site takes the value and the class of site `like`, if there is one. */
export function withNewSite(data: Dataset, row: readonly number[], like: number): Dataset {
  const longer = <Cell>({ name, cells }: Column<Cell>, cell: Cell): Column<Cell> => ({ name, cells: [...cells, cell] });
  const { labels, value, group, kept } = data;
  return {
    ...data,
    ...splicedRows(data, data.lines.length, 0, row),
    lines: [...data.lines, 0],
    labels: labels && [...labels, ""],
    value: value && longer(value, value.cells[like] ?? 0),
    group: group && longer(group, group.cells[like] ?? ""),
    kept: kept?.map((column) => longer(column, null)),
  };
}

export function withoutSite(data: Dataset, i: number): Dataset {
  const shorter = <Cell>({ name, cells }: Column<Cell>): Column<Cell> => ({ name, cells: cells.toSpliced(i, 1) });
  const { labels, value, group, kept } = data;
  return {
    ...data,
    ...splicedRows(data, i, 1, []),
    lines: data.lines.toSpliced(i, 1),
    labels: labels?.toSpliced(i, 1),
    value: value && shorter(value),
    group: group && shorter(group),
    kept: kept?.map(shorter),
  };
}

/** Parts have only the simplex, so in another domain they become the x and y of their picture. */
export function withDomain(data: Dataset, domain: Domain, coords: ArrayLike<number>): Dataset {
  return {
    ...data,
    domain,
    disk: domain === DISK ? UNIT_DISK : undefined,
    layout: undefined,
    values: Array.from(coords),
    zeros: undefined,
    margin: undefined,
    columns: hasParts(data) ? ["x", "y"] : data.columns,
  };
}
