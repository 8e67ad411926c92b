import { withRoom } from "../base/allocate.js";
import type { Ball, Point } from "../base/types.js";
import { comparePoints, orientation, type Vector } from "../exact/integers.js";
import type { ExactPolygon, Side } from "../exact/polygon.js";
import { EXACT_SIMPLEX, exactComposition, fromExactSimplex, SIMPLEX_HEIGHT } from "../exact/simplex.js";
import { A, B, UNSURE } from "../kernel/kernel.js";
import type { Polygon } from "../plane/polygon.js";
import { chartCompositions, LOG_ERROR, loadLogs } from "./charts.js";
import { orientLogs } from "./orient-logs.js";
import { PlaneSpace } from "./plane-space.js";
import { BALL_ERROR, Space } from "./space.js";

/** One of three heights over their sum, which may itself overflow. */
function shareOf(heights: ArrayLike<number>, offset: number, edge: number): number {
  const largest = Math.max(heights[offset], heights[offset + 1], heights[offset + 2]);
  const total = heights[offset] / largest + heights[offset + 1] / largest + heights[offset + 2] / largest;
  return heights[offset + edge] / largest / total;
}

function toPoint(heights: ArrayLike<number>, offset: number): Point {
  const first = shareOf(heights, offset, 1);
  return [first / 2 + shareOf(heights, offset, 0), first * SIMPLEX_HEIGHT];
}

/** Three-part data in `Domain.simplex()`. Every decision rests on the parts, since x and y cannot hold a small one. */
export class CompositionSpace extends Space {
  /** The third, first and second part of each site: its heights over edges 0, 1 and 2. */
  #heights: Float64Array;
  #logs: Float64Array;

  constructor(polygon: Polygon, heights: Float64Array, logs: Float64Array) {
    super(polygon);
    this.#heights = heights;
    this.#logs = logs;
  }

  orient(a: number, b: number, c: number): number {
    return orientLogs(this.#logs, a, b, c) || this.#orientExactly(a, b, c);
  }

  coincide(a: number, b: number): boolean {
    const logs = this.#logs;
    if (Math.abs(logs[2 * a] - logs[2 * b]) + Math.abs(logs[2 * a + 1] - logs[2 * b + 1]) > 5 * LOG_ERROR) return false;
    return this.#isCopy(a, b) || comparePoints(this.exactSite(a), this.exactSite(b)) === 0;
  }

  precedes(a: number, b: number): boolean {
    return comparePoints(this.exactSite(a), this.exactSite(b)) < 0;
  }

  point(site: number): Point {
    return toPoint(this.#heights, 3 * site);
  }

  height(edge: number, site: number): number {
    return shareOf(this.#heights, 3 * site, edge) * SIMPLEX_HEIGHT;
  }

  override logRatio([ahead, behind]: Side, site: number): number {
    return Math.log(this.#heights[3 * site + ahead]) - Math.log(this.#heights[3 * site + behind]);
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
    this.#heights.set(heights, 3 * site);
    this.#logs.set(chartCompositions(heights), 2 * site);
  }

  chart(firstSite: number, count: number): Float64Array {
    return this.#logs.subarray(2 * firstSite, 2 * (firstSite + count));
  }

  exactSite(site: number): Vector {
    return exactComposition(this.#heights, site);
  }

  get exactPolygon(): ExactPolygon {
    return EXACT_SIMPLEX;
  }

  protected override fromExact(point: Point): Point {
    return fromExactSimplex(point);
  }

  protected filterAcross(a: number, b: number, c: number, query: number): number {
    loadLogs(this.kernel, this.#logs, a, b, c, query);
    return this.kernel.wasm.hexagonInCircle(LOG_ERROR, false) || this.#filterByParts(a, b, c, query);
  }

  protected filterTooth(a: number, b: number, query: number): number {
    return this.kernel.wasm.hexagonInTooth(this.#loadParts([a, b, a, query]));
  }

  protected filterDistance(a: number, b: number): number {
    this.#load(A, a);
    this.#load(B, b);
    return this.kernel.wasm.partsDistance();
  }

  protected filterCircumball(a: number, b: number, c: number): Ball | null {
    const { wasm, result } = this.kernel;
    if (!(wasm.hexagonCircumball(this.#loadParts([a, b, c])) && result[3] <= BALL_ERROR)) return null;
    const logs = [this.#logs[2 * a] + result[0], this.#logs[2 * a + 1] + result[1], 0];
    const largest = Math.max(...logs);
    const heights = logs.map((log) => Math.exp(log - largest));
    return { center: toPoint(heights, 0), radius: result[2] };
  }

  protected filterToothPlace(a: number, b: number): number {
    this.kernel.wasm.hexagonTooth(this.#loadParts([a, b]));
    return Number.NaN;
  }

  #filterByParts(a: number, b: number, c: number, query: number): number {
    const logError = this.#loadParts([a, b, c, query]);
    const verdict = this.kernel.wasm.hexagonInCircle(logError, true);
    if (verdict === UNSURE) this.kernel.wasm.hexagonCircumball(logError);
    return verdict;
  }

  #load(slot: number, site: number): void {
    for (let edge = 0; edge < 3; edge++) this.kernel.parts[3 * slot + edge] = this.#heights[3 * site + edge];
  }

  /** Loads sites, and their logarithms relative to the first. Returns the error of those. */
  #loadParts(sites: readonly number[]): number {
    for (let slot = 0; slot < sites.length; slot++) this.#load(slot, sites[slot]);
    return this.kernel.use(null).logsFromParts(sites.length - 1);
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
    return orientation(this.exactSite(a), this.exactSite(b), this.exactSite(c));
  }
}
