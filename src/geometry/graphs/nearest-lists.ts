import { allocate } from "../../base/allocate.js";
import { toRunningTotals } from "../../base/sort.js";
import { type Mesh, NONE } from "../../core/mesh/mesh.js";
import type { Model } from "../../core/model/model.js";
import { DISTANCE_DOUBT, type MetricSpace } from "../../core/space/metric-space.js";

/** Counts the edges at each site, and returns the largest count. */
function countJoins(mesh: Mesh, degrees: Int32Array): number {
  let largest = 0;
  for (let edge = 0; edge < mesh.size; edge++)
    if (mesh.joinsSites(edge)) largest = Math.max(largest, ++degrees[mesh.corners[edge]]);
  return largest;
}

/** Fills each site's list from its end, so that the ends become the starts. */
function listJoins(mesh: Mesh, ends: Int32Array, joined: Int32Array): void {
  for (let edge = 0; edge < mesh.size; edge++)
    if (mesh.joinsSites(edge)) joined[--ends[mesh.corners[edge]]] = mesh.end(edge);
}

/**
 * Finds the few mesh sites that are nearest to each mesh site. It searches the triangulation as `Nearby` does, but since
 * the number is known, a short sorted list takes the place of the heap, and most candidates never enter it.
 */
export class NearestLists {
  /** The latest list, closest first. It starts with its own centre, and ends in a spare place for a site that drops out. */
  readonly sites: Int32Array;
  readonly #lengths: Float64Array;
  readonly #space: MetricSpace;
  /** The sites that are joined to site s are in `#joined`, from `#starts[s]` up to `#starts[s + 1]`. */
  readonly #starts: Int32Array;
  readonly #joined: Int32Array;
  /** For each site, the centre of the last search that met it. */
  readonly #metBy: Int32Array;
  readonly #candidates: Int32Array;
  readonly #candidateLengths: Float64Array;

  constructor({ space, table, triangulation: { mesh } }: Model, capacity: number) {
    this.sites = allocate(Int32Array, capacity + 1);
    this.#lengths = allocate(Float64Array, capacity + 1);
    this.#space = space;
    this.#metBy = allocate(Int32Array, table.count).fill(NONE);
    [this.#starts, this.#joined] = [allocate(Int32Array, table.count + 1), allocate(Int32Array, mesh.size)];
    const largestDegree = countJoins(mesh, this.#starts);
    toRunningTotals(this.#starts);
    listJoins(mesh, this.#starts, this.#joined);
    this.#candidates = allocate(Int32Array, largestDegree);
    this.#candidateLengths = allocate(Float64Array, largestDegree);
  }

  /** Fills `sites` for a centre that has not been asked for before, as far as there are mesh sites. */
  find(center: number): void {
    const { sites } = this;
    const lengths = this.#lengths;
    const candidates = this.#candidates;
    const candidateLengths = this.#candidateLengths;
    const capacity = sites.length - 1;
    sites[0] = this.#metBy[center] = center;
    for (let rank = 0, size = 1; rank < size && rank < capacity - 1; rank++) {
      const count = this.#meetNeighbors(center, sites[rank]);
      for (let k = 0; k < count; k++) {
        const site = candidates[k];
        const length = candidateLengths[k];
        const doubt = 2 * DISTANCE_DOUBT * (1 + length);
        let place = size;
        for (; place > rank + 1; place--) {
          const lead = lengths[place - 1] - length;
          if (!(lead > doubt) && (lead < -doubt || !this.#isNearer(center, site, sites[place - 1]))) break;
          sites[place] = sites[place - 1];
          lengths[place] = lengths[place - 1];
        }
        sites[place] = site;
        lengths[place] = length;
        if (size < capacity) size++;
      }
    }
  }

  /**
   * Lists and measures the neighbours of a site that the search has not met, and counts them. No branch here waits for a
   * distance, so the processor works on several at once.
   */
  #meetNeighbors(center: number, site: number): number {
    const candidates = this.#candidates;
    const joined = this.#joined;
    const metBy = this.#metBy;
    let count = 0;
    for (let link = this.#starts[site], end = this.#starts[site + 1]; link < end; link++) {
      const neighbor = joined[link];
      candidates[count] = neighbor;
      count += Number(metBy[neighbor] !== center);
      metBy[neighbor] = center;
    }
    this.#space.roughLengths(center, candidates, count, this.#candidateLengths);
    return count;
  }

  #isNearer(center: number, site: number, other: number): boolean {
    const space = this.#space;
    return space.isNearer(
      center,
      site,
      space.estimateDistance(center, site),
      other,
      space.estimateDistance(center, other),
    );
  }
}
