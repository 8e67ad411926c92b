import type { Point } from "../base/types.js";
import { type Domain, spaceOf, spaceOfPair } from "../domain.js";
import { timesPowerOfTwo } from "../exact/integers.js";
import type { Side } from "../exact/polygon.js";
import { orient } from "../plane/orientation.js";
import type { Polygon } from "../plane/polygon.js";
import type { PlaneSpace } from "../space/plane-space.js";

/** Where the ray from a site in a direction meets an edge that it is known to hit. */
function hitOnEdge(space: PlaneSpace, site: number, edge: number, dx: number, dy: number): Point {
  const { polygon } = space;
  const [x, y] = space.point(site);
  const [start, end] = [edge, edge + 1].map((index) => {
    const vertex = polygon.vertex(index);
    return Math.abs(dx * (vertex[1] - y) - dy * (vertex[0] - x));
  });
  return polygon.pointOn(edge, start / (start + end) || 0);
}

/** The direction of a vector, scaled exactly to about the size of the domain so that its products stay in range. */
export function scaledToDomain(polygon: Polygon, dx: number, dy: number): Point {
  const power = Math.round(Math.log2(polygon.extent) - Math.log2(Math.max(Math.abs(dx), Math.abs(dy))));
  return [timesPowerOfTwo(dx, power), timesPowerOfTwo(dy, power)];
}

/** The ends p′ and q′ of the chord through two different points, in the order p′, p, q, q′. O(log m). */
export function chord(domain: Domain, p: Point, q: Point): [Point, Point] {
  const space = spaceOfPair(domain, p, q);
  const [dx, dy] = scaledToDomain(space.polygon, q[0] - p[0], q[1] - p[1]);
  const [ahead, behind] = space.chord(0, dx, dy);
  return [hitOnEdge(space, 0, behind, dx, dy), hitOnEdge(space, 0, ahead, dx, dy)];
}

/**
 * Which spoke a chord through a point meets next when it turns counterclockwise (`sense` = 1) or clockwise (−1):
 * positive for the one toward the vertex ahead, negative for the one away from the vertex behind, zero for both.
 */
export function nextSpoke(polygon: Polygon, point: Point, [ahead, behind]: Side, sense: number): number {
  // Between neighbouring edges the answer is the same for every point, even one that has rounded onto the boundary.
  if (polygon.wrap(ahead + 1) === behind) return -sense;
  if (polygon.wrap(behind + 1) === ahead) return sense;
  const step = sense > 0 ? 1 : 0;
  return -sense * orient(...polygon.vertex(ahead + step), ...polygon.vertex(behind + step), ...point);
}

/** A ray from a point toward a vertex (`facing` = 1) or away from it (−1), and the edge across from that vertex. */
export interface Ray {
  vertex: number;
  facing: number;
  opposite: number;
}

/** The rays along the spokes of a site, counterclockwise. Two that coincide are both listed. O(m). */
export function spokeRays(space: PlaneSpace, site: number): Ray[] {
  const { polygon, exactPolygon } = space;
  const point = space.point(site);
  let [ahead, behind] = [0, exactPolygon.exitToward(space.exactSite(site), exactPolygon.vertex(0), -1)];
  const rays = [{ vertex: 0, facing: 1, opposite: behind }];
  while (rays.length < 2 * polygon.count) {
    // At a tie the edge behind goes first, as it did at vertex 0.
    if (nextSpoke(polygon, point, [ahead, behind], 1) > 0) {
      ahead = polygon.wrap(ahead + 1);
      rays.push({ vertex: ahead, facing: 1, opposite: behind });
    } else {
      behind = polygon.wrap(behind + 1);
      rays.push({ vertex: behind, facing: -1, opposite: ahead });
    }
  }
  return rays;
}

/** For each vertex of the domain, the chord from it through a point. O(m). */
export function spokes(domain: Domain, p: Point): [vertex: Point, opposite: Point][] {
  const space = spaceOf(domain, p);
  return spokeRays(space, 0)
    .filter(({ facing }) => facing > 0)
    .map(({ vertex, opposite }) => {
      const start = space.polygon.vertex(vertex);
      return [start, hitOnEdge(space, 0, opposite, p[0] - start[0], p[1] - start[1])];
    });
}
