// From rows of numbers to the sites of a domain.

import { allocate } from "../../base/allocate.js";
import { MARGIN_FOR_ZEROS } from "../../base/zeros.js";
import { Domain, type Point } from "../../index.js";
import { givenRow, type Skipped } from "../common/site-rows.js";
import { counted, listLines, quote } from "../common/wording.js";
import { type Records, withoutRecords } from "./rows.js";
import { describeLookalikes } from "./rules/attributes.js";
import { checkModel, coordsInDisk, type DiskOptions, faultInDisk } from "./rules/disk.js";
import { compositionOf, usualZeros, withoutNoise, withoutZeros } from "./rules/zeros.js";
import { FileError, keepsZeros } from "./source.js";

/** The rows that can be sites. With three columns the values are parts, and the domain is the simplex. */
export interface Sites extends Omit<Records, "saved" | "isGeographic"> {
  domain: Domain;
  /** Set for points of the Poincaré disk. The domain is then only the square around it. */
  poincare?: boolean;
}

export interface SiteOptions extends DiskOptions {
  poincare?: boolean;
  isComplete?: boolean;
  domain?: Domain;
  /** What replaces a part of zero. */
  zeros?: number;
}

/** The margin around the sites, as a share of their width and height. */
const PADDING = 0.1;

/** The shortest decimal within a distance of a number. */
function roundWithin(value: number, distance: number): number {
  const candidates = [0, ...Array.from({ length: 15 }, (_, digits) => Number(value.toPrecision(digits + 1)))];
  return candidates.find((candidate) => Math.abs(candidate - value) <= distance) ?? value;
}

function paddedRectangle(coords: readonly number[]): Domain {
  const [[x0, x1], [y0, y1]] = [0, 1].map((axis): Point => {
    let [least, most] = [Infinity, -Infinity];
    for (let k = axis; k < coords.length; k += 2) {
      if (coords[k] < least) least = coords[k];
      if (coords[k] > most) most = coords[k];
    }
    // The decimals' own margin would be round. Reading them, and three operations, have moved it by less than this.
    const noise = 2 * Number.EPSILON * Math.max(Math.abs(least), Math.abs(most));
    const margin = Math.max(PADDING * (most - least || Math.abs(most) || 1), 2 * noise);
    return [roundWithin(least - margin, noise), roundWithin(most + margin, noise)];
  });
  return Domain.rectangle(x0, y0, x1, y1);
}

/** Whether the sites are within GeoJSON's range of longitudes and latitudes, and the domain is not. */
function leavesTheGlobe(domain: Domain, coords: readonly number[]): boolean {
  const isOnGlobe = (value: number, k: number): boolean => Math.abs(value) <= (k % 2 === 0 ? 180 : 90);
  return coords.every(isOnGlobe) && !domain.vertices.flat().every(isOnGlobe);
}

/** The flat parts for `fromCompositions`, which must be given `zeros: "edge"`. */
export function compositionsOf({ values }: Pick<Sites, "values">): Float64Array {
  const parts = allocate(Float64Array, values.length);
  for (let start = 0; start < values.length; start += 3) {
    const row = compositionOf([values[start], values[start + 1], values[start + 2]]);
    for (let part = 0; part < 3; part++) parts[start + part] = row[part];
  }
  return parts;
}

export function faultOfParts(parts: readonly number[], allowsZeros: boolean): string | undefined {
  if (parts.some((part) => part < 0)) return "a negative part";
  if (parts.every((part) => part === 0)) return "all parts zero";
  return !allowsZeros && parts.includes(0) ? "a zero part (see --zeros)" : undefined;
}

/** One line for each reason, with its count and its first lines. */
export function describeSkipped(skipped: readonly Skipped[]): string[] {
  const linesByReason = new Map<string, number[]>();
  for (const { line, reason } of skipped) {
    if (!linesByReason.has(reason)) linesByReason.set(reason, []);
    linesByReason.get(reason)?.push(line);
  }
  return [...linesByReason].map(
    ([reason, lines]) => `${counted(lines.length, "row")} with ${reason}: ${listLines(lines)}`,
  );
}

/** All that the user should hear about how the input was read. */
export function messagesOf({ notes, skipped }: Sites): string[] {
  return [...notes, ...describeSkipped(skipped).map((line) => `Skipped ${line}.`)];
}

function noSites({ notes, skipped }: Pick<Sites, "notes" | "skipped">): FileError {
  const advice = "Check --columns, --delimiter, --decimal and the domain.";
  return new FileError([`No row can be a site. ${advice}`, ...describeSkipped(skipped), ...notes].join("\n  "));
}

