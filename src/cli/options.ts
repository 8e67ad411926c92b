import { extname } from "node:path";
import { parseArgs } from "node:util";
import Papa from "papaparse";
import { quote } from "../base/wording.js";
import type { Condition, ReadOptions } from "../read/source.js";
import { LAYERS, type View } from "../view/content.js";
import { MOST_BANDS } from "../view/levels.js";

export class UsageError extends Error {}

const FORMATS = ["json", "csv", "geojson", "svg"] as const;
export type Format = (typeof FORMATS)[number];

export interface Options {
  /** Undefined for standard input and standard output. */
  file?: string;
  output?: string;
  read: ReadOptions;
  domain?: string;
  regular?: number;
  threads?: number;
  strict: boolean;
  format: Format;
  view: View;
  /** Replace the names of the columns. */
  names?: string[];
  /** So many clusters, or those of a radius with so many sites around each core. */
  clusters?: { count: number } | { radius: number; minSites: number };
  quiet: boolean;
}

const TEXT = { type: "string" } as const;
const SWITCH = { type: "boolean", default: false } as const;
const FLAGS = {
  simplex: SWITCH,
  domain: TEXT,
  regular: TEXT,
  columns: TEXT,
  label: TEXT,
  value: TEXT,
  group: TEXT,
  keep: TEXT,
  zeros: TEXT,
  strict: SWITCH,
  delimiter: TEXT,
  decimal: TEXT,
  header: TEXT,
  encoding: TEXT,
  sheet: TEXT,
  where: { ...TEXT, multiple: true },
  "below-limit": TEXT,
  "all-rows": SWITCH,
  output: { ...TEXT, short: "o" },
  format: TEXT,
  layers: TEXT,
  levels: TEXT,
  zoom: SWITCH,
  names: TEXT,
  title: TEXT,
  clusters: TEXT,
  "cluster-radius": TEXT,
  "cluster-size": TEXT,
  threads: TEXT,
  quiet: { ...SWITCH, short: "q" },
  help: { ...SWITCH, short: "h" },
  version: SWITCH,
} as const;

const DELIMITER_NAMES = new Map(Object.entries({ tab: "\t", "\\t": "\t", space: " ", comma: ",", semicolon: ";" }));
const DECIMAL_MARKS = new Map(Object.entries({ point: ".", ".": ".", comma: ",", ",": "," } as const));

function insist(holds: unknown, message: string): asserts holds {
  if (!holds) throw new UsageError(message);
}

