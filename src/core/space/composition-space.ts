import { allocate, withRoom } from "../../base/allocate.js";
import type { Point } from "../../base/types.js";
import { comparePoints, orientation, type Vector } from "../exact/integers.js";
import type { ExactPolygon } from "../exact/polygon.js";
import { EXACT_SIMPLEX, exactComposition, fromExactSimplex, SIMPLEX_HEIGHT } from "../exact/simplex.js";
import { A, B, C, type Kernel, QUERY, UNSURE } from "../kernel/kernel.js";
import type { Polygon } from "../plane/polygon.js";
import { LOG_ERROR, loadLogs, testByLogs } from "./charts.js";
import { BALL_ERROR } from "./metric-space.js";
import { orientParts } from "./orient-parts.js";
import { PlaneSpace } from "./plane-space.js";
import { Space } from "./space.js";

/** Closed forms keep more digits than the kernels for polygons do. */
const POINT_ERROR = 2 ** -45;

/** Unequal fractions of whole numbers below this differ by over 2⁻⁵⁰ of their size, so they round to different doubles. */
const SMALL_TERMS = 2 ** 25;

/** The x and y of a composition come from its parts by fewer than eight roundings of numbers up to 1. */
export const XY_ERROR = 2 ** -50;

/** The heights are first scaled by the largest, since their sum may overflow. */
export function pointOfHeights(heights: Float64Array, offset: number): Point {
  const largest = Math.max(heights[offset], heights[offset + 1], heights[offset + 2]);
  const third = heights[offset] / largest;
  const first = heights[offset + 1] / largest;
  const total = third + first + heights[offset + 2] / largest;
  const top = first / total;
  return [top / 2 + third / total, top * SIMPLEX_HEIGHT];
}

/** Three-part data in `Domain.simplex()`. Every decision rests on the parts, since x and y cannot hold a small one. */
export class CompositionSpace extends Space {
  /** The third, first and second part of each site: its heights over edges 0, 1 and 2. */
  #heights: Float64Array;
  #logs: Float64Array;

  constructor(polygon: Polygon, heights: Float64Array, logs: Float64Array) {
    super(polygon, POINT_ERROR);
    this.#heights = heights;
    this.#logs = logs;
  }

