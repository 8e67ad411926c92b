import { checkTolerance } from "./base/input.js";
import type { CellArrays, Point } from "./base/types.js";
import type { Diagram } from "./cells/diagram.js";
import type { Model } from "./model/model.js";
import { type MaybeContext, type Rendered, renderLines } from "./shapes/render.js";
import { defaultTolerance } from "./shapes/tracer.js";

/**
 * The Voronoi diagram of a triangulation, which follows its edits. Cells tile the domain. A tolerance is the largest
 * Euclidean distance between a true border and its polyline; by default, 1/10,000 of the domain's size.
 */
export interface Voronoi {
  /**
   * The cell of site i as a closed, simple, counterclockwise ring. Null for a repeated or removed site, and for a cell
   * too thin for doubles.
   */
  cellPolygon(i: number, tolerance?: number): Point[] | null;
  /** The same rings for all sites, in two flat arrays. */
  cellArrays(tolerance?: number): CellArrays;
  /** Draws each border between two cells once. */
  render<Context extends MaybeContext = undefined>(context?: Context, tolerance?: number): Rendered<Context>;
  renderCell<Context extends MaybeContext = undefined>(
    i: number,
    context?: Context,
    tolerance?: number,
  ): Rendered<Context>;
}

/** @internal */
export function voronoiOf(model: Model, diagramAt: (tolerance: number) => Diagram): Voronoi {
  const fallback = defaultTolerance(model.space.polygon);

  function diagram(tolerance = fallback): Diagram {
    checkTolerance(tolerance);
    return diagramAt(tolerance);
  }

  function cellPolygon(i: number, tolerance?: number): Point[] | null {
    const ring = diagram(tolerance).ring(i);
    return ring.length > 0 ? ring : null;
  }

  return {
    cellPolygon,
    cellArrays: (tolerance) => diagram(tolerance).arrays(),
    render: (context, tolerance) => renderLines(context, diagram(tolerance).lines(), false),
    renderCell: (i, context, tolerance) => renderLines(context, [cellPolygon(i, tolerance)?.slice(0, -1) ?? []], true),
  };
}
