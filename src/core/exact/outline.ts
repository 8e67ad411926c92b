// The spokes of a point, and the corners of the balls around it.

import { add, cross, dot, type Fraction, orientation, proportional, scale, type Vector } from "./integers.js";
import type { ExactPolygon } from "./polygon.js";

/** A ray from a point toward a vertex (`facing` = 1) or away from it (−1), and the edge across from that vertex. */
export interface Ray {
  vertex: number;
  facing: number;
  opposite: number;
}

/** The orientation of a given point with two vertices. */
export type TurnOfVertices = (first: number, second: number) => number;

const exactTurns =
  (polygon: ExactPolygon, point: Vector): TurnOfVertices =>
  (first, second) =>
    orientation(point, polygon.vertex(first), polygon.vertex(second));

/** The rays along the spokes of a point, counterclockwise. Two that coincide are both listed. O(m). */
export function spokeRays(polygon: ExactPolygon, point: Vector, turnOf = exactTurns(polygon, point)): Ray[] {
  let [ahead, behind] = [0, polygon.exitToward(point, polygon.vertex(0), -1)];
  const rays = [{ vertex: 0, facing: 1, opposite: behind }];
  while (rays.length < 2 * polygon.count) {
    // At a tie the edge behind goes first, as it did at vertex 0.
    if (turnOf(ahead + 1, behind + 1) < 0) {
      ahead = polygon.wrap(ahead + 1);
      rays.push({ vertex: ahead, facing: 1, opposite: behind });
    } else {
      behind = polygon.wrap(behind + 1);
      rays.push({ vertex: behind, facing: -1, opposite: ahead });
    }
  }
  return rays;
}

/** The point, with a positive weight, at which a line crosses that of an edge. */
export function meetEdge(polygon: ExactPolygon, line: Vector, edge: number): Vector {
  const point = cross(line, polygon.line(edge));
  return point[2] < 0n ? scale(point, -1n) : point;
}

/** No two heights of doubles differ by a factor of 2^6,000, so a ball of this radius is the domain to the last bit. */
const LARGEST_RADIUS = 4096;

/** exp(2·radius) as a fraction: right to the last bit of the radius, however small or large that is. */
export function dilationOf(radius: number): Fraction {
  const exponent = 2 * Math.min(radius, LARGEST_RADIUS);
  const doublings = Math.expm1(exponent) < Infinity ? 0 : Math.floor(exponent / Math.LN2);
  const [stretch, , unit] = proportional(Math.expm1(exponent - doublings * Math.LN2), 0, 1);
  return [(unit + stretch) << BigInt(doublings), unit];
}

/** The rays on which balls around a point have their corners. On a diagonal, two rays along spokes are one. */
export const cornerRays = (polygon: ExactPolygon, centre: Vector, turnOf = exactTurns(polygon, centre)): Ray[] =>
  spokeRays(polygon, centre, turnOf).filter(
    ({ vertex, facing, opposite }) => facing > 0 || turnOf(vertex, opposite + 1) !== 0,
  );

/** The corner of a ball on one of those rays. */
export function ballCorner(polygon: ExactPolygon, centre: Vector, [above, below]: Fraction, ray: Ray): Vector {
  // Adding a multiple of the vertex leaves the heights over its own edges, and changes most that over the opposite one.
  const [target, line] = [polygon.vertex(ray.vertex), polygon.line(ray.opposite)];
  const step = scale(target, BigInt(ray.facing) * (above - below) * dot(line, centre));
  return add(scale(centre, (ray.facing > 0 ? below : above) * dot(line, target)), step);
}
