// A small scene in the page's address. docs/browser.md lists the fields.

import { checkZeros } from "../../src/base/input.js";
import { Domain, type Point } from "../../src/index.js";
import { zeroRowsOf } from "../../src/io/common/site-rows.js";
import { VIEWS } from "../../src/io/view/content.js";
import { type Dataset, DISK, datasetOf, hasParts, partsOf, rowAt } from "./dataset.js";
import { CHOICES, type Look, PLAIN_LOOK } from "./look.js";

const VERSION = "1";
/** Longer addresses do not survive every mail client. */
const LONGEST_ADDRESS = 8000;
/** As in "1,2_". */
const SHORTEST_SITE = 4;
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
  /** False if labels or line numbers were left out for lack of room. */
  isWhole: boolean;
}

/** Undefined if the scene is too large for one. */
export function toAddress(data: Dataset, look: Look): Address | undefined {
  const { domain, columns, lines, labels = [] } = data;
  if (SHORTEST_SITE * lines.length > LONGEST_ADDRESS) return undefined;
  const rows = pack(lines.map((_, i) => rowAt(data, i)));
  const core = [
    `#v=${VERSION}`,
    hasParts(data)
      ? `&parts=${rows}`
      : data.poincare
        ? `&disk=${rows}`
        : `&domain=${pack(domain.vertices)}&sites=${rows}`,
    String(columns) === "x,y" ? "" : texts("columns", columns),
    `&layers=${look.layers.map(encodeURIComponent)}`,
    ...(["clusters", "means", "order"] as const).map((key) =>
      look.layers.includes(key) ? `&${key}=${look[key]}` : "",
    ),
    hasParts(data) && look.view !== PLAIN_LOOK.view ? `&view=${look.view}` : "",
    data.givenValues
      ? `&zeroRows=${pack(zeroRowsOf(data))}&zeros=${encodeURIComponent(JSON.stringify(data.zeros))}`
      : "",
    attributeFields(data),
  ].join("");
  const whole = core + (lines.some((line) => line > 0) ? numbers("lines", lines) : "") + texts("labels", labels);
  const hash = [whole, core].find(({ length }) => length <= LONGEST_ADDRESS);
  return hash === undefined ? undefined : { hash, isWhole: hash === whole };
}

function readPlaces(fields: URLSearchParams): Dataset {
  const named = (usual: string[]): string[] => usual.map((name, k) => fields.getAll("columns")[k] ?? name);
  if (fields.has("parts")) return partsOf(unpack(fields.get("parts"), 3).flat(), named(["part 1", "part 2", "part 3"]));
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
  const margin = Number(fields.get("margin") ?? Number.NaN);
  const givenValues = fields.has("zeroRows") && hasParts(places) ? [...places.values] : undefined;
  for (const [site, ...row] of unpack(fields.get("zeroRows"), 4)) givenValues?.splice(3 * site, 3, ...row);
  return {
    ...places,
    givenValues,
    zeros: givenValues && checkZeros({ zeros: JSON.parse(fields.get("zeros") ?? "null") }),
    title: fields.get("title") ?? undefined,
    lines: fields.has("lines") ? numbersIn("lines") : places.lines,
    margin: hasParts(places) && margin >= 0 && margin < Infinity ? margin : undefined,
    labels: fields.has("labels") ? textsOf(fields.getAll("labels")) : undefined,
    value: value === null ? undefined : { name: value, cells: numbersIn("values") },
    group: group === null ? undefined : { name: group, cells: textsOf(numbersIn("groups").map((k) => classes[k])) },
  };
}

export function fromAddress(hash: string): { data: Dataset; look: Look } {
  const fields = new URLSearchParams(hash.slice(1));
  if (fields.get("v") !== VERSION) throw new Error(`It is not of version ${VERSION}, which this playground reads.`);
  const choice = (key: keyof typeof CHOICES): number =>
    CHOICES[key].find((own) => String(own) === fields.get(key)) ?? PLAIN_LOOK[key];
  const layers = (fields.get("layers") ?? "triangles").split(",").filter(Boolean);
  const view = VIEWS.find((own) => own === fields.get("view")) ?? PLAIN_LOOK.view;
  return {
    data: readDataset(fields),
    look: { layers, clusters: choice("clusters"), means: choice("means"), order: choice("order"), view },
  };
}
