import { faceOf, INFINITE, type Mesh, NONE, next, previous } from "./mesh.js";
import type { Predicates } from "./predicates.js";
import { descendToNearest, gapToward, opensToward } from "./walk.js";

/**
 * The faces whose balls hold a query, and the rim around them: what inserting the query would replace, and the link
 * that it would get. The faces form a tree, so a depth-first search meets each once and lists the rim in order.
 */
export class Cavity {
  readonly faces: number[] = [];
  faceCount = 0;
  /** The start of each rim edge, counterclockwise. There are always two more rim edges than faces. */
  readonly rimSites: number[] = [];
  /** The halfedge outside each rim edge; NONE for both halves of a gap that survives inside the cavity. */
  readonly rimTwins: number[] = [];
  /** The halfedge inside each rim edge. */
  readonly rimEdges: number[] = [];
  readonly #pending: number[] = [];
  readonly #mesh: Mesh;
  readonly #predicates: Predicates;

  constructor(mesh: Mesh, predicates: Predicates) {
    this.#mesh = mesh;
    this.#predicates = predicates;
  }

  /** Finds the cavity, from the halfedge at which a walk toward the query has ended. Returns the site at its place, or NONE. */
  find(start: number, query: number): number {
    const face = faceOf(start);
    const isInTriangle = this.#mesh.isTriangle(face);
    if (!(isInTriangle || this.#conflicts(face, query))) return this.#findAroundNearest(start, query);
    this.#grow(face, query, isInTriangle);
    return NONE;
  }

  /** The query will be joined to its nearest site, so a face of that site conflicts, or none does at all. */
  #findAroundNearest(start: number, query: number): number {
    const mesh = this.#mesh;
    const edgeOut = descendToNearest(mesh, this.#predicates, start, query);
    const nearest = mesh.corners[edgeOut];
    if (this.#predicates.coincide(nearest, query)) return nearest;
    let edge = edgeOut;
    do {
      if (faceOf(edge) !== faceOf(start) && this.#conflicts(faceOf(edge), query)) {
        this.#grow(faceOf(edge), query, false);
        return NONE;
      }
      edge = mesh.turn(edge);
    } while (edge !== edgeOut);
    // The query hangs from its nearest site, and splits the gap that opens toward it.
    const gap = gapToward(mesh, this.#predicates, edgeOut, query) as number;
    this.faceCount = 0;
    this.#setRim(0, gap, mesh.twins[gap]);
    this.#setRim(1, mesh.twins[gap], gap);
    return NONE;
  }

  /** While the cavity has spread through triangles alone from one that holds the query, the query sees all of its rim. */
  #grow(seed: number, query: number, seesRim: boolean): void {
    const { corners, twins } = this.#mesh;
    const pending = this.#pending;
    let [faceCount, rimCount, pendingCount] = [1, 0, 3];
    this.faces[0] = seed;
    pending[0] = seed + 2;
    pending[1] = seed + 1;
    pending[2] = seed;
    while (pendingCount > 0) {
      const edge = pending[--pendingCount];
      const twin = twins[edge];
      const after = next(twin);
      const before = previous(twin);
      let conflicts: boolean;
      if (seesRim && corners[before] !== INFINITE) {
        conflicts = this.#predicates.inBallAcross(corners[twin], corners[after], corners[before], query);
      } else {
        conflicts = this.#conflicts(faceOf(twin), query);
        if (conflicts) seesRim = false;
        if (conflicts && this.#gapSurvives(edge, query)) {
          this.#setRim(rimCount++, edge, NONE);
          continue;
        }
      }
      if (conflicts) {
        this.faces[faceCount++] = faceOf(twin);
        pending[pendingCount++] = before;
        pending[pendingCount++] = after;
      } else {
        this.#setRim(rimCount++, edge, twin);
      }
    }
    this.faceCount = faceCount;
  }

  #setRim(place: number, edge: number, twin: number): void {
    this.rimSites[place] = this.#mesh.corners[edge];
    this.rimEdges[place] = edge;
    this.rimTwins[place] = twin;
  }

  #conflicts(face: number, query: number): boolean {
    const { corners } = this.#mesh;
    const a = corners[face];
    const b = corners[face + 1];
    const c = corners[face + 2];
    if ((a | b | c) >= 0) return this.#predicates.inBall(a, b, c, query);
    // The base of a tooth follows its corner at infinity.
    return this.#predicates.inTooth(a < 0 ? b : b < 0 ? c : a, a < 0 ? c : b < 0 ? a : b, query);
  }

  /** A site that loses all its faces keeps one gap, the one that faces away from the query, and hangs from the query. */
  #gapSurvives(edge: number, query: number): boolean {
    const mesh = this.#mesh;
    if (mesh.joinsSites(edge)) return false;
    const gap = mesh.corners[edge] === INFINITE ? mesh.twins[edge] : edge;
    if (!opensToward(mesh, this.#predicates, gap, query, -1)) return false;
    return mesh.fan(gap).every((edgeOut) => this.#conflicts(faceOf(edgeOut), query));
  }
}
