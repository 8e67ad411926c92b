// Insertion in the common case, where the cavity is all triangles.
//
// These are the steps of `Cavity` and of `Triangulation.insert` with everything about teeth left out. Nothing is changed before
// the last step. So if a tooth turns out to be in the cavity, this gives up, and the general code starts again.

import { faceOf, INFINITE, type Mesh, NONE, next, previous } from "./mesh.js";
import type { Predicates, Territory } from "./predicates.js";

/** A cavity with more rim edges than this is rare, and is left to the general code, whose lists can grow. */
const LONGEST_RIM = 64;

// One small array holds four lists, so that the loops keep it in a register. These are their starts.
/** The halfedges that the cavity may yet spread across. */
const PENDING = 0;
/** A halfedge of each face of the cavity. */
const FACES = LONGEST_RIM;
/** For each edge of the rim, counterclockwise: its first site, and its twin outside. */
const RIM_SITES = 2 * LONGEST_RIM;
const RIM_TWINS = 3 * LONGEST_RIM;
const LISTS = new Int32Array(4 * LONGEST_RIM);

/** Grows the cavity from a halfedge of the triangle that holds the site. Returns the length of its rim, or 0 to give up. */
function grow(mesh: Mesh, predicates: Predicates, start: number, site: number, territory?: Territory): number {
  const { corners, twins } = mesh;
  const lists = LISTS;
  let faceCount = 1;
  let rimCount = 0;
  let pendingCount = 2;
  lists[FACES] = start;
  lists[PENDING] = previous(start);
  lists[PENDING + 1] = next(start);
  for (let edge = start; ; ) {
    const twin = twins[edge];
    const before = previous(twin);
    const apex = corners[before];
    const from = corners[edge];
    if (apex === INFINITE) {
      if (predicates.inTooth(corners[twin], from, site)) return 0;
    } else if (predicates.inBallAcross(corners[twin], from, apex, site)) {
      if (faceCount + 2 === LONGEST_RIM || (territory && !territory.owns(apex))) return 0;
      lists[FACES + faceCount++] = twin;
      lists[PENDING + pendingCount++] = before;
      edge = next(twin);
      continue;
    }
    lists[RIM_SITES + rimCount] = from;
    lists[RIM_TWINS + rimCount++] = twin;
    if (pendingCount === 0) return rimCount;
    edge = lists[PENDING + --pendingCount];
  }
}

/** Joins the site to the rim, in the cavity's own faces and two new ones. Returns the last of them. */
function fill(mesh: Mesh, rimCount: number, site: number): number {
  const { corners, twins } = mesh;
  const lists = LISTS;
  lists[FACES + rimCount - 2] = mesh.newFace();
  lists[FACES + rimCount - 1] = mesh.newFace();
  let last = lists[FACES + rimCount - 1];
  for (let k = 0; k < rimCount; k++) {
    const face = faceOf(lists[FACES + k]);
    const twin = lists[RIM_TWINS + k];
    corners[face] = corners[last + 1] = lists[RIM_SITES + k];
    corners[face + 2] = site;
    twins[face] = twin;
    twins[twin] = face;
    twins[face + 2] = last + 1;
    twins[last + 1] = face + 2;
    last = face;
  }
  if (mesh.keepsEdgesOut) {
    for (let k = 0; k < rimCount; k++) mesh.setEdgeOut(faceOf(lists[FACES + k]));
    mesh.setEdgeOut(last + 2);
  }
  return last;
}

/** Inserts a site that lies in the triangle of a halfedge, and not at a corner. Returns a new halfedge, or NONE if it gives up. */
export function insertInterior(
  mesh: Mesh,
  predicates: Predicates,
  start: number,
  site: number,
  territory?: Territory,
): number {
  const rimCount = grow(mesh, predicates, start, site, territory);
  return rimCount === 0 ? NONE : fill(mesh, rimCount, site);
}
