// One pass over the rows of a source: each becomes a record, or is skipped with its reason.

import type { SiteRows } from "../common/site-rows.js";
import { counted } from "../common/wording.js";
import { type AttributePlan, AttributeReader, filterAttributes } from "./rules/attributes.js";
import { findCategories } from "./rules/categories.js";
import { nameColumns } from "./rules/columns.js";
import { doubtAboutRest, type Formula, RowReader } from "./rules/formulas.js";
import { asNoSample, besideSureNames, labelTest, type NamedRow, Sums } from "./rules/non-samples.js";
import { DecimalClues, type DecimalMark, limitIn } from "./rules/numbers.js";
import { RowFilter } from "./rules/where.js";
import type { ReadOptions, Source } from "./source.js";

/** The reason for rows that the user asked to leave out. */
export const NOT_CHOSEN = "a cell that --where leaves out";

export interface Records extends SiteRows {
  /** What was assumed about the file. */
  notes: string[];
  labelName?: string;
  /** Whether the two columns may be longitude and latitude. */
  isGeographic?: boolean;
  saved?: Source["saved"];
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

/** Which columns of a source hold what. */
export interface Plan {
  source: Source;
  formulas: Formula[];
  label?: number;
  attributes: AttributePlan;
  options: ReadOptions;
  /** What was assumed about the columns. */
  notes: string[];
}

function readRows(
  { source, formulas, label, attributes, options }: Plan,
  mark: DecimalMark,
  clues?: DecimalClues,
): Records {
  const reader = new RowReader(formulas, mark, options);
  const extras = new AttributeReader(source, attributes, mark, options);
  const where = options.where?.length ? new RowFilter(source, options.where, mark) : undefined;
  const usesGeometry = reader.columns.some((column) => source.geometry?.includes(column));
  const keepsAll = options.allRows || source.hasOnlySamples || source.saved !== undefined || usesGeometry;
  const findingOf = keepsAll
    ? undefined
    : labelTest(source, [
        ...reader.columns,
        ...(where?.columns ?? []),
        ...(attributes.group === undefined ? [] : [attributes.group]),
      ]);
  const records: Records = { columns: formulas.map(({ name }) => name), values: [], lines: [], skipped: [], notes: [] };
  if (label !== undefined) [records.labels, records.labelName] = [[], nameColumns(source, [label])[0]];
  const [named, sums]: [NamedRow[], Sums] = [[], new Sums()];
  let [place, lastSummed] = [0, Number.NaN];

  source.forEachRow((row) => {
    const { cells, line } = row;
    const finding = findingOf?.(cells);
    place++;
    let numbers: number[] | string | undefined = where && !where.keeps(cells) ? NOT_CHOSEN : undefined;
    numbers ??= finding && !finding.isWeak && !finding.category ? asNoSample(finding.reason) : row.fault;
    if (numbers === undefined) {
      for (const column of reader.columns)
        if (typeof row.typed?.[column] !== "number") clues?.note(limitIn(cells[column] ?? ""), line);
      numbers = usesGeometry && cells[reader.columns[0]] === "" ? "no point" : reader.read(row);
      sums.add(reader.terms);
      if (typeof numbers !== "string") numbers = extras.take(row, clues) ?? numbers;
      lastSummed = typeof numbers === "string" ? Number.NaN : records.lines.length;
    }
    if (finding)
      named.push({ ...finding, place, record: typeof numbers === "string" ? undefined : records.lines.length });
    if (typeof numbers === "string") {
      records.skipped.push({ line, reason: numbers });
      if (!options.keepsEveryRow) return;
      numbers = formulas.map(() => Number.NaN);
    }
    for (const value of numbers) records.values.push(value);
    records.lines.push(line);
    records.labels?.push((cells[label as number] ?? "").trim());
  });

  const categories = findCategories(source, named, records);
  const dropped = besideSureNames(named.filter((row) => !categories.rows.has(row)));
  records.notes.push(...categories.notes);
  if (!keepsAll && lastSummed >= 0 && !dropped.has(lastSummed)) {
    const isParts = formulas.length === 3;
    if (sums.isLastTheSum(1, isParts)) dropped.set(lastSummed, asNoSample("the sum of the rows above"));
    else if (isParts && sums.isLastTheSum(2, false))
      records.notes.push(
        `Line ${records.lines[lastSummed]} is half the sum of the rows above, so it may be a total and some of those subtotals; see --where.`,
      );
  }
  records.notes.push(...(where?.notes() ?? []), ...doubtAboutRest(formulas, records.values));
  if (reader.belowLimit + extras.belowLimit > 0)
    records.notes.push(
      `Read ${counted(reader.belowLimit + extras.belowLimit, "value")} below a detection limit as ${options.belowLimit} times the limit.`,
    );
  if (reader.notDetected > 0) records.notes.push(`Read ${counted(reader.notDetected, "word")} such as "n.d." as zero.`);
  return withoutRecords({ ...records, ...extras.finish() }, dropped);
}

export function readWithAnyMark(plan: Plan): Records {
  if (plan.options.decimal) return readRows(plan, plan.options.decimal);
  const clues = new DecimalClues(plan.source.delimiter);
  const likely = readRows(plan, clues.likely, clues);
  const mark = clues.conclude();
  const records = mark === clues.likely ? likely : readRows(plan, mark);
  return clues.warning ? { ...records, notes: [clues.warning, ...records.notes] } : records;
}
