// How the sites are shared out among threads. A site near the border of its territory has to wait for a later pass, so each
// pass has borders that cross those of the others, and few sites are near all of them:
//
//      ┌───┬───┐      ╲ ╲ ╲ ╲      ╱ ╱ ╱ ╱       First sections of the curve, which are compact.
//      ├───┼───┤       ╲ ╲ ╲ ╲    ╱ ╱ ╱ ╱        Then slanted strips with equal numbers of sites,
//      └───┴───┘        ╲ ╲ ╲ ╲  ╱ ╱ ╱ ╱         in two directions.

import { sequence } from "../../base/allocate.js";
import { INFINITE } from "../../core/mesh/mesh.js";
import type { Territory } from "../../core/mesh/predicates.js";
import type { Team } from "./team.js";
import { BLOCK_BITS, RUN_COUNT, runStart, type Workspace } from "./workspace.js";

/** The directions across the strips, in the chart. Neither is that of a grid's rows or diagonals. */
const STRIP_NORMALS = [
  [1, 0.7],
  [-0.7, 1],
];

/** Fills in the layouts, while the chart and the curve are still there. Each puts every block in one of `RUN_COUNT` parts. */
export function layOut(team: Team, { layouts, chart, curve }: Workspace): void {
  const blockCount = Math.ceil(curve.length / 2 ** BLOCK_BITS);
  team.share(layouts.length, (number) => {
    const parts = layouts[number];
    if (number === 0) {
      for (let run = 0; run < RUN_COUNT; run++)
        parts.fill(run, Math.ceil(runStart(run, curve.length) / 2 ** BLOCK_BITS));
      return;
    }
    const [perU, perV] = STRIP_NORMALS[number - 1];
    const offsets = Float64Array.from({ length: blockCount }, (_, block) => {
      const index = curve[block << BLOCK_BITS];
      return perU * chart[2 * index] + perV * chart[2 * index + 1] || 0;
    });
    const blocks = sequence(0, blockCount).sort((a, b) => offsets[a] - offsets[b]);
    for (const [rank, block] of blocks.entries()) parts[block] = (rank * RUN_COUNT) / blockCount;
  });
}

/** The sites in some consecutive parts of a layout. */
export class Region implements Territory {
  readonly #places: Int32Array;
  readonly #parts: Uint8Array;
  readonly #first: number;
  readonly #end: number;

  constructor(places: Int32Array, parts: Uint8Array, first: number, end: number) {
    this.#places = places;
    this.#parts = parts;
    this.#first = first;
    this.#end = end;
  }

  owns(site: number): boolean {
    if (site === INFINITE) return false;
    const part = this.#parts[this.#places[site] >> BLOCK_BITS];
    return part >= this.#first && part < this.#end;
  }
}
