import { checkSiteCount } from "../../base/input.js";
import { PROGRESS_STEP } from "../../base/limits.js";
import { checkOptions } from "../../base/options.js";
import type { BuildOptions } from "../../base/types.js";
import type { SpaceKind } from "../kinds/kind.js";
import { faceOf, Mesh, NONE } from "../mesh/mesh.js";
import { meshSiteAfter, Triangulation } from "../mesh/triangulation.js";
import { Query } from "../sites/query.js";
import type { SiteValues } from "../sites/sites.js";
import type { MetricSpace } from "../space/metric-space.js";
import type { PolygonSpace } from "../space/polygon-space.js";
import { IndexTable } from "./index-table.js";
import { orderSites } from "./order.js";
import { descendQuickly } from "./quick-descent.js";
import { SiteIndex } from "./site-index.js";
import {
  allocateScratch,
  allocateStore,
  chartRun,
  countOf,
  fetchRun,
  type Scratch,
  type Store,
  scratchOf,
} from "./store.js";
import { Strata } from "./strata.js";

/** These only choose between a search from the last answer and one from the index. It takes about √n moves to cross n sites. */
const MOST_SITES_PER_QUERY = 16;
const NEARBY_MOVES = 32;
const CROSSINGS = 3;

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

/**
 * An empty model for each class of space in use. When the last object of a class is collected, V8 forgets its layout and throws
 * away all code that it had compiled for it. The next build of 10,000 sites would then take several times as long.
 */
const keptModels = new Map<unknown, Model>();

function keepLayouts({ kind, space }: Model): void {
  if (keptModels.has(space.constructor)) return;
  const store = allocateStore({ values: new Float64Array(0), width: kind.width }, kind.keepsChart);
  keptModels.set(space.constructor, new Model(kind, store, 0));
}

/** The state behind a triangulation: its sites, their mesh and the index for queries, kept in step. */
export class Model<Space extends MetricSpace = MetricSpace> {
  readonly kind: SpaceKind<Space>;
  readonly space: Space;
  readonly table: IndexTable;
  readonly triangulation: Triangulation;
  readonly strata: Strata;
  /** The number of edits so far, by which what is derived from the model knows that it is stale. */
  edits = 0;
  readonly #seed: number;
  #index: SiteIndex | undefined;
  #lastNearest = NONE;
  #movesSoFar = 0;
  /** The memory of the last build, until an insertion outgrows it. */
  #store: Store | undefined;
  /** An update is arranged here, and not in the store, so that a refused one leaves the mesh whole. */
  #scratch: Scratch | undefined;

  /** Its sites are not yet in the mesh. */
  constructor(kind: SpaceKind<Space>, store: Store, seed: number) {
    this.kind = kind;
    this.#seed = seed;
    this.#store = store;
    this.space = kind.spaceOf(store);
    this.table = new IndexTable(store);
    this.triangulation = new Triangulation(this.space, new Mesh(store.corners, store.twins));
    this.strata = new Strata(this.space, this.table, this.triangulation);
  }

  static build<Space extends MetricSpace>(
    kind: SpaceKind<Space>,
    input: SiteValues,
    options: BuildOptions,
  ): Model<Space> {
    const seed = checkOptions(options);
    return new Model(kind, arrange(kind, input, seed), seed).triangulate(options.onProgress);
  }

