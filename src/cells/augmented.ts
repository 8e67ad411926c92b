// The paper's augmented triangulation: the teeth and gaps that fill the domain around the triangles.

import { withoutRepeats } from "../base/points.js";
import type { Gap, Location, Point, Tooth } from "../base/types.js";
import { placeIn } from "../mesh/arrays.js";
import { faceOf, INFINITE, NONE, next, previous } from "../mesh/mesh.js";
import { gapToward } from "../mesh/walk.js";
import type { Model } from "../model/model.js";
import type { Snapshot } from "../model/snapshot.js";
import { orient } from "../plane/orientation.js";
import { endpointOf } from "../shapes/endpoint.js";
import { Junctions } from "../shapes/junctions.js";
import { verticesOfGap } from "./gap-vertices.js";

export function listTeeth({ space, table, triangulation: { mesh } }: Model, snapshot: Snapshot): Tooth[] {
  return snapshot.teeth().map((base) => {
    const [a, b] = [mesh.corners[base], mesh.end(base)];
    return { sites: [table.lowestIndices[a], table.lowestIndices[b]], apex: endpointOf(space, a, b) };
  });
}

export function listGaps({ space, table, triangulation: { mesh, loneSite } }: Model, snapshot: Snapshot): Gap[] {
  if (loneSite !== NONE)
    return [{ site: table.lowestIndices[loneSite], polygon: space.polygon.chain(0, space.polygon.count) }];
  const junctions = new Junctions(space);
  const known = new Map<number, number>();
  function junctionOf(edge: number): number {
    const face = faceOf(edge);
    if (!known.has(face))
      known.set(face, junctions.add(mesh.corners[face], mesh.corners[face + 1], mesh.corners[face + 2]));
    return known.get(face) as number;
  }
  const apexOf = (edge: number): Point => junctions.points.toPoints(junctionOf(edge), junctionOf(edge) + 1)[0];
  return snapshot.teeth().map((base) => {
    const [site, gap] = [mesh.end(base), next(base)];
    const vertices = verticesOfGap(space, mesh, gap, (edge) => junctions.edgeAhead(junctionOf(edge), edge % 3));
    return {
      site: table.lowestIndices[site],
      polygon: withoutRepeats([space.point(site), apexOf(mesh.twins[gap]), ...vertices, apexOf(gap)]),
    };
  });
}

function holdsQuery({ space, query, triangulation: { mesh } }: Model, face: number): boolean {
  const base = mesh.baseOf(face);
  const [a, b, c] = [mesh.corners[base], mesh.end(base), mesh.corners[previous(base)]];
  if (space.orient(a, b, query) < 0) return false;
  if (c !== INFINITE) return space.orient(b, c, query) >= 0 && space.orient(c, a, query) >= 0;
  const { sides, along } = space.toothBall(a, b);
  const [apex, point] = [space.polygon.pointOn(sides[1][0], along), space.point(query)];
  return orient(...space.point(b), ...apex, ...point) >= 0 && orient(...apex, ...space.point(a), ...point) >= 0;
}

/** The element that holds the model's query. A triangle or tooth lies inside its ball, so it is in the query's cavity. */
export function locateQuery(model: Model, snapshot: Snapshot): Location | null {
  const { space, query, triangulation } = model;
  const { mesh, cavity } = triangulation;
  if (mesh.size === 0) return triangulation.loneSite === NONE ? null : { kind: "gap", index: 0 };
  const toothNumber = (edge: number): number => snapshot.toothNumbers().get(mesh.baseOf(faceOf(edge))) as number;

  const nearest = model.nearest();
  const present = triangulation.findCavity(query, nearest);
  const holders =
    present === NONE
      ? cavity.faces.slice(0, cavity.faceCount).filter((face) => holdsQuery(model, face))
      : mesh.fan(mesh.edgeOf(present)).map(faceOf);
  const triangle = holders.find((face) => mesh.isTriangle(face));
  if (triangle !== undefined) return { kind: "triangle", index: placeIn(snapshot.numbering(), triangle) / 3 };
  if (holders.length > 0) return { kind: "tooth", index: toothNumber(holders[0]) };

  // A gap lies in its site's cell. Only the rounding of an apex can leave the query in no gap of its nearest site.
  const gap = gapToward(mesh, space, mesh.edgeOf(nearest), query);
  if (gap !== undefined) return { kind: "gap", index: toothNumber(gap) };
  const teeth = cavity.faces.slice(0, cavity.faceCount).filter((face) => !mesh.isTriangle(face));
  return { kind: "tooth", index: toothNumber(teeth[0]) };
}
