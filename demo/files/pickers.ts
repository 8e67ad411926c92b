// The dialog's form: the reader's options in it, and what the reader found shown in it.

import type { Preview, Reading } from "../../src/io/read/preview.js";
import { byId, element, setText } from "../dom.js";

type ReadOptions = Reading["options"];

const PLACES = ["first", "second", "third"];
const ATTRIBUTES = ["label", "value", "group"] as const;
const LONGEST_CHOICE = 60;

export const form = byId<HTMLFormElement>("pickers");

const field = (name: string): HTMLInputElement & HTMLSelectElement => form[name];
const textIn = (name: string): string | undefined => field(name).value.trim() || undefined;
const numberIn = (name: string): number | undefined => (textIn(name) === undefined ? undefined : Number(textIn(name)));

function chosenColumns(): string[] | undefined {
  const typed = textIn("formulas")?.split(",");
  if (typed) return typed.map((name) => name.trim());
  const picked = PLACES.slice(0, textIn("kind") === "parts" ? 3 : 2).map((name) => field(name).value);
  return picked.some(Boolean) ? picked : undefined;
}

/** The options, or what is still wrong with them. */
export function readOptions(): ReadOptions | string {
  const columns = chosenColumns();
  if (columns && columns.length !== 2 && columns.length !== 3) return "Name two columns, or three for parts.";
  if (columns?.includes("")) return `Choose all ${columns.length === 3 ? "three" : "two"} columns.`;
  if (!form.checkValidity() || [numberIn("zeros"), numberIn("belowLimit"), numberIn("diskRadius")].includes(0))
    return "“Zero parts” needs a number above 0 or the word skip, “Disk radius” a number above 0, and “Below a limit” one above 0 and up to 1.";
  const [kind, column] = [textIn("kind"), textIn("whereColumn")];
  const poincare = kind === "poincare" || kind === "hyperboloid";
  return {
    simplex: columns ? columns.length === 3 : kind === undefined ? undefined : kind === "parts",
    poincare,
    // Once a preview has filled the pickers in, "None" in one of them is the user's choice.
    isComplete: kind !== undefined,
    hyperboloid: kind === "hyperboloid",
    diskRadius: poincare ? numberIn("diskRadius") : undefined,
    columns,
    label: textIn("label"),
    value: textIn("value"),
    group: textIn("group"),
    header: numberIn("header"),
    sheet: field("sheet").value || undefined,
    zeros: textIn("zeros") === "skip" ? "skip" : numberIn("zeros"),
    hidden: textIn("hiddenRows") as ReadOptions["hidden"],
    belowLimit: numberIn("belowLimit"),
    decimal: textIn("decimal") as ReadOptions["decimal"],
    delimiter: field("delimiter").value || undefined,
    encoding: textIn("encoding"),
    allRows: field("allRows").checked,
    where: column ? [{ column, text: field("whereText").value, isEqual: textIn("whereTest") === "is" }] : undefined,
  };
}

/** Clears the choices that a change of this field makes meaningless; with no name, all of them. */
export function clearAfter(name?: string): void {
  const isNewTable = name === undefined || name === "sheet" || name === "delimiter";
  if (name === undefined) {
    form.reset();
    for (const other of ["header", "delimiter"]) field(other).disabled = false;
    for (const other of [...PLACES, ...ATTRIBUTES, "whereColumn", "sheet"]) field(other).replaceChildren();
  }
  if (isNewTable || name === "kind" || PLACES.includes(name)) field("formulas").value = "";
  if (isNewTable || name === "kind") for (const place of PLACES) field(place).value = "";
  if (isNewTable) for (const other of [...ATTRIBUTES, "kind", "whereColumn", "header"]) field(other).value = "";
}

