// A small scene in the page's address. Beside the places that docs/playground.md shows, it may have these fields:
//
//     layers view clusters means order    the look
//     title columns labels                names; the last two are repeated for each column and for each site
//     value values margin                 the column that is contoured
//     group classes groups                its name, the name of each class, and the index of each site's class
//     zeros radius                        the rule for zeros as JSON, and the radius of the file's disk
//     lines skipped                       runs of lines; for skipped rows, followed by a space and their reason
//     edited                              it is there for a copy
//     zeroRows                            in version 2, a site's index and its own parts, where zeros were replaced

import { groups, range } from "d3-array";
import { withZerosAgain } from "../../src/base/zeros.js";
import { Domain, type Point } from "../../src/index.js";
import type { Skipped } from "../../src/io/common/site-rows.js";
import { VIEWS } from "../../src/io/view/content.js";
import { copyOf, type Dataset, DISK, datasetOf, hasParts, partsOf, rowAt } from "./dataset.js";
import { CHOICES, type Look, PLAIN_LOOK } from "./look.js";

/** Version 1 has no field to end it. Up to version 2, a part of zero was written as what replaced it. */
const VERSION = 3;
const END = "end";
/** Longer addresses do not survive every mail client. */
const LONGEST_ADDRESS = 8000;
/** As in "1,2_". */
const SHORTEST_SITE = 4;
/** A few characters can stand for any number of lines, so a link must not ask for more than these. */
const MOST_LINES = 2 ** 21;
const CUT_SHORT = "It has been cut short.";

const pack = (rows: readonly (readonly number[])[]): string => rows.join("_").replaceAll("+", "");

function unpack(text: string | null, width: number): number[][] {
  const rows = text
    ? text.split("_").map((row) => row.split(",").map((cell) => (cell === "" ? Number.NaN : Number(cell))))
    : [];
  if (rows.some(({ length }) => length !== width)) throw new Error(CUT_SHORT);
  return rows;
}

const texts = (field: string, list: readonly string[]): string =>
  list.map((text) => `&${new URLSearchParams([[field, text]])}`).join("");

const numbers = (field: string, list: readonly number[]): string => `&${field}=${pack(list.map((own) => [own]))}`;

/** Numbers that count up are written as their first and last, as in 2-90_0_92-100. */
export function packRuns(list: readonly number[]): string {
  const step = (k: number): string =>
    list[k] !== list[k - 1] + 1 ? `_${list[k]}` : list[k + 1] === list[k] + 1 ? "" : `-${list[k]}`;
  return list
    .map((_, k) => step(k))
    .join("")
    .slice(1);
}

function unpackRuns(text: string): number[] {
  const runs = text.split("_").map((run) => /^(\d+)(?:-(\d+))?$/.exec(run)?.slice(1) ?? []);
  const ends = runs.map(([first, last = first]) => [Number(first), Number(last) + 1]);
  if (!(ends.reduce((count, [first, end]) => count + Math.abs(end - first), 0) <= MOST_LINES))
    throw new Error(CUT_SHORT);
  return ends.flatMap(([first, end]) => range(first, end));
}

/** What tells a file from a copy. It is never left out, so that a link cannot pass an edit off as data. */
function historyFields({ lines, isCopy, skipped }: Dataset): string {
  const byReason = groups(skipped, ({ reason }) => reason);
  return [
    lines.some((line) => line > 0) ? `&lines=${packRuns(lines)}` : "",
    isCopy ? "&edited" : "",
    texts(
      "skipped",
      byReason.map(([reason, rows]) => `${packRuns(rows.map(({ line }) => line))} ${reason}`),
    ),
  ].join("");
}

function readSkipped(fields: URLSearchParams): Skipped[] {
  const rowsOf = ([runs, ...words]: string[]): Skipped[] =>
    unpackRuns(runs).map((line) => ({ line, reason: words.join(" ") }));
  return fields
    .getAll("skipped")
    .flatMap((text) => rowsOf(text.split(" ")))
    .sort((a, b) => a.line - b.line);
}

function attributeFields({ title, value, group, margin }: Dataset): string {
  const classes = [...new Set(group?.cells)];
  const places = group?.cells.map((name) => classes.indexOf(name)) ?? [];
  return [
    title === undefined ? "" : texts("title", [title]),
    value ? texts("value", [value.name]) + numbers("values", value.cells) : "",
    value && margin !== undefined ? numbers("margin", [margin]) : "",
    group ? texts("group", [group.name]) + texts("classes", classes) + numbers("groups", places) : "",
  ].join("");
}

export interface Address {
  hash: string;
  /** False if the labels were left out for lack of room. */
  isWhole: boolean;
}

