// JSON as a table: a list of arrays or objects, one such value a line, GeoJSON points, or a result of this package.

import { getNodeValue, type ParseError, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import type { Point } from "../base/types.js";
import { FORMAT_NAME, FORMAT_VERSION } from "./format.js";
import { FileError, SAMPLE_ROWS, type Source } from "./source.js";

type Fields = Record<string, unknown>;

interface Item {
  /** Null for something that is not a point. */
  value: unknown;
  line: number;
}

const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A table may start with a bracket too, as in "[m],[s]", but not with one before a quote, a number or another. */
export const looksLikeJson = (text: string): boolean => /^\s*(\/\/.*\n\s*)*(\{\s*["}/]|\[\s*[-\d"[{\]/])/.test(text);

/** Allows what people and Python write: comments, trailing commas, NaN and Infinity. */
function parseLeniently(text: string): unknown {
  const quoted = text.replace(/"(?:[^"\\\n]|\\.)*"|NaN|-?Infinity/g, (match) =>
    match[0] === '"' ? match : `"${match}"`,
  );
  const errors: ParseError[] = [];
  const tree = parseTree(quoted, errors, { allowTrailingComma: true });
  if (tree && errors.length === 0) return getNodeValue(tree);
  const line = quoted.slice(0, errors[0].offset).split("\n").length;
  throw new FileError(`Line ${line} is not valid JSON (${printParseErrorCode(errors[0].error)}).`);
}

/** The value, and the line of each value if there is one a line. */
export function parseJson(text: string): { root: unknown; lines?: number[] } {
  try {
    return { root: JSON.parse(text) };
  } catch {
    const filled = text.split("\n").flatMap((line, k) => (line.trim() ? [{ line, number: k + 1 }] : []));
    try {
      return { root: filled.map(({ line }) => JSON.parse(line)), lines: filled.map(({ number }) => number) };
    } catch {
      return { root: parseLeniently(text) };
    }
  }
}

/** The line on which each element of a list starts: of the whole text, or of one of its properties. */
function linesOfElements(text: string, property?: string): number[] {
  const lines: number[] = [];
  let [depth, isInList] = [0, property === undefined];
  const note = (line: number): void => {
    if (isInList && depth === (property === undefined ? 1 : 2)) lines.push(line + 1);
  };
  const enter = (_offset: number, _length: number, line: number): void => {
    note(line);
    depth++;
  };
  const leave = (): void => {
    depth--;
  };
  visit(text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onLiteralValue: (_value, _offset, _length, line) => note(line),
    onObjectProperty(name) {
      if (depth === 1) isInList = name === property;
    },
  });
  return lines;
}

const isGeoJson = (value: unknown): value is Fields =>
  isObject(value) &&
  typeof value.type === "string" &&
  ("geometry" in value || "coordinates" in value || "geometries" in value);

/** The points of a GeoJSON value, as x, y and their feature's properties; a null for each other geometry. */
function pointsOf(value: unknown, properties: Fields = {}): (Fields | null)[] {
  if (!isObject(value)) return [null];
  const { type, id, coordinates, geometries } = value;
  if (type === "Feature")
    return pointsOf(value.geometry, { ...(id === undefined ? {} : { id }), ...(value.properties as Fields) });
  if (Array.isArray(geometries)) return geometries.flatMap((geometry) => pointsOf(geometry, properties));
  if (!Array.isArray(coordinates) || (type !== "Point" && type !== "MultiPoint")) return [null];
  return (type === "Point" ? [coordinates] : coordinates).map((position) => {
    const place = { x: position?.[0], y: position?.[1] };
    // Twice, so that x and y are the first columns and also win over properties with their names.
    return Object.assign({}, place, properties, place);
  });
}

const toCell = (value: unknown): string =>
  typeof value === "object" ? (value ? JSON.stringify(value) : "") : String(value ?? "");

