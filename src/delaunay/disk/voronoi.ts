// The Voronoi diagram in the disk. Its rings come from the common code, and its drawings are true arcs.

import { checkTolerance } from "../../base/input.js";
import type { Point } from "../../base/types.js";
import { faceOf, INFINITE, NONE } from "../../core/mesh/mesh.js";
import type { Model } from "../../core/model/model.js";
import { Diagrams } from "../../geometry/voronoi/diagram.js";
import { type Voronoi, voronoiOf } from "../../geometry/voronoi/voronoi.js";
import type { Delaunay } from "../base.js";
import { type Pen, renderArcs } from "./arcs.js";
import type { DiskSpace } from "./disk-space.js";
import { DiskGeometry, ORIGIN, USUAL_TOLERANCE } from "./geometry.js";

const RIM = { center: ORIGIN, radius: 1 };

export function diskVoronoi(delaunay: Delaunay, model: Model<DiskSpace>): Voronoi {
  const { space, table } = model;
  const { mesh } = model.triangulation;
  const geometry = new DiskGeometry(space);
  const diagrams = new Diagrams(model, USUAL_TOLERANCE, (tolerance) => new DiskGeometry(space, tolerance));

  /** The junction on the left of a halfedge. */
  function junctionOf(edge: number): Point {
    const face = faceOf(edge);
    return geometry.junction(mesh.corners[face], mesh.corners[face + 1], mesh.corners[face + 2]);
  }

  function drawCell(pen: Pen, site: number): void {
    const fan = mesh.fan(mesh.edgeOf(site));
    const junctions = fan.map(junctionOf);
    pen.moveTo(junctions[fan.length - 1]);
    for (const [k, edge] of fan.entries()) {
      if (mesh.end(edge) !== INFINITE) pen.geodesicTo(junctions[k]);
      else pen.turnAlong(RIM, geometry.sweepOf(mesh, edge, junctions.at(k - 1) as Point, junctions[k]));
    }
    pen.close();
  }

  return {
    ...voronoiOf(delaunay, model, diagrams),
    renderBounds: (context) => renderArcs(context, (pen) => pen.circle(RIM)),
    render: (context, tolerance = USUAL_TOLERANCE) =>
      renderArcs(context, (pen) => {
        checkTolerance(tolerance);
        const junctions = Array.from({ length: mesh.size / 3 }, (_, face) => junctionOf(3 * face));
        for (let edge = 0; edge < mesh.size; edge++) {
          if (edge < mesh.twins[edge] && mesh.joinsSites(edge))
            pen.polyline([edge, mesh.twins[edge]].map((own) => junctions[faceOf(own) / 3]));
        }
      }),
    renderCell: (i, context, tolerance = USUAL_TOLERANCE) =>
      renderArcs(context, (pen) => {
        checkTolerance(tolerance);
        const site = table.representedBy(i);
        if (site === NONE) return;
        if (mesh.size === 0) pen.circle(RIM);
        else drawCell(pen, site);
      }),
  };
}