/** The domain of points that came without one, and what the user should hear about it. */
function defaultDomain(records: Records): { domain: Domain; notes: string[] } {
  if (records.lines.length === 0) throw noSites(records);
  const domain = paddedRectangle(records.values);
  const corners = domain.vertices.map((vertex) => vertex.join()).join(" ");
  const notes = [
    `No domain was given, so this uses a padded bounding rectangle. The result depends on it: --domain "${corners}"`,
  ];
  if (records.isGeographic && leavesTheGlobe(domain, records.values))
    notes.push(
      "That rectangle goes beyond ±180° of longitude or ±90° of latitude, which GeoJSON does not allow. Give a --domain.",
    );
  return { domain, notes };
}

/** The records without the rows in which a test finds a fault. */
function withoutFaulty(records: Records, faultOf: (numbers: number[]) => string | undefined): Records {
  const width = records.columns.length;
  const faults = new Map<number, string>();
  for (let row = 0; row < records.lines.length; row++) {
    const fault = faultOf(records.values.slice(width * row, width * (row + 1)));
    if (fault) faults.set(row, fault);
  }
  const sound = withoutRecords(records, faults);
  if (sound.lines.length === 0 && sound.skipped.length > 0) throw noSites(sound);
  return sound;
}

function selectPoints(records: Records, given: Domain | undefined): Records & Sites {
  const known = given ?? (records.saved?.domain && new Domain(records.saved.domain));
  const { domain, notes } = known ? { domain: known, notes: [] } : defaultDomain(records);
  const sound = withoutFaulty(records, (point) =>
    domain.contains(point) ? undefined : "a point on or outside the boundary",
  );
  return { ...sound, domain, notes: [...sound.notes, ...notes] };
}

function selectInDisk(records: Records, options: DiskOptions): Records & Sites {
  checkModel(records.values, options);
  // A saved result is in the unit disk already.
  const values = records.saved?.poincare ? records.values : coordsInDisk(records.values, options);
  return {
    ...withoutFaulty({ ...records, values }, faultInDisk),
    domain: Domain.rectangle(-1, -1, 1, 1),
    poincare: true,
  };
}

function selectCompositions(records: Records, given: number | undefined): Records & Sites {
  const changed = (table: Records, { values, notes }: Pick<Records, "values" | "notes">): Records => ({
    ...table,
    values,
    notes: [...table.notes, ...notes],
  });
  // The parts of a saved result were settled when its file was read.
  const clean = records.saved ? records : changed(records, withoutNoise(records));
  const chosen = given ?? records.saved?.zeros;
  const allowsZeros = chosen !== undefined || keepsZeros(records);
  const sound = withoutFaulty(clean, (parts) => faultOfParts(parts, allowsZeros));
  const [zeros, hasZeros] = [chosen ?? usualZeros(sound), sound.values.includes(0)];
  return {
    ...changed(sound, withoutZeros(sound, zeros)),
    givenValues: hasZeros && zeros !== "edge" ? sound.values : undefined,
    zeros,
    margin: records.saved?.margin ?? (hasZeros ? MARGIN_FOR_ZEROS : undefined),
    domain: Domain.simplex(),
  };
}

export function selectSites(records: Records, options: SiteOptions): Sites {
  const { domain, zeros, poincare } = options;
  const hasParts = records.columns.length === 3;
  if (hasParts && (domain || poincare))
    throw new FileError("The file holds parts, whose domain is the simplex. Give no other.");
  // As with any saved result, a domain that is given takes the place of its own.
  const isDisk = poincare || (records.saved?.poincare && !domain && !options.isComplete);
  const selected = hasParts
    ? selectCompositions(records, zeros)
    : isDisk
      ? selectInDisk(records, options)
      : selectPoints(records, domain);
  const { saved: _saved, isGeographic: _isGeographic, ...sites } = selected;
  return { ...sites, notes: [...sites.notes, ...describeLookalikes(sites.group)] };
}

/** The first site as it was read, so that a wrong column or mark shows. */
export function describeFirstSite(sites: Sites): string[] {
  const [{ columns, lines, labels, value }, row] = [sites, givenRow(sites, 0)];
  const numbers = [
    ...columns.map((name, k) => `${quote(name)} = ${row[k]}`),
    ...(value ? [`${quote(value.name)} = ${value.cells[0]}`] : []),
  ].join(", ");
  return lines.length > 0
    ? [`The first site is on line ${lines[0]}${labels ? `, ${quote(labels[0])}` : ""}: ${numbers}.`]
    : [];
}