function sourceOf(items: readonly Item[], names?: string[]): Source {
  const keys = new Set<string>();
  for (const { value } of items) if (isObject(value)) for (const key of Object.keys(value)) keys.add(key);
  const columns = [...keys];
  const cellsOf = ({ value }: Item): string[] =>
    (Array.isArray(value)
      ? value
      : isObject(value)
        ? columns.map((key) => (Object.hasOwn(value, key) ? value[key] : ""))
        : []
    ).map(toCell);
  return {
    headings: names ? [names] : columns.length > 0 ? [columns] : [],
    sample: items.slice(0, SAMPLE_ROWS).map(cellsOf),
    forEachRow(visitRow) {
      for (const item of items)
        visitRow(cellsOf(item), item.line, item.value && typeof item.value === "object" ? undefined : "no point");
    },
  };
}

function readSaved(root: Fields): Source {
  if (root.version !== FORMAT_VERSION) {
    throw new FileError(
      `The file has format version ${toCell(root.version)}, and this release reads ${FORMAT_VERSION}. Upgrade it.`,
    );
  }
  const { domain, sites, parts, lines, labels, columns } = root;
  const rows = parts ?? sites;
  if (!Array.isArray(rows) || !Array.isArray(domain))
    throw new FileError('The file lacks its "sites" or its "domain".');
  const numbers = parts ? ["1", "2", "3"] : ["1", "2"];
  const items = rows.map((row, k) => ({
    value: Array.isArray(row) && Array.isArray(labels) ? [...row, labels[k]] : row,
    line: Array.isArray(lines) && Number.isInteger(lines[k]) ? lines[k] : k + 1,
  }));
  const saved = { domain: parts ? undefined : (domain as Point[]), simplex: Boolean(parts), columns: numbers };
  const names = Array.isArray(columns) ? columns.map(toCell) : numbers;
  return {
    ...sourceOf(items, [...names, "label"]),
    saved: { ...saved, label: labels ? String(numbers.length + 1) : undefined },
  };
}

const LIST_NAMES = ["features", "sites", "points", "vertices", "data"];

function listPropertyOf(root: Fields): string {
  const lists = Object.keys(root).filter((key) => Array.isArray(root[key]));
  const property = LIST_NAMES.find((name) => lists.includes(name)) ?? (lists.length === 1 ? lists[0] : undefined);
  if (property) return property;
  throw new FileError(
    'The JSON has no clear list of points. Give a list of arrays or objects, or put it under "points".',
  );
}

function readItems(text: string): Source {
  const parsed = parseJson(text);
  const { root } = parsed;
  if (isObject(root) && root.format === FORMAT_NAME) return readSaved(root);
  if (isGeoJson(root)) return sourceOf(pointsOf(root).map((value) => ({ value, line: 1 })));
  const property = isObject(root) ? listPropertyOf(root) : undefined;
  const list = (property === undefined ? root : (root as Fields)[property]) as unknown[];
  const lines = parsed.lines ?? linesOfElements(text, property);
  const items = list.flatMap((element, k) =>
    (isGeoJson(element) ? pointsOf(element) : [element]).map((value) => ({ value, line: lines[k] })),
  );
  // pandas keeps the names beside the data.
  const names = isObject(root) && Array.isArray(root.columns) ? root.columns.map(toCell) : undefined;
  const [first] = list;
  const hasHeading =
    Array.isArray(first) && first.every((cell) => typeof cell === "string" && Number.isNaN(Number(cell)));
  return hasHeading && first.length > 0
    ? sourceOf(items.slice(1), first)
    : sourceOf(items, Array.isArray(first) ? names : undefined);
}

export function readJson(text: string): Source {
  try {
    return readItems(text);
  } catch (error) {
    throw error instanceof RangeError ? new FileError("The JSON is nested too deeply to be a list of points.") : error;
  }
}

/** The vertices in a saved result, or the rings of the polygons in GeoJSON. */
export function ringsOf(value: unknown): unknown[] {
  if (!isObject(value)) return [];
  if (Array.isArray(value.domain)) return [value.domain];
  const { type, coordinates, features } = value;
  if (Array.isArray(features)) return features.flatMap(ringsOf);
  if (!Array.isArray(coordinates)) return ringsOf(value.geometry);
  return type === "Polygon" ? coordinates : type === "MultiPolygon" ? coordinates.flat() : [];
}
