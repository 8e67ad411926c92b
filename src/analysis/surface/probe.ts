// The value of a field at a query: a walk to its triangle, and then the weights of the corners.

import Flatbush from "flatbush";
import { squaredGap, xAt, yAt } from "../../base/points.js";
import { faceOf, NONE, next, previous } from "../../core/mesh/mesh.js";
import { nextCoin } from "../../core/mesh/walk.js";
import type { Field } from "./field.js";
import type { SurfacePlane } from "./plane.js";

/** One triangle in this many is in the index from which walks start. */
const SPARSENESS = 16;
/** A query is near a triangle within this many lengths of one of its edges. Only speed rests on it. */
const NEAR_EDGES = 8;
/** Weights come from doubles when that costs them no more than this, and otherwise from integers. */
const WEIGHT_ERROR = 2 ** -36;
const UNDERFLOW = 1e-290;

/**
 * Where no difference exceeds 1, the point errors of three points and rounding change their cross product by less
 * than 9 point errors, and that of a query within the point error of a side is below 9 more.
 */
const SURELY_BEYOND = 32;

/** A query and a site each have a point error, and the exact stage scales the simplex by up to 2. */
const TOLERATED_ERRORS = 4;

/** Where a query is in a triangle. */
const [OUTSIDE, ON_SIDE, INSIDE] = [-1, 0, 1];

/**
 * How far a query is taken at its word. An "exact" one is. With "hull", one within rounding of the convex hull is on it. With
 * "sites", one that has a site's x and y is also that site. With "sides", it is on any site or side that is within rounding,
 * since in a sliver rounding alone would decide the value.
 */
export type Snapping = "exact" | "hull" | "sites" | "sides";

export class Probe {
  readonly #field: Field;
  readonly #plane: SurfacePlane;
  /** The plane's number for the query, which comes after the sites. */
  readonly #query: number;
  /** How far a site's x and y can be from its true place. */
  readonly #pointError: number;
  /** The largest difference between two coordinates. */
  readonly #size: number;
  #starts: Flatbush | undefined;
  /** The triangle in which the last walk ended. */
  #face = 0;

  constructor(field: Field, plane: SurfacePlane, pointError: number, size = 1) {
    this.#size = size;
    this.#field = field;
    this.#plane = plane;
    this.#query = field.values.length;
    this.#pointError = pointError;
  }

  /** The value at the plane's query, whose x and y are given. */
  read(x: number, y: number, snapping: Snapping): number {
    // Only one triangle can have a query inside it, so then the start of the walk changes nothing.
    if (this.#isNearFace(x, y) && this.#walk(x, y, snapping) === INSIDE) return this.#valueInFace(x, y, snapping);
    return this.#readFromIndex(x, y, snapping);
  }

  /** The same, and quicker for a query near the last one. */
  readNearby(x: number, y: number, snapping: Snapping): number {
    const place = this.#walk(x, y, snapping);
    // On a side, the triangle that a walk ends in depends on where it started, and the last digits depend on the triangle.
    if (place === ON_SIDE) return this.#readFromIndex(x, y, snapping);
    return place === OUTSIDE ? Number.NaN : this.#valueInFace(x, y, snapping);
  }

  #readFromIndex(x: number, y: number, snapping: Snapping): number {
    this.#jumpTo(x, y);
    return this.#walk(x, y, snapping) === OUTSIDE ? Number.NaN : this.#valueInFace(x, y, snapping);
  }

