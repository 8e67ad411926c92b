// Surfaces that are linear in the x and y of the domain: of points, of compositions, and of compositions with a margin.

import { checkArgument, checkMargin, notCompositions, writeComposition } from "../../base/input.js";
import type { Point } from "../../base/types.js";
import { moveZerosToEdge } from "../../base/zeros.js";
import { SIMPLEX_HEIGHT } from "../../core/exact/simplex.js";
import { readPlaces } from "../../core/model/snapshot.js";
import type { Polygon } from "../../core/plane/polygon.js";
import { CompositionSpace, pointOfHeights, XY_ERROR } from "../../core/space/composition-space.js";
import { PlaneSpace } from "../../core/space/plane-space.js";
import { type HilbertDelaunay, stateOf } from "../../delaunay/hilbert.js";
import { fieldOf } from "./field.js";
import { usualMargin, withMargin } from "./margin.js";
import { domainPlane } from "./plane.js";
import { Probe } from "./probe.js";

import { type Queries, type Surface, surfaceOf } from "./surface.js";

/** Options for `surface`. */
export interface SurfaceOptions {
  /**
   * For compositions: the triangles are chosen with this much added to each share, so that samples on a side of the
   * triangle count. By default it is 1 if a zero was replaced, and otherwise 0.
   */
  margin?: number;
}

function boundsOf({ coords }: Polygon): number[] {
  const extreme = (pick: (a: number, b: number) => number, axis: number): number =>
    coords.reduce((best, value, k) => (k % 2 === axis ? pick(best, value) : best), coords[axis]);
  return [extreme(Math.min, 0), extreme(Math.min, 1), extreme(Math.max, 0), extreme(Math.max, 1)];
}

function surfaceOfPoints(delaunay: HilbertDelaunay, values: ArrayLike<number>): Surface {
  const { model } = stateOf(delaunay);
  const [coords, query] = [readPlaces(model), model.table.count];
  const space = new PlaneSpace(model.space.polygon, coords);
  const field = fieldOf(delaunay, domainPlane(space), coords, values);
  return surfaceOf(field, new Probe(field, domainPlane(space), 0), {
    bounds: boundsOf(space.polygon),
    snapping: "exact",
    aimAt: (x, y) => (space.place(query, x, y) ? [x, y] : undefined),
    aimAtParts() {
      throw notCompositions();
    },
  });
}

/** Writes the heights of a point of the simplex, or returns false if it is outside by more than rounding explains. */
function writeHeights(x: number, y: number, heights: Float64Array): boolean {
  heights[1] = y / SIMPLEX_HEIGHT;
  heights[0] = x - heights[1] / 2;
  heights[2] = 1 - x - heights[1] / 2;
  return Math.min(heights[0], heights[1], heights[2]) >= -2 * XY_ERROR;
}

function surfaceOfParts(delaunay: HilbertDelaunay, own: CompositionSpace, values: ArrayLike<number>): Surface {
  const { model, zeros } = stateOf(delaunay);
  const query = model.table.count;
  const space = own.renumbered(query, (site) => model.table.indexOf(site));
  const field = fieldOf(delaunay, domainPlane(space), readPlaces(model), values);
  const heights = new Float64Array(3);
  return surfaceOf(field, new Probe(field, domainPlane(space), XY_ERROR), {
    bounds: boundsOf(space.polygon),
    snapping: "sites",
    aimAt(x, y) {
      if (!writeHeights(x, y, heights)) return undefined;
      for (let edge = 0; edge < 3; edge++) heights[edge] = Math.max(heights[edge], Number.MIN_VALUE);
      space.placeHeights(query, heights);
      return [x, y];
    },
    aimAtParts(parts) {
      writeComposition(parts, heights, 0, undefined, zeros);
      space.placeHeights(query, heights);
      const hasZero = parts[0] === 0 || parts[1] === 0 || parts[2] === 0;
      return { point: space.point(query), snapping: hasZero ? "hull" : "exact" };
    },
  });
}

function surfaceWithMargin(delaunay: HilbertDelaunay, margin: number, values: ArrayLike<number>): Surface {
  const { model, zeros } = stateOf(delaunay);
  const wider = withMargin(delaunay, margin);
  const [coords, query] = [readPlaces(model), model.table.count];
  const space = new PlaneSpace(stateOf(wider).model.space.polygon, coords);
  const field = fieldOf(wider, domainPlane(space), coords, values);
  const probe = new Probe(field, domainPlane(space), XY_ERROR);
  const heights = new Float64Array(3);
  function aim(point: Point): Point {
    space.place(query, point[0], point[1]);
    return point;
  }

  const queries: Queries = {
    bounds: boundsOf(model.space.polygon),
    snapping: "sides",
    aimAt(x, y) {
      if (!writeHeights(x, y, heights)) return undefined;
      const isOnSide = Math.min(heights[0], heights[1], heights[2]) <= 2 * XY_ERROR;
      if (!(isOnSide && Number.isNaN(probe.read(...aim([x, y]), "sides")))) return aim([x, y]);
      // The samples of a side lie a vanishing share inside it, so the point is taken there too.
      for (let edge = 0; edge < 3; edge++) if (heights[edge] <= 2 * XY_ERROR) heights[edge] = 0;
      moveZerosToEdge(heights, 0);
      return aim(pointOfHeights(heights, 0));
    },
    aimAtParts(parts) {
      writeComposition(parts, heights, 0, undefined, zeros);
      return { point: aim(pointOfHeights(heights, 0)), snapping: "sides" };
    },
  };
  return surfaceOf(field, probe, queries, margin);
}

/**
 * Returns the function that has a given value at each site and is linear on each triangle. Sites at one place get
 * their mean, and a value of NaN leaves out the triangles that touch it.
 *
 * @throws {InputError} If there is not one value for each site, or one is infinite, or points are given a margin.
 * @example surface(delaunay, strengths).isobands([0, 10, 20, 30])
 */
export function surface(delaunay: HilbertDelaunay, values: ArrayLike<number>, options: SurfaceOptions = {}): Surface {
  const { space } = stateOf(delaunay).model;
  checkArgument(typeof options === "object" && options !== null, "The options", "an object", options);
  checkMargin(options.margin, space instanceof CompositionSpace);
  if (!(space instanceof CompositionSpace)) return surfaceOfPoints(delaunay, values);
  const { margin = usualMargin(delaunay, space) } = options;
  return margin > 0 ? surfaceWithMargin(delaunay, margin, values) : surfaceOfParts(delaunay, space, values);
}
