import { extent } from "d3-array";
import { allocate } from "../base/allocate.js";
import { checkArgument, checkBounds, checkPoint, notCompositions, writeComposition } from "../base/input.js";
import { MOST_BANDS, roundThresholds } from "../base/thresholds.js";
import type { Bounds, Isoband, Isoline, Point } from "../base/types.js";
import { type HilbertDelaunay, stateOf } from "../delaunay.js";
import { SIMPLEX_HEIGHT } from "../exact/simplex.js";
import { readPlaces } from "../model/snapshot.js";
import type { Polygon } from "../plane/polygon.js";
import { CompositionSpace, XY_ERROR } from "../space/composition-space.js";
import { PlaneSpace } from "../space/plane-space.js";
import { isobands, isolines } from "./contours.js";
import { type Field, meanValues } from "./field.js";
import { fillPockets } from "./pockets.js";
import { Probe } from "./probe.js";

/** A value over the convex hull of the sites, linear in each triangle. Later edits do not change it. */
export interface Surface {
  /** The triangulation's triangles, and then those that fill up to the convex hull. Counterclockwise. */
  readonly triangles: Uint32Array;
  /**
   * Returns the value at a point. It is NaN outside the convex hull, and in a triangle that has a corner with no
   * value.
   */
  at(x: number, y: number): number;
  /**
   * Returns the value at a composition.
   *
   * @throws {InputError} If the triangulation is not of compositions.
   */
  atParts(parts: ArrayLike<number>): number;
  /**
   * The values at the centres of pixels, row by row from the top, as a canvas has them. The bounds are x0, y0, x1, y1; by
   * default, those of the domain.
   */
  grid(width: number, height: number, bounds?: Bounds): Float64Array;
  /**
   * Returns a GeoJSON MultiPolygon for each two consecutive thresholds, of where the surface is at least the lower and
   * below the upper. The last band includes its upper threshold. Give a number in place of the list for about that
   * many bands, with round thresholds.
   *
   * @throws {InputError} If the thresholds do not rise, or the bands cannot fit in memory.
   */
  isobands(thresholds: ArrayLike<number> | number): Isoband[];
  /**
   * Returns a GeoJSON MultiLineString for each threshold, with the higher values on the left of each line.
   *
   * @throws {InputError} If the thresholds do not rise, or the lines cannot fit in memory.
   */
  isolines(thresholds: ArrayLike<number> | number): Isoline[];
}

/** A typed array can be no longer. */
const MOST_PIXELS = 2 ** 32 - 1;

function boundsOf({ coords }: Polygon): number[] {
  const extreme = (pick: (a: number, b: number) => number, axis: number): number =>
    coords.reduce((best, value, k) => (k % 2 === axis ? pick(best, value) : best), coords[axis]);
  return [extreme(Math.min, 0), extreme(Math.min, 1), extreme(Math.max, 0), extreme(Math.max, 1)];
}

function checkGrid(width: number, height: number, bounds: Bounds): void {
  for (const [name, size] of Object.entries({ width, height }))
    checkArgument(Number.isInteger(size) && size >= 0, `The ${name}`, "a whole number from 0 up", size);
  checkArgument(width * height <= MOST_PIXELS, "The grid's size", `at most ${MOST_PIXELS} pixels`, width * height);
  checkBounds(bounds);
}

/** Thresholds as they are given, or round ones for about a number of bands. */
function thresholdsFor({ values, triangles }: Field, wanted: ArrayLike<number> | number): ArrayLike<number> {
  if (typeof wanted !== "number") return wanted;
  const isValid = Number.isInteger(wanted) && wanted >= 1 && wanted <= MOST_BANDS;
  checkArgument(isValid, "The number of bands", `a whole number from 1 to ${MOST_BANDS}`, wanted);
  const [least, most] = extent(triangles, (site: number) => values[site]);
  return least === undefined ? [] : roundThresholds(least, most, wanted);
}

