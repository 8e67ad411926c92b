// The value of a field at a query: a walk to its triangle, and then the weights of the corners.

import Flatbush from "flatbush";
import { squaredGap, xAt, yAt } from "../../base/points.js";
import type { Point } from "../../base/types.js";
import { faceOf, NONE, next, previous } from "../../core/mesh/mesh.js";
import { areasAround, toWeights } from "../../core/plane/weights.js";
import type { Query } from "../../core/sites/query.js";
import { FieldFans } from "./fans.js";
import type { Field } from "./field.js";
import type { SurfacePlane } from "./plane.js";

/** Weights come from doubles when that costs them no more than this, and otherwise from integers. */
const WEIGHT_ERROR = 2 ** -36;
/** One triangle in this many is in the index from which walks start. */
const SPARSENESS = 16;
/** A query is near a triangle within this many lengths of one of its edges. Only speed rests on it. */
const NEAR_EDGES = 8;
/** A walk of this many steps is long enough to look for a hub, which is a site with more triangles than that. */
const LONG_WALK = 64;

/** Where a query is in a triangle. */
const [OUTSIDE, ON_SIDE, INSIDE] = [-1, 0, 1];

/**
 * How far a query is taken at its word. With "hull", one within rounding of the convex hull is on it. With "sites", one that
 * has a site's x and y is also that site. With "sides", it is on any site or side that is within rounding, since in a sliver
 * rounding alone would decide the value.
 */
export type Snapping = "hull" | "sites" | "sides";

/** A query and the ends of a side can each be off by a point error, or by two roundings if they were typed or computed. */
const TOLERATED_ERRORS = 4;

/** In x and in y, how far apart two points can be and still count as the same. */
function roundingOf({ coords, triangles }: Field, pointError: number): Point {
  let [largestX, largestY] = [0, 0];
  for (const site of pointError > 0 ? [] : triangles) {
    largestX = Math.max(largestX, Math.abs(xAt(coords, site)));
    largestY = Math.max(largestY, Math.abs(yAt(coords, site)));
  }
  const reachFor = (largest: number): number =>
    TOLERATED_ERRORS * (pointError || (Number.EPSILON / 2) * largest) || Number.MIN_VALUE;
  return [reachFor(largestX), reachFor(largestY)];
}

/** The first corners of some of the faces. A hub is left out after a few, since a search would have to look at all its copies. */
function indexOfFaces({ triangles, coords }: Field): { index: Flatbush; faces: number[] } {
  const uses = new Uint8Array(coords.length / 2);
  const faces: number[] = [];
  for (let face = 0; face < triangles.length; face += 3 * SPARSENESS) {
    if (uses[triangles[face]] === SPARSENESS) continue;
    uses[triangles[face]]++;
    faces.push(face);
  }
  const index = new Flatbush(faces.length);
  for (const face of faces) index.add(xAt(coords, triangles[face]), yAt(coords, triangles[face]));
  index.finish();
  return { index, faces };
}

/** A point at which a value is wanted. */
export interface Target {
  query: Query;
  /** Its rounded place in the plane of the surface. */
  x: number;
  y: number;
  snapping: Snapping;
}

export class Probe {
  readonly #field: Field;
  readonly #plane: SurfacePlane;
  /** How far a site's x and y can be from its true place. */
  readonly #pointError: number;
  readonly #rounding: Point;
  #starts: ReturnType<typeof indexOfFaces> | undefined;
  /** The triangle in which the last walk ended. */
  #face = 0;
  readonly #fans: FieldFans;
  /** The values at the very places of hubs, where finding one takes a look at all their sides. */
  readonly #atHubs = new Map<number, number>();
  readonly #weights = new Float64Array(3);

  constructor(field: Field, plane: SurfacePlane, pointError: number) {
    this.#field = field;
    this.#plane = plane;
    this.#fans = new FieldFans(field, plane);
    this.#pointError = pointError;
    this.#rounding = roundingOf(field, pointError);
  }

