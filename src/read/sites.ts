// From rows of numbers to the sites of a domain.

import { Domain, type Point } from "../index.js";
import { filterAttributes } from "./attributes.js";
import type { Records, Skipped } from "./rows.js";
import { counted, FileError, keepsZeros, listLines, quote } from "./source.js";

/** The rows that can be sites. With three columns the values are parts, and the domain is the simplex. */
export interface Sites extends Omit<Records, "saved" | "isGeographic"> {
  domain: Domain;
}

export interface SiteOptions {
  domain?: Domain;
  /** What replaces a part of zero. */
  zeros?: number;
}

/** The margin around the sites, as a share of their width and height. */
const PADDING = 0.1;
/** Decimals of up to 15 digits are told apart by their doubles. */
const MOST_DIGITS = 1e15;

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

/**
 * Short decimals as whole numbers in the same proportion, so that 0.1, 0.2, 0.7 and 10, 20, 70 are one site and ties
 * are those of the text. The doubles nearest to decimals are not quite in their proportion.
 */
export function wholeParts(parts: number[]): number[] {
  const largest = Math.max(parts[0], parts[1], parts[2]);
  const scale = 10 ** Math.floor(Math.log10(MOST_DIGITS / Math.max(1, largest)));
  const areWholeAt = (factor: number): boolean => parts.every((part) => Math.round(part * factor) / factor === part);
  if (scale < 1 || !areWholeAt(scale)) return parts;
  let least = 1;
  while (!areWholeAt(least)) least *= 10;
  return parts.map((part) => Math.round(part * least));
}

export function* compositionsOf({ values }: Pick<Sites, "values">): Generator<number[]> {
  for (let k = 0; k < values.length; k += 3) yield wholeParts([values[k], values[k + 1], values[k + 2]]);
}

/** This share moves no point of a picture, and doubles still tell it from the boundary. */
const VANISHING_SHARE = 1e-12;

/** A power of ten that is a vanishing share of every row, and far below every part that was measured. */
function vanishingPart(parts: readonly number[]): number {
  let least = Infinity;
  for (let k = 0; k < parts.length; k++) {
    const row = k - (k % 3);
    if (parts[k] > 0)
      least = Math.min(
        least,
        parts[k] / 1000,
        3 * VANISHING_SHARE * Math.max(parts[row], parts[row + 1], parts[row + 2]),
      );
  }
  return Number(`1e${Math.floor(Math.log10(least))}`) || Number.MIN_VALUE;
}

function faultOfParts(parts: readonly number[], zeros?: number): string | undefined {
  if (parts.some((part) => part < 0)) return "a negative part";
  if (parts.every((part) => part === 0)) return "all parts zero";
  return zeros === undefined && parts.includes(0) ? "a zero part (see --zeros)" : undefined;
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

function noSites(skipped: readonly Skipped[]): FileError {
  const advice = "Check --columns, --delimiter, --decimal and the domain.";
  return new FileError([`No row can be a site. ${advice}`, ...describeSkipped(skipped)].join("\n  "));
}

export function selectSites({ saved, isGeographic, ...records }: Records, options: SiteOptions): Sites {
  const width = records.columns.length;
  const notes = [...records.notes];
  let domain = width === 3 ? Domain.simplex() : (options.domain ?? (saved?.domain && new Domain(saved.domain)));
  if (!domain) {
    if (records.lines.length === 0) throw noSites(records.skipped);
    domain = paddedRectangle(records.values);
    const corners = domain.vertices.map((vertex) => vertex.join()).join(" ");
    notes.push(
      `No domain was given, so this uses a padded bounding rectangle. The result depends on it: --domain "${corners}"`,
    );
    if (isGeographic && leavesTheGlobe(domain, records.values))
      notes.push(
        "That rectangle goes beyond ±180° of longitude or ±90° of latitude, which GeoJSON does not allow. Give a --domain.",
      );
  }

  const sites: Sites = {
    ...records,
    domain,
    notes,
    values: [],
    lines: [],
    labels: records.labels && [],
    skipped: [...records.skipped],
  };
  const zeros = options.zeros ?? (width === 3 && keepsZeros(records) ? vanishingPart(records.values) : undefined);
  const isSite: boolean[] = [];
  let replaced = 0;
  for (const [row, line] of records.lines.entries()) {
    const values = records.values.slice(width * row, width * (row + 1));
    const isOutside = width === 2 && !domain.contains([values[0], values[1]]);
    const reason =
      width === 3 ? faultOfParts(values, zeros) : isOutside ? "a point on or outside the boundary" : undefined;
    isSite.push(!reason);
    if (reason) {
      sites.skipped.push({ line, reason });
      continue;
    }
    if (width === 3 && values.includes(0)) replaced++;
    for (const value of values) sites.values.push(width === 3 && value === 0 ? (zeros as number) : value);
    sites.lines.push(line);
    sites.labels?.push((records.labels as string[])[row]);
  }
  sites.skipped.sort((a, b) => a.line - b.line);
  const why = options.zeros === undefined ? ", a vanishing share that keeps them on the edge (see --zeros)," : "";
  if (replaced > 0) notes.push(`Zero parts were replaced by ${zeros}${why} in ${replaced} of the rows.`);
  if (sites.lines.length === 0 && sites.skipped.length > 0) throw noSites(sites.skipped);
  return { ...sites, ...filterAttributes(records, (row) => isSite[row]) };
}

/** The first site as it was read, so that a wrong column or mark shows. */
export function describeFirstSite({ columns, values, lines, labels, value }: Sites): string[] {
  const numbers = [
    ...columns.map((name, k) => `${quote(name)} = ${values[k]}`),
    ...(value ? [`${quote(value.name)} = ${value.cells[0]}`] : []),
  ].join(", ");
  return lines.length > 0
    ? [`The first site is on line ${lines[0]}${labels ? `, ${quote(labels[0])}` : ""}: ${numbers}.`]
    : [];
}