function offer(name: string, choices: [value: string, text: string][], chosen = field(name).value): void {
  const cut = (text: string): string => (text.length > LONGEST_CHOICE ? `${text.slice(0, LONGEST_CHOICE)}…` : text);
  field(name).replaceChildren(...choices.map(([value, text]) => new Option(cut(text), value)));
  field(name).value = choices.some(([value]) => value === chosen) ? chosen : "";
}

function showTable({ names, rows }: Preview, used: readonly number[]): void {
  const cellsOf = (tag: string, cells: readonly string[]): HTMLElement[] =>
    names.map((_, column) => element(tag, used.includes(column) ? "used" : "", cells[column] ?? ""));
  const numbers = names.map((_, column) => String(column + 1));
  const isNamedByRows = rows.some(({ isData }) => !isData) || !names.some(Boolean);
  byId("preview").replaceChildren(
    element("tr", "", element("th", "", "Line"), ...cellsOf("th", numbers)),
    ...[...(isNamedByRows ? [] : [{ cells: names, line: undefined, isData: false }]), ...rows].map(
      ({ cells, line, isData }) =>
        element(
          "tr",
          isData ? "" : "heading",
          line === undefined ? element("td", "") : element("th", "", String(line)),
          ...cellsOf("td", cells),
        ),
    ),
  );
  const [table, first] = [byId("preview"), byId("preview").querySelector<HTMLElement>(".used")];
  if (first) table.parentElement?.scrollTo({ left: first.offsetLeft - table.parentElement.clientWidth / 3 });
}

export function showPreview(preview: Preview): void {
  const { names, rows, sheets, simplex, columns = [] } = preview;
  const choices = names.map((name, column): [string, string] => [`${column + 1}`, `${column + 1}  ${name}`.trim()]);
  const numberOf = (column?: number): string | undefined => (column === undefined ? undefined : `${column + 1}`);
  field("kind").value = simplex
    ? "parts"
    : preview.hyperboloid
      ? "hyperboloid"
      : preview.poincare
        ? "poincare"
        : "points";
  form.dataset.kind = field("kind").value;
  for (const [k, place] of PLACES.entries()) {
    offer(place, [["", "Choose…"], ...choices], columns[k]?.length === 1 ? numberOf(columns[k][0]) : undefined);
  }
  setText("first-name", simplex ? "Top part" : "x");
  setText("second-name", simplex ? "Left part" : "y");
  for (const name of ATTRIBUTES) offer(name, [["", "None"], ...choices], numberOf(preview[name]));
  offer("whereColumn", [["", "Any row"], ...choices]);
  const lines = rows.flatMap(({ line, cells }): [string, string][] =>
    line === undefined ? [] : [[`${line}`, `Line ${line}: ${cells.filter(Boolean).join(" · ")}`]],
  );
  offer("header", [["", "As found"], ["0", "None"], ...lines]);
  for (const name of ["header", "delimiter"]) field(name).disabled = !preview.hasLayout && !field(name).value;
  offer("sheet", sheets?.names.map((name) => [name, name]) ?? [], sheets?.chosen);
  for (const id of ["sheet-picker", "hidden-picker"]) byId(id).hidden = sheets === undefined;
  showTable(preview, [...columns.flat(), ...ATTRIBUTES.flatMap((name) => preview[name] ?? [])]);
}

export const joinedFile = (): File | undefined => field("join").files?.[0];

export const choicesMade = (): FormData => new FormData(form);

/** The next preview fills in the pickers' other options. */
export function restoreChoices(choices: FormData): void {
  clearAfter();
  for (const [name, value] of choices as unknown as Iterable<[string, string | File]>) {
    if (typeof value !== "string") {
      const transfer = new DataTransfer();
      if (value.name !== "") transfer.items.add(value);
      field(name).files = transfer.files;
      continue;
    }
    const { options } = field(name);
    if (options && ![...options].some((option) => option.value === value)) options.add(new Option(value, value));
    if (name === "allRows") field(name).checked = true;
    else field(name).value = value;
  }
}
