// The triangle, tooth or gap that holds a query.
//
// The segment from the nearest site to the query lies in that site's cell, and each side of a tooth lies in the cell of the site at
// which it starts. So the segment crosses no such side. Either it leaves the hull at its site, and stays in a tooth or the gap there.
// Or it passes through triangles, and ends in one of them, or in the tooth whose base it crosses.

import type { Location } from "../../base/types.js";
import { compareFractions } from "../../core/exact/integers.js";
import { edgeOutBefore, nextEdgeOut } from "../../core/mesh/around.js";
import { placeIn } from "../../core/mesh/arrays.js";
import { faceOf, type Mesh, NONE, next, previous } from "../../core/mesh/mesh.js";
import { Walk } from "../../core/mesh/walk.js";
import type { Model } from "../../core/model/model.js";
import type { Snapshot } from "../../core/model/snapshot.js";
import type { Query } from "../../core/sites/query.js";

/** Whether a query is within the two sides that lead from the base of a tooth to its apex. */
type ApexTest<Own> = (model: Own, a: number, b: number, query: Query) => boolean;

/** A triangle or tooth by its first halfedge, or a gap by its halfedge to infinity. */
interface Holder {
  kind: Location["kind"];
  edge: number;
}

/** A walk of this many steps is long enough to look for a hub. */
const FIRST_WALK = 32;

const faceHolder = (mesh: Mesh, face: number): Holder => ({
  kind: mesh.isTriangle(face) ? "triangle" : "tooth",
  edge: face,
});

/** Of the two faces of an edge, a triangle comes before a tooth, and then the lower number, from whichever side a walk has come. */
function holderOnEdge(mesh: Mesh, edge: number): Holder {
  const faces = [faceOf(edge), faceOf(mesh.twins[edge])].sort((first, second) => first - second);
  return faceHolder(mesh, faces.find((face) => mesh.isTriangle(face)) ?? faces[0]);
}

/** For a query in the angle of a gap and its two teeth, which starts at an edge out of the nearest site. */
function holderBesideGap<Own extends Model>(
  model: Own,
  query: Query,
  first: number,
  isUnderApex: ApexTest<Own>,
): Holder {
  const [{ space }, { mesh }] = [model, model.triangulation];
  const [site, second] = [mesh.corners[first], nextEdgeOut(mesh, first)];
  const isOn = (edge: number): boolean =>
    space.turn(site, mesh.end(edge), query) === 0 &&
    compareFractions(space.exactLength(site, mesh.end(edge)), space.exactLengthFrom(query, mesh.end(edge))) > 0;
  const edge = [first, second].find(isOn);
  if (edge !== undefined) return holderOnEdge(mesh, edge);

  // An apex is rounded, so it is asked only about a query that the tooth's ball holds.
  const base = [first, mesh.twins[second]].find((own) => {
    const [a, b] = [mesh.corners[own], mesh.end(own)];
    return space.turn(a, b, query) > 0 && space.inTooth(a, b, query) && isUnderApex(model, a, b, query);
  });
  return base === undefined ? { kind: "gap", edge: mesh.turn(first) } : faceHolder(mesh, faceOf(base));
}

/** Of a tooth and the two beside it, the base that the segment from a site to a query crosses on its way out of the hull. */
function crossedBase(
  { space, triangulation: { mesh } }: Model,
  near: number,
  site: number,
  query: Query,
): number | undefined {
  const beside = [next(near), previous(near)].map((gap) => mesh.baseOf(faceOf(mesh.twins[gap])));
  return [near, ...beside].find((base) => {
    const [a, b] = [mesh.corners[base], mesh.end(base)];
    const passesBetween = space.turn(site, a, query) < 0 && space.turn(site, b, query) > 0;
    return passesBetween && space.orient(a, b, site) < 0 && space.turn(a, b, query) > 0;
  });
}

/**
 * For a query in the angle of a triangle, which starts at an edge out of the nearest site. A long walk is probably going round a hub,
 * and starts again from there with twice the steps, so that it ends. It has then left the segment, and may leave the hull elsewhere.
 */
function holderAhead(model: Model, query: Query, first: number): Holder {
  const { space, triangulation } = model;
  const { mesh } = triangulation;
  const walk = new Walk(mesh, space);
  let outcome = walk.exactly(first, query, undefined, FIRST_WALK);
  for (let steps = 2 * FIRST_WALK; outcome === "gave-up"; steps *= 2) {
    const shortcut =
      triangulation.shortcutAt(walk.edge, query) ?? triangulation.shortcutAt(mesh.twins[walk.edge], query);
    outcome = walk.exactly(shortcut ?? walk.edge, query, undefined, steps);
  }
  if (outcome === "left-hull") {
    const base = crossedBase(model, walk.edge, mesh.corners[first], query);
    if (base !== undefined) return faceHolder(mesh, faceOf(base));
    // Only a walk along the whole segment is sure to be right, and it takes a step for each edge that the segment crosses.
    outcome = walk.exactly(first, query);
  }
  const face = faceOf(walk.edge);
  if (outcome !== "on-outline") return faceHolder(mesh, face);
  const isOn = (edge: number): boolean => space.turn(mesh.corners[edge], mesh.end(edge), query) === 0;
  return holderOnEdge(mesh, [face, face + 1].find(isOn) ?? face + 2);
}

/** The element that holds a query, in a mesh that has faces. */
export function holderOf<Own extends Model>(
  model: Own,
  query: Query,
  nearest: number,
  isUnderApex: ApexTest<Own>,
): Holder {
  const { space, triangulation } = model;
  const { mesh } = triangulation;
  if (space.isAt(nearest, query)) return faceHolder(mesh, triangulation.faceAt(nearest));
  const edgeOut = nextEdgeOut(mesh, mesh.edgeOf(nearest));
  const first = edgeOutBefore(mesh, space, triangulation.shortcutAt(edgeOut, query) ?? edgeOut, query);
  return mesh.isTriangle(faceOf(first))
    ? holderAhead(model, query, first)
    : holderBesideGap(model, query, first, isUnderApex);
}

export function locateQuery<Own extends Model>(
  snapshot: Snapshot<Own>,
  query: Query,
  isUnderApex: ApexTest<Own>,
): Location | null {
  const { model } = snapshot;
  const { mesh, loneSite } = model.triangulation;
  if (mesh.size === 0) return loneSite === NONE ? null : { kind: "gap", index: 0 };
  const { kind, edge } = holderOf(model, query, model.nearest(query), isUnderApex);
  if (kind === "triangle") return { kind, index: placeIn(snapshot.numbering(), edge) / 3 };
  return { kind, index: snapshot.toothNumbers().get(mesh.baseOf(faceOf(edge))) as number };
}
