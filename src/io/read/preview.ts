// Reading for a dialog, which shows the table and the choice of columns first, even if the sites then cannot be read.

import { range } from "d3-array";
import { UNDECODED } from "../common/wording.js";
import { firstRows, type Row } from "./cells/grid.js";
import { numericColumns } from "./cells/numbers.js";
import { checkFileSize, FileError } from "./errors.js";
import type { ReadOptions } from "./options.js";
import { type Plan, planSites } from "./sites/plan.js";
import { describeFirstSite, messagesOf } from "./sites/report.js";
import { type FileSites, sitesOfPlan } from "./sites/sites.js";
import { fullName } from "./table/columns.js";
import { readTable } from "./table/read-table.js";
import type { Table } from "./table/table.js";

interface PreviewRow {
  cells: string[];
  /** JSON has no lines to show. */
  line?: number;
  isData: boolean;
}

/** The start of the file as a table, and the columns that the reader has settled on, counted from 0. */
export interface Preview extends Pick<Table, "sheets"> {
  names: string[];
  rows: PreviewRow[];
  simplex: boolean;
  poincare: boolean;
  hyperboloid?: boolean;
  /** Whether a header row or a delimiter could be chosen, which in JSON they cannot. */
  hasLayout: boolean;
  columns?: number[][];
  label?: number;
  value?: number;
  group?: number;
}

export interface Reading {
  file: Blob;
  joined?: Blob;
  /** Without `simplex` and `columns`, the table decides whether it holds parts or points. */
  options: ReadOptions;
}

const DATA_ROWS_SHOWN = 12;

function tryPlan(table: Table, options: ReadOptions): Plan | undefined {
  try {
    return planSites(table, options);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

const columnsOf = (plan?: Plan): number[][] | undefined =>
  plan?.formulas.map(({ terms }) => terms.map(({ column }) => column));

/** Parts, unless the reader would take some of the same columns for x and y, as in a table of x, y and z. */
function holdsParts(table: Table, options: ReadOptions): boolean {
  if (table.saved) return table.saved.simplex;
  // The format of word2vec is for embeddings, and its keys may be numbers.
  if (table.hasKeys) return false;
  const [parts, points] = [true, false].map((simplex) => columnsOf(tryPlan(table, { ...options, simplex }))?.flat());
  if (points) return parts?.every((column) => !points.includes(column)) ?? false;
  return numericColumns(table.sample).length >= 3;
}

function rowsOf(table: Table): PreviewRow[] {
  const shown = ({ cells, line }: Row, isData: boolean): PreviewRow => ({
    cells: cells.map((cell) => cell.replaceAll(UNDECODED, "\ufffd")),
    line: table.above && line,
    isData,
  });
  const data = firstRows(table.rows()).slice(0, DATA_ROWS_SHOWN);
  return [...(table.above ?? []).map((row) => shown(row, false)), ...data.map((row) => shown(row, true))];
}

function previewOf(table: Table, options: ReadOptions): Preview {
  const simplex = options.simplex ?? holdsParts(table, options);
  const plan = tryPlan(table, { ...options, simplex });
  return {
    names: range(table.width).map((column) => fullName(table, column)),
    rows: rowsOf(table),
    sheets: table.sheets,
    simplex,
    poincare: Boolean(options.poincare || (table.saved?.disk && !options.isComplete)),
    hasLayout: Boolean(table.above ?? table.hasKeys),
    hyperboloid: options.hyperboloid,
    columns: columnsOf(plan),
    label: plan?.label,
    value: plan?.value,
    group: plan?.group,
  };
}

function tableOf(bytes: Uint8Array, options: ReadOptions, show: (preview: Preview) => void): Table {
  try {
    return readTable(bytes, options);
  } catch (error) {
    // Where the names are in doubt, the bare rows let the user settle it. Any other fault is thrown again here.
    show(previewOf(readTable(bytes, { ...options, header: 0, hidden: "keep", join: undefined }), options));
    throw error;
  }
}

export async function readWithPreview(
  { file, joined, options: chosen }: Reading,
  show: (preview: Preview) => void,
): Promise<FileSites & { messages: string[] }> {
  checkFileSize(Math.max(file.size, joined?.size ?? 0));
  const options = { ...chosen, join: joined && new Uint8Array(await joined.arrayBuffer()) };
  const bytes = new Uint8Array(await file.arrayBuffer());
  const table = tableOf(bytes, options, show);
  const preview = previewOf(table, options);
  show(preview);
  const { simplex } = preview;
  // A geometry of several points has a row for each, unless the file is read for its parts.
  const whole = table.geometry && simplex && !options.simplex ? readTable(bytes, { ...options, simplex }) : table;
  const sites = sitesOfPlan(planSites(whole, { ...options, simplex }), options);
  return { ...sites, messages: [...describeFirstSite(sites), ...messagesOf(sites)] };
}
