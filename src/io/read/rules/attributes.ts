// The columns that ride along with the sites: a value to contour, a class, and any that are to be kept.

import { groups } from "d3-array";
import type { Attributes, Column, Kept } from "../../common/site-rows.js";
import { listTexts } from "../../common/wording.js";
import type { ReadOptions, Row, Source } from "../source.js";
import { findColumn, nameColumns } from "./columns.js";
import { fold } from "./names.js";
import {
  type DecimalClues,
  type DecimalMark,
  isBelowLimit,
  isCode,
  isMissing,
  limitIn,
  NO_RESULT,
  parseNumber,
  UNCOMPUTED,
} from "./numbers.js";

/** Where they are in a source. */
export interface AttributePlan {
  value?: number;
  group?: number;
  kept: number[];
}

export function planAttributes(source: Source, { value, group, keep = [] }: ReadOptions): AttributePlan {
  return {
    value: value === undefined ? undefined : findColumn(source, value, "--value"),
    group: group === undefined ? undefined : findColumn(source, group, "--group"),
    kept: [...new Set(keep.map((name) => findColumn(source, name, "--keep")))],
  };
}

/** The attributes of the rows that pass a test. */
export function filterAttributes({ value, group, kept }: Attributes, keeps: (row: number) => boolean): Attributes {
  const filter = <Cell>({ name, cells }: Column<Cell>): Column<Cell> => ({
    name,
    cells: cells.filter((_, row) => keeps(row)),
  });
  return { value: value && filter(value), group: group && filter(group), kept: kept?.map(filter) };
}

/** Points out classes such as "loam" and "Loam", which stay apart although they may be meant as one. */
export function describeLookalikes(group?: Column<string>): string[] {
  const spellings = groups(new Set(group?.cells), (name) => fold(name).replace(/\s/g, ""));
  const alike = spellings.flatMap(([, names]) => (names.length > 1 ? names : []));
  return alike.length > 0
    ? [`Some classes differ only in case or spacing, and are kept apart: ${listTexts(alike)}.`]
    : [];
}

/** A column is numbers, with null where one is missing, only if all of it can be. Otherwise it stays as it was written. */
function typed(cells: readonly Kept[], mark: DecimalMark): Kept[] {
  const numbers = cells.map((cell) => {
    if (typeof cell !== "string") return cell;
    return isMissing(cell) ? null : isCode(cell) || /[%°]/.test(cell) ? Number.NaN : parseNumber(cell, mark);
  });
  return numbers.every((number) => number === null || Number.isFinite(number)) ? numbers : cells.map(String);
}

export class AttributeReader {
  readonly #plan: AttributePlan;
  readonly #mark: DecimalMark;
  readonly #belowLimit: number | undefined;
  readonly #found: Attributes;
  /** How many values have been read as a share of a limit. */
  belowLimit = 0;

  constructor(source: Source, plan: AttributePlan, mark: DecimalMark, { belowLimit }: ReadOptions) {
    const columnAt = (column?: number) =>
      column === undefined ? undefined : { name: nameColumns(source, [column])[0], cells: [] };
    const names = nameColumns(source, plan.kept);
    const kept = names.map((name, k) => ({
      name: names.indexOf(name) < k ? `${name} (${plan.kept[k] + 1})` : name,
      cells: [],
    }));
    this.#plan = plan;
    this.#mark = mark;
    this.#belowLimit = belowLimit;
    this.#found = {
      value: columnAt(plan.value),
      group: columnAt(plan.group),
      kept: kept.length > 0 ? kept : undefined,
    };
  }

  /** Takes the attributes of a row, or gives the reason why it cannot be a site. */
  take({ cells, typed: given, line }: Row, clues?: DecimalClues): string | undefined {
    const { value, group, kept } = this.#plan;
    if ([value, group].some((column) => column !== undefined && cells[column] === UNCOMPUTED)) return NO_RESULT;
    if (value !== undefined) {
      const [own, cell] = [given?.[value], cells[value] ?? ""];
      const share = isBelowLimit(cell) ? this.#belowLimit : 1;
      if (typeof own !== "number") clues?.note(limitIn(cell), line);
      const number = typeof own === "number" ? own : parseNumber(limitIn(cell), this.#mark);
      if (share === undefined) return "a --value below a detection limit (see --below-limit)";
      if (!Number.isFinite(number)) return isMissing(cell) ? "no --value" : "a --value that is not a number";
      if (isBelowLimit(cell)) this.belowLimit++;
      this.#found.value?.cells.push(share === 1 ? number : Number((share * number).toPrecision(15)));
    }
    if (group !== undefined) this.#found.group?.cells.push((cells[group] ?? "").trim().normalize());
    for (const [k, column] of kept.entries()) {
      const own = given?.[column];
      this.#found.kept?.[k].cells.push(typeof own === "number" ? own : (cells[column] ?? "").trim());
    }
    return undefined;
  }

  finish(): Attributes {
    return {
      ...this.#found,
      kept: this.#found.kept?.map(({ name, cells }) => ({ name, cells: typed(cells, this.#mark) })),
    };
  }
}
