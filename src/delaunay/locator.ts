// The triangles that hold a series of queries, and the weights of their corners.

import { XY_ERROR } from "../base/simplex.js";
import { faceOf, NONE, next } from "../core/mesh/mesh.js";
import type { PolygonModel } from "../core/model/model.js";
import { areasAround, exactWeights, toWeights } from "../core/plane/weights.js";
import type { Query } from "../core/sites/query.js";
import { isUnderApex } from "../geometry/voronoi/augmented.js";
import { holderOf } from "../geometry/voronoi/locate.js";

/** A walk from the last triangle is given up after this many steps, for a search from the nearest site. Only speed rests on it. */
const NEARBY_STEPS = 32;

/**
 * Weights that doubles leave more doubt about than this are found in integers. A surface is stricter, but its bound would send
 * many of the queries among a million compositions to the integers.
 */
const LARGEST_ERROR = 2 ** -32;

export class Locator {
  /** The weights of the corners of the face that `locate` has returned. While it searches, they are the areas around the query. */
  readonly weights = new Float64Array(3);
  readonly #model: PolygonModel;
  readonly #pointError: number;
  /** The most that the last areas are off. */
  #error = Infinity;
  #lastFace = NONE;

  constructor(model: PolygonModel) {
    this.#model = model;
    this.#pointError = model.kind.width === 3 ? XY_ERROR : 0;
  }

  /** The face of the triangle that `locate` names, or NONE. A query that follows the last one probably lies near it. */
  locate(query: Query, followsLast: boolean): number {
    const near = followsLast ? this.#walk(query) : NONE;
    const face = near === NONE ? this.#search(query, followsLast) : near;
    if (face === NONE) return NONE;
    this.#lastFace = face;
    if (near === NONE) this.#measure(face, query);
    if (!(toWeights(this.weights, this.#error) < LARGEST_ERROR)) this.#weighExactly(face, query);
    return face;
  }

  /** Crosses the side that the query is most beyond, until it is surely inside a triangle. NONE at any doubt, or at the hull. */
  #walk(query: Query): number {
    const { mesh } = this.#model.triangulation;
    const areas = this.weights;
    for (
      let steps = 0, face = this.#lastFace;
      steps < NEARBY_STEPS && face !== NONE && mesh.isTriangle(face);
      steps++
    ) {
      this.#measure(face, query);
      const least = Math.min(areas[0], areas[1], areas[2]);
      if (!(least < -this.#error)) return least > this.#error ? face : NONE;
      // This is the place of the least area, found with no branch. The side opposite a corner starts at the next corner.
      const corner = Number(areas[0] > least) * (1 + Number(areas[1] > least));
      face = faceOf(mesh.twins[next(face + corner)]);
    }
    return NONE;
  }

  #search(query: Query, followsLast: boolean): number {
    const model = this.#model;
    const { mesh } = model.triangulation;
    if (mesh.size === 0) return NONE;
    const start = this.#lastFace === NONE ? NONE : mesh.corners[this.#lastFace];
    const nearest = followsLast ? model.nearestAfter(query, start) : model.nearest(query);
    const { kind, edge } = holderOf(model, query, nearest, isUnderApex);
    return kind === "triangle" ? edge : NONE;
  }

  /** Puts the areas around a query in `weights`. */
  #measure(face: number, query: Query): void {
    const { sites } = this.#model.space;
    const { corners } = this.#model.triangulation.mesh;
    const a = sites.point(corners[face]);
    const b = sites.point(corners[face + 1]);
    const c = sites.point(corners[face + 2]);
    this.#error = areasAround(sites.pointOf(query), a, b, c, this.#pointError, this.weights);
  }

  #weighExactly(face: number, query: Query): void {
    const { sites } = this.#model.space;
    const corners = Array.from(this.#model.triangulation.mesh.corners.subarray(face, face + 3), (site) =>
      sites.exact(site),
    );
    this.weights.set(exactWeights(corners, sites.exactOf(query)));
  }
}