function parseFlags(args: readonly string[]) {
  // parseArgs takes a value with a leading minus, as in --domain "-1,0 …", for another flag.
  const joined: string[] = [];
  for (const arg of args) {
    if (/^-[\d.]/.test(arg) && /^--[\w-]+$/.test(joined.at(-1) ?? "")) joined.push(`${joined.pop()}=${arg}`);
    else joined.push(arg);
  }
  try {
    return parseArgs({ args: joined, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

function numberOf(flag: string, text: string | undefined, expected: string, isValid: (value: number) => boolean) {
  if (text === undefined) return undefined;
  insist(text.trim() !== "" && isValid(Number(text)), `--${flag} needs ${expected}, not ${quote(text)}.`);
  return Number(text);
}

function oneOf<T extends string>(what: string, text: string, choices: readonly T[]): T {
  const choice = choices.find((name) => name === text.trim().toLowerCase());
  insist(choice, `${quote(text)} is not ${what}. Choose from ${choices.join(", ")}.`);
  return choice;
}

function isEncoding(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

function conditionOf(argument: string): Condition {
  const [, column, sign, text] = /^(.+?)(!?=)(.*)$/s.exec(argument) ?? [];
  insist(column, `--where needs COLUMN=TEXT or COLUMN!=TEXT, not ${quote(argument)}.`);
  return { column: column.trim(), text, isEqual: sign === "=" };
}

type Flags = ReturnType<typeof parseFlags>["values"];

const namesIn = (text?: string): string[] | undefined =>
  text === undefined
    ? undefined
    : (Papa.parse<string[]>(text, { delimiter: "," }).data[0] ?? []).map((name) => name.trim());

const countOf = (flag: string, text?: string): number | undefined =>
  numberOf(flag, text, "a whole number from 1 up", (value) => Number.isInteger(value) && value >= 1);

function levelsOf(text?: string): View["levels"] {
  if (!text?.includes(",")) {
    const expected = `a count from 1 to ${MOST_BANDS}, or thresholds such as 0,5,10`;
    return numberOf("levels", text, expected, (value) => Number.isInteger(value) && value >= 1 && value <= MOST_BANDS);
  }
  const levels = text
    .replace(/,\s*$/, "")
    .split(",")
    .map((own) => numberOf("levels", own, "numbers", Number.isFinite) as number);
  insist(
    levels.every((level, k) => k === 0 || level > levels[k - 1]),
    "--levels needs thresholds that rise.",
  );
  return levels;
}

function viewOptions(flags: Flags, format: Format): View {
  for (const flag of ["layers", "levels", "zoom", "title"] as const) {
    const isGiven = flags[flag] !== undefined && flags[flag] !== false;
    insist(!isGiven || format === "svg" || format === "geojson", `--${flag} needs the format svg or geojson.`);
  }
  const layers = flags.layers?.split(",").map((name) => oneOf("a layer", name, LAYERS));
  return { layers, levels: levelsOf(flags.levels), zoom: flags.zoom, title: flags.title };
}

function clusterOptions(flags: Flags): Options["clusters"] {
  const [count, minSites] = [countOf("clusters", flags.clusters), countOf("cluster-size", flags["cluster-size"])];
  const radius = numberOf("cluster-radius", flags["cluster-radius"], "a distance from 0 up", (value) => value >= 0);
  insist(count === undefined || radius === undefined, "Give only one of --clusters and --cluster-radius.");
  insist(minSites === undefined || radius !== undefined, "--cluster-size needs --cluster-radius.");
  return radius === undefined ? (count === undefined ? undefined : { count }) : { radius, minSites: minSites ?? 1 };
}

function readOptions(flags: Flags): ReadOptions {
  const { simplex, label, value, group, encoding, sheet } = flags;
  const columns = namesIn(flags.columns);
  const needed = simplex ? "three columns with --simplex" : "two columns, or three with --simplex";
  insist(!columns || columns.length === (simplex ? 3 : 2), `--columns needs ${needed}.`);
  const delimiter = DELIMITER_NAMES.get(flags.delimiter ?? "") ?? flags.delimiter;
  insist(delimiter === undefined || /^[^"\n\r]$/.test(delimiter), "--delimiter needs one character, tab or space.");
  const decimal = DECIMAL_MARKS.get(flags.decimal ?? "");
  insist(decimal || flags.decimal === undefined, "--decimal needs point or comma.");
  insist(
    encoding === undefined || isEncoding(encoding),
    "--encoding needs a name such as utf-8, utf-16le or windows-1252.",
  );
  const header = numberOf("header", flags.header, "a line number", (value) => Number.isInteger(value) && value >= 0);
  return {
    simplex,
    columns,
    label,
    value,
    group,
    keep: namesIn(flags.keep),
    delimiter,
    decimal,
    header,
    encoding,
    sheet,
    where: flags.where?.map(conditionOf),
    belowLimit: numberOf(
      "below-limit",
      flags["below-limit"],
      "a share above 0 and up to 1",
      (value) => value > 0 && value <= 1,
    ),
    zeros: numberOf("zeros", flags.zeros, "a positive number", (value) => value > 0 && value < Infinity),
    allRows: flags["all-rows"],
  };
}

export function parseOptions(args: readonly string[]): Options | "help" | "version" {
  const { values: flags, positionals } = parseFlags(args);
  if (flags.help || flags.version) return flags.help ? "help" : "version";
  insist(positionals.length <= 1, `Give one input file, not ${positionals.length}. An inline --domain needs quotes.`);
  const domains = [flags.simplex, flags.domain !== undefined, flags.regular !== undefined];
  insist(domains.filter(Boolean).length <= 1, "Give only one of --simplex, --domain and --regular.");
  insist(flags.simplex || flags.zeros === undefined, "--zeros replaces parts, so it needs --simplex.");
  const hasLimits = flags.simplex || flags.value !== undefined;
  insist(
    hasLimits || flags["below-limit"] === undefined,
    "--below-limit replaces parts and values, so it needs --simplex or --value.",
  );

  const [file, output] = [positionals[0], flags.output].map((path) => (path === "-" ? undefined : path));
  const extension = output === undefined ? "" : extname(output).slice(1);
  const what = flags.format === undefined ? "an extension that names a --format" : "a format";
  const format = oneOf(what, flags.format ?? (extension || "json"), FORMATS);
  return {
    file,
    output,
    read: readOptions(flags),
    domain: flags.domain,
    regular: numberOf(
      "regular",
      flags.regular,
      "a number of sides from 3 up",
      (value) => Number.isInteger(value) && value >= 3,
    ),
    threads: countOf("threads", flags.threads),
    strict: flags.strict,
    format,
    view: viewOptions(flags, format),
    names: namesIn(flags.names),
    clusters: clusterOptions(flags),
    quiet: flags.quiet,
  };
}
