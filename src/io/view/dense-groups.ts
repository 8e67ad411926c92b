// Whose dense regions a figure shows: those of each group, or else those of all sites.

import { groups } from "d3-array";
import { HilbertDelaunay } from "../../index.js";
import { type AnyDelaunay, type Layer, liveSites, type Provenance, type Settings } from "./content.js";

/** Without a name, it is all the sites. */
export interface DenseGroup {
  name?: string;
  sites?: readonly number[];
}

export function denseGroupsOf(
  delaunay: AnyDelaunay,
  { group, clusters }: Provenance,
  layers: readonly Layer[],
  { poolsDensity, onNote }: Settings,
): DenseGroup[] {
  if (!layers.includes("density")) return [];
  if (group && clusters && !poolsDensity)
    onNote?.("The clusters have the colours, so the dense regions are those of all groups together.");
  if (!group || clusters || poolsDensity) return [{}];
  return groups(liveSites(delaunay), (site) => group.cells[site]).map(([name, sites]) => ({ name, sites }));
}

/** The triangulation of a group's sites alone. */
export function triangulationOfGroup(delaunay: HilbertDelaunay, { sites }: DenseGroup = {}): HilbertDelaunay {
  if (!sites) return delaunay;
  const { parts, coords, domain } = delaunay;
  return parts
    ? HilbertDelaunay.fromCompositions(sites.map((site) => parts.subarray(3 * site, 3 * site + 3)))
    : HilbertDelaunay.from(
        domain,
        sites.map((site) => coords.subarray(2 * site, 2 * site + 2)),
      );
}
