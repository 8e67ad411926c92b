import { withRoom } from "../../base/allocate.js";
import { type Kernel, UNSURE } from "../kernel/kernel.js";
import type { Polygon } from "../plane/polygon.js";
import { LOG_ERROR, loadLogs } from "./charts.js";
import { PlaneSpace } from "./plane-space.js";
import type { Guess } from "./space.js";
import { turnsInLogs } from "./turns.js";

/** Sites given by x and y in a triangle, where the closed form for hexagons comes before the general kernels. */
export class TriangleSpace extends PlaneSpace {
  #logs: Float64Array;

  constructor(polygon: Polygon, coords: Float64Array, logs: Float64Array) {
    super(polygon, coords);
    this.#logs = logs;
  }

  override place(site: number, x: number, y: number): boolean {
    if (!super.place(site, x, y)) return false;
    this.#logs = withRoom(this.#logs, 2 * site + 2);
    this.#logs.set(this.chart(site), 2 * site);
    return true;
  }

  override copy(from: number, to: number): void {
    super.copy(from, to);
    this.#logs.copyWithin(2 * to, 2 * from, 2 * from + 2);
  }

  override turnsInChart(a: number, b: number, c: number, query: number): number {
    return turnsInLogs(this.#logs, a, b, c, query);
  }

  override loadLane(lane: number, a: number, b: number, c: number): void {
    this.kernel.loadLane(lane, this.#logs, a, b, c);
  }

  override testLanes(wanted: number, query: number): number {
    return this.kernel.wasm.testHexagons(this.#logs[2 * query], this.#logs[2 * query + 1], wanted);
  }

  protected override filterAcross(a: number, b: number, c: number, query: number): boolean | Guess {
    const verdict = this.#loadAll(a, b, c, query).hexagonInCircle(LOG_ERROR);
    return verdict === UNSURE ? super.filterAcross(a, b, c, query) : verdict > 0;
  }

  protected override filterTooth(a: number, b: number, query: number): boolean {
    return this.#loadAll(a, b, b, query).hexagonInTooth(LOG_ERROR) > 0;
  }

  #loadAll(a: number, b: number, c: number, query: number): Kernel["wasm"] {
    loadLogs(this.kernel, this.#logs, a, b, c, query);
    this.loadTest(a, b, c, query);
    return this.kernel.use(this.polygon);
  }
}
