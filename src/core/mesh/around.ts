// Searches that go round a site, and from one site to the next.

import type { Query } from "../sites/query.js";
import { faceOf, INFINITE, type Mesh, NONE, next, previous } from "./mesh.js";
import type { Predicates } from "./predicates.js";

/**
 * A site with more edges and gaps than `usual` is a hub, whose neighbours a search does not all visit. The search for the nearest
 * site puts up with `large` many. The neighbours of hubs are listed once `patience` searches have met one since the last edit, so that
 * a list pays for itself. Only speed rests on these, which the tests check by setting them to 0.
 */
export const hubDegrees = { usual: 64, large: 256, patience: 16 };

export function isHub(mesh: Mesh, edgeOut: number, hubDegree = hubDegrees.usual): boolean {
  for (let degree = 1, edge = mesh.turn(edgeOut); degree <= hubDegree; degree++, edge = mesh.turn(edge))
    if (edge === edgeOut) return false;
  return true;
}

/**
 * A halfedge out of the site nearest to the query. Cells are star-shaped, so any other site has a nearer neighbour,
 * even where the hull is not convex. NONE if that takes more than `limit` moves. It stops early at a hub, and then returns
 * the halfedge by which it came, reversed. Each move is to a nearer site, so it ends.
 */
export function descendToNearest(
  mesh: Mesh,
  predicates: Predicates,
  start: number,
  query: Query,
  hubDegree: number,
  limit = Infinity,
): number {
  if (isHub(mesh, start, hubDegree)) return start;
  let first = start;
  let least = predicates.estimateFrom(query, mesh.corners[first]);
  let edge = first;
  let moves = 0;
  do {
    const neighbor = mesh.end(edge);
    if (neighbor !== INFINITE) {
      const distance = predicates.estimateFrom(query, neighbor);
      if (predicates.isNearer(query, neighbor, distance, mesh.corners[edge], least)) {
        if (++moves > limit) return NONE;
        least = distance;
        first = edge = mesh.twins[edge];
        if (isHub(mesh, first, hubDegree)) break;
      }
    }
    edge = mesh.turn(edge);
  } while (edge !== first);
  return first;
}

export function isNearer(predicates: Predicates, query: Query, a: number, b: number): boolean {
  return predicates.isNearer(query, a, predicates.estimateFrom(query, a), b, predicates.estimateFrom(query, b));
}

/** The first triangle around a site, or failing that, a tooth. It goes at most once round. */
export function faceAt(mesh: Mesh, site: number): number {
  const first = mesh.edgeOf(site);
  let edge = first;
  do {
    if (mesh.isTriangle(faceOf(edge))) break;
    edge = mesh.turn(edge);
  } while (edge !== first);
  return faceOf(edge);
}

/** The next halfedge to a site, counterclockwise around the start of another. */
export function nextEdgeOut(mesh: Mesh, edge: number): number {
  const turned = mesh.turn(edge);
  return mesh.end(turned) === INFINITE ? mesh.turn(turned) : turned;
}

function previousEdgeOut(mesh: Mesh, edge: number): number {
  const turned = next(mesh.twins[edge]);
  return mesh.end(turned) === INFINITE ? next(mesh.twins[turned]) : turned;
}

/**
 * Turns a halfedge between two sites about its start, the shorter way toward the query. Returns the one from which the angle
 * to its `nextEdgeOut` holds the query. That takes at most half a turn, since the query is then on the other side.
 */
export function edgeOutBefore(mesh: Mesh, predicates: Predicates, start: number, query: Query): number {
  const site = mesh.corners[start];
  const isBefore = (edge: number): boolean => predicates.turn(site, mesh.end(edge), query) >= 0;
  // Only the angle across a gap can be half a turn or more. It is a whole turn at a site with one edge.
  const isWide = (from: number, to: number): boolean =>
    from === to || (mesh.turn(from) !== to && predicates.orient(site, mesh.end(from), mesh.end(to)) <= 0);
  const isCounterclockwise = isBefore(start);
  // A wide angle may hold a query that is more than half a turn from its start.
  const following = nextEdgeOut(mesh, start);
  if (!isCounterclockwise && isWide(start, following) && !isBefore(following)) return start;
  for (let edge = start; ; ) {
    const from = isCounterclockwise ? edge : previousEdgeOut(mesh, edge);
    const to = nextEdgeOut(mesh, from);
    edge = isCounterclockwise ? to : from;
    if (isBefore(edge) !== isCounterclockwise || isWide(from, to)) return from;
  }
}

/**
 * Whether the direction from a gap's site toward the query (`facing` = 1) or away from it (−1) lies between the two
 * edges beside the gap. The gap is given as its halfedge to infinity.
 */
export function opensToward(
  mesh: Mesh,
  predicates: Pick<Predicates, "orient" | "turn">,
  gap: number,
  query: Query,
  facing: number,
): boolean {
  const site = mesh.corners[gap];
  const before = mesh.corners[previous(mesh.twins[gap])];
  const after = mesh.corners[previous(gap)];
  if (before === after) return true;
  const isPastBefore = facing * predicates.turn(site, before, query) > 0;
  const isShortOfAfter = facing * predicates.turn(site, after, query) < 0;
  return predicates.orient(site, before, after) > 0 ? isPastBefore && isShortOfAfter : isPastBefore || isShortOfAfter;
}
