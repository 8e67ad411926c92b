import { allocate } from "../base/allocate.js";
import { INFINITE, NONE } from "../mesh/mesh.js";
import type { Model } from "../model/model.js";
import { DISTANCE_DOUBT, type MetricSpace } from "../space/metric-space.js";

/**
 * Finds the few mesh sites that are nearest to each mesh site. It searches the triangulation as `Nearby` does, but since
 * the number is known, a short sorted list takes the place of the heap, and most candidates never enter it.
 */
export class NearestLists {
  /** The latest list, closest first. It starts with its own centre. */
  readonly sites: Int32Array;
  readonly #distances: Float64Array;
  readonly #space: MetricSpace;
  /** The sites that are joined to site s are in `#joined`, from `#starts[s]` up to `#starts[s + 1]`. */
  readonly #starts: Int32Array;
  readonly #joined: Int32Array;
  /** For each site, the centre of the last search that met it. */
  readonly #metBy: Int32Array;

  constructor({ space, table, triangulation: { mesh } }: Model, length: number) {
    this.sites = allocate(Int32Array, length);
    this.#distances = allocate(Float64Array, length);
    this.#space = space;
    this.#metBy = allocate(Int32Array, table.count).fill(NONE);
    const [starts, joined] = [allocate(Int32Array, table.count + 1), allocate(Int32Array, mesh.size)];
    for (let edge = 0; edge < mesh.size; edge++) if (mesh.joinsSites(edge)) starts[mesh.corners[edge]]++;
    for (let site = 0; site < table.count; site++) starts[site + 1] += starts[site];
    for (let edge = 0; edge < mesh.size; edge++)
      if (mesh.corners[edge] !== INFINITE && mesh.end(edge) !== INFINITE)
        joined[--starts[mesh.corners[edge]]] = mesh.end(edge);
    [this.#starts, this.#joined] = [starts, joined];
  }

  /** Fills `sites` for a centre that has not been asked for before, as far as there are mesh sites. */
  find(center: number): void {
    const { sites } = this;
    const distances = this.#distances;
    const starts = this.#starts;
    const metBy = this.#metBy;
    const last = sites.length - 1;
    sites[0] = metBy[center] = center;
    for (let rank = 0, size = 1; rank < size && rank < last; rank++) {
      for (let link = starts[sites[rank]], end = starts[sites[rank] + 1]; link < end; link++) {
        const site = this.#joined[link];
        if (metBy[site] === center) continue;
        metBy[site] = center;
        const distance = this.#space.roughDistance(center, site);
        let place = size;
        for (; place > rank + 1 && this.#isNearer(center, site, distance, place - 1); place--) {
          if (place > last) continue;
          sites[place] = sites[place - 1];
          distances[place] = distances[place - 1];
        }
        if (place > last) continue;
        sites[place] = site;
        distances[place] = distance;
        if (size <= last) size++;
      }
    }
  }

  #isNearer(center: number, site: number, distance: number, place: number): boolean {
    const lead = this.#distances[place] - distance;
    if (Math.abs(lead) > 2 * DISTANCE_DOUBT * (1 + distance)) return lead > 0;
    const space = this.#space;
    const other = this.sites[place];
    return space.isNearer(
      center,
      site,
      space.estimateDistance(center, site),
      other,
      space.estimateDistance(center, other),
    );
  }
}
