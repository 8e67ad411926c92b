// Surfaces that are linear in the x and y of the domain: of points, of compositions, and of compositions with a margin.

import { checkArgument, checkMargin } from "../../base/input.js";
import { isInSimplex, sharesAt, XY_ERROR } from "../../base/simplex.js";
import type { Point } from "../../base/types.js";
import { onEdge } from "../../base/zeros.js";
import { readPlaces } from "../../core/model/snapshot.js";
import type { Polygon } from "../../core/plane/polygon.js";
import { pointOfComposition } from "../../core/space/compositions.js";
import { PlaneSpace } from "../../core/space/plane-space.js";
import { type HilbertDelaunay, polygonModelOf } from "../../delaunay/hilbert.js";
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

function surfaceWithoutMargin(delaunay: HilbertDelaunay, values: ArrayLike<number>): Surface {
  const model = polygonModelOf(delaunay);
  const { table, query } = model;
  const space = model.space.renumbered(query, (site) => table.indexOf(site));
  const field = fieldOf(delaunay, domainPlane(space), readPlaces(model), values);
  return surfaceOf(field, new Probe(field, domainPlane(space), space.placeError), {
    bounds: boundsOf(space.polygon),
    snapping: space.holdsParts ? "sites" : "exact",
    aimAt: (x, y) => (space.placeRounded(query, x, y) ? [x, y] : undefined),
    aimAtParts(parts) {
      space.placeParts(query, parts);
      const hasZero = parts[0] === 0 || parts[1] === 0 || parts[2] === 0;
      return { point: space.point(query), snapping: hasZero ? "hull" : "exact" };
    },
  });
}

function surfaceWithMargin(delaunay: HilbertDelaunay, margin: number, values: ArrayLike<number>): Surface {
  const [model, wider] = [polygonModelOf(delaunay), withMargin(delaunay, margin)];
  const [coords, query] = [readPlaces(model), model.query];
  const space = new PlaneSpace(polygonModelOf(wider).space.polygon, coords);
  const field = fieldOf(wider, domainPlane(space), coords, values);
  const probe = new Probe(field, domainPlane(space), XY_ERROR);
  /** A space with no sites, which converts a query's parts to x and y by the same arithmetic as the sites had. */
  const converter = model.space.renumbered(0, (site) => site);
  function aim(point: Point): Point {
    space.place(query, point[0], point[1]);
    return point;
  }

  const queries: Queries = {
    bounds: boundsOf(converter.polygon),
    snapping: "sides",
    aimAt(x, y) {
      const shares = sharesAt([x, y]);
      if (!isInSimplex(shares)) return undefined;
      const isOnSide = Math.min(shares[0], shares[1], shares[2]) <= 2 * XY_ERROR;
      if (!(isOnSide && Number.isNaN(probe.read(...aim([x, y]), "sides")))) return aim([x, y]);
      // The samples of a side lie a vanishing share inside it, so the point is taken there too.
      return aim(pointOfComposition(onEdge(shares.map((share) => (share <= 2 * XY_ERROR ? 0 : share)))));
    },
    aimAtParts(parts) {
      converter.placeParts(0, parts);
      return { point: aim(converter.point(0)), snapping: "sides" };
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
  const model = polygonModelOf(delaunay);
  checkArgument(typeof options === "object" && options !== null, "The options", "an object", options);
  const { margin = usualMargin(model) } = options;
  checkMargin(margin, model.space.holdsParts);
  return margin > 0 ? surfaceWithMargin(delaunay, margin, values) : surfaceWithoutMargin(delaunay, values);
}
