// The triangles that fill the pockets between the Hilbert hull and the convex one.
//
//     a ─ ─ ─ ─ c      Where the hull turns right, a triangle closes the turn. It holds no other site, since each hull site
//       ╲     ╱        sees the boundary through its gap. Turns are closed in order of the distance from a to c, which
//          b           joins near sites first and does not depend on the units of the parts.

import TinyQueue from "tinyqueue";
import { allocate } from "../base/allocate.js";
import { NONE, next } from "../mesh/mesh.js";
import type { Space } from "../space/space.js";

/** Triangles as in `HilbertDelaunay`. */
export interface Sheet {
  triangles: Uint32Array;
  halfedges: Int32Array;
}

interface Turn {
  /** Three places in the hull's walk. */
  before: number;
  place: number;
  after: number;
  span: number;
}

function closeTurns(space: Space, hull: Uint32Array): number[] {
  const befores = Array.from(hull, (_, place) => (place + hull.length - 1) % hull.length);
  const afters = Array.from(hull, (_, place) => (place + 1) % hull.length);
  const turns = new TinyQueue<Turn>([], (first, second) => first.span - second.span || first.place - second.place);
  function offer(place: number): void {
    const [before, after] = [befores[place], afters[place]];
    if (space.orient(hull[before], hull[place], hull[after]) < 0)
      turns.push({ before, place, after, span: space.distance(hull[before], hull[after]) });
  }

  const corners = [];
  for (const place of hull.keys()) offer(place);
  while (turns.length > 0) {
    const { before, place, after } = turns.pop() as Turn;
    if (befores[place] !== before || afters[place] !== after) continue;
    corners.push(hull[before], hull[after], hull[place]);
    [afters[before], befores[after]] = [after, before];
    offer(before);
    offer(after);
  }
  return corners;
}

/** The triangles of a triangulation and then those of its pockets, in new arrays. */
export function fillPockets(space: Space, given: Sheet & { hull: Uint32Array }, siteCount: number): Sheet {
  const added = closeTurns(space, given.hull);
  const length = given.triangles.length + added.length;
  const [triangles, halfedges] = [allocate(Uint32Array, length), allocate(Int32Array, length).fill(NONE)];
  triangles.set(given.triangles);
  triangles.set(added, given.triangles.length);
  halfedges.set(given.halfedges);

  const unpaired = new Map<number, number>();
  for (let edge = halfedges.indexOf(NONE); edge >= 0; edge = halfedges.indexOf(NONE, edge + 1)) {
    const [start, end] = [triangles[edge], triangles[next(edge)]];
    const twin = unpaired.get(end * siteCount + start);
    if (twin === undefined) unpaired.set(start * siteCount + end, edge);
    else [halfedges[edge], halfedges[twin]] = [twin, edge];
  }
  return { triangles, halfedges };
}
