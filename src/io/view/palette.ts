// The colours and lines of values, classes and dense regions. The playground uses them too.

import { bisectRight, greatest, groups, rollup } from "d3-array";
import { interpolateViridis } from "d3-scale-chromatic";
import { counted } from "../common/wording.js";
import type { Provenance } from "./content.js";

/** The outlines of the dense regions, from the innermost. They alone tell the regions apart where other colours fill the picture. */
export const REGION_LINES = [
  { width: 2.2, dash: [] },
  { width: 1.1, dash: [] },
  { width: 1.1, dash: [6, 4] },
  { width: 1.3, dash: [1, 3] },
];

/** Viridis grows lighter at every step, so it reads in grey and with any colour vision. */
export const bandColor = (band: number, count: number): string =>
  interpolateViridis(count > 1 ? band / (count - 1) : 0.5);

/** The band that holds a value, or −1 if it is beyond the levels or is missing. */
export function bandOf(value: number, levels: readonly number[]): number {
  const last = levels.length - 1;
  return value >= levels[0] && value <= levels[last] ? Math.min(last, bisectRight(levels, value)) - 1 : -1;
}

/** Some cells, by their sites, and their colour. */
export type Fill = Pick<Class, "color" | "cells">;

/** By the first site at each place, the mean of the values there, as a surface takes it. NaN where there is none. */
export function meansAtPlaces(values: readonly number[], representatives: Int32Array): Float64Array {
  const [means, counts] = [new Float64Array(values.length), new Int32Array(values.length)];
  for (const [site, place] of representatives.entries())
    if (place >= 0 && !Number.isNaN(values[site])) means[place] += (values[site] - means[place]) / ++counts[place];
  return means.map((mean, place) => (counts[place] > 0 ? mean : Number.NaN));
}

/** A cell whose value is in no band is not filled. */
export function fillsOfValues(
  values: readonly number[],
  levels: readonly number[],
  representatives: Int32Array,
): Fill[] {
  const fills = levels.slice(1).map((_, band): Fill => ({ color: bandColor(band, levels.length - 1), cells: [] }));
  for (const [place, mean] of meansAtPlaces(values, representatives).entries())
    fills[bandOf(mean, levels)]?.cells.push(place);
  return fills;
}

/**
 * Colours that are light enough for dark marks and lines to show on them, and are always drawn opaque. Each is as far in
 * CIE L*a*b* as could be found from those before it, from white and from the two greys below. The first ten also stay apart
 * for red-blind and green-blind readers; beyond that no scheme does, so classes differ in the shape of their marks too.
 */
export const CLASS_COLORS =
  `#77aadd #ee8866 #eedd88 #44bb99 #bb5599 #997700 #ffbbdd #8888ee #338833 #997766 #77eeff #99ffaa
  #ff7799 #008899 #bbddbb #778855 #eebb99 #eeaaff #00ffee #99aa44 #aa88bb #ffbb66 #bb6677`.split(/\s+/);
const SHAPE_COUNT = 5;
const NO_CLASS = "#d0d5dd";
const RARE_CLASSES = "#858d9c";

export interface Class {
  name: string;
  color: string;
  /** Below SHAPE_COUNT. */
  shape: number;
  /** Its members. */
  sites: number[];
  /** The sites whose cells it fills: one for each place at which it is the commonest class. */
  cells: number[];
  /** Set for the sites that have no class. */
  isBlank?: boolean;
}

export interface Classes {
  title: string;
  areClusters: boolean;
  list: Class[];
  /** Every class by its name, also the rare ones that share an entry of the list. A blank stands for none. */
  members: ReadonlyMap<string, Pick<Class, "sites" | "cells">>;
  /** For each place at which the sites differ in their class, by its first site, the commonest one. */
  verdicts: Map<number, string>;
}

/** Of two classes that are as common at a place, the one that comes first there wins. A blank is no class. */
export function commonestAtPlaces(names: readonly string[], representatives: Int32Array): Map<number, string> {
  const mixedPlaces = new Set(representatives.filter((place, site) => place >= 0 && names[place] !== names[site]));
  const sites = [...names.keys()].filter((site) => mixedPlaces.has(representatives[site]) && names[site] !== "");
  const commonestOf = (own: number[]): string =>
    (
      greatest(
        groups(own, (site) => names[site]),
        ([, members]) => members.length,
      ) as [string, number[]]
    )[0];
  return rollup(sites, commonestOf, (site) => representatives[site]);
}

/** The clusters if there are any, or else the groups. The rarest share one grey if there are too many for the colours. */
export function classesOf(
  { group, clusters }: Pick<Provenance, "group" | "clusters">,
  representatives: Int32Array,
  colors: ReadonlyMap<string, string> = new Map(),
): Classes | undefined {
  const names = clusters ? Array.from(clusters, (cluster) => (cluster < 0 ? "" : String(cluster))) : group?.cells;
  if (!names) return undefined;
  const verdicts = commonestAtPlaces(names, representatives);
  const members = new Map<string, Pick<Class, "sites" | "cells">>();
  for (const name of new Set(names.filter((_, site) => representatives[site] >= 0)))
    members.set(name, { sites: [], cells: [] });
  for (const [site, name] of names.entries()) {
    if (representatives[site] < 0) continue;
    members.get(name)?.sites.push(site);
    if (representatives[site] === site) members.get(verdicts.get(site) ?? name)?.cells.push(site);
  }
  const bySize = [...members].filter(([name]) => name !== "").sort(([, a], [, b]) => b.sites.length - a.sites.length);
  const rare = bySize.filter(([name]) => !colors.has(name)).slice(CLASS_COLORS.length);
  const rareNames = new Set(rare.map(([name]) => name));
  const free = CLASS_COLORS.values();
  const { compare } = new Intl.Collator("en", { numeric: true });
  const list = bySize
    .filter(([name]) => !rareNames.has(name))
    .sort(([a], [b]) => compare(a, b))
    .map(
      ([name, own], k): Class => ({
        ...own,
        name,
        color: colors.get(name) ?? (free.next().value as string),
        shape: k % SHAPE_COUNT,
      }),
    );
  if (rare.length > 0) {
    const [sites, cells] = [rare.flatMap(([, own]) => own.sites), rare.flatMap(([, own]) => own.cells)];
    const name = rare.length === 1 ? rare[0][0] : counted(rare.length, "other");
    list.push({ name, sites, cells, color: RARE_CLASSES, shape: 1 });
  }
  const blank = members.get("");
  const name = clusters ? "noise" : "none";
  if (blank)
    list.push({ ...blank, name, color: colors.get("") ?? colors.get(name) ?? NO_CLASS, shape: 0, isBlank: true });
  return {
    title: clusters ? "cluster" : (group?.name ?? ""),
    list,
    verdicts,
    members,
    areClusters: clusters !== undefined,
  };
}
