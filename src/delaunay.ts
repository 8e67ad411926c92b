import { InputError } from "./base/errors.js";
import {
  checkArgument,
  checkPoint,
  checkZeros,
  describe,
  notCompositions,
  outsideDomain,
  readCompositions,
  readCoords,
  readPoints,
  rowsByAccessors,
  writeComposition,
} from "./base/input.js";
import { SharesWatch } from "./base/shares.js";
import type {
  Accessor,
  Ball,
  BuildOptions,
  CompositionOptions,
  Compositions,
  Found,
  Gap,
  Location,
  Point,
  SearchOptions,
  Tooth,
  Zeros,
} from "./base/types.js";
import { listGaps, listTeeth, locateQuery } from "./cells/augmented.js";
import { Diagrams } from "./cells/diagram.js";
import { Domain, isSimplex, polygonOf } from "./domain.js";
import { Nearby } from "./graphs/nearby.js";
import { neighborhoodGraph } from "./graphs/neighborhood-graph.js";
import { spanningTree } from "./graphs/spanning-tree.js";
import { toIndices } from "./mesh/arrays.js";
import { NONE } from "./mesh/mesh.js";
import { type Handover, isHandover } from "./model/handover.js";
import { Model } from "./model/model.js";
import { Snapshot } from "./model/snapshot.js";
import { circumballOutline, type SolvedBall, solveBall } from "./shapes/balls.js";
import { type MaybeArcContext, type MaybeContext, type Rendered, renderCircles, renderLines } from "./shapes/render.js";
import { CompositionSpace } from "./space/composition-space.js";
import { type Voronoi, voronoiOf } from "./voronoi.js";

const givenHeights = new Float64Array(3);

/** A domain never changes, so all triangulations of compositions can share one. */
let simplex: Domain | undefined;

/** What the functions that take a triangulation need of it. @internal */
export interface State {
  model: Model;
  /** What replaces a part of zero. */
  zeros?: Zeros;
}

const states = new WeakMap<HilbertDelaunay, State>();

/**
 * The Delaunay triangulation of some sites in the Hilbert metric of a domain. Of two sites at exactly the same
 * distance, the one with the lesser x, and then the lesser y, counts as nearer. Each array is computed when it is
 * first read and never changes afterwards; an edit makes new ones.
 *
 * @example
 * const delaunay = HilbertDelaunay.from(Domain.rectangle(0, 0, 10, 10), [[3, 3], [7, 4], [5, 7]]);
 * delaunay.triangles.length / 3; // 1
 * delaunay.find(6, 6); // 2
 */
export class HilbertDelaunay {
  /** The polygon that defines the metric. */
  readonly domain: Domain;
  readonly #model: Model;
  readonly #snapshot: Snapshot;
  #search: Nearby | undefined;
  #diagrams: Diagrams | undefined;
  #latestBall: { t: number; edits: number; ball: SolvedBall } | undefined;

