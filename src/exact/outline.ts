// The spokes of a point, and the corners of the balls around it.

import { add, cross, dot, type Fraction, orientation, proportional, scale, type Vector } from "./integers.js";
import type { ExactPolygon } from "./polygon.js";

/** A ray from a point toward a vertex (`facing` = 1) or away from it (−1), and the edge across from that vertex. */
export interface Ray {
  vertex: number;
  facing: number;
  opposite: number;
}

/** The rays along the spokes of a point, counterclockwise. Two that coincide are both listed. O(m). */
export function spokeRays(polygon: ExactPolygon, point: Vector): Ray[] {
  let [ahead, behind] = [0, polygon.exitToward(point, polygon.vertex(0), -1)];
  const rays = [{ vertex: 0, facing: 1, opposite: behind }];
  while (rays.length < 2 * polygon.count) {
    // At a tie the edge behind goes first, as it did at vertex 0.
    if (orientation(point, polygon.vertex(ahead + 1), polygon.vertex(behind + 1)) < 0) {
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

/** The corners of a ball, counterclockwise: one on each ray along a spoke of its centre. O(m). */
export function ballCorners(polygon: ExactPolygon, centre: Vector, [above, below]: Fraction): Vector[] {
  const corners = [];
  for (const { vertex, facing, opposite } of spokeRays(polygon, centre)) {
    const target = polygon.vertex(vertex);
    // On a diagonal, the ray away from one vertex is also the ray toward the other.
    if (facing < 0 && orientation(target, polygon.vertex(opposite + 1), centre) === 0) continue;
    // Adding a multiple of the vertex leaves the heights over its own edges, and changes most that over the opposite one.
    const line = polygon.line(opposite);
    const step = scale(target, BigInt(facing) * (above - below) * dot(line, centre));
    corners.push(add(scale(centre, (facing > 0 ? below : above) * dot(line, target)), step));
  }
  return corners;
}
