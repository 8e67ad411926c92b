import { between } from "../base/points.js";
import type { Point } from "../base/types.js";

/**
 * A piece of a conic as a rational quadratic Bézier curve. For t from 0 to 1, it is the mean of `from`, `control` and
 * `to` with the weights (1 − t)², 2t(1 − t)·weight and t².
 */
export interface ConicArc {
  from: Point;
  control: Point;
  to: Point;
  weight: number;
}

/** Each halving quarters the deviation, so this many reach any tolerance that doubles can show. */
const DEPTH_LIMIT = 20;

export const straightArc = (from: Point, to: Point): ConicArc => ({
  from,
  control: between(from, to, 0.5),
  to,
  weight: 1,
});

function distanceToSegment([x, y]: Point, from: Point, to: Point): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const share = Math.max(0, Math.min(1, ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0));
  const [offsetX, offsetY] = [from[0] + share * dx - x, from[1] + share * dy - y];
  return Math.sqrt(offsetX * offsetX + offsetY * offsetY);
}

function appendArc(points: Point[], { from, control, to, weight }: ConicArc, tolerance: number, depth: number): void {
  // The control point never has more than this share in a point of the arc.
  const pull = weight / (1 + weight);
  if (depth === DEPTH_LIMIT || !(pull * distanceToSegment(control, from, to) > tolerance)) {
    points.push(to);
    return;
  }
  const [first, second] = [between(from, control, pull), between(to, control, pull)];
  const shoulder = between(first, second, 0.5);
  const halfWeight = Math.sqrt((1 + weight) / 2);
  appendArc(points, { from, control: first, to: shoulder, weight: halfWeight }, tolerance, depth + 1);
  appendArc(points, { from: shoulder, control: second, to, weight: halfWeight }, tolerance, depth + 1);
}

/** A polyline with its vertices on a run of arcs, from which no point of them is farther than the tolerance. */
export function flatten(arcs: readonly ConicArc[], tolerance: number): Point[] {
  const points = [arcs[0].from];
  for (const arc of arcs) appendArc(points, arc, tolerance, 0);
  return points;
}
