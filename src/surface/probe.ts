// The value of a field at a query: a walk to its triangle, and then the weights of the corners.

import Flatbush from "flatbush";
import { abs, cross, dot, quotient } from "../exact/integers.js";
import { NONE, next, previous } from "../mesh/mesh.js";
import { nextCoin } from "../mesh/walk.js";
import type { Space } from "../space/space.js";
import type { Field } from "./field.js";

/** One triangle in this many is in the index from which walks start. */
const SPARSENESS = 16;
/** Weights come from doubles when that costs them no more than this, and otherwise from integers. */
const WEIGHT_ERROR = 2 ** -36;
const UNDERFLOW = 1e-290;

/**
 * Where no difference exceeds 1, the point errors of three points and rounding change their cross product by less
 * than 9 point errors, and that of a query within the point error of a side is below 9 more.
 */
const SURELY_BEYOND = 32;

/** Where a query is in a triangle. */
const [OUTSIDE, ON_SIDE, INSIDE] = [-1, 0, 1];

export class Probe {
  readonly #field: Field;
  /** Its sites have their indices as their numbers, and the query comes after them. */
  readonly #space: Space;
  readonly #query: number;
  /** How far a site's x and y can be from its true place. */
  readonly #pointError: number;
  /** The largest difference between two coordinates. */
  readonly #size: number;
  #starts: Flatbush | undefined;
  /** The triangle in which the last walk ended. */
  #face = 0;
  #isAllFlat = false;

  constructor(field: Field, space: Space, pointError: number, size = 1) {
    this.#size = size;
    this.#field = field;
    this.#space = space;
    this.#query = field.values.length;
    this.#pointError = pointError;
  }

  /** The value at the space's query, whose x and y are given. With `isRounded`, a query within the point error of the hull is on it. */
  read(x: number, y: number, isRounded: boolean): number {
    this.#jumpTo(x, y);
    return this.#walk(x, y, isRounded) === OUTSIDE ? Number.NaN : this.#interpolate(x, y);
  }

  /** The same, and quicker for a query near the last one. */
  readNearby(x: number, y: number, isRounded: boolean): number {
    const place = this.#walk(x, y, isRounded);
    // On a side, the triangle that a walk ends in depends on where it started, and the last digits depend on the triangle.
    if (place === ON_SIDE) return this.read(x, y, isRounded);
    return place === OUTSIDE ? Number.NaN : this.#interpolate(x, y);
  }

