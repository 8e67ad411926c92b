import { checkOptions, checkSiteCount } from "../../base/input.js";
import { PROGRESS_STEP } from "../../base/limits.js";
import type { BuildOptions } from "../../base/types.js";
import { Mesh, NONE } from "../mesh/mesh.js";
import { Triangulation } from "../mesh/triangulation.js";
import type { MetricSpace } from "../space/metric-space.js";
import { orderSites } from "./order.js";
import { SiteIndex } from "./site-index.js";
import { SiteTable } from "./site-table.js";
import {
  allocateStore,
  chartRun,
  countOf,
  fetchRun,
  type SiteValues,
  type SpaceKind,
  type Store,
  scratchOf,
} from "./store.js";

/** A store that has the input's sites in insertion order, and an empty mesh. */
export function arrange(kind: SpaceKind, input: SiteValues, seed: number): Store {
  const count = countOf(input);
  const store = allocateStore(input, kind.keepsChart);
  const { chart, lists } = scratchOf(store);
  chartRun(kind, input, chart, 0, count);
  orderSites(chart, seed, store.indices, lists);
  fetchRun(kind, store, input, chart, 0, count);
  return store;
}

/** The state behind a triangulation: its sites, their mesh and the index for queries, kept in step. */
export class Model<Sites extends MetricSpace = MetricSpace> {
  readonly space: Sites;
  readonly table: SiteTable;
  readonly triangulation: Triangulation;
  /** The number of edits so far, by which what is derived from the model knows that it is stale. */
  edits = 0;
  #index: SiteIndex | undefined;

  /** Its sites are not yet in the mesh. */
  constructor(kind: SpaceKind<Sites>, store: Store) {
    this.space = kind.spaceOf(store);
    this.table = new SiteTable(store);
    this.triangulation = new Triangulation(this.space, new Mesh(store.corners, store.twins));
  }

  static build<Sites extends MetricSpace>(
    kind: SpaceKind<Sites>,
    input: SiteValues,
    options: BuildOptions,
  ): Model<Sites> {
    return new Model(kind, arrange(kind, input, checkOptions(options))).insertAll(options.onProgress);
  }

  insertAll(onProgress: BuildOptions["onProgress"]): this {
    const { count } = this.table;
    for (let done = 0; done < count; ) {
      const end = Math.min(done + PROGRESS_STEP, count);
      this.#insertRun(done, end);
      done = end;
      onProgress?.(done, count);
    }
    return this;
  }

  /** Takes up a mesh of this many halfedges, into which other threads have put all sites. */
  resume(size: number): this {
    const { triangulation, table } = this;
    triangulation.mesh.size = size;
    if (size > 0) triangulation.recent = triangulation.mesh.baseOf(0);
    else if (table.count > 0) triangulation.loneSite = 0;
    return this;
  }

  /** The number of the spare site, which holds the point of a query or of the next insertion. */
  get query(): number {
    return this.table.count;
  }

  /** The mesh site nearest to the query; NONE if there is none. */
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
    const meshSite = triangulation.insert(site, near);
    this.edits++;
    table.count++;
    table.settle(site, meshSite);
    if (meshSite === site) this.#index?.add(site, true);
    return site;
  }

  remove(site: number): void {
    const { table, triangulation } = this;
    const meshSite = table.meshSiteOf(site);
    this.edits++;
    if (!table.release(site)) return;
    const substitute = triangulation.remove(meshSite);
    if (substitute === NONE) this.#index = undefined;
    else this.#index?.remove(meshSite, substitute);
  }

  /** Moves a site to the query. Its number is used again, so that any number of moves takes no memory. */
  move(given: number): void {
    const { space, table, triangulation, query } = this;
    // The mesh knows a place by its mesh site's number. If repeats stay behind, the mesh site stays too, as one of them.
    const site = table.isInMesh(given) ? table.handOver(given) : given;
    if (site !== given) space.copy(site, given);
    // The first query builds the index, which must not fail when the site is already gone.
    this.nearest();
    triangulation.mesh.reserveFor(site);
    this.#index?.reserveFor(site);
    this.remove(site);
    const near = this.nearest();
    this.#index?.reserveFor(site);
    space.copy(query, site);
    const meshSite = triangulation.insert(site, near);
    table.settle(site, meshSite);
    if (meshSite === site) this.#index?.add(site, false);
  }

  #insertRun(start: number, end: number): void {
    const { table, triangulation } = this;
    for (let site = start; site < end; site++) table.settle(site, triangulation.insert(site));
  }
}
