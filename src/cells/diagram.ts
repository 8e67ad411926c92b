// The Voronoi diagram as the dual of the mesh: a face is a vertex, an edge is a piece of a bisector, and a gap is a
// piece of the boundary.

import { withoutRepeats } from "../base/points.js";
import type { Point } from "../base/types.js";
import type { Side } from "../exact/polygon.js";
import { faceOf, INFINITE, type Mesh, next, previous } from "../mesh/mesh.js";
import type { Model } from "../model/model.js";
import { flatten } from "../shapes/conic.js";
import { type Station, stationAtInfinity, traceBisector } from "../shapes/trace.js";
import type { Space } from "../space/space.js";

/** Enough for the cells around any recent one, without holding a large diagram whole. */
const CACHED_FACES = 2 ** 16;

/** Valid until the mesh next changes. Its points are shared with its cache, so a user must get copies. */
export class Diagram {
  readonly #space: Space;
  readonly #mesh: Mesh;
  readonly #balls = new Map<number, Station>();

  constructor({ space, triangulation }: Model) {
    this.#space = space;
    this.#mesh = triangulation.mesh;
  }

  /** The ball of a face, with the sides of its sites in order from the face's base. */
  ballOf(face: number): Station {
    let ball = this.#balls.get(face);
    if (!ball) {
      const { corners } = this.#mesh;
      const base = this.#mesh.baseOf(face);
      const [a, b, c] = [corners[base], corners[next(base)], corners[previous(base)]];
      ball = c === INFINITE ? stationAtInfinity(this.#space, a, b) : this.#space.circumball(a, b, c);
      if (this.#balls.size === CACHED_FACES) this.#balls.clear();
      this.#balls.set(face, ball);
    }
    return ball;
  }

  /** The border between the two sites of a halfedge, from its right to its left. Both cells get the same points. */
  border(edge: number, tolerance: number): Point[] {
    const mesh = this.#mesh;
    const twin = mesh.twins[edge];
    if (twin < edge) return this.border(twin, tolerance).reverse();
    const start = { ...this.ballOf(faceOf(twin)), sides: [this.#sideAt(next(twin)), this.#sideAt(twin)] };
    const end = { ...this.ballOf(faceOf(edge)), sides: [this.#sideAt(edge), this.#sideAt(next(edge))] };
    return flatten(traceBisector(this.#space, mesh.corners[edge], mesh.end(edge), start, end), tolerance);
  }

  /** The piece of the boundary that belongs to a gap, given as its halfedge to infinity. */
  shore(gap: number): Point[] {
    const { polygon } = this.#space;
    const before = next(this.#mesh.twins[gap]);
    const [firstEdge, lastEdge] = [this.#sideAt(before)[0], this.#sideAt(gap)[0]];
    const count = polygon.wrap(lastEdge - firstEdge) || (this.#goesAllRound(gap) ? polygon.count : 0);
    return [
      this.ballOf(faceOf(before)).center,
      ...polygon.chain(firstEdge + 1, count),
      this.ballOf(faceOf(gap)).center,
    ];
  }

  /** The vertices of a host's cell, counterclockwise. */
  cell(site: number, tolerance: number): Point[] {
    const mesh = this.#mesh;
    if (mesh.size === 0) return this.#space.polygon.chain(0, this.#space.polygon.count);
    const fan = mesh.fan(mesh.edgeOf(site));
    return withoutRepeats(
      fan.flatMap((edge) => (mesh.end(edge) === INFINITE ? this.shore(edge) : this.border(edge, tolerance))),
    );
  }

  /** The side of its face's ball on which the start of a halfedge lies. */
  #sideAt(edge: number): Side {
    return this.ballOf(faceOf(edge)).sides[(edge - this.#mesh.baseOf(faceOf(edge)) + 3) % 3];
  }

  /** A gap that starts and ends on one edge is short, unless all the site's neighbours lie toward that edge. */
  #goesAllRound(gap: number): boolean {
    const mesh = this.#mesh;
    const [before, after] = [mesh.corners[previous(mesh.twins[gap])], mesh.corners[previous(gap)]];
    if (before !== after && this.#space.orient(mesh.corners[gap], before, after) >= 0) return false;
    return mesh.fan(gap).every((edge) => this.#sideAt(edge)[0] === this.#sideAt(gap)[0]);
  }
}
