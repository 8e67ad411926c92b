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
  writeComposition,
} from "./base/input.js";
import { SharesWatch } from "./base/shares.js";
import type {
  Accessor,
  Ball,
  BuildOptions,
  CompositionOptions,
  Compositions,
  Gap,
  Location,
  Point,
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
 * The Delaunay triangulation of sites in the Hilbert metric of a domain. Of two sites at exactly the same distance,
 * the one with the lesser x, then y, counts as nearer. Arrays are computed on first read and never change afterwards;
 * an edit makes new ones.
 */
export class HilbertDelaunay {
  readonly domain: Domain;
  readonly #model: Model;
  readonly #snapshot: Snapshot;
  #search: Nearby | undefined;
  #diagrams: Diagrams | undefined;
  #latestBall: { t: number; edits: number; ball: SolvedBall } | undefined;

  /** Triangulates flat coordinates [x0, y0, x1, y1, …], all strictly inside the domain. */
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

  /** Triangulates pairs [x, y], or any objects with accessors. */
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

  /** Triangulates three positive parts a site, with any sum, in `Domain.simplex()`: as rows, or in one flat typed array. */
  static fromCompositions(rows: Compositions, options: CompositionOptions = {}): HilbertDelaunay {
    simplex ??= Domain.simplex();
    const zeros = checkZeros(options);
    const input = { values: readCompositions(rows, zeros), holdsParts: true };
    const delaunay = new HilbertDelaunay(simplex, Model.build(polygonOf(simplex), input, options));
    stateOf(delaunay).zeros = zeros;
    return delaunay;
  }

  /** x, y for each site, removed ones too. Site i is input i. */
  get coords(): Float64Array {
    return this.#snapshot.coords();
  }

  /** Three sites for each triangle, counterclockwise. */
  get triangles(): Uint32Array {
    return this.#snapshot.triangles();
  }

  /** For each halfedge of `triangles`, its twin; −1 on the hull. */
  get halfedges(): Int32Array {
    return this.#snapshot.halfedges();
  }

  /** Two sites for each edge, those that bound no triangle too. */
  get edges(): Uint32Array {
    return this.#snapshot.edges();
  }

  /** The counterclockwise walk around the outside, from the site with the lowest index. A site may recur. */
  get hull(): Uint32Array {
    return this.#snapshot.hull();
  }

  /** x, y for each triangle. */
  get circumcenters(): Float64Array {
    return this.#snapshot.circumballs().centers;
  }

  get circumradii(): Float64Array {
    return this.#snapshot.circumballs().radii;
  }

  /** For each site, the lowest index at its place, which is the one that the other arrays use; −1 once removed. */
  get representatives(): Int32Array {
    return this.#snapshot.representatives();
  }

  /** The circumball of triangle t alone. */
  circumball(t: number): Ball {
    const { center, radius } = this.#ballOf(t);
    return { center: [center[0], center[1]], radius };
  }

  /** Triangle t as a closed counterclockwise ring. */
  trianglePolygon(t: number): Point[] {
    return this.#closedRing(this.#sitesOf(t));
  }

  *trianglePolygons(): IterableIterator<Point[]> {
    for (let t = 0; 3 * t < this.triangles.length; t++) yield this.trianglePolygon(t);
  }

  /** The walk of `hull` as a closed ring; null with no sites. */
  hullPolygon(): Point[] | null {
    return this.hull.length > 0 ? this.#closedRing(Array.from(this.hull)) : null;
  }

  /** The sites joined to site i, counterclockwise; none for a repeated or removed site. */
  neighbors(i: number): number[] {
    const { table, triangulation } = this.#model;
    const meshSite = table.representedBy(i);
    return meshSite === NONE ? [] : triangulation.mesh.neighbors(meshSite).map((site) => table.lowestIndices[site]);
  }

  /** The distance between two sites. For compositions it is taken from the parts. */
  distance(i: number, j: number): number {
    const { space, table } = this.#model;
    return space.distance(table.liveSiteAt(i), table.liveSiteAt(j));
  }

  /** The nearest site; −1 with no sites, or outside the domain. */
  find(x: number, y: number): number {
    return this.#aimAt(x, y) ? this.#nearestIndex() : -1;
  }

  /** The k nearest distinct sites, closest first; none outside the domain. */
  nearest(x: number, y: number, k: number): number[] {
    return this.#nearby.nearest(k, this.#aimAt(x, y));
  }

  /** The distinct sites at most `radius` away, closest first; none outside the domain. */
  within(x: number, y: number, radius: number): number[] {
    return this.#nearby.within(radius, this.#aimAt(x, y));
  }

  /** Adds a site and returns its index. */
  insert(x: number, y: number): number {
    this.#aimSite(x, y, this.#model.table.count);
    return this.#model.insert();
  }

  /** Moves a site, which keeps its index. */
  move(i: number, x: number, y: number): void {
    const site = this.#model.table.liveSiteAt(i);
    this.#aimSite(x, y, i);
    this.#model.move(site);
  }

  /** Removes a site. The others keep their indices. */
  remove(i: number): void {
    this.#model.remove(this.#model.table.liveSiteAt(i));
  }

  /** `find` for a composition. */
  findParts(parts: ArrayLike<number>): number {
    this.#aimAtParts(parts);
    return this.#nearestIndex();
  }

  /** `nearest` for a composition. */
  nearestParts(parts: ArrayLike<number>, k: number): number[] {
    this.#aimAtParts(parts);
    return this.#nearby.nearest(k);
  }

  /** `within` for a composition. */
  withinParts(parts: ArrayLike<number>, radius: number): number[] {
    this.#aimAtParts(parts);
    return this.#nearby.within(radius);
  }

  /** `insert` for a composition. */
  insertParts(parts: ArrayLike<number>): number {
    this.#aimAtParts(parts, this.#model.table.count);
    return this.#model.insert();
  }

  /** `move` for a composition. */
  moveParts(i: number, parts: ArrayLike<number>): void {
    const site = this.#model.table.liveSiteAt(i);
    this.#aimAtParts(parts, i);
    this.#model.move(site);
  }

  /** The triangle, tooth or gap that holds a point; null with no sites, or outside the domain. */
  locate(x: number, y: number): Location | null {
    return this.#aimAt(x, y) ? locateQuery(this.#model, this.#snapshot) : null;
  }

  /** One tooth for each edge of the hull. */
  teeth(): Tooth[] {
    return listTeeth(this.#model, this.#snapshot);
  }

  /** One gap for each entry of the hull. */
  gaps(): Gap[] {
    return listGaps(this.#model, this.#snapshot);
  }

  /** The domain bounds the cells, so there are no bounds to give. */
  voronoi(): Voronoi {
    this.#diagrams ??= new Diagrams(this.#model);
    return voronoiOf(this, this.#model, this.#diagrams);
  }

  /** Two sites for each edge of the minimum spanning tree. */
  minimumSpanningTree(): Uint32Array {
    return toIndices(spanningTree(this.#model).ends, this.#model.table.lowestIndices);
  }

  /** Two sites for each edge ab such that no site is nearer to a than b is, and nearer to b than a is. */
  relativeNeighborhoodGraph(): Uint32Array {
    return toIndices(neighborhoodGraph(this.#model), this.#model.table.lowestIndices);
  }

  /** Draws the edges on a context, or with none, returns them as SVG path data. So do the other `render` methods. */
  render<Context extends MaybeContext = undefined>(context?: Context): Rendered<Context> {
    return renderLines(context, this.#segments(this.edges), false);
  }

  renderHull<Context extends MaybeContext = undefined>(context?: Context): Rendered<Context> {
    return renderLines(context, [Array.from(this.hull, (i) => this.#point(i))], true);
  }

  renderTeeth<Context extends MaybeContext = undefined>(context?: Context): Rendered<Context> {
    const outlines = this.teeth().map(({ sites, apex }) => [this.#point(sites[0]), this.#point(sites[1]), apex.point]);
    return renderLines(context, outlines, true);
  }

  renderTriangle<Context extends MaybeContext = undefined>(t: number, context?: Context): Rendered<Context> {
    return renderLines(context, [this.#sitesOf(t).map((i) => this.#point(i))], true);
  }

  /** Draws the circumball of triangle t. */
  renderBall<Context extends MaybeContext = undefined>(t: number, context?: Context): Rendered<Context> {
    return renderLines(context, [circumballOutline(this.#model.space, this.#ballOf(t))], true);
  }

  /** Draws a circle around each site that has not been removed. The radius may be the only argument. */
  renderPoints(radius?: number): string;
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