/** How a surface makes a point the query of its probe. @internal */
export interface Queries {
  bounds: Bounds;
  /** Whether a query that is given by x and y counts as on the hull if it is within rounding of it. */
  isRounded: boolean;
  /** Returns false if the point is outside the domain. */
  aimAt(x: number, y: number): boolean;
  aimAtParts(parts: ArrayLike<number>): { point: Point; isRounded: boolean };
}

/** @internal */
export function surfaceOf(field: Field, probe: Probe, queries: Queries): Surface {
  const { aimAt, isRounded } = queries;
  return {
    triangles: field.triangles,
    at(x, y) {
      if (typeof x !== "number" || typeof y !== "number") checkPoint([x, y], "The point");
      return aimAt(x, y) ? probe.read(x, y, isRounded) : Number.NaN;
    },
    atParts(parts) {
      const query = queries.aimAtParts(parts);
      return probe.read(...query.point, query.isRounded);
    },
    grid(width, height, bounds = queries.bounds) {
      checkGrid(width, height, bounds);
      const [left, bottom, right, top] = Array.from(bounds);
      const pixels = allocate(Float64Array, width * height);
      for (let row = 0; row < height; row++) {
        const y = top + ((row + 0.5) / height) * (bottom - top);
        // Rows run to and fro, so that each walk starts beside its end.
        for (let step = 0; step < width; step++) {
          const column = row % 2 ? width - 1 - step : step;
          const x = left + ((column + 0.5) / width) * (right - left);
          pixels[row * width + column] = aimAt(x, y) ? probe.readNearby(x, y, isRounded) : Number.NaN;
        }
      }
      return pixels;
    },
    isobands: (thresholds) => isobands(field, thresholdsFor(field, thresholds)),
    isolines: (thresholds) => isolines(field, thresholdsFor(field, thresholds)),
  };
}

/**
 * Returns the function that has a given value at each site and is linear on each triangle. Sites at one place get
 * their mean, and a value of NaN leaves out the triangles that touch it.
 *
 * @throws {InputError} If there is not one value for each site, or one is infinite.
 * @example surface(delaunay, strengths).isobands([0, 10, 20, 30])
 */
export function surface(delaunay: HilbertDelaunay, values: ArrayLike<number>): Surface {
  const { model, zeros } = stateOf(delaunay);
  const { polygon } = model.space;
  const query = model.table.count;
  const means = meanValues(values, delaunay.representatives);
  const coords = readPlaces(model);
  const simplex =
    model.space instanceof CompositionSpace
      ? model.space.renumbered(query, (site) => model.table.indexOf(site))
      : undefined;
  const space = simplex ?? new PlaneSpace(polygon, coords);
  const field = { ...fillPockets(model, space, delaunay.hull), coords, values: means };
  const probe = new Probe(field, space, simplex ? XY_ERROR : 0);
  const heights = new Float64Array(3);

  /** Makes a point the query, unless it is outside the domain. */
  function aimAt(x: number, y: number): boolean {
    if (!simplex) return space.place(query, x, y);
    heights[1] = y / SIMPLEX_HEIGHT;
    heights[0] = x - heights[1] / 2;
    heights[2] = 1 - x - heights[1] / 2;
    if (!(Math.min(heights[0], heights[1], heights[2]) >= -2 * XY_ERROR)) return false;
    for (let edge = 0; edge < 3; edge++) heights[edge] = Math.max(heights[edge], Number.MIN_VALUE);
    simplex.placeHeights(query, heights);
    return true;
  }

  return surfaceOf(field, probe, {
    bounds: boundsOf(polygon),
    isRounded: simplex !== undefined,
    aimAt,
    aimAtParts(parts) {
      if (!simplex) throw notCompositions();
      writeComposition(parts, heights, 0, undefined, zeros);
      simplex.placeHeights(query, heights);
      return { point: simplex.point(query), isRounded: parts[0] === 0 || parts[1] === 0 || parts[2] === 0 };
    },
  });
}
