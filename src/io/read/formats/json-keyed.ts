// An object of lists or of objects is a table either way round: { x: […], y: […] }, or { a: { x, y }, b: { x, y } }.

import { fold, isKnownName } from "../rules/names.js";
import { FileError, type ReadOptions, SAMPLE_ROWS, type Source } from "../source.js";
import { type Fields, isObject } from "./geojson.js";
import { type Item, sourceOfItems } from "./json-records.js";
import { itemsAt } from "./json-text.js";

/** One way to read it: the names that the columns would have, and the values of some of the rows. */
interface Reading {
  names: string[];
  rows: unknown[][];
  rowCount: number;
}

const numbersIn = (row: readonly unknown[]): number[] => row.filter((value) => typeof value === "number");

function hasWantedNames({ names }: Reading, { columns }: ReadOptions): boolean {
  const isWanted = (name: string): boolean =>
    columns ? columns.some((own) => !/^\d+$/.test(own) && fold(own) === fold(name)) : isKnownName(name);
  return names.filter(isWanted).length >= 2;
}

function hasOneTypeInEachColumn({ names, rows }: Reading): boolean {
  const typesIn = (column: number): string[] =>
    rows.flatMap((row) => (row[column] === null || row[column] === "NaN" ? [] : [typeof row[column]]));
  return names.every((_, column) => new Set(typesIn(column)).size <= 1);
}

/** This says nothing of lists, whose items have no names either way. */
function hasWordsForNames({ names }: Reading): boolean {
  return names.length > 0 && !names.every((name) => /^\d+$/.test(name));
}

function hasJustEnoughNumbers({ rows }: Reading, { simplex }: ReadOptions): boolean {
  return numbersIn(rows[0] ?? []).length === (simplex ? 3 : 2);
}

function hasWholes({ rows }: Reading): boolean {
  const sums = rows.map((row) =>
    numbersIn(row)
      .reduce((sum, value) => sum + value, 0)
      .toPrecision(3),
  );
  return new Set(sums).size === 1;
}

function isLong({ rows, rowCount }: Reading): boolean {
  return rowCount > (rows[0]?.length ?? 0);
}

/** Signs that a reading is the right one. The first that holds for just one of the two decides. */
const SIGNS = [hasWantedNames, hasOneTypeInEachColumn, hasWordsForNames, hasJustEnoughNumbers, hasWholes, isLong];

export function readKeyed(root: Fields, text: string, path: readonly string[], options: ReadOptions): Source {
  const outer = itemsAt(text, path);
  const keys = outer.keys.filter((key) => typeof root[key] === "object" && root[key] !== null);
  const members = keys.map((key) => root[key] as Fields);
  const hasLists = !members.some(isObject);
  const innerKeys = [...new Set(members.slice(0, SAMPLE_ROWS).flatMap((member) => Object.keys(member)))];
  const someKeys = innerKeys.slice(0, SAMPLE_ROWS);
  const someMembers = members.slice(0, SAMPLE_ROWS);
  const byColumn = {
    names: keys.slice(0, SAMPLE_ROWS),
    rows: someKeys.map((key) => someMembers.map((member) => member[key] ?? null)),
    rowCount: innerKeys.length,
  };
  const byRecord = {
    names: someKeys,
    rows: someMembers.map((member) => someKeys.map((key) => member[key] ?? null)),
    rowCount: keys.length,
  };
  const sign = SIGNS.find(
    (own) => !(hasLists && own === hasWordsForNames) && own(byColumn, options) !== own(byRecord, options),
  );
  if (!sign)
    throw new FileError(
      "The JSON's keys could name columns or rows. Name the columns with --columns, or give a list of records.",
    );
  const notes =
    sign === hasWantedNames
      ? []
      : [`The JSON's keys were taken to name ${sign(byColumn, options) ? "columns" : "rows"}.`];

  if (sign(byRecord, options)) {
    const keyName = innerKeys.includes("id") ? "key" : "id";
    const items = outer.keys.map((key, k): Item => {
      const value = root[key];
      return {
        value: Array.isArray(value) ? [...value, key] : isObject(value) ? { ...value, [keyName]: key } : null,
        line: outer.lines[k],
      };
    });
    return sourceOfItems(
      items,
      hasLists ? [...innerKeys.map(() => ""), keyName].map((name, k) => name || `column ${k + 1}`) : undefined,
      notes,
    );
  }
  if (hasLists && new Set(members.map(({ length }) => length)).size > 1) {
    throw new FileError(
      `The JSON's lists differ in length: ${keys.map((key, k) => `${JSON.stringify(key)} has ${members[k].length}`).join(", ")}.`,
    );
  }
  const inner = itemsAt(text, [...path, keys[0]]);
  const rowKeys = hasLists ? innerKeys : [...new Set([...inner.keys, ...innerKeys])];
  const items = rowKeys.map((rowKey, k): Item => {
    const fields = keys.map((key, column) => [key, members[column][rowKey]]);
    return {
      value: Object.fromEntries(hasLists || keys.includes("index") ? fields : [...fields, ["index", rowKey]]),
      line: inner.lines[k] ?? outer.lines[0],
    };
  });
  return sourceOfItems(items, undefined, notes);
}
