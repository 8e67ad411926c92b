// Searches among the neighbours of a hub, which take logarithmic time once those have been listed.

import type { Query } from "../sites/query.js";
import { faceAt, isNearer } from "./around.js";
import { INFINITE, type Mesh, NONE } from "./mesh.js";
import { DISTANCE_DOUBT, type Predicates } from "./predicates.js";

/** A run of this many neighbours is searched one by one. */
const SHORTEST_RUN = 4;

/**
 * Of some neighbours of a site, listed counterclockwise, the place of the last whose direction comes before that of a query.
 * Only the length of a walk that starts there depends on the answer.
 */
export function placeBefore(
  plane: Pick<Predicates, "orient" | "turn">,
  site: number,
  neighbors: ArrayLike<number>,
  query: Query,
): number {
  const first = neighbors[0];
  const side = plane.turn(site, first, query);
  const isInFirstHalf = side > 0 || (side === 0 && plane.turn(site, neighbors[1], query) < 0);
  let [low, high] = [0, neighbors.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    const isInSameHalf = plane.orient(site, first, neighbors[middle]) > 0 === isInFirstHalf;
    if (isInSameHalf ? plane.turn(site, neighbors[middle], query) >= 0 : !isInFirstHalf) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * The edges out of a hub, until the mesh changes. Its neighbours form a binary tree of runs, and each run lies in a ball around its
 * middle one. By the triangle inequality, a search passes over a run whose ball is farther from the query than the hub is.
 */
export class Fan {
  /** About how many distances the last search measured. In the disk, balls around runs can be so large that it measures all. */
  work = 0;
  /** What `faceAt` gives for the hub. */
  readonly face: number;
  readonly #space: Predicates;
  readonly #hub: number;
  readonly #edges: number[];
  readonly #neighbors: number[];
  readonly #shortestEdge: number;
  /** By the place of its middle, the radius of each run; NaN until it is needed. */
  readonly #radii: Float64Array;

  constructor(mesh: Mesh, space: Predicates, edgeOut: number) {
    this.#space = space;
    this.#hub = mesh.corners[edgeOut];
    this.face = faceAt(mesh, this.#hub);
    this.#edges = mesh.fan(edgeOut).filter((edge) => mesh.end(edge) !== INFINITE);
    this.#neighbors = this.#edges.map((edge) => mesh.end(edge));
    const hub = space.queryOf(this.#hub);
    this.#shortestEdge = this.#neighbors.reduce(
      (least, site) => Math.min(least, space.estimateFrom(hub, site)),
      Infinity,
    );
    this.#radii = new Float64Array(this.#edges.length).fill(Number.NaN);
  }

  /** An edge from which a walk to a query is short. */
  edgeBefore(query: Query): number {
    return this.#edges[this.#edges.length > 1 ? placeBefore(this.#space, this.#hub, this.#neighbors, query) : 0];
  }

  /** An edge to a neighbour that is nearer to a query than the hub is; NONE if there is none. */
  edgeToNearer(query: Query): number {
    const [toHub, end] = [this.#space.estimateFrom(query, this.#hub), this.#edges.length];
    this.work = 0;
    // No neighbour can be nearer to a query that is less than halfway to any of them.
    if (2 * toHub * (1 + DISTANCE_DOUBT) < this.#shortestEdge) return NONE;
    return this.#search(query, toHub, 0, end, this.#gapTo(query, 0, end));
  }

  /** The nearer half goes first, so the neighbour that is found is among the nearest. */
  #search(query: Query, toHub: number, start: number, end: number, gap: number): number {
    if (gap > toHub * (1 + DISTANCE_DOUBT)) return NONE;
    this.work += 2;
    if (end - start <= SHORTEST_RUN) {
      for (let place = start; place < end; place++)
        if (isNearer(this.#space, query, this.#neighbors[place], this.#hub)) return this.#edges[place];
      return NONE;
    }
    const middle = (start + end) >> 1;
    const [before, after] = [this.#gapTo(query, start, middle), this.#gapTo(query, middle, end)];
    const found =
      before <= after
        ? this.#search(query, toHub, start, middle, before)
        : this.#search(query, toHub, middle, end, after);
    if (found !== NONE) return found;
    return before <= after
      ? this.#search(query, toHub, middle, end, after)
      : this.#search(query, toHub, start, middle, before);
  }

  /** A lower bound on the distance from a query to the neighbours of a run. The doubt covers the errors of three estimates. */
  #gapTo(query: Query, start: number, end: number): number {
    const [space, middle] = [this.#space, (start + end) >> 1];
    if (Number.isNaN(this.#radii[middle])) {
      const center = space.queryOf(this.#neighbors[middle]);
      let radius = 0;
      for (let place = start; place < end; place++)
        radius = Math.max(radius, space.estimateFrom(center, this.#neighbors[place]));
      this.#radii[middle] = radius;
    }
    return (
      space.estimateFrom(query, this.#neighbors[middle]) * (1 - DISTANCE_DOUBT) -
      this.#radii[middle] * (1 + DISTANCE_DOUBT)
    );
  }
}
