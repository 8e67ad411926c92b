// Walks from face to face, toward a query.

import { nextCoin } from "../../base/coin.js";
import type { Query } from "../sites/query.js";
import { faceOf, INFINITE, type Mesh, NONE, next, previous } from "./mesh.js";
import type { Filters, Predicates, Territory } from "./predicates.js";

/** What `turnsInChart` answers for a query inside the triangle. */
const ALL_LEFT = 0b111;

/** After this many steps the exact walk takes over. Only speed rests on it. */
const LONGEST_CHART_WALK = 1024;

/** Each method starts at a halfedge between two sites, tells how it has ended, and leaves `edge` where. */
export class Walk {
  /** A halfedge between two sites, of the face in which the last walk has ended. */
  edge = NONE;
  readonly #mesh: Mesh;
  readonly #space: Predicates & Filters;

  constructor(mesh: Mesh, space: Predicates & Filters) {
    this.#mesh = mesh;
    this.#space = space;
  }

  /**
   * Ends in a triangle that has the query inside it or on its outline; or at the base of the tooth by which it has left the hull; or at
   * the edge by which it has left a territory. It gives up only after `mostSteps`.
   *
   * In this metric a free choice between two ways on can go round in circles. So the walk follows the segment from its first site
   * to the query. It ends because each edge that it crosses meets that segment farther on than the last, or else at the same site
   * and turned farther round it, by less than half a turn in all.
   */
  exactly(
    start: number,
    query: Query,
    territory?: Territory,
    mostSteps = Infinity,
  ): "in-triangle" | "on-outline" | "left-hull" | "left-territory" | "gave-up" {
    const { corners, twins } = this.#mesh;
    const space = this.#space;
    const firstTurn = space.turn(corners[start], corners[next(start)], query);
    this.edge = firstTurn < 0 ? twins[start] : start;
    const origin = corners[this.edge];
    for (let steps = 0; steps < mostSteps; steps++) {
      const right = next(this.edge);
      const left = previous(this.edge);
      const apex = corners[left];
      if (territory && !territory.owns(apex)) return "left-territory";
      if (apex === INFINITE) return "left-hull";
      const rightTurn = space.turn(corners[right], apex, query);
      const leftTurn = space.turn(apex, corners[this.edge], query);
      // The query is strictly beyond any edge that the walk has crossed.
      if (rightTurn >= 0 && leftTurn >= 0)
        return rightTurn === 0 || leftTurn === 0 || (steps === 0 && firstTurn === 0) ? "on-outline" : "in-triangle";
      const goesLeft = leftTurn < 0 && (rightTurn >= 0 || space.turn(origin, apex, query) > 0);
      this.edge = twins[goesLeft ? left : right];
    }
    return "gave-up";
  }

  /**
   * A quicker walk, in the chart. It ends in a triangle that has the query strictly inside it there, so that its ball holds the
   * query. Or it gives up, where it has no sure way on, or meets the hull or a border.
   *
   * Nothing but the count of its steps makes it end. Around a tight cluster the long edges can be sure while the short ones are in
   * doubt, and then the only sure way on leads round the cluster.
   */
  inChart(start: number, query: Query, territory?: Territory): "in-ball" | "gave-up" {
    const { corners, twins } = this.#mesh;
    const space = this.#space;
    let edge = this.#mesh.isTriangle(faceOf(start)) ? start : twins[start];
    for (let steps = 0, coin = 0; steps < LONGEST_CHART_WALK; steps++, coin = nextCoin(coin)) {
      const face = faceOf(edge);
      const a = corners[face];
      const b = corners[face + 1];
      const c = corners[face + 2];
      if ((a | b | c) < 0 || (territory !== undefined && !territory.owns(corners[previous(edge)]))) break;
      const turns = space.turnsInChart(a, b, c, query);
      if (turns === ALL_LEFT) {
        this.edge = edge;
        return "in-ball";
      }
      const exits = turns >> 3;
      if (exits === 0) break;
      // Of two exits, the coin's sign keeps either both or the lower one, and the highest that is left is taken.
      edge = twins[face + 31 - Math.clz32(exits & (-exits | (coin >> 31)))];
    }
    this.edge = edge;
    return "gave-up";
  }
}
