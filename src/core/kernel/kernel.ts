// The one instance of the WebAssembly kernels, compiled on first use.
//
// It keeps no sites, only recent polygons, so every triangulation can share it and nothing needs disposing.
// Its memory never grows: growing one slows all typed arrays in the process. Untouched pages cost nothing.

import { xAt, yAt } from "../../base/points.js";
import type { Point } from "../../base/types.js";
import type { Side } from "../exact/polygon.js";
import type { Polygon } from "../plane/polygon.js";
import type { __AdaptedExports } from "./generated/kernels.js";
import { instantiate } from "./instantiate.js";
import { kernelsModule } from "./modules.js";
import { PolygonStore } from "./polygon-store.js";
import { Stations } from "./stations.js";

type Exports = typeof __AdaptedExports;

/** The slots of assembly/shared/buffers.ts. */
export const A = 0;
export const B = 1;
export const C = 2;
export const QUERY = 3;

/** A filtered test answers with a positive number for inside, a negative one for outside, or this. */
export const UNSURE = 0;
export const OUTSIDE = -1;
/** The witness test answers this if a corner of its quadrilateral is straight, or nearly. */
export const FLAT = 2;

/** How many in-circle tests the kernels of assembly/lanes/ make at a time. */
const LANES = 4;

/** Answers the questions of assembly/shared/imports.ts about a bisector. */
export interface BisectorListener {
  placeJointExactly(joint: number): void;
  fitArcExactly(from: number, to: number): boolean;
  takePiece(to: number, isCurved: boolean): void;
  takePoints(count: number): void;
}

/** The buffer RESULT of assembly/shared/buffers.ts, by name. */
class Result {
  readonly #numbers: Float64Array;

  constructor(buffer: ArrayBuffer, address: number) {
    this.#numbers = new Float64Array(buffer, address, 5);
  }

  get x(): number {
    return this.#numbers[0];
  }

  get y(): number {
    return this.#numbers[1];
  }

  /** A radius, the weight of an arc, or a place along an edge. */
  get measure(): number {
    return this.#numbers[2];
  }

  /** The bound on the error of `measure`. */
  get error(): number {
    return this.#numbers[3];
  }

  get pointError(): number {
    return this.#numbers[4];
  }

  report([x, y]: Point, measure: number): void {
    this.#numbers.set([x, y, measure]);
  }
}

export class Kernel {
  readonly wasm: Exports;
  readonly points: Float64Array;
  readonly logs: Float64Array;
  readonly parts: Float64Array;
  readonly tests: Float64Array;
  readonly sides: Int32Array;
  readonly result: Result;
  readonly batch: Float64Array;
  readonly chart: Float64Array;
  readonly stations: Stations;
  readonly polyline: Float64Array;
  /** Set while a bisector is being followed. */
  listener: BisectorListener | undefined;
  readonly #polygons: PolygonStore;
  #holdsParts = false;

  constructor() {
    const isBeyondExactly = (slot: number, other: number, ahead: number, behind: number): boolean =>
      (this.#polygons.current as Polygon).isBeyond(this.#point(slot), this.#point(other), ahead, behind);
    const wasm = instantiate<Exports>(kernelsModule, {
      imports: {
        isBeyondExactly,
        placeJointExactly: (joint: number) => this.listener?.placeJointExactly(joint),
        fitArcExactly: (from: number, to: number) => this.listener?.fitArcExactly(from, to),
        takePiece: (to: number, isCurved: number) => this.listener?.takePiece(to, isCurved !== 0),
        takePoints: (count: number) => this.listener?.takePoints(count),
      },
    });
    const { buffer } = wasm.memory;
    this.wasm = wasm;
    this.points = new Float64Array(buffer, wasm.POINTS.value, 4 * 2);
    this.logs = new Float64Array(buffer, wasm.LOGS.value, 4 * 2);
    this.parts = new Float64Array(buffer, wasm.PARTS.value, 4 * 3);
    this.tests = new Float64Array(buffer, wasm.TESTS.value, 6 * LANES);
    this.sides = new Int32Array(buffer, wasm.SIDES.value, 4 * 2);
    this.result = new Result(buffer, wasm.RESULT.value);
    this.batch = new Float64Array(buffer, wasm.BATCH.value, 3 * wasm.BATCH_SIZE.value);
    this.chart = new Float64Array(buffer, wasm.CHART.value, 2 * wasm.BATCH_SIZE.value);
    this.stations = new Stations(buffer, wasm.STATIONS.value, wasm.STATION_COUNT.value, wasm.STATION_BYTES.value);
    this.polyline = new Float64Array(buffer, wasm.POLYLINE.value, 2 * wasm.POLYLINE_SIZE.value);
    this.#polygons = new PolygonStore(wasm);
  }

  /** Makes a polygon the domain of later calls, and says whether the slots hold compositions. */
  use(polygon: Polygon, holdsParts = false): Exports {
    if (polygon !== this.#polygons.current) this.#polygons.select(polygon);
    if (holdsParts !== this.#holdsParts) {
      this.#holdsParts = holdsParts;
      this.wasm.useParts(holdsParts);
    }
    return this.wasm;
  }

  /** Puts a triangle in a lane, given two coordinates for each site. */
  loadLane(lane: number, coords: Float64Array, a: number, b: number, c: number): void {
    const { tests } = this;
    tests[lane] = xAt(coords, a);
    tests[lane + LANES] = yAt(coords, a);
    tests[lane + 2 * LANES] = xAt(coords, b);
    tests[lane + 3 * LANES] = yAt(coords, b);
    tests[lane + 4 * LANES] = xAt(coords, c);
    tests[lane + 5 * LANES] = yAt(coords, c);
  }

  side(slot: number): Side {
    return [this.sides[2 * slot], this.sides[2 * slot + 1]];
  }

  /** The sides of the first slots. */
  sidesOf(count: number): Side[] {
    return count === 2 ? [this.side(A), this.side(B)] : [this.side(A), this.side(B), this.side(C)];
  }

  #point(slot: number): Point {
    return [this.points[2 * slot], this.points[2 * slot + 1]];
  }
}

let shared: Kernel | undefined;

export function sharedKernel(): Kernel {
  shared ??= new Kernel();
  return shared;
}