  /** Whether a walk from the last triangle is likely to be quicker than a search of the index. */
  #isNearFace(x: number, y: number): boolean {
    const { triangles, coords } = this.#field;
    if (triangles.length === 0) return false;
    const gapTo = (corner: number, toX: number, toY: number): number =>
      Math.abs(xAt(coords, triangles[this.#face + corner]) - toX) +
      Math.abs(yAt(coords, triangles[this.#face + corner]) - toY);
    const [firstX, firstY] = [xAt(coords, triangles[this.#face]), yAt(coords, triangles[this.#face])];
    return gapTo(0, x, y) < NEAR_EDGES * Math.min(gapTo(1, firstX, firstY), gapTo(2, firstX, firstY));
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

  #valueInFace(x: number, y: number, snapping: Snapping): number {
    const { triangles, coords, values } = this.#field;
    const sides = snapping === "sides" || snapping === "sites" ? this.#sidesNear(x, y) : undefined;
    if (sides && snapping === "sides") return this.#valueOnSides(sides, x, y);
    const site = sides?.flat().find((own) => coords[2 * own] === x && coords[2 * own + 1] === y);
    if (site !== undefined) return values[site];
    const [a, b, c] = [triangles[this.#face], triangles[this.#face + 1], triangles[this.#face + 2]];
    const isMasked = Number.isNaN(values[a] + values[b] + values[c]);
    const quick = isMasked ? undefined : this.#quickWeights(a, b, c, x, y);
    return this.#weighted([a, b, c], quick ?? this.#plane.weights([a, b, c], this.#query));
  }

  #weighted(corners: readonly number[], weights: readonly number[]): number {
    // A corner with no weight does not count, even if it has no value.
    let [sum, least, most] = [0, Infinity, -Infinity];
    for (let corner = 0; corner < corners.length; corner++) {
      const value = this.#field.values[corners[corner]];
      if (weights[corner] <= 0) continue;
      sum += weights[corner] * value;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return Math.max(least, Math.min(most, sum));
  }

  /** Whether the segment between two sites passes within rounding of a point. */
  #passesNear(start: number, end: number, x: number, y: number): boolean {
    const { coords } = this.#field;
    const gap = squaredGap(
      coords[2 * start] - x,
      coords[2 * start + 1] - y,
      coords[2 * end] - x,
      coords[2 * end + 1] - y,
    );
    return gap <= (TOLERATED_ERRORS * this.#pointError) ** 2;
  }

  /** The ends of each side that passes within rounding of a point in the present face, in order; undefined if none does. */
  #sidesNear(x: number, y: number): number[][] | undefined {
    const { triangles, halfedges } = this.#field;
    const isNear = (edge: number): boolean => this.#passesNear(triangles[edge], triangles[next(edge)], x, y);
    if (!(isNear(this.#face) || isNear(this.#face + 1) || isNear(this.#face + 2))) return undefined;
    const [faces, sides] = [new Set([this.#face]), [] as number[][]];
    for (const face of faces) {
      for (const edge of [face, face + 1, face + 2].filter(isNear)) {
        sides.push([triangles[edge], triangles[next(edge)]].sort((a, b) => a - b));
        if (halfedges[edge] !== NONE) faces.add(faceOf(halfedges[edge]));
      }
    }
    return sides.sort((first, second) => first[0] - second[0] || first[1] - second[1]);
  }

  /** The value of the nearest site if that is within rounding, or else along the shortest side, which skips no site. */
  #valueOnSides(sides: readonly number[][], x: number, y: number): number {
    const { coords, values } = this.#field;
    const squareTo = (site: number, toX = x, toY = y): number =>
      (coords[2 * site] - toX) ** 2 + (coords[2 * site + 1] - toY) ** 2;
    const squareOf = ([start, end]: readonly number[]): number => squareTo(start, coords[2 * end], coords[2 * end + 1]);
    const nearest = sides.flat().reduce((best, site) => (squareTo(site) < squareTo(best) ? site : best));
    if (this.#passesNear(nearest, nearest, x, y)) return values[nearest];
    const side = sides.reduce((best, own) => (squareOf(own) < squareOf(best) ? own : best));
    const [toStart, toEnd] = side.map((site) => Math.sqrt(squareTo(site)));
    return this.#weighted(side, [toEnd / (toStart + toEnd), toStart / (toStart + toEnd)]);
  }

  /** Tells where the query is in the triangle that it ends in. Going left or right at random keeps it from circling. */
  #walk(x: number, y: number, snapping: Snapping): number {
    const { triangles, halfedges } = this.#field;
    if (triangles.length === 0) return OUTSIDE;
    let place = INSIDE;
    for (let [edge, untried, coin] = [this.#face, 3, 0]; untried > 0; untried--) {
      const [start, end] = [triangles[edge], triangles[next(edge)]];
      const turn = this.#plane.orient(start, end, this.#query);
      if (turn < 0 && halfedges[edge] !== NONE) {
        edge = halfedges[edge];
        this.#face = edge - (edge % 3);
        untried = 3;
        place = INSIDE;
        coin = nextCoin(coin);
      } else if (turn < 0) {
        if (snapping === "exact" || !this.#isWithinPointError(start, end, x, y)) return OUTSIDE;
        if (!this.#passesNear(start, end, x, y)) return this.#followHull(edge, x, y);
        place = ON_SIDE;
      } else if (turn === 0) place = ON_SIDE;
      edge = coin < 0 ? previous(edge) : next(edge);
    }
    return place;
  }

  /** For a point in line with an edge of the hull but beyond its ends, goes along the hull to the edge that it is on. */
  #followHull(first: number, x: number, y: number): number {
    const { triangles, halfedges, coords } = this.#field;
    const isPast = (site: number, from: number): boolean =>
      (x - coords[2 * site]) * (coords[2 * site] - coords[2 * from]) +
        (y - coords[2 * site + 1]) * (coords[2 * site + 1] - coords[2 * from + 1]) >=
      0;
    const isForward = isPast(triangles[next(first)], triangles[first]);
    const onward = isForward ? next : previous;
    let edge = first;
    do {
      for (edge = onward(edge); halfedges[edge] !== NONE; ) edge = onward(halfedges[edge]);
      const [start, end] = [triangles[edge], triangles[next(edge)]];
      this.#face = faceOf(edge);
      if (this.#passesNear(start, end, x, y)) return ON_SIDE;
      if (!(isForward ? isPast(end, start) : isPast(start, end))) break;
    } while (edge !== first);
    return OUTSIDE;
  }

  #isWithinPointError(start: number, end: number, x: number, y: number): boolean {
    const { coords } = this.#field;
    const [dx, dy] = [coords[2 * end] - coords[2 * start], coords[2 * end + 1] - coords[2 * start + 1]];
    if (dy * (x - coords[2 * start]) - dx * (y - coords[2 * start + 1]) > SURELY_BEYOND * this.#pointError * this.#size)
      return false;
    return this.#plane.overshoot(start, end, this.#query) <= TOLERATED_ERRORS * this.#pointError;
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
}
