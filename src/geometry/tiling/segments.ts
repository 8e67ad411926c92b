// Segments that say what lies on each side of them, with their ends on a grid.

import { allocate, withRoom } from "../../base/allocate.js";
import { exponentOf, timesPowerOfTwo } from "../../base/elementary.js";
import type { PointList } from "../../base/point-list.js";
import type { Point } from "../../base/types.js";
import { PairTable } from "./pair-table.js";

/** The tag of all that no region covers. */
export const OUTSIDE = -1;

/** With this many bits a place on the grid, and the corners of its pixel, are still doubles. */
const GRID_BITS = 50;

function stepAlong(coords: ArrayLike<number>, axis: number): number {
  let largest = 0;
  for (let k = axis; k < coords.length; k += 2) if (Math.abs(coords[k]) > largest) largest = Math.abs(coords[k]);
  const below = timesPowerOfTwo(1, exponentOf(largest));
  return Math.max(Number.MIN_VALUE, timesPowerOfTwo(below < largest ? 2 * below : below, -GRID_BITS));
}

/** A grid as fine as the doubles that are farthest from the origin in some points, but for three bits. */
export class Grid {
  readonly steps: Point;

  constructor(coords: ArrayLike<number>) {
    this.steps = [stepAlong(coords, 0), stepAlong(coords, 1)];
  }

  /** Adding 0 turns −0 into 0. */
  placeOf(value: number, axis: number): number {
    return Math.round(value / this.steps[axis]) + 0;
  }

  pointAt(x: number, y: number): Point {
    return [x * this.steps[0], y * this.steps[1]];
  }

  round([x, y]: Point): Point {
    return this.pointAt(this.placeOf(x, 0), this.placeOf(y, 1));
  }
}

const [FROM, TO, LEFT, RIGHT] = [0, 1, 2, 3];
const FIELDS = 4;

export class Segments {
  readonly grid: Grid;
  readonly table: PairTable;
  /** The place on the grid of each node. */
  readonly nodes: PointList;
  count = 0;
  #fields: Int32Array;

  /** It starts with room for `expected` segments, and as many nodes. */
  constructor(grid: Grid, expected = 0) {
    this.grid = grid;
    this.table = new PairTable(expected);
    this.nodes = this.table.pairs;
    this.#fields = allocate(Int32Array, FIELDS * expected);
  }

  nodeAt(x: number, y: number): number {
    return this.table.numberOf(this.grid.placeOf(x, 0), this.grid.placeOf(y, 1));
  }

  add(from: number, to: number, left: number, right: number): void {
    if (from === to || left === right) return;
    const offset = FIELDS * this.count++;
    this.#fields = withRoom(this.#fields, offset + FIELDS);
    this.#fields[offset + FROM] = from;
    this.#fields[offset + TO] = to;
    this.#fields[offset + LEFT] = left;
    this.#fields[offset + RIGHT] = right;
  }

  from(segment: number): number {
    return this.#fields[FIELDS * segment + FROM];
  }

  to(segment: number): number {
    return this.#fields[FIELDS * segment + TO];
  }

  left(segment: number): number {
    return this.#fields[FIELDS * segment + LEFT];
  }

  right(segment: number): number {
    return this.#fields[FIELDS * segment + RIGHT];
  }
}
