import { checkTolerance } from "../../base/input.js";
import type { CellArrays, Point } from "../../base/types.js";
import { NONE } from "../../core/mesh/mesh.js";
import type { Model } from "../../core/model/model.js";
import { type MaybeContext, type Rendered, renderLines } from "../constructions/render.js";
import type { Diagram, Diagrams } from "./diagram.js";

/**
 * The Voronoi diagram of a triangulation, which follows its edits. Cells tile the domain. A tolerance is the largest
 * Euclidean distance between a true border and its polyline; by default, 1/10,000 of the domain's size.
 */
export interface Voronoi {
  /**
   * Returns the cell of site i as a closed counterclockwise ring that never touches itself. It returns null for a
   * repeated or removed site, and for a cell that is too thin for doubles.
   *
   * @throws {InputError} If there is no site i, or the tolerance is not positive.
   */
  cellPolygon(i: number, tolerance?: number): Point[] | null;
  /** Yields the ring of each site that has one, with the site as its `index`. */
  cellPolygons(tolerance?: number): IterableIterator<Point[] & { index: number }>;
  /** Returns the rings of all sites in two flat arrays, which is the quickest way to get them. */
  cellArrays(tolerance?: number): CellArrays;
  /** Returns whether site i is the nearest to a point. The answer is exact, and false outside the domain. */
  contains(i: number, x: number, y: number): boolean;
  /** Returns the sites whose cells share a side with that of site i, counterclockwise. */
  neighbors(i: number): number[];
  /** Draws the domain on a context. With no context, it returns SVG path data instead. */
  renderBounds<Context extends MaybeContext = undefined>(context?: Context): Rendered<Context>;
  /** Draws each border between two cells once on a context. With no context, it returns SVG path data instead. */
  render<Context extends MaybeContext = undefined>(context?: Context, tolerance?: number): Rendered<Context>;
  /** Draws the cell of site i on a context. With no context, it returns SVG path data instead. */
  renderCell<Context extends MaybeContext = undefined>(
    i: number,
    context?: Context,
    tolerance?: number,
  ): Rendered<Context>;
}

/** The cells of a diagram, or what some bounds leave of them. @internal */
export type Cells = Pick<Diagram, "ring" | "arrays" | "lines" | "neighbors">;

/** The methods that all diagrams have. An option, such as a tolerance or some bounds, chooses the cells. @internal */
export function cellMethods<Option>(model: Model, cellsFor: (option?: Option) => Cells) {
  const orNull = (ring: Point[]): Point[] | null => (ring.length > 0 ? ring : null);
  return {
    cellPolygon: (i: number, option?: Option) => orNull(cellsFor(option).ring(i)),
    *cellPolygons(option?: Option) {
      for (let index = 0; index < model.table.count; index++) {
        const ring = cellsFor(option).ring(index);
        if (ring.length > 0) yield Object.assign(ring, { index });
      }
    },
    cellArrays: (option?: Option) => cellsFor(option).arrays(),
    neighbors: (i: number) => cellsFor().neighbors(i),
    render: <Context extends MaybeContext>(context?: Context, option?: Option) =>
      renderLines(context, cellsFor(option).lines(), false),
    renderCell: <Context extends MaybeContext>(i: number, context?: Context, option?: Option) =>
      renderLines(context, [cellsFor(option).ring(i).slice(0, -1)], true),
  };
}

/** @internal */
export function voronoiOf(
  delaunay: { find(x: number, y: number): number },
  model: Model,
  diagrams: Diagrams,
): Omit<Voronoi, "renderBounds"> {
  function diagram(tolerance = diagrams.usualTolerance): Diagram {
    checkTolerance(tolerance);
    return diagrams.at(tolerance);
  }
  return {
    ...cellMethods(model, diagram),
    contains: (i, x, y) => model.table.representedBy(i) !== NONE && delaunay.find(x, y) === i,
  };
}
