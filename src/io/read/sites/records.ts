// One pass over the rows of a table: each becomes a record, or is skipped with its reason.

import { isOnHyperboloid } from "../../../base/hyperboloid.js";
import type { Kept, SiteRows } from "../../common/site-rows.js";
import { counted } from "../../common/wording.js";
import { isEmpty, isFilled, NO_POINT, type Row } from "../cells/grid.js";
import { NO_RESULT, UNCOMPUTED } from "../cells/numbers.js";
import type { ReadOptions } from "../options.js";
import { HIDDEN, ownWidth } from "../table/table.js";
import { classAt, emptyColumns, filterAttributes, keptAt, textAt } from "./attributes.js";
import { type NumberAt, withDecimalMark } from "./decimal-mark.js";
import { columnsOf, nameFormulas, termAt } from "./formulas.js";
import { Measurements, refuseBelowLimit } from "./measurements.js";
import type { Plan } from "./plan.js";
import { Summaries } from "./summaries.js";
import { NOT_CHOSEN, rowFilter } from "./where.js";

/** The rows that have all their numbers, whether or not those lie in the domain. */
export interface Records extends SiteRows {
  /** What was assumed about the file. */
  notes: string[];
}

/** Skips some records after all, each for its reason. */
export function withoutRecords(records: Records, dropped: ReadonlyMap<number, string>): Records {
  if (dropped.size === 0) return records;
  const { columns, values, lines, labels, skipped } = records;
  const more = [...dropped].map(([record, reason]) => ({ line: lines[record], reason }));
  return {
    ...records,
    ...filterAttributes(records, (record) => !dropped.has(record)),
    values: values.filter((_, k) => !dropped.has(Math.floor(k / columns.length))),
    lines: lines.filter((_, record) => !dropped.has(record)),
    labels: labels?.filter((_, record) => !dropped.has(record)),
    skipped: [...skipped, ...more].sort((a, b) => a.line - b.line),
  };
}

/** The records, and the watcher that has seen their labels. */
function readRows(plan: Plan, options: ReadOptions, numberAt: NumberAt): { records: Records; summaries?: Summaries } {
  const { table, formulas, label, value, group, kept, disk, time } = plan;
  const measurements = new Measurements(formulas, numberAt, options);
  const { columns } = measurements;
  const where = options.where?.length ? rowFilter(table, options.where) : undefined;
  const usesGeometry = columns[0] === table.geometry?.[0];
  const hasOnlySamples = options.allRows || table.saved || table.hasKeys || disk || usesGeometry;
  const summaries = hasOnlySamples ? undefined : new Summaries(table, [...columns, group, ...(where?.columns ?? [])]);
  const records: Records = {
    columns: nameFormulas(table, formulas),
    values: [],
    lines: [],
    labels: label === undefined ? undefined : [],
    value: value === undefined ? undefined : emptyColumns<number>(table, [value])[0],
    group: group === undefined ? undefined : emptyColumns<string>(table, [group])[0],
    kept: kept.length > 0 ? emptyColumns<Kept>(table, kept) : undefined,
    skipped: [],
    notes: [],
  };
  let classless = 0;

  /** Returns the reason if the row cannot be taken. */
  function take(row: Row): string | undefined {
    if (usesGeometry && !isFilled(row.cells[columns[0]])) return NO_POINT;
    const place = measurements.place(row);
    if (typeof place === "string") return place;
    if (disk && time !== undefined && !isOnHyperboloid(numberAt(row, time), place[0], place[1], disk.radius))
      return "a point that is not on the hyperboloid";
    const measured = value === undefined ? 0 : measurements.value(row, value);
    if (typeof measured === "string") return measured;
    if (group !== undefined) {
      if (row.cells[group] === UNCOMPUTED) return NO_RESULT;
      const name = table.saved ? textAt(row, group) : classAt(row, group);
      classless += Number(name === "" && isFilled(row.cells[group]));
      records.group?.cells.push(name);
    }
    for (let k = 0; k < place.length; k++) records.values.push(place[k]);
    records.lines.push(row.line);
    records.labels?.push(textAt(row, label as number));
    records.value?.cells.push(measured);
    for (let k = 0; k < kept.length; k++) records.kept?.[k].cells.push(keptAt(row, kept[k]));
    return undefined;
  }

  for (const row of table.rows()) {
    if (isEmpty(row)) continue;
    const isChosen = row.fault !== HIDDEN && (where?.keeps(row) ?? true);
    const reason = isChosen || row.fault === HIDDEN ? (row.fault ?? take(row)) : NOT_CHOSEN;
    const site = reason ? undefined : records.lines.length - 1;
    // A row that was taken has left its numbers. Those of any other still count toward a total.
    const terms = summaries && reason ? columns.map((column) => numberAt(row, column, true)) : measurements.terms;
    const kind = summaries?.see(row, terms, site, isChosen);
    if (reason) records.skipped.push({ line: row.line, reason: kind && isChosen ? kind : reason });
  }
  records.notes.push(...(where?.notes() ?? []), ...measurements.notes());
  if (classless > 0) records.notes.push(`NA and NaN are no class, so ${counted(classless, "row")} got none.`);
  return { records, summaries };
}

export function readRecords(plan: Plan, options: ReadOptions): Records {
  const { table, formulas, label } = plan;
  const { result, decimal } = withDecimalMark(table, options, (numberAt) => readRows(plan, options, numberAt));
  const records = withoutRecords(result.records, result.summaries?.conclude(result.records.lines.length) ?? new Map());
  refuseBelowLimit(records.skipped);
  const layout = {
    width: Math.max(...columnsOf(formulas)) < ownWidth(table) ? ownWidth(table) : table.width,
    formulas,
    label: label === undefined ? undefined : termAt(table, label),
    decimal,
  };
  return { ...records, layout, notes: [...table.notes, ...plan.notes, ...records.notes] };
}
