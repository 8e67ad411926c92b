// A straight edge in the log-ratios stays inside its empty ball, so the same triangles can be drawn there without crossing.

import { copyOf } from "../base/allocate.js";
import { writeComposition } from "../base/input.js";
import { pointOfLogs } from "../base/log-ratios.js";
import type { Bounds } from "../base/types.js";
import { type HilbertDelaunay, stateOf } from "../delaunay.js";
import { Polygon } from "../plane/polygon.js";
import { PlaneSpace } from "../space/plane-space.js";
import { meanValues } from "../surface/field.js";
import { fillPockets } from "../surface/pockets.js";
import { Probe } from "../surface/probe.js";
import { type Surface, surfaceOf } from "../surface/surface.js";

/** No log-ratio of doubles is this large. */
const BEYOND_ALL = 4096;
/** A log-ratio comes from its parts by fewer than eight roundings, of numbers up to about twice the largest log-ratio. */
const LOG_RATIO_ERROR = 2 ** -49;

export function logSurface(
  delaunay: HilbertDelaunay,
  places: Float64Array,
  bounds: Bounds,
  values: ArrayLike<number>,
): Surface {
  const { model, zeros } = stateOf(delaunay);
  const means = meanValues(values, delaunay.representatives);
  const coords = copyOf(places);
  const space = new PlaneSpace(
    new Polygon(Float64Array.of(-1, -1, 1, -1, 1, 1, -1, 1).map((sign) => sign * BEYOND_ALL)),
    coords,
  );
  const turns = { orient: space.orient.bind(space), distance: delaunay.distance.bind(delaunay) };
  const field = { ...fillPockets(model, turns, delaunay.hull), coords, values: means };
  const reach = Math.max(1, ...Array.from(bounds, Math.abs));
  const probe = new Probe(field, space, LOG_RATIO_ERROR * reach, 2 * reach);
  const heights = new Float64Array(3);
  return surfaceOf(field, probe, {
    bounds,
    isRounded: true,
    aimAt: (x, y) => space.place(means.length, x, y),
    aimAtParts(parts) {
      writeComposition(parts, heights, 0, undefined, zeros);
      const point = pointOfLogs([heights[1], heights[2], heights[0]].map(Math.log));
      space.place(means.length, ...point);
      return { point, isRounded: true };
    },
  });
}
