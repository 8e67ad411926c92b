// The rows of a second file, to be asked about. They mean what those of the first do, and none is left out.

import { proportionsOf } from "../../common/proportions.js";
import type { Formula, Kept, Layout, Queries, Term } from "../../common/site-rows.js";
import { quote } from "../../common/wording.js";
import type { Row } from "../cells/grid.js";
import { fold } from "../cells/names.js";
import { looksNumeric } from "../cells/numbers.js";
import { FileError } from "../errors.js";
import type { DecimalMark, ReadOptions } from "../options.js";
import { columnsNamed, fullName, listColumns } from "../table/columns.js";
import { commonCrs } from "../table/crs.js";
import { readTable } from "../table/read-table.js";
import type { Table } from "../table/table.js";
import { emptyColumns, keptAt, textAt } from "./attributes.js";
import { type NumberAt, withDecimalMark } from "./decimal-mark.js";
import { faultInDisk, pointInDisk } from "./disk.js";
import { termAt } from "./formulas.js";
import { Measurements, refuseBelowLimit } from "./measurements.js";
import { type FileSites, faultInDomain } from "./sites.js";
import { faultOfParts } from "./zeros.js";

/** The column of a table that stands for one of the first file: by its name where both have names, and else by its place. */
function counterpart(table: Table, { column, name }: Term, { width }: Layout): number | undefined {
  const isAtPlace = table.width === width;
  if (name === "" || table.headings.length === 0) return isAtPlace ? column : undefined;
  const named = columnsNamed(table, name);
  return named.length === 1 ? named[0] : isAtPlace && fold(fullName(table, column)) === fold(name) ? column : undefined;
}

function formulasIn(table: Table, layout: Layout): Formula[] {
  function find(term: Term, k: number): Term {
    const column = counterpart(table, term, layout) ?? (/(^| )[xy]$/.test(term.name) ? table.geometry?.[k] : undefined);
    if (column !== undefined) return termAt(table, column);
    const fault =
      term.name && table.headings.length > 0
        ? `There is no column ${quote(term.name)}, or more than one.`
        : `It has ${table.width} columns and the first file has ${layout.width}, so they cannot be matched by their places.`;
    throw new FileError(`${fault} Give its columns the names that they have in the first file.\n${listColumns(table)}`);
  }
  return layout.formulas.map(({ terms, total }, k) => ({ terms: terms.map((term) => find(term, k)), total }));
}

/** The flags for the layout are about the first file. They count for this one only if it cannot be read without them. */
function tableAndFormulas(bytes: Uint8Array, given: ReadOptions, layout: Layout): [Table, Formula[]] {
  const { header, delimiter, sheet, decimal, encoding, hidden } = given;
  const names = layout.formulas.flatMap(({ terms }) => terms.map(({ name }) => name));
  const shared = {
    decimal,
    encoding,
    hidden,
    simplex: layout.formulas.length === 3,
    firstFile: { names, decimal: layout.decimal },
  };
  function read(options: ReadOptions): [Table, Formula[]] {
    const table = readTable(bytes, { ...shared, ...options });
    if (table.width === 0) throw new FileError("It has no rows of data.");
    return [table, formulasIn(table, layout)];
  }
  try {
    return read({});
  } catch (error) {
    if (!(error instanceof FileError) || (header ?? delimiter ?? sheet) === undefined) throw error;
    return read({ header, delimiter, sheet });
  }
}

const PLAIN_NUMBER = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i;

export function queriesInFile(bytes: Uint8Array, given: ReadOptions, sites: FileSites): Queries {
  const { domain, disk, zeros } = sites;
  const layout = sites.layout as Layout;
  const [table, formulas] = tableAndFormulas(bytes, given, layout);
  if (formulas.length === 2 && !disk) commonCrs(sites.crs, table.crs);
  const label = layout.label && counterpart(table, layout.label, layout);
  const kept = (sites.kept ?? []).flatMap(({ name }) => columnsNamed(table, name).slice(0, 1));
  const faultOf = (place: readonly number[]): string | undefined =>
    place.length === 3
      ? faultOfParts(place, layout.skipsZeros)
      : disk
        ? faultInDisk(place)
        : faultInDomain(domain, place);

  function read(numberAt: NumberAt, mark: DecimalMark): Omit<Queries, "places"> & { values: number[] } {
    const measurements = new Measurements(formulas, numberAt, {
      belowLimit: layout.belowLimit,
      zeros: typeof zeros === "number" ? zeros : undefined,
    });
    const found: ReturnType<typeof read> = {
      ...{ lines: [], cells: [], answerable: [], values: [], skipped: [], notes: [] },
      labels: label === undefined ? undefined : [],
      kept: emptyColumns<Kept>(table, kept),
    };
    /** A number keeps its spelling, unless the output's readers would not take that for a number. */
    function cellAt(row: Row, column: number): Kept {
      const text = textAt(row, column);
      const isPlain = PLAIN_NUMBER.test(text) && (mark === "." || !text.includes("."));
      return isPlain || !looksNumeric(text) ? text : numberAt(row, column, true);
    }
    for (const row of table.rows()) {
      const own = row.fault ?? measurements.place(row);
      const place = typeof own !== "string" && disk && !table.saved?.disk ? pointInDisk(own[0], own[1], disk) : own;
      const reason = typeof place === "string" ? place : faultOf(place);
      if (reason) found.skipped.push({ line: row.line, reason });
      else {
        found.answerable.push(found.lines.length);
        for (const number of place as number[]) found.values.push(number);
      }
      found.lines.push(row.line);
      for (const [k, { terms }] of formulas.entries())
        found.cells.push(terms.length === 1 ? cellAt(row, terms[0].column) : typeof own === "string" ? null : own[k]);
      found.labels?.push(textAt(row, label as number));
      for (const [k, column] of kept.entries()) found.kept?.[k].cells.push(keptAt(row, column));
    }
    return { ...found, notes: measurements.notes() };
  }

  const { result } = withDecimalMark(
    table,
    { decimal: given.decimal, firstFile: { names: [], decimal: layout.decimal } },
    read,
  );
  refuseBelowLimit(result.skipped);
  const { values, ...queries } = result;
  const places = formulas.length === 3 ? proportionsOf({ values, zeros }) : Float64Array.from(values);
  return { ...queries, places, notes: [...table.notes, ...result.notes] };
}
