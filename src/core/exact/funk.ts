// The Funk distance, funk(p, q) = maxᵢ ln(lᵢ(p)/lᵢ(q)), and the balls of the metrics that are made of it.

import type { Metric } from "../../base/types.js";
import {
  add,
  comparePoints,
  cross,
  distanceOfStretch,
  dot,
  type Fraction,
  scale,
  sign,
  type Vector,
} from "./integers.js";
import { spokeRays } from "./outline.js";
import type { ExactPolygon } from "./polygon.js";

/** The largest ratio is over the edge that the ray from p through q hits. */
export function funkDistance(polygon: ExactPolygon, p: Vector, q: Vector): number {
  if (comparePoints(p, q) === 0) return 0;
  const line = polygon.line(polygon.exitToward(p, q, 1));
  const [above, below] = [dot(line, p) * q[2], dot(line, q) * p[2]];
  return 2 * distanceOfStretch(above - below, below);
}

/**
 * The corners of a ball, counterclockwise, given exp(radius). Where no height falls by more than that is the domain shrunk
 * around the centre, and where none rises by more is the domain turned over. A ball is the overlap of two such copies.
 */
export function funkBallCorners(
  polygon: ExactPolygon,
  centre: Vector,
  [above, below]: Fraction,
  metric: Metric,
): Vector[] {
  /** Signed factors: 1 is the domain itself. */
  const shrunk: Fraction = metric === "reverse-funk" ? [1n, 1n] : [above - below, above];
  const turned: Fraction = [below - above, below];
  const copyOf = ([times, over]: Fraction, vertex: number): Vector => {
    const corner = polygon.vertex(vertex);
    return add(scale(centre, (over - times) * corner[2]), scale(corner, times * centre[2]));
  };
  if (above === below) return [centre];
  if (metric === "funk") return Array.from({ length: polygon.count }, (_, vertex) => copyOf(shrunk, vertex));

  const sideOf = (copy: Fraction, edge: number): Vector => cross(copyOf(copy, edge), copyOf(copy, edge + 1));
  // Between two rays along spokes, each copy has one side. On each ray one copy has a corner.
  const rays = spokeRays(polygon, centre).map(({ vertex, facing, opposite }) => {
    const [own, other] = facing > 0 ? [shrunk, turned] : [turned, shrunk];
    const corner = copyOf(own, vertex);
    const room = sign(dot(sideOf(other, opposite), corner));
    return { corner, room, lead: facing * room, sides: () => [sideOf(own, vertex), sideOf(other, opposite)] };
  });
  return rays.flatMap(({ corner, room, lead, sides }, k) => {
    const corners = room >= 0 ? [corner] : [];
    if (lead * rays[(k + 1) % rays.length].lead >= 0) return corners;
    const [first, second] = sides();
    const crossing = cross(first, second);
    return [...corners, crossing[2] < 0n ? scale(crossing, -1n) : crossing];
  });
}
