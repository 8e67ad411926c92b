// The centres and radii of exact balls, as doubles.

import type { Point } from "../base/types.js";
import type { ExactBall, MovingPoint } from "./ball.js";
import { cross, distanceOfStretch, quotient, type Vector } from "./integers.js";
import type { ExactPolygon } from "./polygon.js";
import { valueAt } from "./polynomial.js";
import type { Root } from "./root.js";

const toPoint = ([x, y, w]: Vector): Point => [quotient(x, w), quotient(y, w)];

const gap = (p: Point, q: Point): number => Math.max(Math.abs(p[0] - q[0]), Math.abs(p[1] - q[1]));

function pointAt(point: MovingPoint, x: bigint, shift: bigint): Point {
  const coordinate = (axis: number): bigint =>
    valueAt(
      point.map((term) => term[axis]),
      x,
      shift,
    );
  return toPoint([coordinate(0), coordinate(1), coordinate(2)]);
}

export function roundCircumball(ball: ExactBall): { center: Point; radius: number } {
  const root = ball.stretch as Root;
  const site = toPoint(ball.contacts[0].site);
  for (; ; root.narrow()) {
    const { low, high, shift } = root.interval;
    const center = pointAt(ball.centre, low, shift);
    const ulp = Number.EPSILON * (gap(center, site) + gap(center, [0, 0])) + Number.MIN_VALUE;
    if (gap(center, pointAt(ball.centre, high, shift)) <= ulp)
      return { center, radius: distanceOfStretch(low, 1n << shift) };
  }
}

/** The share of an edge that lies before the centre of a ball at infinity. */
export function placeOnEdge(polygon: ExactPolygon, ball: ExactBall, edge: number): number {
  const limit = ball.centre.findLast((term) => term[2] !== 0n) as Vector;
  const [start, end] = [polygon.vertex(edge), polygon.vertex(edge + 1)];
  // The three points are in line, so these two vectors are parallel; any nonzero coordinate gives their ratio.
  const [part, whole] = [cross(start, limit), cross(start, end)];
  const axis = whole[0] === 0n ? 1 : 0;
  return quotient(part[axis] * end[2], whole[axis] * limit[2]);
}