  /**
   * Triangulates flat coordinates [x0, y0, x1, y1, …]. The array is neither altered nor kept.
   *
   * @throws {InputError} If a site is not strictly inside the domain. Its `index` says which.
   */
  constructor(domain: Domain, coords: ArrayLike<number>, options?: BuildOptions);
  /** @internal */
  constructor(domain: Domain, model: Model | Handover);
  constructor(domain: Domain, sites: ArrayLike<number> | Model | Handover, options: BuildOptions = {}) {
    const polygon = polygonOf(domain);
    this.domain = domain;
    if (sites instanceof Model) this.#model = sites;
    else if (isHandover(sites)) this.#model = new Model(polygon, sites.store).resume(sites.size);
    else this.#model = Model.build(polygon, { values: readCoords(sites), holdsParts: false }, options);
    this.#snapshot = new Snapshot(this.#model, isHandover(sites) ? sites.readings : {});
    states.set(this, { model: this.#model, zeros: isHandover(sites) ? sites.zeros : undefined });
  }

  /**
   * Triangulates pairs [x, y], or any objects with an accessor for x and one for y.
   *
   * @throws {InputError} If a site is not strictly inside the domain. Its `index` says which.
   */
  static from<T>(
    domain: Domain,
    points: Iterable<T>,
    getX?: Accessor<T>,
    getY?: Accessor<T>,
    options: BuildOptions = {},
  ): HilbertDelaunay {
    const polygon = polygonOf(domain);
    const watch = isSimplex(polygon) && !getX && !getY ? new SharesWatch() : undefined;
    const input = { values: readPoints(points, getX, getY, watch), holdsParts: false };
    watch?.refuse("Use HilbertDelaunay.fromCompositions for parts.");
    return new HilbertDelaunay(domain, Model.build(polygon, input, options));
  }

  /**
   * Triangulates three-part data in `Domain.simplex()`. Each site is three positive parts with any sum, given as rows
   * or in one flat typed array.
   *
   * @throws {InputError} If a part is negative, or is zero and the option `zeros` is not set.
   * @example HilbertDelaunay.fromCompositions([[44, 23, 33], [69, 21, 10], [11, 79, 10]])
   */
  static fromCompositions(rows: Compositions, options?: CompositionOptions): HilbertDelaunay;
  /** Triangulates any objects as three-part data, with an accessor for each part. */
  static fromCompositions<T>(
    items: Iterable<T>,
    getA: Accessor<T>,
    getB: Accessor<T>,
    getC: Accessor<T>,
    options?: CompositionOptions,
  ): HilbertDelaunay;
  static fromCompositions(items: Iterable<unknown> | Compositions, ...rest: unknown[]): HilbertDelaunay {
    const hasAccessors = typeof rest[0] === "function";
    const rows = hasAccessors ? rowsByAccessors(items as Iterable<unknown>, rest.slice(0, 3)) : (items as Compositions);
    const [options = {}] = rest.slice(hasAccessors ? 3 : 0) as CompositionOptions[];
    simplex ??= Domain.simplex();
    const zeros = checkZeros(options);
    const input = { values: readCompositions(rows, zeros), holdsParts: true };
    const delaunay = new HilbertDelaunay(simplex, Model.build(polygonOf(simplex), input, options));
    stateOf(delaunay).zeros = zeros;
    return delaunay;
  }

  /** The x and y of each site, removed ones too, in the order of the input. */
  get coords(): Float64Array {
    return this.#snapshot.coords();
  }

  /** The three parts of each site, with zeros replaced, in the order of the input. It is null unless the sites are compositions. */
  get parts(): Float64Array | null {
    return this.#snapshot.parts();
  }

  /** The indices of three sites for each triangle, counterclockwise. */
  get triangles(): Uint32Array {
    return this.#snapshot.triangles();
  }

  /** For the edge that starts at each entry of `triangles`, the entry at which its twin starts; −1 on the hull. */
  get halfedges(): Int32Array {
    return this.#snapshot.halfedges();
  }

  /** The indices of two sites for each edge, including the edges that belong to no triangle. */
  get edges(): Uint32Array {
    return this.#snapshot.edges();
  }

  /**
   * The sites around the outside, counterclockwise from the lowest index. The hull need not be convex, and may visit a
   * site twice.
   */
  get hull(): Uint32Array {
    return this.#snapshot.hull();
  }

  /** For each triangle, the x and y of the centre of the ball through its corners. */
  get circumcenters(): Float64Array {
    return this.#snapshot.circumballs().centers;
  }

  /** For each triangle, the radius of the ball through its corners, as a Hilbert distance. */
  get circumradii(): Float64Array {
    return this.#snapshot.circumballs().radii;
  }

  /** For each site, the lowest index at its place, which is the one that the other arrays use; −1 once removed. */
  get representatives(): Int32Array {
    return this.#snapshot.representatives();
  }

  /**
   * Returns the ball through the corners of triangle t, without computing those of the others.
   *
   * @throws {InputError} If there is no triangle t.
   */
  circumball(t: number): Ball {
    const { center, radius } = this.#ballOf(t);
    return { center: [center[0], center[1]], radius };
  }

  /**
   * Returns triangle t as a closed counterclockwise ring.
   *
   * @throws {InputError} If there is no triangle t.
   */
  trianglePolygon(t: number): Point[] {
    return this.#closedRing(this.#sitesOf(t));
  }

  /** Yields every triangle as a closed counterclockwise ring. */
  *trianglePolygons(): IterableIterator<Point[]> {
    for (let t = 0; 3 * t < this.triangles.length; t++) yield this.trianglePolygon(t);
  }

  /** Returns the hull as a closed ring, or null if there are no sites. */
  hullPolygon(): Point[] | null {
    return this.hull.length > 0 ? this.#closedRing(Array.from(this.hull)) : null;
  }

  /**
   * Returns the sites that are joined to site i, counterclockwise. A repeated or removed site has none.
   *
   * @throws {InputError} If there is no site i.
   */
  neighbors(i: number): number[] {
    const { table, triangulation } = this.#model;
    const meshSite = table.representedBy(i);
    return meshSite === NONE ? [] : triangulation.mesh.neighbors(meshSite).map((site) => table.lowestIndices[site]);
  }

  /**
   * Returns the Hilbert distance between two sites. For compositions it is taken from the parts.
   *
   * @throws {InputError} If either site does not exist, or has been removed.
   */
  distance(i: number, j: number): number {
    const { space, table } = this.#model;
    return space.distance(table.liveSiteAt(i), table.liveSiteAt(j));
  }

  /**
   * Returns the index of the site that is nearest to a point, or −1 if there are no sites or the point is outside the
   * domain.
   */
  find(x: number, y: number): number {
    return this.#aimAt(x, y) ? this.#nearestIndex() : -1;
  }

  /**
   * Returns the indices of the k nearest distinct sites, closest first. A point outside the domain has none.
   *
   * @throws {InputError} If k is not a whole number from 0 up.
   */
  nearest(x: number, y: number, k: number, options?: { distances?: false }): number[];
  /** With `{ distances: true }`, it returns the distances beside the indices. */
  nearest(x: number, y: number, k: number, options: { distances: true }): Found;
  nearest(x: number, y: number, k: number, options?: SearchOptions): number[] | Found {
    return this.#nearby.nearest(k, this.#aimAt(x, y), options);
  }

  /**
   * Returns the indices of the distinct sites within a Hilbert distance of a point, closest first. A point outside the
   * domain has none.
   *
   * @throws {InputError} If the radius is negative.
   */
  within(x: number, y: number, radius: number, options?: { distances?: false }): number[];
  /** With `{ distances: true }`, it returns the distances beside the indices. */
  within(x: number, y: number, radius: number, options: { distances: true }): Found;
  within(x: number, y: number, radius: number, options?: SearchOptions): number[] | Found {
    return this.#nearby.within(radius, this.#aimAt(x, y), options);
  }

  /**
   * Adds a site and returns its index.
   *
   * @throws {InputError} If the point is not strictly inside the domain. Nothing has changed then.
   */
  insert(x: number, y: number): number {
    this.#aimSite(x, y, this.#model.table.count);
    return this.#model.insert();
  }

  /**
   * Moves site i, which keeps its index.
   *
   * @throws {InputError} If there is no such site, or the point is not strictly inside the domain. Nothing has changed
   * then.
   */
  move(i: number, x: number, y: number): void {
    const site = this.#model.table.liveSiteAt(i);
    this.#aimSite(x, y, i);
    this.#model.move(site);
  }

  /**
   * Removes site i. The others keep their indices.
   *
   * @throws {InputError} If there is no site i, or it has been removed.
   */
  remove(i: number): void {
    this.#model.remove(this.#model.table.liveSiteAt(i));
  }

  /**
   * Returns the index of the site that is nearest to a composition, or −1 if there are no sites.
   *
   * @throws {InputError} If the triangulation is not of compositions, or a part is not positive.
   */
  findParts(parts: ArrayLike<number>): number {
    this.#aimAtParts(parts);
    return this.#nearestIndex();
  }

  /**
   * Returns the indices of the k distinct sites that are nearest to a composition, closest first.
   *
   * @throws {InputError} If the triangulation is not of compositions, or a part is not positive.
   */
  nearestParts(parts: ArrayLike<number>, k: number, options?: { distances?: false }): number[];
  /** With `{ distances: true }`, it returns the distances beside the indices. */
  nearestParts(parts: ArrayLike<number>, k: number, options: { distances: true }): Found;
  nearestParts(parts: ArrayLike<number>, k: number, options?: SearchOptions): number[] | Found {
    this.#aimAtParts(parts);
    return this.#nearby.nearest(k, true, options);
  }

  /**
   * Returns the indices of the distinct sites within a Hilbert distance of a composition, closest first.
   *
   * @throws {InputError} If the triangulation is not of compositions, or a part is not positive.
   */
  withinParts(parts: ArrayLike<number>, radius: number, options?: { distances?: false }): number[];
  /** With `{ distances: true }`, it returns the distances beside the indices. */
  withinParts(parts: ArrayLike<number>, radius: number, options: { distances: true }): Found;
  withinParts(parts: ArrayLike<number>, radius: number, options?: SearchOptions): number[] | Found {
    this.#aimAtParts(parts);
    return this.#nearby.within(radius, true, options);
  }

  /**
   * Adds a composition as a site, and returns its index.
   *
   * @throws {InputError} If the triangulation is not of compositions, or a part is not positive.
   */
  insertParts(parts: ArrayLike<number>): number {
    this.#aimAtParts(parts, this.#model.table.count);
    return this.#model.insert();
  }

  /**
   * Moves site i to a composition. It keeps its index.
   *
   * @throws {InputError} If the triangulation is not of compositions, or a part is not positive.
   */
  moveParts(i: number, parts: ArrayLike<number>): void {
    const site = this.#model.table.liveSiteAt(i);
    this.#aimAtParts(parts, i);
    this.#model.move(site);
  }

  /**
   * Returns the triangle, tooth or gap that holds a point, or null if there are no sites or the point is outside the
   * domain.
   */
  locate(x: number, y: number): Location | null {
    return this.#aimAt(x, y) ? locateQuery(this.#model, this.#snapshot) : null;
  }

  /**
   * Returns the tooth of each edge of the hull: the triangle between that edge and the point where its bisector meets
   * the boundary.
   */
  teeth(): Tooth[] {
    return listTeeth(this.#model, this.#snapshot);
  }

  /** Returns the gap at each entry of the hull: the region between two teeth and the boundary. */
  gaps(): Gap[] {
    return listGaps(this.#model, this.#snapshot);
  }

  /**
   * Returns the Voronoi diagram, which follows later edits. The domain bounds its cells.
   *
   * @example delaunay.voronoi().cellPolygon(0)
   */
  voronoi(): Voronoi {
    this.#diagrams ??= new Diagrams(this.#model);
    return voronoiOf(this, this.#model, this.#diagrams);
  }

  /** Returns the indices of two sites for each edge of the shortest tree that joins all distinct sites. */
  minimumSpanningTree(): Uint32Array {
    return toIndices(spanningTree(this.#model).ends, this.#model.table.lowestIndices);
  }

  /**
   * Returns the indices of two sites for each pair that has no third site nearer to both than they are to each other.
   */
  relativeNeighborhoodGraph(): Uint32Array {
    return toIndices(neighborhoodGraph(this.#model), this.#model.table.lowestIndices);
  }

  /** Draws the edges on a canvas context. With no context, it returns SVG path data instead. */
  render<Context extends MaybeContext = undefined>(context?: Context): Rendered<Context> {
    return renderLines(context, this.#segments(this.edges), false);
  }

  /** Draws the hull as a closed path on a context. With no context, it returns SVG path data instead. */
  renderHull<Context extends MaybeContext = undefined>(context?: Context): Rendered<Context> {
    return renderLines(context, [Array.from(this.hull, (i) => this.#point(i))], true);
  }

  /** Draws each tooth as a closed path on a context. With no context, it returns SVG path data instead. */
  renderTeeth<Context extends MaybeContext = undefined>(context?: Context): Rendered<Context> {
    const outlines = this.teeth().map(({ sites, apex }) => [this.#point(sites[0]), this.#point(sites[1]), apex.point]);
    return renderLines(context, outlines, true);
  }

  /**
   * Draws triangle t on a context. With no context, it returns SVG path data instead.
   *
   * @throws {InputError} If there is no triangle t.
   */
  renderTriangle<Context extends MaybeContext = undefined>(t: number, context?: Context): Rendered<Context> {
    return renderLines(context, [this.#sitesOf(t).map((i) => this.#point(i))], true);
  }

  /**
   * Draws the ball through the corners of triangle t on a context. With no context, it returns SVG path data instead.
   *
   * @throws {InputError} If there is no triangle t.
   */
  renderBall<Context extends MaybeContext = undefined>(t: number, context?: Context): Rendered<Context> {
    return renderLines(context, [circumballOutline(this.#model.space, this.#ballOf(t))], true);
  }

  /**
   * Returns SVG path data for a circle around each site that has not been removed. The radius is Euclidean, and 2 by
   * default.
   */
  renderPoints(radius?: number): string;
  /**
   * Draws a circle of a Euclidean radius around each site that has not been removed. With no context, it returns SVG
   * path data instead.
   */
  renderPoints<Context extends MaybeArcContext = undefined>(context?: Context, radius?: number): Rendered<Context>;
  renderPoints(context?: MaybeArcContext | number, radius = 2): string | undefined {
    const centres = this.#remainingPoints();
    return typeof context === "number"
      ? renderCircles(null, centres, context)
      : renderCircles(context, centres, radius);
  }

  get #nearby(): Nearby {
    this.#search ??= new Nearby(this.#model);
    return this.#search;
  }

  #ballOf(t: number): SolvedBall {
    const { space, table } = this.#model;
    const [a, b, c] = this.#sitesOf(t).map((i) => table.representedBy(i));
    // A ball is often asked for twice in a row, for its radius and for its outline.
    if (this.#latestBall?.t !== t || this.#latestBall.edits !== this.#model.edits)
      this.#latestBall = { t, edits: this.#model.edits, ball: solveBall(space, a, b, c) };
    return this.#latestBall.ball;
  }

  #point(i: number): Point {
    return this.#model.space.point(this.#model.table.siteAt(i));
  }

  *#remainingPoints(): Generator<Point> {
    for (const [i, representative] of this.representatives.entries()) if (representative !== NONE) yield this.#point(i);
  }

  #closedRing(indices: readonly number[]): Point[] {
    return [...indices, indices[0]].map((i) => this.#point(i));
  }

  *#segments(pairs: Uint32Array): Generator<Point[]> {
    for (let k = 0; k < pairs.length; k += 2) yield [this.#point(pairs[k]), this.#point(pairs[k + 1])];
  }

  #sitesOf(t: number): number[] {
    const { triangles } = this;
    checkArgument(Number.isInteger(t) && t >= 0 && 3 * t < triangles.length, "t", "the number of a triangle", t);
    return Array.from(triangles.subarray(3 * t, 3 * t + 3));
  }

  #nearestIndex(): number {
    const meshSite = this.#model.nearest();
    return meshSite === NONE ? -1 : this.#model.table.lowestIndices[meshSite];
  }

  /** Makes a point the model's query, if it is inside the domain. */
  #aimAt(x: number, y: number): boolean {
    if (typeof x !== "number" || typeof y !== "number") checkPoint([x, y], "The point");
    return this.#model.space.place(this.#model.query, x, y);
  }

  /** The same for the new place of a site, which must be inside. */
  #aimSite(x: number, y: number, index: number): void {
    const point = checkPoint([x, y], "Site", index);
    if (!this.#aimAt(x, y)) throw outsideDomain(point, "Site", index);
  }

  #aimAtParts(parts: ArrayLike<number>, index?: number): void {
    const { space, query } = this.#model;
    if (!(space instanceof CompositionSpace)) throw notCompositions();
    writeComposition(parts, givenHeights, 0, index, stateOf(this).zeros);
    space.placeHeights(query, givenHeights);
  }
}

/** @internal */
export function stateOf(delaunay: HilbertDelaunay): State {
  const state = states.get(delaunay);
  if (state) return state;
  throw new InputError("wrong-shape", `Expected a HilbertDelaunay, but the first argument is ${describe(delaunay)}.`);
}
