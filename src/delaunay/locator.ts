// The triangles that hold a series of queries, and the weights of their corners.

import { XY_ERROR } from "../base/simplex.js";
import { faceOf, NONE } from "../core/mesh/mesh.js";
import type { PolygonModel } from "../core/model/model.js";
import { areasAround, exactWeights, toWeights } from "../core/plane/weights.js";
import type { Query } from "../core/sites/query.js";
import { isUnderApex } from "../geometry/voronoi/augmented.js";
import { holderOf } from "../geometry/voronoi/locate.js";

/** A walk from the last triangle is given up after this many steps, for a search from the nearest site. Only speed rests on it. */
const NEARBY_STEPS = 32;

/**
 * Weights come from doubles when that costs them no more than this, and otherwise from integers. A much smaller bound would send
 * most queries among a million compositions to the integers.
 */
const WEIGHT_ERROR = 2 ** -32;

export class Locator {
  /** Those of the last query that was in a triangle, in the order of its face's corners. */
  readonly weights = new Float64Array(3);
  readonly #model: PolygonModel;
  readonly #pointError: number;
  /** That of the areas that were last measured. */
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
    if (!(toWeights(this.weights, this.#error) < WEIGHT_ERROR)) this.#weighExactly(face, query);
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
      // The side opposite a corner starts at the next corner.
      face = faceOf(mesh.twins[face + Number(least === areas[0]) + 2 * Number(least < areas[0] && least === areas[1])]);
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
