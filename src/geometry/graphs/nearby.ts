import { withRoom } from "../../base/allocate.js";
import { hubDegrees, isNearer } from "../../core/mesh/around.js";
import { INFINITE, NONE, previous } from "../../core/mesh/mesh.js";
import { DISTANCE_DOUBT } from "../../core/mesh/predicates.js";
import type { Model } from "../../core/model/model.js";
import { Query } from "../../core/sites/query.js";

/**
 * Visits the mesh sites in order of their distance from a query. The k nearest are always connected in the triangulation, so the
 * next one is a neighbour of one before it. The same holds within each of the model's strata. The heap is two flat arrays, since one of objects took most of a query's time.
 */
export class Nearby {
  readonly #model: Model;
  #query = new Query();
  /** The heap of sites that have been met and not yet visited, with what `roughLengths` says of each. */
  #sites: Int32Array = new Int32Array(0);
  #lengths: Float64Array = new Float64Array(0);
  #size = 0;
  /** The site that was visited last, whose neighbours are met only if the search goes on. */
  #visited = NONE;
  #newSites: Int32Array = new Int32Array(0);
  #newLengths: Float64Array = new Float64Array(0);
  /** For each site, the last search that met it. */
  #metBy: Uint32Array = new Uint32Array(0);
  #search = 0;

  constructor(model: Model) {
    this.#model = model;
  }

  /**
   * Starts a search, which holds until the model is asked or edited again. Returns the nearest mesh site, which a caller may know
   * already, or NONE if there is none.
   */
  first(query: Query, nearest = this.#model.nearest(query)): number {
    this.#metBy = withRoom(this.#metBy, this.#model.table.count);
    this.#search = (this.#search + 1) >>> 0;
    if (this.#search === 0) this.#metBy.fill(this.#search++);
    this.#query = query;
    this.#size = 0;
    this.#visited = nearest;
    if (nearest === NONE) return NONE;
    this.#metBy[nearest] = this.#search;
    if (this.#model.strata.prepare(this.#model.edits)) this.#startInStrata(nearest);
    return nearest;
  }

  /** The next nearest mesh site. Each comes once, and then NONE. */
  next(): number {
    if (this.#visited === NONE) return NONE;
    this.#pushNew(this.#meetNeighbors(this.#visited));
    this.#visited = this.#size > 0 ? this.#pop() : NONE;
    return this.#visited;
  }

  /** The mesh sites within a radius of a query, closest first, but no more than a number of them. */
  collect(query: Query, most: number, radius = Infinity): number[] {
    const { space } = this.#model;
    const sites: number[] = [];
    for (let site = most > 0 ? this.first(query) : NONE; site !== NONE; site = this.next())
      if ((radius < Infinity && !space.isWithin(query, site, radius)) || sites.push(site) === most) break;
    return sites;
  }

  #startInStrata(nearest: number): void {
    const starts = this.#model.strata.otherStarts(this.#query, nearest);
    this.#reserveNew(starts.length);
    this.#newSites.set(starts);
    for (const site of starts) this.#metBy[site] = this.#search;
    this.#pushNew(starts.length);
  }

  #reserveNew(count: number): void {
    this.#newSites = withRoom(this.#newSites, count);
    this.#newLengths = withRoom(this.#newLengths, count);
  }

  /** Measures the new sites, and puts them on the heap. No branch waits for a distance, so the processor works on several at once. */
  #pushNew(count: number): void {
    this.#model.space.roughLengths(this.#query, this.#newSites, count, this.#newLengths);
    if (this.#size + count > this.#sites.length) {
      this.#sites = withRoom(this.#sites, this.#size + count);
      this.#lengths = withRoom(this.#lengths, this.#size + count);
    }
    for (let k = 0; k < count; k++) this.#settle(this.#newSites[k], this.#newLengths[k], this.#size++);
  }

  /** Lists the neighbours of a site that the search has not met as the new sites, and counts them. */
  #meetNeighbors(site: number): number {
    const mesh = this.#model.strata.meshOf(site);
    if (mesh.size === 0) return 0;
    const { corners, twins } = mesh;
    const metBy = this.#metBy;
    const search = this.#search;
    const first = mesh.edgeOf(site);
    let count = 0;
    let edge = first;
    do {
      const edgeIn = previous(edge);
      const neighbor = corners[edgeIn];
      edge = twins[edgeIn];
      if (neighbor === INFINITE) continue;
      if (count === this.#newSites.length) this.#reserveNew(count + 1);
      this.#newSites[count] = neighbor;
      count += Number(metBy[neighbor] !== search);
      metBy[neighbor] = search;
    } while (edge !== first);
    if (count > hubDegrees.large) this.#model.triangulation.hubWork += count;
    return count;
  }

  /** Whether a site with a rough length is nearer than the one at a place of the heap. */
  #isNearer(site: number, length: number, place: number): boolean {
    const lead = this.#lengths[place] - length;
    return Math.abs(lead) > 2 * DISTANCE_DOUBT * (1 + length) ? lead > 0 : this.#isNearerExactly(site, place);
  }

  /** This is apart, so that the common case above is short enough to be inlined. */
  #isNearerExactly(site: number, place: number): boolean {
    return isNearer(this.#model.space, this.#query, site, this.#sites[place]);
  }

  /** Puts a site in an empty place of the heap, or as far above it as it belongs. */
  #settle(site: number, length: number, empty: number): void {
    const sites = this.#sites;
    const lengths = this.#lengths;
    let place = empty;
    for (let parent = (place - 1) >> 1; place > 0 && this.#isNearer(site, length, parent); parent = (place - 1) >> 1) {
      sites[place] = sites[parent];
      lengths[place] = lengths[parent];
      place = parent;
    }
    sites[place] = site;
    lengths[place] = length;
  }

  /** Takes the nearest site off the heap. Its place sinks to the bottom, where the last site nearly always belongs. */
  #pop(): number {
    const sites = this.#sites;
    const lengths = this.#lengths;
    const nearest = sites[0];
    const last = --this.#size;
    let place = 0;
    for (let child = 1; child < last; child = 2 * child + 1) {
      if (child + 1 < last) child += Number(this.#isNearer(sites[child + 1], lengths[child + 1], child));
      sites[place] = sites[child];
      lengths[place] = lengths[child];
      place = child;
    }
    this.#settle(sites[last], lengths[last], place);
    return nearest;
  }
}
