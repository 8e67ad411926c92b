import { allocate } from "../base/allocate.js";
import { checkOptions, checkSiteCount } from "../base/input.js";
import type { BuildOptions } from "../base/types.js";
import { NONE } from "../mesh/mesh.js";
import { Triangulation } from "../mesh/triangulation.js";
import type { Polygon } from "../plane/polygon.js";
import { chartCompositions, chartPoints } from "../space/charts.js";
import { CompositionSpace } from "../space/composition-space.js";
import { PlaneSpace } from "../space/plane-space.js";
import type { Space } from "../space/space.js";
import { TriangleSpace } from "../space/triangle-space.js";
import { insertionOrder } from "./order.js";
import { SiteIndex } from "./site-index.js";
import { SiteTable } from "./site-table.js";

const PROGRESS_STEP = 2 ** 14;

/** Each read misses the cache, and a loop this short lets many of them be under way at once. */
function permute(values: Float64Array, width: 2 | 3, order: Int32Array): Float64Array {
  const result = allocate(Float64Array, values.length);
  for (let site = 0; site < order.length; site++) {
    const from = width * order[site];
    result[width * site] = values[from];
    result[width * site + 1] = values[from + 1];
    result[width * site + width - 1] = values[from + width - 1];
  }
  return result;
}

/** The state behind a `HilbertDelaunay`: its sites, their mesh and the index for queries, kept in step. */
export class Model {
  readonly space: Space;
  readonly table: SiteTable;
  readonly triangulation: Triangulation;
  /** The number of edits so far, by which what is derived from the model knows that it is stale. */
  edits = 0;
  #index: SiteIndex | undefined;

  private constructor(space: Space, order: Int32Array, { onProgress }: BuildOptions) {
    this.space = space;
    this.table = new SiteTable(order);
    this.triangulation = new Triangulation(space, order.length);
    for (let done = 0; done < order.length; ) {
      const end = Math.min(done + PROGRESS_STEP, order.length);
      this.#insertRun(done, end);
      done = end;
      onProgress?.(done, order.length);
    }
  }

  static ofPoints(polygon: Polygon, coords: Float64Array, options: BuildOptions): Model {
    const seed = checkOptions(options);
    const chart = chartPoints(polygon, coords);
    const order = insertionOrder(chart, seed);
    const sorted = permute(coords, 2, order);
    const space =
      polygon.count === 3
        ? new TriangleSpace(polygon, sorted, permute(chart, 2, order))
        : new PlaneSpace(polygon, sorted);
    return new Model(space, order, options);
  }

  static ofCompositions(polygon: Polygon, heights: Float64Array, options: BuildOptions): Model {
    const seed = checkOptions(options);
    const order = insertionOrder(chartCompositions(heights), seed);
    const sorted = permute(heights, 3, order);
    // Taking the logarithms again is quicker than fetching them.
    return new Model(new CompositionSpace(polygon, sorted, chartCompositions(sorted)), order, options);
  }

  /** The number of the spare site, which holds the point of a query or of the next insertion. */
  get query(): number {
    return this.table.count;
  }

  /** The host nearest to the query; NONE if there is none. */
  nearest(): number {
    const { triangulation } = this;
    if (triangulation.mesh.size === 0) return triangulation.loneSite;
    this.#index ??= new SiteIndex(this.space, this.table, triangulation);
    return this.#index.nearest(this.query);
  }

  /** Makes the query a site. All memory is taken first, so that running out of it changes nothing. */
  insert(): number {
    const { table, triangulation, query: site } = this;
    checkSiteCount(site + 1);
    const near = this.nearest();
    table.reserve();
    triangulation.mesh.reserveFor(site);
    this.#index?.reserveFor(site);
    const host = triangulation.insert(site, near);
    this.edits++;
    table.count++;
    table.settle(site, host);
    if (host === site) this.#index?.add(site, true);
    return site;
  }

  remove(site: number): void {
    const { table, triangulation } = this;
    const host = table.hostOf(site);
    this.edits++;
    if (!table.release(site)) return;
    const heir = triangulation.remove(host);
    if (heir === NONE) this.#index = undefined;
    else this.#index?.remove(host, heir);
  }

  /** Moves a site to the query. Its number is used again, so that any number of moves takes no memory. */
  move(given: number): void {
    const { space, table, triangulation, query } = this;
    // The mesh knows a place by its host's number. If repeats stay behind, the host stays too, as one of them.
    const site = table.isHost(given) ? table.handOver(given) : given;
    if (site !== given) space.copy(site, given);
    // The first query builds the index, which must not fail when the site is already gone.
    this.nearest();
    triangulation.mesh.reserveFor(site);
    this.#index?.reserveFor(site);
    this.remove(site);
    const near = this.nearest();
    this.#index?.reserveFor(site);
    space.copy(query, site);
    const host = triangulation.insert(site, near);
    table.settle(site, host);
    if (host === site) this.#index?.add(site, false);
  }

  #insertRun(start: number, end: number): void {
    const { table, triangulation } = this;
    for (let site = start; site < end; site++) table.settle(site, triangulation.insert(site));
  }
}