  /** Has the next walk start near a point, and not where the last one ended. */
  #jumpTo(x: number, y: number): void {
    this.#face = 0;
    const { triangles, coords } = this.#field;
    if (triangles.length <= 3 * SPARSENESS) return;
    if (!this.#starts) {
      this.#starts = new Flatbush(Math.ceil(triangles.length / (3 * SPARSENESS)));
      for (let face = 0; face < triangles.length; face += 3 * SPARSENESS)
        this.#starts.add(coords[2 * triangles[face]], coords[2 * triangles[face] + 1]);
      this.#starts.finish();
    }
    this.#face = 3 * SPARSENESS * (this.#starts.neighbors(x, y, 1)[0] ?? 0);
  }

  #interpolate(x: number, y: number): number {
    const { triangles, values } = this.#field;
    const [a, b, c] = [triangles[this.#face], triangles[this.#face + 1], triangles[this.#face + 2]];
    const isMasked = Number.isNaN(values[a] + values[b] + values[c]);
    const weights = (isMasked ? undefined : this.#quickWeights(a, b, c, x, y)) ?? this.#exactWeights(a, b, c);
    // A corner with no weight does not count, even if it has no value.
    let [sum, least, most] = [0, Infinity, -Infinity];
    for (let corner = 0; corner < 3; corner++) {
      const value = values[triangles[this.#face + corner]];
      if (weights[corner] <= 0) continue;
      sum += weights[corner] * value;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return Math.max(least, Math.min(most, sum));
  }

  /**
   * In log-ratios, rounding can flatten a triangle. A walk only enters such a one on its way out, but must not start in it.
   * Tells whether there is any other.
   */
  #leaveFlatStart(): boolean {
    const { triangles } = this.#field;
    for (let tried = 0; tried < triangles.length && !this.#isAllFlat; tried += 3) {
      const face = this.#face;
      if (this.#space.orient(triangles[face], triangles[face + 1], triangles[face + 2]) > 0) return true;
      this.#face = (face + 3) % triangles.length;
    }
    this.#isAllFlat = true;
    return false;
  }

  /** Tells where the query is in the triangle that it ends in. Going left or right at random keeps it from circling. */
  #walk(x: number, y: number, isRounded: boolean): number {
    const { triangles, halfedges } = this.#field;
    let place = this.#leaveFlatStart() ? INSIDE : OUTSIDE;
    for (let [edge, untried, coin] = [this.#face, 3, 0]; untried > 0 && place !== OUTSIDE; untried--) {
      const [start, end] = [triangles[edge], triangles[next(edge)]];
      const turn = this.#space.orient(start, end, this.#query);
      if (turn < 0 && halfedges[edge] !== NONE) {
        edge = halfedges[edge];
        this.#face = edge - (edge % 3);
        untried = 3;
        place = INSIDE;
        coin = nextCoin(coin);
      } else if (turn <= 0)
        place = turn === 0 || (isRounded && this.#isWithinPointError(start, end, x, y)) ? ON_SIDE : OUTSIDE;
      edge = coin < 0 ? previous(edge) : next(edge);
    }
    return place;
  }

  /** The exact stage scales the simplex by up to 2, and the query has the same error as the sites. */
  #isWithinPointError(start: number, end: number, x: number, y: number): boolean {
    const { coords } = this.#field;
    const [dx, dy] = [coords[2 * end] - coords[2 * start], coords[2 * end + 1] - coords[2 * start + 1]];
    if (dy * (x - coords[2 * start]) - dx * (y - coords[2 * start + 1]) > SURELY_BEYOND * this.#pointError * this.#size)
      return false;
    const [line, query] = [
      cross(this.#space.exactSite(start), this.#space.exactSite(end)),
      this.#space.exactSite(this.#query),
    ];
    return quotient(-dot(line, query), query[2] * (abs(line[0]) + abs(line[1]))) <= 4 * this.#pointError;
  }

  #quickWeights(a: number, b: number, c: number, x: number, y: number): number[] | undefined {
    const { coords } = this.#field;
    const [ax, ay] = [coords[2 * a] - x, coords[2 * a + 1] - y];
    const [bx, by] = [coords[2 * b] - x, coords[2 * b + 1] - y];
    const [cx, cy] = [coords[2 * c] - x, coords[2 * c + 1] - y];
    const [ofA, ofB, ofC] = [bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx];
    const [width, height] = [Math.abs(ax) + Math.abs(bx) + Math.abs(cx), Math.abs(ay) + Math.abs(by) + Math.abs(cy)];
    // The six products sum to at most width · height, and have four roundings each. Each factor is off by two point errors.
    const error =
      2 * Number.EPSILON * width * height + 4 * this.#pointError * (width + height + 6 * this.#pointError) + UNDERFLOW;
    const total = ofA + ofB + ofC;
    return error < WEIGHT_ERROR * total ? [ofA / total, ofB / total, ofC / total] : undefined;
  }

  #exactWeights(...corners: number[]): number[] {
    const query = this.#space.exactSite(this.#query);
    const sites = corners.map((corner) => this.#space.exactSite(corner));
    const weights = sites
      .map((site, k) => site[2] * dot(cross(sites[(k + 1) % 3], sites[(k + 2) % 3]), query))
      .map((weight) => (weight > 0n ? weight : 0n));
    const total = weights[0] + weights[1] + weights[2];
    return weights.map((weight) => quotient(weight, total));
  }
}
