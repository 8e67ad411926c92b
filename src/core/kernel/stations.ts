import type { Point } from "../../base/types.js";
import type { Side } from "../exact/polygon.js";

/** Where a record's edges and its spoke start, in 32-bit words. */
const EDGES = 8;
const SPOKE = 12;

/** TypeScript's view of the records of assembly/bisector/stations.ts. */
export class Stations {
  readonly #numbers: Float64Array;
  readonly #words: Int32Array;
  readonly #stride: number;

  constructor(buffer: ArrayBuffer, address: number, count: number, bytes: number) {
    this.#stride = bytes / Float64Array.BYTES_PER_ELEMENT;
    this.#numbers = new Float64Array(buffer, address, count * this.#stride);
    this.#words = new Int32Array(buffer, address, 2 * count * this.#stride);
  }

  point(station: number): Point {
    return [this.#numbers[station * this.#stride], this.#numbers[station * this.#stride + 1]];
  }

  place(station: number, x: number, y: number, decay: number, error: number): void {
    const offset = station * this.#stride;
    this.#numbers[offset] = x;
    this.#numbers[offset + 1] = y;
    this.#numbers[offset + 2] = decay;
    this.#numbers[offset + 3] = error;
  }

  side(station: number, slot: number): Side {
    const word = 2 * station * this.#stride + EDGES + 2 * slot;
    return [this.#words[word], this.#words[word + 1]];
  }

  setSide(station: number, slot: number, ahead: number, behind: number): void {
    const word = 2 * station * this.#stride + EDGES + 2 * slot;
    this.#words[word] = ahead;
    this.#words[word + 1] = behind;
  }

  /** The spoke that a joint is on. */
  spoke(station: number): { slot: number; vertex: number; facing: number } {
    const [run, vertex, facing] = this.#words.subarray(2 * station * this.#stride + SPOKE);
    return { slot: run >> 1, vertex, facing };
  }
}
