import { checkArgument, checkPoint, checkTolerance } from "../base/input.js";
import { isSamePoint } from "../base/points.js";
import type { Endpoint, Point } from "../base/types.js";
import { type Domain, polygonOf, spaceOfPair } from "../domain.js";
import type { Polygon } from "../plane/polygon.js";
import { scaledToDomain } from "./chords.js";
import { type ConicArc, flatten } from "./conic.js";
import { horizonOfTooth, toEndpoint } from "./horizon.js";
import { stationAtInfinity, traceBisector } from "./trace.js";

/** A tenth of a pixel when the domain is 1,000 pixels across. */
export const defaultTolerance = (polygon: Polygon): number => polygon.extent * 1e-4;

/** The points equally far from p and q, as conic arcs from the end right of p → q to the end left of it. O(m). */
export function bisector(domain: Domain, p: Point, q: Point): ConicArc[] {
  const space = spaceOfPair(domain, p, q);
  const start = stationAtInfinity(space, 1, 0);
  const arcs = traceBisector(
    space,
    0,
    1,
    { ...start, sides: [start.sides[1], start.sides[0]] },
    stationAtInfinity(space, 0, 1),
  );
  const proper = arcs.filter(({ from, to }) => !isSamePoint(from, to));
  return proper.length > 0 ? proper : arcs.slice(0, 1);
}

/** The bisector as a polyline that stays within a Euclidean tolerance of it. */
export function bisectorPolyline(
  domain: Domain,
  p: Point,
  q: Point,
  tolerance = defaultTolerance(polygonOf(domain)),
): Point[] {
  checkTolerance(tolerance);
  return flatten(bisector(domain, p, q), tolerance);
}

/** The end of the bisector that lies left of p → q. Swap the points for the other. O(log² m). */
export function bisectorEndpoint(domain: Domain, p: Point, q: Point): Endpoint {
  const space = spaceOfPair(domain, p, q);
  return toEndpoint(horizonOfTooth(space, 0, 1, space.toothBall(0, 1)));
}

/** Where the ray from p in a direction meets the bisector of p and q, or null if it reaches the boundary first. O(log² m). */
export function bisectorRayHit(domain: Domain, p: Point, q: Point, direction: Point): Point | null {
  const space = spaceOfPair(domain, p, q);
  const vector = checkPoint(direction, "The direction");
  checkArgument(!isSamePoint(vector, [0, 0]), "The direction", "a vector of some length", 0);
  const [dx, dy] = scaledToDomain(space.polygon, ...vector);
  const reach = space.rayHit(0, 1, dx, dy);
  return reach < Infinity ? [p[0] + reach * dx, p[1] + reach * dy] : null;
}
