// Three shares are easily given where x and y are expected, and would then be answered wrongly without a word.

import { InputError } from "./errors.js";

/**
 * How far from a whole the shares may sum, for one point, for two, and for more: as single floats, as three decimals and as
 * two decimals round. The more points there are, the less likely it is that other third numbers all come that close.
 */
const SUM_TOLERANCES = [1e-6, 1.5e-3, 1.5e-2];

/** How far a point's numbers sum from 1 or 100, as a share of that; Infinity unless they are three shares. */
function missOf(point: ArrayLike<number>): number {
  if (point?.length !== 3 || !(point[0] >= 0 && point[1] >= 0 && point[2] >= 0)) return Infinity;
  const sum = point[0] + point[1] + point[2];
  return Math.min(Math.abs(sum - 1), Math.abs(sum / 100 - 1));
}

/** Watches the points that are given in the simplex, to refuse them if all are shares. */
export class SharesWatch {
  #count = 0;
  #largestMiss = 0;

  see(point: ArrayLike<number>): void {
    this.#count++;
    if (this.#largestMiss < Infinity) this.#largestMiss = Math.max(this.#largestMiss, missOf(point));
  }

  refuse(advice: string): void {
    const tolerance = SUM_TOLERANCES[Math.min(this.#count, SUM_TOLERANCES.length) - 1];
    if (!(this.#largestMiss <= tolerance + Number.EPSILON)) return;
    const subject = this.#count === 1 ? "The point is" : "Each point is";
    throw new InputError("wrong-shape", `${subject} three shares of a whole, where x and y are expected. ${advice}`);
  }
}
