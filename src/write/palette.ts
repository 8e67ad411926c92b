// The colours of values and classes. The playground uses them too.

import { interpolateViridis, schemePaired } from "d3-scale-chromatic";
import { counted } from "../read/source.js";
import type { Provenance } from "./result.js";

/** Viridis grows lighter at every step, so it reads in grey and with any colour vision. */
export const bandColor = (band: number, count: number): string =>
  interpolateViridis(count > 1 ? band / (count - 1) : 0.5);

/**
 * ColorBrewer's Paired, ordered so that each colour is as far as can be from those before it for red-blind and green-blind
 * readers. Past eight no scheme stays apart for them, so classes also differ in the shape of their marks.
 */
export const CLASS_COLORS = [1, 7, 4, 10, 11, 8, 6, 9, 2, 5].map((place) => schemePaired[place]);
export const SHAPE_COUNT = 5;
const NO_CLASS = "#b8bec9";
/** A legend with more entries is of no use, so the rarest classes then share one. */
const MOST_CLASSES = 24;

export interface Class {
  name: string;
  color: string;
  /** Below SHAPE_COUNT. */
  shape: number;
  sites: number[];
}

export interface Classes {
  title: string;
  list: Class[];
}

/** The clusters if there are any, or else the groups. */
export function classesOf({ group, clusters }: Pick<Provenance, "group" | "clusters">): Classes | undefined {
  const names = clusters ? Array.from(clusters, (cluster) => (cluster < 0 ? "" : String(cluster))) : group?.cells;
  if (!names) return undefined;
  const members = new Map<string, number[]>();
  for (const [site, name] of names.entries()) {
    if (!members.has(name)) members.set(name, []);
    members.get(name)?.push(site);
  }
  const bySize = [...members].filter(([name]) => name !== "").sort(([, a], [, b]) => b.length - a.length);
  const rare = bySize.splice(bySize.length > MOST_CLASSES ? MOST_CLASSES - 1 : MOST_CLASSES);
  const { compare } = new Intl.Collator("en", { numeric: true });
  const list = bySize
    .sort(([a], [b]) => compare(a, b))
    .map(([name, sites], k): Class => {
      const turn = Math.floor(k / CLASS_COLORS.length);
      return { name, sites, color: CLASS_COLORS[k % CLASS_COLORS.length], shape: (k + turn) % SHAPE_COUNT };
    });
  const [others, blank] = [rare.flatMap(([, sites]) => sites), members.get("")];
  if (rare.length > 0) list.push({ name: counted(rare.length, "other"), sites: others, color: "#667085", shape: 1 });
  if (blank) list.push({ name: clusters ? "noise" : "none", sites: blank, color: NO_CLASS, shape: 0 });
  return { title: clusters ? "cluster" : (group?.name ?? ""), list };
}
