// The one instance of the WebAssembly kernels, compiled on first use.
//
// It keeps no sites, only recent polygons, so every triangulation can share it and nothing needs disposing.
// Its memory never grows: growing one slows all typed arrays in the process. Untouched pages cost nothing.

import { InputError } from "../base/errors.js";
import { proportional, type Vector } from "../exact/integers.js";
import type { Side } from "../exact/polygon.js";
import type { __AdaptedExports } from "../generated/bindings.js";
import { WASM_BASE64 } from "../generated/wasm.js";
import type { Polygon } from "../plane/polygon.js";
import { Stations } from "./stations.js";

type Exports = typeof __AdaptedExports;

/** The slots of assembly/buffers.ts. */
export const A = 0;
export const B = 1;
export const C = 2;
export const QUERY = 3;

/** A filtered test answers with a positive number for inside, a negative one for outside, or this. */
export const UNSURE = 0;

/** Answers the questions of assembly/host.ts about a bisector. */
export interface Follower {
  placeJointExactly(joint: number): void;
  fitArcExactly(from: number, to: number): boolean;
  takePiece(to: number, isCurved: boolean): void;
  takePoints(count: number): void;
}

function instantiate(imports: WebAssembly.Imports): Exports {
  const text = atob(WASM_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as unknown as Exports;
  } catch (cause) {
    if (cause instanceof RangeError) {
      throw new InputError(
        "out-of-memory",
        "Out of memory for the WebAssembly kernels. Raise any limit on address space.",
      );
    }
    const advice = "In a page, add 'wasm-unsafe-eval' to script-src in the content security policy.";
    throw new Error(`hilbert-delaunay needs WebAssembly with SIMD, which is blocked or missing here. ${advice}`, {
      cause,
    });
  }
}

export class Kernel {
  readonly wasm: Exports;
  readonly points: Float64Array;
  readonly logs: Float64Array;
  readonly parts: Float64Array;
  readonly sides: Int32Array;
  /** x, y, a measure, their error, and the point's blur. */
  readonly result: Float64Array;
  readonly batch: Float64Array;
  readonly stations: Stations;
  readonly polyline: Float64Array;
  /** Set while a bisector is being followed. */
  follower: Follower | undefined;
  #polygon: Polygon | undefined;
  #holdsParts = false;
  #freeAddress: number;
  #epoch = 0;

  constructor() {
    const isBeyondExactly = (slot: number, other: number, ahead: number, behind: number): boolean =>
      (this.#polygon as Polygon).exact.isBeyond(this.#exactSite(slot), this.#exactSite(other), [ahead, behind]);
    const wasm = instantiate({
      host: {
        isBeyondExactly,
        placeJointExactly: (joint: number) => this.follower?.placeJointExactly(joint),
        fitArcExactly: (from: number, to: number) => this.follower?.fitArcExactly(from, to),
        takePiece: (to: number, isCurved: number) => this.follower?.takePiece(to, isCurved !== 0),
        takePoints: (count: number) => this.follower?.takePoints(count),
      },
    });
    const { buffer } = wasm.memory;
    this.wasm = wasm;
    this.points = new Float64Array(buffer, wasm.POINTS.value, 4 * 2);
    this.logs = new Float64Array(buffer, wasm.LOGS.value, 4 * 2);
    this.parts = new Float64Array(buffer, wasm.PARTS.value, 4 * 3);
    this.sides = new Int32Array(buffer, wasm.SIDES.value, 4 * 2);
    this.result = new Float64Array(buffer, wasm.RESULT.value, 5);
    this.batch = new Float64Array(buffer, wasm.BATCH.value, 3 * wasm.BATCH_SIZE.value);
    this.stations = new Stations(buffer, wasm.STATIONS.value, wasm.STATION_COUNT.value, wasm.STATION_BYTES.value);
    this.polyline = new Float64Array(buffer, wasm.POLYLINE.value, 2 * wasm.POLYLINE_SIZE.value);
    this.#freeAddress = wasm.POLYGONS.value;
  }

  /** Makes a polygon the domain of later calls, and says whether the slots hold compositions. */
  use(polygon: Polygon, holdsParts = false): Exports {
    if (polygon !== this.#polygon) this.#select(polygon);
    if (holdsParts !== this.#holdsParts) {
      this.#holdsParts = holdsParts;
      this.wasm.useParts(holdsParts);
    }
    return this.wasm;
  }

  side(slot: number): Side {
    return [this.sides[2 * slot], this.sides[2 * slot + 1]];
  }

  #select(polygon: Polygon): void {
    this.#polygon = polygon;
    const isNew = polygon.residence.epoch !== this.#epoch;
    if (isNew) this.#store(polygon);
    this.wasm.usePolygon(polygon.residence.address, polygon.count, ...polygon.spans);
    if (isNew) this.wasm.completeRecords();
  }

  /** Polygons are stored one after another. When the memory is full, all are forgotten. */
  #store({ coords, count, residence }: Polygon): void {
    const { memory, POLYGONS, RECORD_BYTES } = this.wasm;
    const bytes = (count + 1) * RECORD_BYTES.value;
    if (this.#freeAddress + bytes > memory.buffer.byteLength) {
      this.#freeAddress = POLYGONS.value;
      this.#epoch++;
    }
    const stride = RECORD_BYTES.value / Float64Array.BYTES_PER_ELEMENT;
    const records = new Float64Array(memory.buffer, this.#freeAddress, (count + 1) * stride);
    for (let vertex = 0; vertex <= count; vertex++) {
      records[vertex * stride] = coords[2 * (vertex % count)];
      records[vertex * stride + 1] = coords[2 * (vertex % count) + 1];
    }
    residence.address = this.#freeAddress;
    residence.epoch = this.#epoch;
    this.#freeAddress += bytes;
  }

  #exactSite(slot: number): Vector {
    return proportional(this.points[2 * slot], this.points[2 * slot + 1], 1);
  }
}

let shared: Kernel | undefined;

export function sharedKernel(): Kernel {
  shared ??= new Kernel();
  return shared;
}
