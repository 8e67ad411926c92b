// The nearest others of every site at once. Repeated sites count as often as they occur.

import { allocate } from "../base/allocate.js";
import { checkArgument } from "../base/input.js";
import type { Neighbors } from "../base/types.js";
import { liveCount } from "../clusters/labels.js";
import { type Delaunay, modelOf } from "../delaunay-base.js";
import { NearestLists } from "../graphs/nearest-lists.js";
import { NONE } from "../mesh/mesh.js";
import type { Model } from "../model/model.js";
import type { SiteTable } from "../model/site-table.js";
import { RecentDistances } from "./recent-distances.js";

/** By default isolation looks at √n neighbours, but at no more than this, so that its time grows only as n does. */
const MOST_USUAL_NEIGHBORS = 20;

/** For each index, the next higher one at its place; NONE if there is none. */
function linkRepeats(table: SiteTable): Int32Array {
  const representatives = table.representatives();
  const following = allocate(Int32Array, table.count).fill(NONE);
  for (let index = table.count - 1; index >= 0; index--) {
    const first = representatives[index];
    if (first === NONE || first === index) continue;
    following[index] = following[first];
    following[first] = index;
  }
  return following;
}

/**
 * Calls a function for each site with the k + 1 sites that are nearest to its place. Those start with the sites at that
 * place, so they include the site itself unless it has more than k repeats.
 */
function forEachNeighborhood(model: Model, k: number, visit: (index: number, nearest: Neighbors) => void): void {
  const { table } = model;
  const [lists, following] = [new NearestLists(model, k + 1), linkRepeats(table)];
  const recent = new RecentDistances(model.space);
  const nearest = { indices: allocate(Int32Array, k + 1), distances: allocate(Float64Array, k + 1) };
  const isDone = allocate(Uint8Array, table.count);
  const waiting = allocate(Int32Array, k + 1);

  function search(center: number): void {
    isDone[center] = 1;
    lists.find(center);
    for (let rank = 0, found = 0; found <= k; rank++) {
      const site = lists.sites[rank];
      const distance = rank === 0 ? 0 : recent.between(center, site);
      for (let index = table.lowestIndices[site]; index !== NONE && found <= k; index = following[index]) {
        nearest.indices[found] = index;
        nearest.distances[found++] = distance;
      }
    }
    for (let index = table.lowestIndices[center]; index !== NONE; index = following[index]) visit(index, nearest);
  }

  // The last sites of the mesh follow a curve through the whole domain. Each takes its neighbours along, so a search
  // reads the memory that the one before it did, and finds its distances among the recent ones.
  for (let leader = table.count - 1; leader >= 0; leader--) {
    if (isDone[leader] || !table.isInMesh(leader)) continue;
    search(leader);
    for (let rank = 0; rank <= k; rank++) waiting[rank] = lists.sites[rank];
    for (let rank = 1; rank <= k; rank++)
      if (!isDone[waiting[rank]] && table.isInMesh(waiting[rank])) search(waiting[rank]);
  }
}

/** @internal */
export function checkNeighborCount(name: string, count: number, sites: number): void {
  const expected = `a whole number from 1 to the number of other sites (${Math.max(0, sites - 1)})`;
  checkArgument(Number.isInteger(count) && count >= 1 && count < sites, name, expected, count);
}

/**
 * Returns the k nearest other sites of every site, closest first, with their distances. Repeats count as often as they
 * occur, in the order of their indices.
 *
 * @throws {InputError} If k is not a whole number from 1 to the number of other sites.
 * @example nearestNeighbors(delaunay, 5).indices.subarray(5 * i, 5 * i + 5) // the five nearest to site i
 */
export function nearestNeighbors(delaunay: Delaunay, k: number): Neighbors {
  const model = modelOf(delaunay);
  checkNeighborCount("k", k, liveCount(model.table));
  const indices = allocate(Int32Array, k * model.table.count).fill(NONE);
  const distances = allocate(Float64Array, k * model.table.count).fill(Number.NaN);
  forEachNeighborhood(model, k, (index, nearest) => {
    for (let rank = 0, place = k * index; place < k * (index + 1); rank++) {
      if (nearest.indices[rank] === index) continue;
      indices[place] = nearest.indices[rank];
      distances[place++] = nearest.distances[rank];
    }
  });
  return { indices, distances };
}

/**
 * Returns for each site the root mean square of its distances to its nearest others, which is small in a crowd and large
 * for an outlier. It is NaN for a removed site, and by default for a site with no others. By default it takes √n
 * neighbours, and at most 20.
 *
 * @throws {InputError} If `neighbors` is not a whole number from 1 to the number of other sites.
 */
export function isolation(delaunay: Delaunay, neighbors?: number): Float64Array {
  const model = modelOf(delaunay);
  const sites = liveCount(model.table);
  const scores = allocate(Float64Array, model.table.count).fill(Number.NaN);
  if (neighbors === undefined && sites < 2) return scores;
  const k = neighbors ?? Math.min(Math.round(Math.sqrt(sites)), MOST_USUAL_NEIGHBORS);
  checkNeighborCount("neighbors", k, sites);
  forEachNeighborhood(model, k, (index, { distances }) => {
    // Dividing by the largest keeps the squares of very small distances from vanishing.
    const largest = distances[k] || 1;
    let sum = 0;
    for (let rank = 1; rank <= k; rank++) sum += (distances[rank] / largest) ** 2;
    scores[index] = largest * Math.sqrt(sum / k);
  });
  return scores;
}
