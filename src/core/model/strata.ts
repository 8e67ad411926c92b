// The mesh sites, split so that no hub stays with its neighbours.

import { allocate } from "../../base/allocate.js";
import { hubDegrees, isHub, isNearer } from "../mesh/around.js";
import { Hierarchy } from "../mesh/hierarchy.js";
import type { Mesh } from "../mesh/mesh.js";
import { inRandomRounds } from "../mesh/rank.js";
import { Triangulation } from "../mesh/triangulation.js";
import type { Query } from "../sites/query.js";
import type { MetricSpace } from "../space/metric-space.js";
import type { IndexTable } from "./index-table.js";

/** Putting a site in strata costs about as much as measuring this many neighbours of a hub, unless those nearly tie. Only speed rests on it. */
const COST_PER_SITE = 64;

interface Stratum {
  triangulation: Triangulation;
  hierarchy: Hierarchy;
}

function stratumOf(space: MetricSpace, sites: readonly number[]): Stratum {
  const triangulation = new Triangulation(space);
  for (const site of inRandomRounds(sites)) {
    triangulation.mesh.reserveFor(site);
    triangulation.insert(site);
  }
  return { triangulation, hierarchy: new Hierarchy(space, sites) };
}

const nearestIn = ({ triangulation, hierarchy }: Stratum, query: Query): number =>
  triangulation.nearest(query, hierarchy.siteNear(query));

/**
 * A search that comes to a hub may have to measure all its neighbours. Once that has cost as much as a build, the hubs are
 * triangulated apart from the other sites, and searches go through both triangulations. If those have costly hubs in turn, these
 * move up one stratum more. Strata hold until the next edit.
 */
export class Strata {
  readonly #space: MetricSpace;
  readonly #table: IndexTable;
  readonly #whole: Triangulation;
  /** For each site, the place of its stratum in the list. */
  #heights: Int32Array = new Int32Array(0);
  #strata: Stratum[] = [];
  #edits = 0;

  constructor(space: MetricSpace, table: IndexTable, whole: Triangulation) {
    this.#space = space;
    this.#table = table;
    this.#whole = whole;
  }

  /** Every search calls this first. It drops the strata after an edit, makes them when they are due, and tells whether there are any. */
  prepare(edits: number): boolean {
    if (this.#whole.hubWork === 0 && this.#strata.length === 0) return false;
    if (edits !== this.#edits) [this.#strata, this.#whole.hubWork, this.#edits] = [[], 0, edits];
    const work = this.#strata.reduce((sum, { triangulation }) => sum + triangulation.hubWork, this.#whole.hubWork);
    if (work > COST_PER_SITE * this.#table.count) this.#moveHubsUp();
    return this.#strata.length > 0;
  }

  nearest(query: Query): number {
    return this.#strata
      .map((stratum) => nearestIn(stratum, query))
      .reduce((best, site) => (isNearer(this.#space, query, site, best) ? site : best));
  }

  /** The nearest site of each stratum but that of the nearest site of all. */
  otherStarts(query: Query, nearest: number): number[] {
    return this.#strata.filter((_, height) => height !== this.#heights[nearest]).map((own) => nearestIn(own, query));
  }

  /** The mesh of a site's stratum; without strata, that of all sites. */
  meshOf(site: number): Mesh {
    return this.#strata.length > 0 ? this.#strata[this.#heights[site]].triangulation.mesh : this.#whole.mesh;
  }

  /** Each call adds at most one stratum, and comes only after searches have done as much work again. */
  #moveHubsUp(): void {
    const members: number[][] = [];
    for (const site of this.#table.meshSites()) {
      const mesh = this.meshOf(site);
      const moves = mesh.size > 0 && isHub(mesh, mesh.edgeOf(site), hubDegrees.large);
      const height = (this.#strata.length > 0 ? this.#heights[site] : 0) + Number(moves);
      members[height] ??= [];
      members[height].push(site);
    }
    const occupied = members.filter((sites) => sites.length > 0);
    const heights = allocate(Int32Array, this.#table.count);
    for (const [height, sites] of occupied.entries()) for (const site of sites) heights[site] = height;
    this.#strata = occupied.map((sites) => stratumOf(this.#space, sites));
    [this.#heights, this.#whole.hubWork] = [heights, 0];
  }
}
