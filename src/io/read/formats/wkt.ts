// Geometries in well-known text, alone or as a column.

import { wktToGeoJSON } from "betterknown";
import { type Row, SAMPLE_ROWS, type Source, widthOf } from "../source.js";
import { positionsOf } from "./geojson.js";

const START = /^\s*(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(ZM?|M)?\s*(\(|EMPTY\s*$)/i;

/** Where the bracket that opens first, from a position on, is closed; −1 if it is not. */
function closingOf(text: string, start: number): number {
  for (let position = start, depth = 0; position < text.length; position++) {
    if (text[position] === "(") depth++;
    else if (text[position] === ")" && --depth === 0) return position;
  }
  return -1;
}

export const isWkt = (cell: string): boolean =>
  START.test(cell) && (!cell.includes("(") || closingOf(cell, 0) === cell.trimEnd().length - 1);

/** The geometry as GeoJSON; null if it is none. */
export function parseWkt(text: string): unknown {
  try {
    // Coordinates are taken as they stand, in any reference system.
    return isWkt(text)
      ? wktToGeoJSON(
          text
            .replace(/^\s*SRID=\d+;/i, "")
            .replace(/\s+/g, " ")
            .trim(),
        )
      : null;
  } catch {
    return null;
  }
}

/** A text that is nothing but geometries, which may span lines, as a table of one column; otherwise undefined. */
export function readWkt(text: string): Source | undefined {
  if (!START.test(text.slice(0, 100))) return undefined;
  const rows: Row[] = [];
  const separator = /[\s,;]*/y;
  for (let start = 0, line = 1; ; ) {
    separator.lastIndex = start;
    const gap = separator.exec(text)?.[0] ?? "";
    if (start + gap.length === text.length) break;
    const end = closingOf(text, start + gap.length) + 1;
    const cell = text.slice(start + gap.length, end);
    if (end === 0 || !isWkt(cell)) return undefined;
    line += gap.split("\n").length - 1;
    rows.push({ cells: [cell], line });
    line += cell.split("\n").length - 1;
    start = end;
  }
  const sample = rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells);
  return { headings: [], sample, forEachRow: (visit) => rows.forEach(visit), notes: () => [] };
}

/** Adds columns for x and y after all others if a column holds geometries. For points, each has a row of its own. */
export function withGeometry(source: Source, wantsPoints: boolean): Source {
  const width = widthOf(source);
  const holdsGeometries = (column: number): boolean => source.sample.some((cells) => isWkt(cells[column] ?? ""));
  const columns = Array.from({ length: width }, (_, column) => column).filter(holdsGeometries);
  if (columns.length === 0 || source.geometry || source.saved) return source;
  const pointsIn = (cells: string[], column: number): unknown[][] => positionsOf(parseWkt(cells[column] ?? ""));
  const column = columns.find((own) => source.sample.some((cells) => pointsIn(cells, own).length > 0)) ?? columns[0];
  const padded = <T>(cells: readonly T[], filler: T): T[] =>
    Array.from({ length: width }, (_, k) => cells[k] ?? filler);

  function expand(row: Row): Row[] {
    const points = pointsIn(row.cells, column).slice(0, wantsPoints ? undefined : 1);
    return (points.length > 0 ? points : [[]]).map(([x, y]) => ({
      ...row,
      cells: [...padded(row.cells, ""), String(x ?? ""), String(y ?? "")],
      typed: [...padded(row.typed ?? [], undefined), x, y],
    }));
  }
  const name = source.headings.at(-1)?.[column] || "geometry";
  const headings = source.headings.length > 0 ? source.headings : [[]];
  const choice = `The points come from column ${column + 1}, the first of ${columns.length} with geometries.`;
  return {
    ...source,
    headings: headings.map((cells, row) =>
      row === headings.length - 1 ? [...padded(cells, ""), `${name} x`, `${name} y`] : cells,
    ),
    sample: source.sample.map((cells) => expand({ cells, line: 0 })[0].cells),
    geometry: [width, width + 1],
    forEachRow: (visit) => source.forEachRow((row) => expand(row).forEach(visit)),
    notes: () => (columns.length > 1 && wantsPoints ? [...source.notes(), choice] : source.notes()),
  };
}
