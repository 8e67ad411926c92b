import { renumberedRows, withRoom } from "../../base/allocate.js";
import { readCoords } from "../../base/input.js";
import { xAt, yAt } from "../../base/points.js";
import type { Point } from "../../base/types.js";
import { dot, type Fraction, proportional, quotient, type Vector } from "../exact/integers.js";
import type { ExactPolygon, Side } from "../exact/polygon.js";
import { toPoint } from "../exact/rounding.js";
import { A, B, C, FLAT, type Kernel, OUTSIDE, QUERY, UNSURE } from "../kernel/kernel.js";
import { tally } from "../kernel/tally.js";
import { orient } from "../plane/orientation.js";
import type { Polygon } from "../plane/polygon.js";
import { chartBatch, chartPoints } from "./charts.js";
import { type MidpointMetric, polygonMetric } from "./free-metric.js";
import { BALL_ERROR, POINT_ERROR, type SolvedBall } from "./metric-space.js";
import { type Guess, Space, type ToothBall } from "./space.js";
import { turnsInPlane } from "./turns.js";

/** Sites given by x and y, in any polygon. */
export class PlaneSpace extends Space {
  #coords: Float64Array;

  constructor(polygon: Polygon, coords: Float64Array) {
    super(polygon, POINT_ERROR);
    this.#coords = coords;
  }

  /** The space of a caller's flat coordinates, checked. It must only be read, since it may share their array. */
  static ofInput(polygon: Polygon, coords: ArrayLike<number>): PlaneSpace {
    const values = readCoords(coords);
    chartPoints(polygon, values);
    return new PlaneSpace(polygon, values);
  }

  orient(a: number, b: number, c: number): number {
    const coords = this.#coords;
    return orient(xAt(coords, a), yAt(coords, a), xAt(coords, b), yAt(coords, b), xAt(coords, c), yAt(coords, c));
  }

