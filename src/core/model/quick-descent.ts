import { INFINITE, type Mesh, NONE, previous } from "../mesh/mesh.js";
import { DISTANCE_DOUBT } from "../mesh/predicates.js";
import type { Query } from "../sites/query.js";
import type { MetricSpace } from "../space/metric-space.js";

/** It gives up at a site with more neighbours than this, and after this many moves. */
const MOST_NEIGHBORS = 24;
const MOST_MOVES = 8;

const sites = /* @__PURE__ */ new Int32Array(MOST_NEIGHBORS + 1);
const lengths = /* @__PURE__ */ new Float64Array(MOST_NEIGHBORS + 1);

/**
 * The nearest site to a query that is a step or two from a site. It measures all neighbours at once by their rough lengths, which
 * takes no logarithm and lets the processor overlap them. NONE at a near tie, or if the query is farther away.
 */
export function descendQuickly(mesh: Mesh, space: MetricSpace, query: Query, start: number): number {
  const { corners, twins } = mesh;
  sites[0] = start;
  for (let moves = 0; moves < MOST_MOVES; moves++) {
    const first = mesh.edgeOf(sites[0]);
    let [count, edge] = [1, first];
    do {
      if (count > MOST_NEIGHBORS) return NONE;
      const edgeIn = previous(edge);
      sites[count] = corners[edgeIn];
      count += Number(corners[edgeIn] !== INFINITE);
      edge = twins[edgeIn];
    } while (edge !== first);
    space.roughLengths(query, sites, count, lengths);
    let [best, least] = [1, lengths[1]];
    for (let k = 2; k < count; k++) {
      if (lengths[k] < least) best = k;
      least = Math.min(least, lengths[k]);
    }
    const lead = least - lengths[0];
    if (!(Math.abs(lead) > 2 * DISTANCE_DOUBT * (1 + lengths[0]))) return NONE;
    if (lead > 0) return sites[0];
    sites[0] = sites[best];
  }
  return NONE;
}
