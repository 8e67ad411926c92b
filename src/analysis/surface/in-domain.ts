// Surfaces that are linear in the x and y of the domain: of points, of compositions, and of compositions with a margin.

import { checkNoExtra, checkOptionNames } from "../../base/arguments.js";
import { checkMargin, notCompositions } from "../../base/input.js";
import { isInSimplex, sharesAt, XY_ERROR } from "../../base/simplex.js";
import { MARGIN_FOR_ZEROS } from "../../base/zeros.js";
import { compositionsIn } from "../../core/kinds/composition-kind.js";
import { pointOfComposition } from "../../core/kinds/compositions.js";
import { readPlaces } from "../../core/model/snapshot.js";
import type { Polygon } from "../../core/plane/polygon.js";
import { PointSites } from "../../core/sites/point-sites.js";
import { Query } from "../../core/sites/query.js";
import { CompositionSpace } from "../../core/space/composition-space.js";
import { PlaneSpace } from "../../core/space/plane-space.js";
import { type HilbertDelaunay, polygonModelOf } from "../../delaunay/hilbert.js";
import { fieldOf } from "./field.js";
import { placesWithZeros, withMargin } from "./margin.js";
import { domainPlane } from "./plane.js";
import { Probe, type Target } from "./probe.js";
import { type Surface, surfaceOf, type Targets } from "./surface.js";

/** Options for `surface`. */
export interface SurfaceOptions {
  /**
   * For compositions: the triangles are chosen with this much added to each share, so that samples on a side of the
   * triangle count. By default it is 1 if a site has a zero, and otherwise 0.
   */
  margin?: number;
}

function boundsOf({ coords }: Polygon): number[] {
  const extreme = (pick: (a: number, b: number) => number, axis: number): number =>
    coords.reduce((best, value, k) => (k % 2 === axis ? pick(best, value) : best), coords[axis]);
  return [extreme(Math.min, 0), extreme(Math.min, 1), extreme(Math.max, 0), extreme(Math.max, 1)];
}

function surfaceOfPoints(delaunay: HilbertDelaunay, values: ArrayLike<number>): Surface {
  const model = polygonModelOf(delaunay);
  const [{ kind, space }, coords] = [model, readPlaces(model)];
  const plane = domainPlane(new PlaneSpace(space.polygon, new PointSites(coords)));
  const field = fieldOf(delaunay, plane, coords, values);
  return surfaceOf(field, new Probe(field, plane, 0), {
    bounds: boundsOf(space.polygon),
    at(x, y) {
      const query = kind.queryAt(x, y);
      return query && { query, x, y, snapping: "hull" };
    },
    atParts() {
      throw notCompositions();
    },
  });
}

/** The surface on the triangles of some compositions. A query with a zero goes to the one for the sides, if there is one. */
function surfaceOfCompositions(delaunay: HilbertDelaunay, values: ArrayLike<number>, onSides?: Surface): Surface {
  const model = polygonModelOf(delaunay);
  const { kind, space } = compositionsIn(model);
  const sites = space.sites.renumbered(model.table.count, (site) => model.table.indexOf(site));
  const plane = domainPlane(new CompositionSpace(space.polygon, sites));
  const field = fieldOf(delaunay, plane, readPlaces(model), values);
  const hasZero = (parts: ArrayLike<number>): boolean => parts?.[0] === 0 || parts?.[1] === 0 || parts?.[2] === 0;
  const own: Surface = surfaceOf(field, new Probe(field, plane, XY_ERROR), {
    bounds: boundsOf(space.polygon),
    at(x, y) {
      const query = kind.queryNear(x, y);
      return query && { query, x, y, snapping: "sites" };
    },
    atParts(parts) {
      const query = kind.queryOfParts(parts);
      const [x, y] = sites.pointOf(query);
      return { query, x, y, snapping: "hull" };
    },
    onSide: (parts) => (hasZero(parts) ? (onSides ?? own).at(...pointOfComposition(parts)) : undefined),
  });
  return own;
}

function surfaceWithMargin(
  delaunay: HilbertDelaunay,
  coords: Float64Array,
  margin: number,
  values: ArrayLike<number>,
): Surface {
  const wider = withMargin(coords, delaunay.representatives, margin);
  const plane = domainPlane(new PlaneSpace(polygonModelOf(wider).space.polygon, new PointSites(coords)));
  const field = fieldOf(wider, plane, coords, values);
  function targetAt(x: number, y: number): Target {
    const query = new Query();
    [query.x, query.y] = [x, y];
    return { query, x, y, snapping: "sides" };
  }
  const targets: Targets = {
    bounds: boundsOf(polygonModelOf(delaunay).space.polygon),
    at: (x, y) => (isInSimplex(sharesAt([x, y])) ? targetAt(x, y) : undefined),
    atParts: (parts) => targetAt(...pointOfComposition(parts)),
  };
  return surfaceOf(field, new Probe(field, plane, XY_ERROR), targets, margin);
}

/**
 * Returns the function that has a given value at each site and is linear on each triangle. Sites at one place get
 * their mean, and a value of NaN leaves out the triangles that touch it.
 *
 * @throws {InputError} If there is not one value for each site, or one is infinite, or points are given a margin.
 * @example surface(delaunay, strengths).isobands([0, 10, 20, 30])
 */
export function surface(
  delaunay: HilbertDelaunay,
  values: ArrayLike<number>,
  options: SurfaceOptions = {},
  ...extra: never[]
): Surface {
  const model = polygonModelOf(delaunay);
  checkNoExtra("surface", extra);
  checkOptionNames(options, ["margin"]);
  const withZeros = placesWithZeros(model);
  const { margin = withZeros ? MARGIN_FOR_ZEROS : 0 } = options;
  const hasParts = model.space instanceof CompositionSpace;
  checkMargin(margin, hasParts);
  if (!hasParts) return surfaceOfPoints(delaunay, values);
  if (margin > 0) return surfaceWithMargin(delaunay, withZeros ?? readPlaces(model), margin, values);
  // The triangulation's own triangles stop short of the sides, where the samples with a zero lie.
  const onSides = withZeros && surfaceWithMargin(delaunay, withZeros, MARGIN_FOR_ZEROS, values);
  return surfaceOfCompositions(delaunay, values, onSides);
}