  turnsInChart(a: number, b: number, c: number, query: number): number {
    return turnsInPlane(this.#coords, a, b, c, query);
  }

  coincide(a: number, b: number): boolean {
    const coords = this.#coords;
    return coords[2 * a] === coords[2 * b] && coords[2 * a + 1] === coords[2 * b + 1];
  }

  precedes(a: number, b: number): boolean {
    const coords = this.#coords;
    return coords[2 * a] === coords[2 * b] ? coords[2 * a + 1] < coords[2 * b + 1] : coords[2 * a] < coords[2 * b];
  }

  point(site: number): Point {
    return [this.#coords[2 * site], this.#coords[2 * site + 1]];
  }

  /** Twice the area of an edge and a site, with a relative error below 2⁻⁴², or NaN. */
  filterHeight(edge: number, site: number): number {
    return this.kernel.use(this.polygon).accurateHeight(edge, this.#coords[2 * site], this.#coords[2 * site + 1]);
  }

  /** The same, by the exact stage if need be. */
  height(edge: number, site: number): number {
    const filtered = this.filterHeight(edge, site);
    if (!Number.isNaN(filtered)) return filtered;
    const [polygon, point] = [this.exactPolygon, this.exactSite(site)];
    return quotient(dot(polygon.line(edge), point), polygon.vertex(edge)[2] * polygon.vertex(edge + 1)[2] * point[2]);
  }

  place(site: number, x: number, y: number): boolean {
    if (!this.polygon.contains(x, y)) return false;
    this.#coords = withRoom(this.#coords, 2 * site + 2);
    this.#coords[2 * site] = x;
    this.#coords[2 * site + 1] = y;
    return true;
  }

  copy(from: number, to: number): void {
    this.#coords.copyWithin(2 * to, 2 * from, 2 * from + 2);
  }

  renumbered(count: number, numberOf: (site: number) => number): PlaneSpace {
    return new PlaneSpace(this.polygon, renumberedRows(this.#coords, 2, count, numberOf));
  }

  placeExact(site: number, point: Vector, fallback: number): { center: Point } {
    const [x, y] = toPoint(point);
    const steps = [0, -Number.EPSILON, Number.EPSILON];
    const nearby = steps.flatMap((dx) => steps.map((dy): Point => [x + dx * x, y + dy * y]));
    return { center: [...nearby, this.point(fallback)].find((own) => this.place(site, ...own)) as Point };
  }

  freeMetric(): MidpointMetric {
    const ends = new Float64Array(4);
    return polygonMetric((site) => this.point(site), this.polygon, new PlaneSpace(this.polygon, ends), ends);
  }

  chart(site: number): Point {
    const { batch, chart } = this.kernel;
    batch[0] = this.#coords[2 * site];
    batch[1] = this.#coords[2 * site + 1];
    chartBatch(this.polygon, 0, 1);
    return [chart[0], chart[1]];
  }

  exactSite(site: number): Vector {
    return proportional(this.#coords[2 * site], this.#coords[2 * site + 1], 1);
  }

  get exactPolygon(): ExactPolygon {
    return this.polygon.exact;
  }

  /** The edges ahead of and behind a site in a direction. Near a vertex, it is only a guess. */
  chord(site: number, dx: number, dy: number): Side {
    this.kernel.use(this.polygon).chord(this.#coords[2 * site], this.#coords[2 * site + 1], dx, dy);
    return this.kernel.side(A);
  }

  override exactLength(a: number, b: number): Fraction {
    const [[x, y], to] = [this.point(a), this.point(b)];
    const isCertain = this.kernel.use(this.polygon).chord(x, y, to[0] - x, to[1] - y);
    const side = isCertain ? this.kernel.side(A) : undefined;
    return this.exactPolygon.dilation(this.exactSite(a), this.exactSite(b), side);
  }

  /** A guess at the t at which the ray a + t·(dx, dy) meets the bisector of a and b, or Infinity. */
  rayHit(a: number, b: number, dx: number, dy: number): number {
    return this.loadPair(a, b).rayHit(A, B, dx, dy);
  }

  loadPair(a: number, b: number): Kernel["wasm"] {
    this.load(A, a);
    this.load(B, b);
    return this.kernel.use(this.polygon);
  }

  protected load(slot: number, site: number): void {
    const { points } = this.kernel;
    points[2 * slot] = this.#coords[2 * site];
    points[2 * slot + 1] = this.#coords[2 * site + 1];
  }

  protected loadTest(a: number, b: number, c: number, query: number): void {
    this.load(A, a);
    this.load(B, b);
    this.load(C, c);
    this.load(QUERY, query);
  }

  loadLane(lane: number, a: number, b: number, c: number): void {
    this.kernel.loadLane(lane, this.#coords, a, b, c);
  }

  testLanes(wanted: number, query: number): number {
    return this.kernel.use(this.polygon).testInPolygon(this.#coords[2 * query], this.#coords[2 * query + 1], wanted);
  }

  protected filterAcross(a: number, b: number, c: number, query: number): boolean | Guess {
    const coords = this.#coords;
    const verdict = this.kernel
      .use(this.polygon)
      .testByWitness(
        coords[2 * a],
        coords[2 * a + 1],
        coords[2 * b],
        coords[2 * b + 1],
        coords[2 * c],
        coords[2 * c + 1],
        coords[2 * query],
        coords[2 * query + 1],
      );
    if (verdict !== UNSURE && verdict !== FLAT) return verdict > 0;
    return this.answerOf(this.#filterFurther(a, b, c, query, verdict === FLAT), 3);
  }

  #filterFurther(a: number, b: number, c: number, query: number, isFlat: boolean): number {
    this.loadTest(a, b, c, query);
    const wasm = this.kernel.use(this.polygon);
    // Under the tie rule a ball meets the line of an edge in just that edge, so a straight corner hides the query too.
    if (isFlat && (this.orient(c, a, query) <= 0 || this.orient(b, c, query) <= 0)) return OUTSIDE;
    const verdict = isFlat ? wasm.searchWitness() : UNSURE;
    if (verdict !== UNSURE) return verdict;
    tally.solved++;
    return wasm.testByCircumball();
  }

  protected filterTooth(a: number, b: number, query: number, isRight: boolean): boolean | Guess {
    this.loadTest(a, b, b, query);
    const wasm = this.kernel.use(this.polygon);
    const verdict = isRight ? wasm.testToothByWitness() : UNSURE;
    if (verdict !== UNSURE) return verdict > 0;
    tally.solved++;
    return this.answerOf(wasm.testByTooth(), 2);
  }

  /** Writes exp(2d) − 1 for each distance d, which grows with d and needs no logarithm. */
  override roughLengths(from: number, sites: Int32Array, count: number, lengths: Float64Array): void {
    const coords = this.#coords;
    const { stretchBetween } = this.kernel.use(this.polygon);
    const [x, y] = [coords[2 * from], coords[2 * from + 1]];
    for (let k = 0; k < count; k++) lengths[k] = stretchBetween(x, y, coords[2 * sites[k]], coords[2 * sites[k] + 1]);
  }

  protected filterDistance(a: number, b: number): number {
    return this.loadPair(a, b).distance();
  }

  protected filterStretch(a: number, b: number): number {
    return this.loadPair(a, b).roundedStretch();
  }

  protected filterCircumball(a: number, b: number, c: number, pointError: number, to: SolvedBall): boolean {
    this.load(C, c);
    return this.takeBall(this.loadPair(a, b).solveCircumball(BALL_ERROR, pointError), to);
  }

  protected filterToothBall(a: number, b: number): ToothBall {
    const { kernel } = this;
    const isProven = this.loadPair(a, b).encloseTooth() && kernel.result.pointError <= this.pointError;
    return { along: isProven ? kernel.result.measure : Number.NaN, sides: kernel.sidesOf(2) };
  }
}
