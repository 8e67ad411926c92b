// A table becomes the sites of a domain.

import { rowAt } from "../../../base/points.js";
import { MARGIN_FOR_ZEROS } from "../../../base/zeros.js";
import { Domain } from "../../../index.js";
import { usualZeros } from "../../common/proportions.js";
import type { DiskModel } from "../../common/site-rows.js";
import { GLOBE, mentions } from "../cells/names.js";
import { FileError } from "../errors.js";
import type { ReadOptions } from "../options.js";
import { commonCrs } from "../table/crs.js";
import { readTable } from "../table/read-table.js";
import type { Table } from "../table/table.js";
import { describeLookalikes } from "./attributes.js";
import { defaultDomain } from "./default-domain.js";
import { checkModel, faultInDisk, pointInDisk } from "./disk.js";
import { type Plan, planSites } from "./plan.js";
import { type Records, readRecords, withoutRecords } from "./records.js";
import { describeSkipped } from "./report.js";
import { describeZeros, faultOfParts } from "./zeros.js";

/** With three columns the domain is the simplex. In the hyperbolic plane it is only the square around the disk. */
export interface FileSites extends Records {
  domain: Domain;
}

/** A domain that the user has given, and the reference system of its file. */
export interface GivenDomain {
  domain?: Domain;
  crs?: unknown;
}

export const faultInDomain = (domain: Domain, point: readonly number[]): string | undefined =>
  domain.contains(point) ? undefined : "a point on or outside the boundary";

/** The records without those in which a test finds a fault. Some must remain, unless there were none. */
function withoutFaulty(records: Records, faultOf: (numbers: number[]) => string | undefined): Records {
  const faults = new Map<number, string>();
  for (let row = 0; row < records.lines.length; row++) {
    const fault = faultOf(rowAt(records.values, row, records.columns.length));
    if (fault) faults.set(row, fault);
  }
  const sound = withoutRecords(records, faults);
  if (sound.lines.length > 0 || sound.skipped.length === 0) return sound;
  const advice = "No row can be a site. Check --columns, --header, --delimiter, --decimal and the domain.";
  throw new FileError([advice, ...describeSkipped(sound.skipped), ...sound.notes].join("\n  "));
}

function selectPoints(records: Records, { table, formulas }: Plan, given: GivenDomain): FileSites {
  const known = given.domain ?? (table.saved?.domain && new Domain(table.saved.domain));
  const isGeometry = formulas[0].terms[0].column === table.geometry?.[0];
  const { domain, notes } = known
    ? { domain: known, notes: [] }
    : defaultDomain(
        withoutFaulty(records, () => undefined).values,
        isGeometry || mentions(records.columns[1], GLOBE[1]),
      );
  const sound = known ? withoutFaulty(records, (point) => faultInDomain(known, point)) : records;
  // The system of a geometry is not that of the other columns beside it.
  const crs = commonCrs(isGeometry || !table.geometry ? table.crs : undefined, given.crs);
  return { ...sound, domain, crs, notes: [...sound.notes, ...notes] };
}

function selectInDisk(records: Records, { saved }: Table, disk: DiskModel, { diskRadius }: ReadOptions): FileSites {
  const { values } = records;
  if (!disk.isHyperboloid && diskRadius === undefined) checkModel(values);
  // A saved result is in the unit disk already.
  for (let k = 0; k < values.length && !saved?.disk; k += 2)
    [values[k], values[k + 1]] = pointInDisk(values[k], values[k + 1], disk);
  return { ...withoutFaulty(records, faultInDisk), domain: Domain.rectangle(-1, -1, 1, 1), disk };
}

function selectCompositions(records: Records, { saved }: Table, { zeros: given }: ReadOptions): FileSites {
  const sound = withoutFaulty(records, (parts) => faultOfParts(parts, given === "skip"));
  const zeros = (given === "skip" ? undefined : given) ?? saved?.zeros ?? usualZeros(sound.values);
  const margin = saved?.margin ?? (sound.values.includes(0) ? MARGIN_FOR_ZEROS : undefined);
  return {
    ...sound,
    zeros,
    margin,
    domain: Domain.simplex(),
    notes: [...sound.notes, ...describeZeros({ ...sound, zeros })],
  };
}

export function sitesOfPlan(plan: Plan, options: ReadOptions, given: GivenDomain = {}): FileSites {
  const { table, disk } = plan;
  const { saved } = table;
  const records = readRecords(plan, options);
  const hasParts = records.columns.length === 3;
  if (hasParts && (given.domain || options.poincare))
    throw new FileError("The file holds parts, whose domain is the simplex. Give no other.");
  // As with any saved result, a domain that is given takes the place of its own.
  const sites = hasParts
    ? selectCompositions(records, table, options)
    : disk && !given.domain
      ? selectInDisk(records, table, disk, options)
      : selectPoints(records, plan, given);
  const layout = (!options.columns && saved?.layout) || records.layout;
  const edits = saved?.isCopy ? ["This result is a copy that was edited in the playground."] : [];
  return {
    ...sites,
    layout: layout && {
      ...layout,
      belowLimit: options.belowLimit ?? layout.belowLimit,
      skipsZeros: options.zeros === undefined ? layout.skipsZeros : options.zeros === "skip" || undefined,
    },
    skipped: [...(saved?.skipped ?? []), ...sites.skipped],
    isCopy: saved?.isCopy || undefined,
    notes: [...edits, ...sites.notes, ...describeLookalikes(sites.group)],
  };
}

export const sitesInFile = (bytes: Uint8Array, options: ReadOptions, given?: GivenDomain): FileSites =>
  sitesOfPlan(planSites(readTable(bytes, options), options), options, given);
