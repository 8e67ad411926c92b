import { checkTolerance } from "./base/input.js";
import { copyPoint } from "./base/points.js";
import type { Point } from "./base/types.js";
import type { Diagram } from "./cells/diagram.js";
import { NONE } from "./mesh/mesh.js";
import type { Model } from "./model/model.js";
import { defaultTolerance } from "./shapes/bisector.js";
import { type MaybeContext, type Rendered, renderLines } from "./shapes/render.js";

/**
 * The Voronoi diagram of a triangulation, which follows its edits. Cells tile the domain. A tolerance is the largest
 * Euclidean distance between a true border and its polyline; by default, 1/10,000 of the domain's size.
 */
export interface Voronoi {
  /** The cell of site i as a closed counterclockwise ring; null for a repeated or removed site. */
  cellPolygon(i: number, tolerance?: number): Point[] | null;
  /** Draws each border between two cells once. */
  render<Context extends MaybeContext = undefined>(context?: Context, tolerance?: number): Rendered<Context>;
  renderCell<Context extends MaybeContext = undefined>(
    i: number,
    context?: Context,
    tolerance?: number,
  ): Rendered<Context>;
}

export function voronoiOf(model: Model, diagram: () => Diagram): Voronoi {
  const fallback = defaultTolerance(model.space.polygon);

  function cell(i: number, tolerance: number): Point[] | null {
    const host = model.table.representedBy(i);
    checkTolerance(tolerance);
    return host === NONE ? null : diagram().cell(host, tolerance);
  }

  function* borders(tolerance: number): Generator<Point[]> {
    const { mesh } = model.triangulation;
    checkTolerance(tolerance);
    for (let edge = 0; edge < mesh.size; edge++) {
      if (edge < mesh.twins[edge] && mesh.joinsSites(edge)) yield diagram().border(edge, tolerance);
    }
  }

  return {
    cellPolygon(i, tolerance = fallback) {
      const ring = cell(i, tolerance);
      return ring && [...ring, ring[0]].map(copyPoint);
    },
    render: (context, tolerance = fallback) => renderLines(context, borders(tolerance), false),
    renderCell: (i, context, tolerance = fallback) => renderLines(context, [cell(i, tolerance) ?? []], true),
  };
}