  orient(a: number, b: number, c: number): number {
    return orientParts(this.#heights, a, b, c) || this.#orientExactly(a, b, c);
  }

  coincide(a: number, b: number): boolean {
    const logs = this.#logs;
    if (Math.abs(logs[2 * a] - logs[2 * b]) + Math.abs(logs[2 * a + 1] - logs[2 * b + 1]) > 5 * LOG_ERROR) return false;
    return Boolean(this.loadPair(a, b).partsCoincide());
  }

  precedes(a: number, b: number): boolean {
    const lead = pointOfHeights(this.#heights, 3 * b)[0] - pointOfHeights(this.#heights, 3 * a)[0];
    return Math.abs(lead) > 2 * XY_ERROR ? lead > 0 : comparePoints(this.exactSite(a), this.exactSite(b)) < 0;
  }

  point(site: number): Point {
    return pointOfHeights(this.#heights, 3 * site);
  }

  /** The parts of a point are its heights, rounded. */
  place(site: number, x: number, y: number): boolean {
    const plane = new PlaneSpace(this.polygon, new Float64Array(2));
    if (!plane.place(0, x, y)) return false;
    this.placeHeights(
      site,
      Float64Array.from([0, 1, 2], (edge) => Math.max(plane.height(edge, 0), Number.MIN_VALUE)),
    );
    return true;
  }

  placeHeights(site: number, heights: Float64Array): void {
    this.#heights = withRoom(this.#heights, 3 * site + 3);
    this.#logs = withRoom(this.#logs, 2 * site + 2);
    const { batch, chart, wasm } = this.kernel;
    for (let edge = 0; edge < 3; edge++) this.#heights[3 * site + edge] = batch[edge] = heights[edge];
    wasm.chartLogs(0, 1, false);
    this.#logs[2 * site] = chart[0];
    this.#logs[2 * site + 1] = chart[1];
  }

  copy(from: number, to: number): void {
    this.#heights.copyWithin(3 * to, 3 * from, 3 * from + 3);
    this.#logs.copyWithin(2 * to, 2 * from, 2 * from + 2);
  }

  /** A copy in which each of the first sites has a new number, with room for one more. */
  renumbered(count: number, numberOf: (site: number) => number): CompositionSpace {
    const [heights, logs] = [allocate(Float64Array, 3 * count + 3), allocate(Float64Array, 2 * count + 2)];
    for (let site = 0; site < count; site++) {
      const number = numberOf(site);
      for (let edge = 0; edge < 3; edge++) heights[3 * number + edge] = this.#heights[3 * site + edge];
      for (let axis = 0; axis < 2; axis++) logs[2 * number + axis] = this.#logs[2 * site + axis];
    }
    return new CompositionSpace(this.polygon, heights, logs);
  }

  chart(site: number): Float64Array {
    const { chart } = this.kernel;
    chart[0] = this.#logs[2 * site];
    chart[1] = this.#logs[2 * site + 1];
    return chart;
  }

  exactSite(site: number): Vector {
    return exactComposition(this.#heights, site);
  }

  /** Each difference of logarithms is off by at most twice `LOG_ERROR`, and the distance is half of up to two of those. */
  override roughLengths(from: number, sites: Int32Array, count: number, lengths: Float64Array): void {
    const logs = this.#logs;
    for (let k = 0; k < count; k++) {
      const third = logs[2 * from] - logs[2 * sites[k]];
      const first = logs[2 * from + 1] - logs[2 * sites[k] + 1];
      // The range of three numbers is half the sum of their differences, and that takes no branch.
      lengths[k] = (Math.abs(third) + Math.abs(first) + Math.abs(third - first)) / 4;
    }
  }

  override lengthKey(a: number, b: number): number {
    const heights = this.#heights;
    let most = 1;
    for (let edge = 0, other = 2; edge < 3; other = edge++) {
      const above = heights[3 * a + edge] * heights[3 * b + other];
      const below = heights[3 * a + other] * heights[3 * b + edge];
      const areWhole = Number.isInteger(heights[3 * a + edge]) && Number.isInteger(heights[3 * b + edge]);
      if (!(areWhole && Math.max(above, below) < SMALL_TERMS)) return Number.NaN;
      most = Math.max(most, Math.max(above, below) / Math.min(above, below));
    }
    return most;
  }

  get exactPolygon(): ExactPolygon {
    return EXACT_SIMPLEX;
  }

  loadPair(a: number, b: number): Kernel["wasm"] {
    this.#load(A, a);
    this.#load(B, b);
    return this.kernel.use(this.polygon, true);
  }

  /** For each site, ln(third/second) and ln(first/second). It must only be read. */
  get logs(): Float64Array {
    return this.#logs;
  }

  /** The third, first and second part of each site. It must only be read. */
  get heights(): Float64Array {
    return this.#heights;
  }

  /** A buffer that starts with the `logs` of a triangle's circumcentre and then its radius, until the next call. */
  circumballInLogs(a: number, b: number, c: number): Float64Array {
    loadLogs(this.kernel, this.#logs, a, b, c, c);
    this.#loadTest(a, b, c, c).circumballInLogs();
    return this.kernel.result;
  }

  /** The side on which the ball at infinity left of a → b has a, as a direction of assembly/hexagon/hexagon.ts. */
  toothDirection(a: number, b: number): number {
    loadLogs(this.kernel, this.#logs, a, b, b, b);
    return this.#loadTest(a, b, b, b).hexagonTooth(LOG_ERROR);
  }

  override fromExact(point: Point): Point {
    return fromExactSimplex(point);
  }

  protected filterAcross(a: number, b: number, c: number, query: number): number {
    return testByLogs(this.kernel, this.#logs, a, b, c, query) || this.#filterByParts(a, b, c, query);
  }

  protected filterTooth(a: number, b: number, query: number): number {
    loadLogs(this.kernel, this.#logs, a, b, b, query);
    return this.#loadTest(a, b, b, query).hexagonInTooth(LOG_ERROR);
  }

  protected override filterNearer(query: number, a: number, b: number): number {
    this.#load(QUERY, query);
    return this.loadPair(a, b).testNearerByParts();
  }

  protected filterDistance(a: number, b: number): number {
    return this.loadPair(a, b).partsDistance();
  }

  protected filterStretch(a: number, b: number): number {
    return this.loadPair(a, b).roundedPartsStretch();
  }

  protected filterCircumball(a: number, b: number, c: number, pointError: number): boolean {
    loadLogs(this.kernel, this.#logs, a, b, c, c);
    return this.#loadTest(a, b, c, c).compositionCircumball(BALL_ERROR, pointError);
  }

  protected filterToothPlace(a: number, b: number): number {
    this.toothDirection(a, b);
    const { sides } = this.kernel;
    return sides[2 * A] === sides[2 * B] ? Number.NaN : 0;
  }

  /** With the parts at hand, near ties on a side are exact. Only close sites need logarithms relative to each other. */
  #filterByParts(a: number, b: number, c: number, query: number): number {
    loadLogs(this.kernel, this.#logs, a, b, c, query);
    const wasm = this.#loadTest(a, b, c, query);
    const charted = wasm.hexagonInCircle(LOG_ERROR);
    if (charted !== UNSURE) return charted;
    const logError = wasm.logsFromParts(QUERY);
    const verdict = wasm.hexagonInCircle(logError);
    if (verdict === UNSURE) wasm.hexagonCircumball(logError);
    return verdict;
  }

  #load(slot: number, site: number): void {
    const { parts } = this.kernel;
    const heights = this.#heights;
    parts[3 * slot] = heights[3 * site];
    parts[3 * slot + 1] = heights[3 * site + 1];
    parts[3 * slot + 2] = heights[3 * site + 2];
  }

  #loadTest(a: number, b: number, c: number, query: number): Kernel["wasm"] {
    this.#load(C, c);
    this.#load(QUERY, query);
    return this.loadPair(a, b);
  }

  #isCopy(a: number, b: number): boolean {
    const heights = this.#heights;
    return (
      heights[3 * a] === heights[3 * b] &&
      heights[3 * a + 1] === heights[3 * b + 1] &&
      heights[3 * a + 2] === heights[3 * b + 2]
    );
  }

  #orientExactly(a: number, b: number, c: number): number {
    if (this.#isCopy(a, c) || this.#isCopy(b, c)) return 0;
    this.#load(C, c);
    const filtered = this.loadPair(a, b).orientParts();
    return Number.isNaN(filtered) ? orientation(this.exactSite(a), this.exactSite(b), this.exactSite(c)) : filtered;
  }
}