/** Undefined if the scene is too large for one. */
export function toAddress(data: Dataset, look: Look): Address | undefined {
  const { domain, columns, lines, labels = [] } = data;
  if (SHORTEST_SITE * lines.length > LONGEST_ADDRESS || data.skipped.length > MOST_LINES) return undefined;
  const rows = pack(lines.map((_, i) => rowAt(data, i)));
  const core = [
    `#v=${VERSION}`,
    hasParts(data) ? `&parts=${rows}` : data.disk ? `&disk=${rows}` : `&domain=${pack(domain.vertices)}&sites=${rows}`,
    String(columns) === "x,y" ? "" : texts("columns", columns),
    `&layers=${look.layers.map(encodeURIComponent)}`,
    ...(["clusters", "means", "order"] as const).map((key) =>
      look.layers.includes(key) ? `&${key}=${look[key]}` : "",
    ),
    hasParts(data) && look.view !== PLAIN_LOOK.view ? `&view=${look.view}` : "",
    hasParts(data) ? texts("zeros", [JSON.stringify(data.zeros)]) : "",
    data.disk && data.disk.radius !== 1 ? numbers("radius", [data.disk.radius]) : "",
    attributeFields(data),
    historyFields(data),
  ].join("");
  const whole = `${core}${texts("labels", labels)}&${END}`;
  const hash = [whole, `${core}&${END}`].find(({ length }) => length <= LONGEST_ADDRESS);
  return hash === undefined ? undefined : { hash, isWhole: hash === whole };
}

function readPlaces(fields: URLSearchParams): Dataset {
  const named = (usual: string[]): string[] => usual.map((name, k) => fields.getAll("columns")[k] ?? name);
  if (fields.has("parts")) {
    const isOld = Number(fields.get("v")) < VERSION;
    const rows = unpack(fields.get("parts"), 3).map((row) => (isOld ? withZerosAgain(row) : row));
    for (const [site, ...row] of unpack(fields.get("zeroRows"), 4)) if (site in rows) rows[site] = row;
    const data = partsOf(rows.flat(), named(["part 1", "part 2", "part 3"]));
    return { ...data, zeros: JSON.parse(fields.get("zeros") ?? "null") ?? (isOld ? "edge" : data.zeros) };
  }
  if (fields.has("disk")) return datasetOf(DISK, unpack(fields.get("disk"), 2).flat(), named(["x", "y"]));
  const domain = new Domain(unpack(fields.get("domain"), 2).map(([x, y]): Point => [x, y]));
  return datasetOf(domain, unpack(fields.get("sites"), 2).flat(), named(["x", "y"]));
}

function readDataset(fields: URLSearchParams): Dataset {
  const places = readPlaces(fields);
  function perSite<Cell>(cells: Cell[], isValid: (cell: Cell) => boolean): Cell[] {
    if (cells.length !== places.lines.length || !cells.every(isValid)) throw new Error(CUT_SHORT);
    return cells;
  }
  const numbersIn = (field: string): number[] => perSite(unpack(fields.get(field), 1).flat(), Number.isFinite);
  const textsOf = (cells: string[]): string[] => perSite(cells, (cell) => cell !== undefined);
  const [value, group, classes] = [fields.get("value"), fields.get("group"), fields.getAll("classes")];
  const runs = fields.get("lines");
  const lines = runs === null ? places.lines : perSite(unpackRuns(runs), Number.isFinite);
  const margin = Number(fields.get("margin") ?? Number.NaN);
  const radius = Number(fields.get("radius"));
  return {
    ...places,
    disk: places.disk && radius > 0 && radius < Infinity ? { ...places.disk, radius } : places.disk,
    title: fields.get("title") ?? undefined,
    lines,
    // Version 1 does not say so, but only an edit leaves the line 0 among others.
    isCopy: fields.has("edited") || (lines.includes(0) && lines.some((line) => line > 0)),
    skipped: readSkipped(fields),
    margin: hasParts(places) && margin >= 0 && margin < Infinity ? margin : undefined,
    labels: fields.has("labels") ? textsOf(fields.getAll("labels")) : undefined,
    value: value === null ? undefined : { name: value, cells: numbersIn("values") },
    group: group === null ? undefined : { name: group, cells: textsOf(numbersIn("groups").map((k) => classes[k])) },
  };
}

export function fromAddress(hash: string): { data: Dataset; look: Look } {
  const fields = new URLSearchParams(hash.slice(1));
  const version = Number(fields.get("v"));
  if (![1, 2, VERSION].includes(version))
    throw new Error(`It is not of version 1 to ${VERSION}, which this playground reads.`);
  if (version > 1 && !fields.has(END)) throw new Error(CUT_SHORT);
  const choice = (key: keyof typeof CHOICES): number =>
    CHOICES[key].find((own) => String(own) === fields.get(key)) ?? PLAIN_LOOK[key];
  const layers = (fields.get("layers") ?? "triangles").split(",").filter(Boolean);
  const view = VIEWS.find((own) => own === fields.get("view")) ?? PLAIN_LOOK.view;
  const data = readDataset(fields);
  return {
    data: data.isCopy ? copyOf(data) : data,
    look: { layers, clusters: choice("clusters"), means: choice("means"), order: choice("order"), view },
  };
}