  read(target: Target): number {
    // Only one triangle can have a query inside it, so then the start of the walk changes nothing.
    if (this.#isNearFace(target.x, target.y) && this.#walk(target) === INSIDE) return this.#valueInFace(target);
    return this.#readFromIndex(target);
  }

  /** The same, and quicker for a query near the last one. */
  readNearby(target: Target): number {
    const place = this.#walk(target);
    // On a side, the triangle that a walk ends in depends on where it started, and the last digits depend on the triangle.
    if (place === ON_SIDE) return this.#readFromIndex(target);
    return place === OUTSIDE ? Number.NaN : this.#valueInFace(target);
  }

  #readFromIndex(target: Target): number {
    this.#jumpTo(target.x, target.y);
    return this.#walk(target) === OUTSIDE ? Number.NaN : this.#valueInFace(target);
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
    const { triangles } = this.#field;
    if (triangles.length <= 3 * SPARSENESS) return;
    this.#starts ??= indexOfFaces(this.#field);
    this.#face = this.#starts.faces[this.#starts.index.neighbors(x, y, 1)[0] ?? 0];
  }

  #valueInFace(target: Target): number {
    if (target.snapping === "hull") return this.#valueBeside(target);
    const corner = this.#cornerAt(target);
    const known = this.#atHubs.get(corner);
    if (known !== undefined) return known;
    const sides = this.#sidesNear(target.x, target.y);
    const value = this.#valueBeside(target, sides);
    if (corner !== NONE && sides && sides.length > LONG_WALK) this.#atHubs.set(corner, value);
    return value;
  }

  /** The corner of the present face that has a point's x and y, or NONE. */
  #cornerAt({ x, y }: Target): number {
    const { triangles, coords } = this.#field;
    for (let edge = this.#face; edge < this.#face + 3; edge++)
      if (xAt(coords, triangles[edge]) === x && yAt(coords, triangles[edge]) === y) return triangles[edge];
    return NONE;
  }

  /** The value in the present face, given the sides that a query may snap to. */
  #valueBeside({ query, x, y, snapping }: Target, sides?: number[][]): number {
    const { triangles, coords, values } = this.#field;
    if (sides && snapping === "sides") return this.#valueOnSides(sides, x, y);
    const site = sides?.flat().find((own) => coords[2 * own] === x && coords[2 * own + 1] === y);
    if (site !== undefined) return values[site];
    const [a, b, c] = [triangles[this.#face], triangles[this.#face + 1], triangles[this.#face + 2]];
    const isMasked = Number.isNaN(values[a] + values[b] + values[c]);
    const quick = isMasked ? undefined : this.#quickWeights(x, y);
    return this.#weighted([a, b, c], quick ?? this.#plane.weights([a, b, c], query));
  }

  #weighted(corners: readonly number[], weights: ArrayLike<number>): number {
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

  /** The steps from a point to two sites, as x, y, x, y in units of the rounding. */
  #stepsTo(start: number, end: number, x: number, y: number): [number, number, number, number] {
    const [{ coords }, [unitX, unitY]] = [this.#field, this.#rounding];
    return [
      (xAt(coords, start) - x) / unitX,
      (yAt(coords, start) - y) / unitY,
      (xAt(coords, end) - x) / unitX,
      (yAt(coords, end) - y) / unitY,
    ];
  }

  /** Whether the segment between two sites passes within rounding of a point. */
  #passesNear(start: number, end: number, x: number, y: number): boolean {
    return squaredGap(...this.#stepsTo(start, end, x, y)) <= 1;
  }

  /** Whether a point may be within rounding of a side that goes on from this one in nearly the same line. */
  #isNearLine(start: number, end: number, x: number, y: number): boolean {
    const [startX, startY, endX, endY] = this.#stepsTo(start, end, x, y);
    // Moving each of the three points by one unit changes the area by less than twice the sum of the steps.
    const spread = Math.abs(startX) + Math.abs(startY) + Math.abs(endX) + Math.abs(endY);
    return Math.abs(startX * endY - startY * endX) <= 2 * spread;
  }

  /** The ends of each side that passes within rounding of a point in the present face, in order; undefined if none does. */
  #sidesNear(x: number, y: number): number[][] | undefined {
    const { triangles, halfedges } = this.#field;
    const isNear = (edge: number): boolean => this.#passesNear(triangles[edge], triangles[next(edge)], x, y);
    if (!(isNear(this.#face) || isNear(this.#face + 1) || isNear(this.#face + 2))) return undefined;
    const [faces, sides] = [new Set([this.#face]), [] as number[][]];
    // The set grows as it is visited, and takes each face once.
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

  /**
   * Tells where the query is in the triangle that it ends in. As in the mesh, the walk follows the segment from its first site to
   * the query, and so enters no triangle twice. In log-ratios a turn can stay in doubt, so the steps are counted too.
   * A long walk beside a hub starts again from there, at ever longer intervals.
   */
  #walk({ query, x, y }: Target): number {
    const [{ triangles, halfedges }, plane] = [this.#field, this.#plane];
    const turnAt = (edge: number): number => plane.turn(triangles[edge], triangles[next(edge)], query);
    if (triangles.length === 0) return OUTSIDE;
    let [edge, turn] = [this.#face, turnAt(this.#face)];
    let origin = triangles[turn < 0 ? next(edge) : edge];
    for (let steps = 0, restart = LONG_WALK; steps < 4 * triangles.length; steps++) {
      if (steps === restart) {
        const shortcut = this.#fans.edgeBefore(edge, query, LONG_WALK);
        if (shortcut !== NONE) {
          [edge, turn] = [shortcut, turnAt(shortcut)];
          origin = triangles[turn < 0 ? next(edge) : edge];
        }
        restart *= 2;
      }
      if (turn < 0 && halfedges[edge] === NONE) return this.#leaveHull(edge, x, y);
      if (turn < 0) [edge, turn] = [halfedges[edge], 1];
      this.#face = faceOf(edge);
      const [right, left] = [turnAt(next(edge)), turnAt(previous(edge))];
      if (right >= 0 && left >= 0) return turn * right * left === 0 ? ON_SIDE : INSIDE;
      const goesLeft = left < 0 && (right >= 0 || plane.turn(origin, triangles[previous(edge)], query) > 0);
      [edge, turn] = [goesLeft ? previous(edge) : next(edge), -1];
    }
    return this.#scan(query);
  }

  /** Tries every triangle. */
  #scan(query: Query): number {
    const { triangles } = this.#field;
    const admits = (edge: number): boolean => this.#plane.turn(triangles[edge], triangles[next(edge)], query) >= 0;
    for (let face = 0; face < triangles.length; face += 3) {
      this.#face = face;
      if (admits(face) && admits(face + 1) && admits(face + 2)) return ON_SIDE;
    }
    return OUTSIDE;
  }

  /** For a query that is beyond an edge of the hull, tells whether rounding explains that. */
  #leaveHull(edge: number, x: number, y: number): number {
    const [start, end] = [this.#field.triangles[edge], this.#field.triangles[next(edge)]];
    if (this.#passesNear(start, end, x, y)) return ON_SIDE;
    if (!this.#isNearLine(start, end, x, y)) return OUTSIDE;
    const isForward = this.#mayBePast(start, end, x, y);
    return this.#followHull(edge, isForward, x, y) || this.#followHull(edge, !isForward, x, y) ? ON_SIDE : OUTSIDE;
  }

  /** Whether a point may be past the end of an edge. One that is no longer than the rounding could point anywhere. */
  #mayBePast(start: number, end: number, x: number, y: number): boolean {
    const { coords } = this.#field;
    const [endX, endY] = [xAt(coords, end), yAt(coords, end)];
    const lead = (x - endX) * (endX - xAt(coords, start)) + (y - endY) * (endY - yAt(coords, start));
    return lead >= 0 || this.#passesNear(start, start, endX, endY);
  }

  /** Goes one way along the hull while a point is ahead, at most once round, and tells whether it came to an edge that the point is on. */
  #followHull(first: number, isForward: boolean, x: number, y: number): boolean {
    const { triangles, halfedges } = this.#field;
    const onward = isForward ? next : previous;
    let edge = first;
    do {
      for (edge = onward(edge); halfedges[edge] !== NONE; ) edge = onward(halfedges[edge]);
      const [start, end] = [triangles[edge], triangles[next(edge)]];
      this.#face = faceOf(edge);
      if (this.#passesNear(start, end, x, y)) return true;
      if (!(isForward ? this.#mayBePast(start, end, x, y) : this.#mayBePast(end, start, x, y))) break;
    } while (edge !== first);
    return false;
  }

  #quickWeights(x: number, y: number): Float64Array | undefined {
    const { coords, triangles } = this.#field;
    const cornerAt = (edge: number): Point => [xAt(coords, triangles[edge]), yAt(coords, triangles[edge])];
    const face = this.#face;
    const error = areasAround(
      [x, y],
      cornerAt(face),
      cornerAt(face + 1),
      cornerAt(face + 2),
      this.#pointError,
      this.#weights,
    );
    return toWeights(this.#weights, error) < WEIGHT_ERROR ? this.#weights : undefined;
  }
}
