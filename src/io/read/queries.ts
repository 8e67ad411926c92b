// The rows of a second file, to be asked about. They are read as the sites were, and none is left out.

import { isInDisk } from "../../core/exact/disk.js";
import type { Queries } from "../common/site-rows.js";
import { listTexts } from "../common/wording.js";
import { planOf, readSource, recordsOf } from "./records.js";
import { columnsCalled } from "./rules/columns.js";
import { coordsInDisk } from "./rules/disk.js";
import { compositionOf, withoutNoise, withoutZeros } from "./rules/zeros.js";
import { faultOfParts, type Sites } from "./sites.js";
import { FileError, type ReadOptions, type Source, widthOf } from "./source.js";

/** The flags for the layout are about the first file. They count for this one only if it cannot be read without them. */
function sourceOf(bytes: Uint8Array, options: ReadOptions, { header, delimiter, sheet }: ReadOptions): Source {
  const read = (layout: ReadOptions): Source => {
    const source = readSource(bytes, { ...options, ...layout });
    planOf(source, { ...options, columns: columnsIn(source, options) });
    return source;
  };
  try {
    return read({});
  } catch (error) {
    if (!(error instanceof FileError) || (header ?? delimiter ?? sheet) === undefined) throw error;
    return read({ header, delimiter, sheet });
  }
}

/** A file that has no names, and no columns to spare, has the wanted ones in their order. */
function columnsIn(source: Source, { columns = [], hyperboloid }: ReadOptions): readonly string[] {
  const width = widthOf(source);
  const isBare = source.headings.length === 0 && (width === columns.length || (hyperboloid && width === 3));
  return isBare ? Array.from({ length: width }, (_, column) => String(column + 1)) : columns;
}

/** The sites' columns by their names, or by their numbers where they have none. */
function wantedColumns({ columns }: Sites, given: ReadOptions): string[] {
  return columns.map((name, k) =>
    /^rest:/i.test(given.columns?.[k] ?? "") && name === "rest"
      ? (given.columns?.[k] as string)
      : name.replace(/(?<=^|\+)column (\d+)/g, "$1"),
  );
}

function faultOf(row: number[], { domain, poincare, zeros }: Sites): string | undefined {
  if (row.length === 3) return faultOfParts(row, zeros !== undefined);
  return (poincare ? isInDisk(row[0], row[1]) : domain.contains(row))
    ? undefined
    : "a point on or outside the boundary";
}

export function queriesInFile(bytes: Uint8Array, given: ReadOptions, sites: Sites): Queries {
  const { decimal, encoding, belowLimit, hyperboloid, diskRadius } = given;
  const width = sites.columns.length;
  const common: ReadOptions = {
    ...{ decimal, encoding, belowLimit, hyperboloid, diskRadius, allRows: true, keepsEveryRow: true },
    simplex: width === 3,
    columns: wantedColumns(sites, given),
    // Any number will do, since it only lets "n.d." through as a zero.
    zeros: sites.zeros && 1,
  };
  const source = sourceOf(bytes, common, given);
  const columns = columnsIn(source, common);
  const label =
    sites.labelName !== undefined && columnsCalled(source, sites.labelName).length === 1 ? sites.labelName : undefined;
  const records = recordsOf(planOf({ ...source, saved: undefined }, { ...common, columns, label }));
  const { lines, labels, skipped } = records;
  const clean = width === 3 ? withoutNoise(records) : { values: records.values, notes: [] };
  const values = [...(sites.poincare && !source.saved ? coordsInDisk(clean.values, given) : clean.values)];

  for (let row = 0; row < lines.length; row++) {
    const numbers = values.slice(width * row, width * (row + 1));
    const reason = Number.isNaN(numbers[0]) ? undefined : faultOf(numbers, sites);
    if (reason === undefined) continue;
    skipped.push({ line: lines[row], reason });
    values.fill(Number.NaN, width * row, width * (row + 1));
  }
  const replaced = width === 3 ? withoutZeros({ ...records, values }, sites.zeros) : { values, notes: [] };
  const order =
    columns !== common.columns && String(columns) !== String(common.columns)
      ? [`It has no names, so its columns were taken in their order as ${listTexts(sites.columns)}.`]
      : [];
  return {
    lines,
    labels,
    givenValues: clean.values,
    placeAt: (row) => {
      const numbers = replaced.values.slice(width * row, width * (row + 1));
      return Number.isNaN(numbers[0]) ? undefined : width === 3 ? compositionOf(numbers) : numbers;
    },
    skipped: skipped.sort((a, b) => a.line - b.line),
    notes: [...records.notes, ...order, ...clean.notes, ...replaced.notes],
  };
}