  /** Replaces all sites. If there are as many as before, it keeps the memory. */
  update(input: SiteValues): void {
    const [{ kind }, count] = [this, countOf(input)];
    if (this.#scratch?.chart.length !== 2 * count) this.#scratch = allocateScratch(count);
    const { chart, lists } = this.#scratch;
    chartRun(kind, input, chart, 0, count);
    const store = this.#store?.indices.length === count ? this.#store : allocateStore(input, kind.keepsChart);
    orderSites(chart, this.#seed, store.indices, lists);
    fetchRun(kind, store, input, chart, 0, count);
    this.#store = store;
    this.space.sites.adopt({ ...store, zeroMasks: input.zeroMasks });
    this.table.adopt(store);
    this.triangulation.adopt(store.corners, store.twins);
    this.#index = undefined;
    this.edits++;
    this.triangulate(undefined);
  }

  /** Puts all sites of the store in the mesh. */
  triangulate(onProgress: BuildOptions["onProgress"]): this {
    const { count } = this.table;
    keepLayouts(this);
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

  /**
   * The mesh site nearest to a query; NONE if there is none. Building the index would hold up a page, and a pointer moves in small
   * steps. So searches start from the last answer until they may have cost as much as the index does.
   */
  nearest(query: Query): number {
    if (this.strata.prepare(this.edits)) return this.strata.nearest(query);
    const { triangulation, table } = this;
    const last = this.#lastNearest;
    const start = last !== NONE && last < table.count && table.isInMesh(last) ? last : NONE;
    let nearest = NONE;
    for (let limit = NEARBY_MOVES; nearest === NONE && !this.#index && this.#movesSoFar < table.count; limit *= 8) {
      this.#movesSoFar += limit;
      nearest = triangulation.nearest(query, start, limit);
    }
    this.#lastNearest = nearest;
    return nearest === NONE ? this.#nearestByIndex(query) : nearest;
  }

  #nearestByIndex(query: Query): number {
    const { triangulation } = this;
    if (triangulation.mesh.size === 0) return triangulation.loneSite;
    this.#index ??= new SiteIndex(this.space, this.table, triangulation);
    return this.#index.nearest(query);
  }

  /** The same for one of many queries that follow a curve, given the answer to the one before. It seldom needs the index. */
  nearestAfter(query: Query, previous: number): number {
    const { triangulation } = this;
    const canDescend = previous !== NONE && triangulation.mesh.size > 0;
    const quick = canDescend ? descendQuickly(triangulation.mesh, this.space, query, previous) : NONE;
    if (quick !== NONE) return quick;
    if (this.strata.prepare(this.edits)) return this.strata.nearest(query);
    const limit = NEARBY_MOVES + (this.#index ? 0 : CROSSINGS * Math.sqrt(this.table.count));
    const nearest = triangulation.nearest(query, previous, limit);
    return nearest === NONE ? this.#nearestByIndex(query) : nearest;
  }

  /** Whether so many queries or new sites lie close enough together for each search to start where the last one ended. */
  isDense(count: number): boolean {
    return count * MOST_SITES_PER_QUERY >= this.table.count;
  }

  /** Adds some sites in the order of a build, and returns the index of the first. A refusal changes nothing. */
  insertAll(input: SiteValues): number {
    const { kind, space, table, triangulation } = this;
    const [first, count] = [table.count, countOf(input)];
    checkSiteCount(first + count);
    const store = arrange(kind, input, this.#seed);
    if (count === 0) return first;
    const added = kind.spaceOf({ ...store, zeroMasks: input.zeroMasks });
    const [query, isDense] = [new Query(), this.isDense(count)];
    // The order of the triangles must not depend on where earlier queries have left off, or on what they have built.
    const [anchor] = table.meshSites();
    if (triangulation.mesh.size > 0)
      triangulation.recent = triangulation.mesh.baseOf(faceOf(triangulation.mesh.edgeOf(anchor)));
    for (let k = count - 1; k >= 0; k--) space.sites.write(first + k, added.queryOf(k, query));
    table.reserve(store.indices);
    triangulation.mesh.reserveFor(first + count - 1, count);
    if (isDense) this.#index = undefined;
    for (let site = first; site < first + count; site++)
      this.#settleNew(site, isDense ? NONE : this.#nearestByIndex(space.queryOf(site, query)));
    return first;
  }

  /**
   * Adds a site at a query, and returns its index. A caller may know a site near it. All memory is taken first, so that running out
   * of it changes nothing.
   */
  insert(query: Query, near?: number): number {
    const { space, table, triangulation } = this;
    const site = table.count;
    checkSiteCount(site + 1);
    const nearest = near ?? this.#nearestByIndex(query);
    space.sites.write(site, query);
    table.reserve();
    triangulation.mesh.reserveFor(site);
    this.#settleNew(site, nearest);
    return site;
  }

  /** Puts the first site beyond the table in the mesh, given its nearest site or NONE. */
  #settleNew(site: number, nearest: number): void {
    const { table, triangulation } = this;
    this.#index?.reserveFor(site);
    const meshSite = meshSiteAfter(triangulation.insert(site, nearest), site);
    this.#store = undefined;
    this.edits++;
    table.count++;
    table.settle(site, meshSite);
    if (meshSite === site) this.#index?.add(site, true);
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

  /** Moves a site to a query. Its number is used again, so that any number of moves takes no memory. */
  move(given: number, query: Query): void {
    const { space, table, triangulation } = this;
    // The mesh knows a place by its mesh site's number. If repeats stay behind, the mesh site stays too, as one of them.
    const site = table.isInMesh(given) ? table.swapWithRepeat(given) : given;
    if (site !== given) {
      // Compositions at one place can differ in their sums, and each keeps its own.
      const [own, other] = [space.queryOf(given), space.queryOf(site)];
      space.sites.write(site, own);
      space.sites.write(given, other);
    }
    // The first query builds the index, which must not fail when the site is already gone.
    this.#nearestByIndex(query);
    triangulation.mesh.reserveFor(site);
    this.#index?.reserveFor(site);
    this.remove(site);
    const nearest = this.#nearestByIndex(query);
    this.#index?.reserveFor(site);
    space.sites.write(site, query);
    const meshSite = meshSiteAfter(triangulation.insert(site, nearest), site);
    table.settle(site, meshSite);
    if (meshSite === site) this.#index?.add(site, false);
  }

  #insertRun(start: number, end: number): void {
    const { table, triangulation } = this;
    for (let site = start; site < end; site++) table.settle(site, meshSiteAfter(triangulation.insert(site), site));
  }
}

export type PolygonModel = Model<PolygonSpace>;
