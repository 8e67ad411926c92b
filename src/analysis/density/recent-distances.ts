import { allocate } from "../../base/allocate.js";
import { NONE } from "../../core/mesh/mesh.js";
import type { MetricSpace } from "../../core/space/metric-space.js";

/** A power of two, small enough for the table to stay in the processor's cache. */
const SLOTS = 8192;
/** Consecutive sites get slots this far apart, which is odd and about the number of their neighbours. */
const STRIDE = 37;

/**
 * Remembers the distances that were measured lately. Near sites mostly name each other as neighbours, and soon after one
 * another, so this spares many of the second measurements.
 */
export class RecentDistances {
  readonly #space: MetricSpace;
  /** For each slot, the lower and the higher site of its pair. */
  readonly #pairs = allocate(Int32Array, 2 * SLOTS).fill(NONE);
  readonly #distances = allocate(Float64Array, SLOTS);

  constructor(space: MetricSpace) {
    this.#space = space;
  }

  between(a: number, b: number): number {
    const pairs = this.#pairs;
    const low = a < b ? a : b;
    const high = a ^ b ^ low;
    const slot = (Math.imul(low, STRIDE) + high) & (SLOTS - 1);
    if (pairs[2 * slot] !== low || pairs[2 * slot + 1] !== high) {
      pairs[2 * slot] = low;
      pairs[2 * slot + 1] = high;
      this.#distances[slot] = this.#space.distance(a, b);
    }
    return this.#distances[slot];
  }
}
