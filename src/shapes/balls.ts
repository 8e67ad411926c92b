import { checkRadius } from "../base/input.js";
import { between, withoutRepeats } from "../base/points.js";
import type { Ball, Point } from "../base/types.js";
import { type Domain, spaceOf } from "../domain.js";
import { orient } from "../plane/orientation.js";
import type { PlaneSpace } from "../space/plane-space.js";
import { spokeRays } from "./chords.js";

/** The vertices of a ball, counterclockwise: one on each ray along a spoke of its centre. O(m). */
export function ball(domain: Domain, center: Point, radius: number): Point[] {
  const space = spaceOf(domain, center);
  checkRadius(radius);
  const { polygon } = space;
  const [decay, growth] = [Math.exp(-2 * radius), -Math.expm1(-2 * radius)];
  const corners = [];
  for (const { vertex, facing, opposite } of spokeRays(space, 0)) {
    const target = polygon.vertex(vertex);
    // On a diagonal, the ray away from one vertex is also the ray toward the other.
    if (facing < 0 && orient(...target, ...polygon.vertex(opposite + 1), ...center) === 0) continue;
    // How fast the opposite edge's height grows toward the vertex, while that of the vertex's own edges falls at rate 1.
    const rate = polygon.climb(opposite, target[0] - center[0], target[1] - center[1]) / space.height(opposite, 0);
    corners.push(
      between(center, target, facing > 0 ? growth / (1 + (decay && decay * rate)) : -growth / (decay + rate)),
    );
  }
  return withoutRepeats(corners);
}

/** Sites 0, 1 and 2 in counterclockwise order, if they have a circumball: if 2 is outside Z(0, 1) ∪ W(0, 1). */
function circumscribable(space: PlaneSpace): [number, number, number] | null {
  const turn = space.orient(0, 1, 2);
  const [a, b] = turn > 0 ? [0, 1] : [1, 0];
  return turn !== 0 && space.inTooth(a, b, 2) && !space.inTooth(b, a, 2) ? [a, b, 2] : null;
}

/** The ball whose boundary passes through three points in any order, or null if there is none. O(log³ m). */
export function circumball(domain: Domain, p: Point, q: Point, r: Point): Ball | null {
  const space = spaceOf(domain, p, q, r);
  const triangle = circumscribable(space);
  if (!triangle) return null;
  const { center, radius } = space.circumball(...triangle);
  return { center, radius };
}

/** Whether the circumball of p, q and r holds s, or null if there is none. Exact; false if s is one of the three. */
export function inCircle(domain: Domain, p: Point, q: Point, r: Point, s: Point): boolean | null {
  const space = spaceOf(domain, p, q, r, s);
  const triangle = circumscribable(space);
  return triangle && !triangle.some((site) => space.coincide(site, 3)) && space.inBall(...triangle, 3);
}
