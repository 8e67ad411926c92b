// From the options of the command line, or of `readSites`, to those of the reader.

import Papa from "papaparse";
import { insist, numberOf } from "../common/options.js";
import { quote } from "../common/wording.js";
import type { Condition, ReadOptions } from "./source.js";

/** A name, or a number from 1. */
type Column = string | number;

/** Each means what the flag of the same name does. Numbers may be given as text, and lists as text with commas. */
export interface GivenOptions {
  simplex?: boolean;
  poincare?: boolean;
  hyperboloid?: boolean;
  diskRadius?: number | string;
  columns?: string | readonly Column[];
  label?: Column;
  value?: Column;
  group?: Column;
  keep?: string | readonly Column[];
  zeros?: number | string;
  belowLimit?: number | string;
  where?: string | readonly string[];
  allRows?: boolean;
  sheet?: string | number;
  delimiter?: string;
  decimal?: string;
  header?: number | string;
  encoding?: string;
}

const DELIMITER_NAMES = new Map(Object.entries({ tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";" }));
const DECIMAL_MARKS = new Map(Object.entries({ point: ".", ".": ".", comma: ",", ",": "," } as const));

function isEncoding(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

function conditionOf(argument: string): Condition {
  const [, column, sign, text] = /^(.+?)(!?=)(.*)$/s.exec(argument) ?? [];
  insist(column, `--where needs COLUMN=TEXT or COLUMN!=TEXT, not ${quote(String(argument))}.`);
  return { column: column.trim(), text, isEqual: sign === "=" };
}

export function namesIn(given?: string | readonly Column[]): string[] | undefined {
  if (given === undefined) return undefined;
  const names = Array.isArray(given) ? given : (Papa.parse<string[]>(String(given), { delimiter: "," }).data[0] ?? []);
  return names.map((name) => String(name).trim());
}

export function readOptions(given: GivenOptions): ReadOptions {
  const { simplex, hyperboloid, encoding, allRows } = given;
  const diskRadius = numberOf(
    "disk-radius",
    given.diskRadius,
    "a positive number",
    (radius) => radius > 0 && radius < Infinity,
  );
  const poincare = given.poincare || hyperboloid || diskRadius !== undefined;
  insist(!(simplex && (hyperboloid || diskRadius)), "--hyperboloid and --disk-radius do not go with --simplex.");
  const [label, value, group, sheet] = [given.label, given.value, given.group, given.sheet].map((own) =>
    own?.toString(),
  );
  insist(simplex || given.zeros === undefined, "--zeros replaces parts, so it needs --simplex.");
  insist(
    simplex || value !== undefined || given.belowLimit === undefined,
    "--below-limit replaces parts and values, so it needs --simplex or --value.",
  );
  const columns = namesIn(given.columns);
  const needed = simplex ? "three columns with --simplex" : "two columns, or three with --simplex";
  insist(
    !columns || columns.length === (simplex ? 3 : 2) || (hyperboloid && columns.length === 3),
    `--columns needs ${needed}.`,
  );
  const delimiter = DELIMITER_NAMES.get(given.delimiter ?? "") ?? given.delimiter;
  insist(delimiter === undefined || /^[^"\n\r]$/.test(delimiter), "--delimiter needs one character, tab or space.");
  const decimal = DECIMAL_MARKS.get(given.decimal ?? "");
  insist(decimal || given.decimal === undefined, "--decimal needs point or comma.");
  insist(
    encoding === undefined || isEncoding(encoding),
    "--encoding needs a name such as utf-8, utf-16le or windows-1252.",
  );
  return {
    simplex,
    poincare,
    hyperboloid,
    diskRadius,
    columns,
    label,
    value,
    group,
    keep: namesIn(given.keep),
    delimiter,
    decimal,
    header: numberOf("header", given.header, "a line number", (line) => Number.isInteger(line) && line >= 0),
    encoding,
    sheet,
    where: given.where === undefined ? undefined : [given.where].flat().map(conditionOf),
    belowLimit: numberOf(
      "below-limit",
      given.belowLimit,
      "a share above 0 and up to 1",
      (share) => share > 0 && share <= 1,
    ),
    zeros: numberOf("zeros", given.zeros, "a positive number", (part) => part > 0 && part < Infinity),
    allRows,
  };
}
