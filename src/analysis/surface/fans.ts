import { placeBefore } from "../../core/mesh/fan.js";
import { NONE, next, previous } from "../../core/mesh/mesh.js";
import type { Query } from "../../core/sites/query.js";
import type { SurfacePlane } from "./plane.js";
import type { Triangles } from "./pockets.js";

/** The edges out of the hubs of a surface, so that a walk need not go round one triangle by triangle. */
export class FieldFans {
  readonly #field: Triangles;
  readonly #plane: SurfacePlane;
  readonly #fans = new Map<number, { edges: number[]; neighbors: number[] }>();

  constructor(field: Triangles, plane: SurfacePlane) {
    this.#field = field;
    this.#plane = plane;
  }

  /** If an end of an edge has more than some triangles, the edge out of it that has a query in the angle on its left. Else NONE. */
  edgeBefore(edge: number, query: Query, mostTriangles: number): number {
    const { triangles, halfedges } = this.#field;
    for (const edgeOut of [edge, next(edge)]) {
      const site = triangles[edgeOut];
      let fan = this.#fans.get(site);
      if (!fan) {
        const edges = this.#edgesAround(edgeOut);
        if (edges.length <= mostTriangles) continue;
        fan = { edges, neighbors: edges.map((own) => triangles[next(own)]) };
        this.#fans.set(site, fan);
      }
      // Going on counterclockwise from the hull would reach a query beyond it only by way of all the triangles.
      const isBeyondHull = halfedges[fan.edges[0]] === NONE && this.#plane.turn(site, fan.neighbors[0], query) < 0;
      return fan.edges[isBeyondHull ? 0 : placeBefore(this.#plane, site, fan.neighbors, query)];
    }
    return NONE;
  }

  /** Counterclockwise from the hull, or else from the lowest, so that the list does not depend on the query that first needs it. */
  #edgesAround(start: number): number[] {
    const { halfedges } = this.#field;
    let [first, edge] = [start, start];
    // Each of these loops goes at most once round the site.
    do {
      first = halfedges[edge] === NONE ? edge : Math.min(first, edge);
      edge = halfedges[edge] === NONE ? start : next(halfedges[edge]);
    } while (edge !== start);
    const edges = [first];
    for (edge = halfedges[previous(first)]; edge !== NONE && edge !== first; edge = halfedges[previous(edge)])
      edges.push(edge);
    return edges;
  }
}
