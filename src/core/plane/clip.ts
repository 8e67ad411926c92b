// Cutting to a convex region, one half-plane at a time.

import { between, precedes } from "../../base/points.js";
import type { Point } from "../../base/types.js";

/** A half-plane, as a linear function that is not negative in it. */
export type Room = (point: Point) => number;

/** It is the same point whichever way round the ends come, so that neighbours go on sharing their sides. */
function crossing(p: Point, q: Point, roomAt: Room): Point {
  const [from, to] = precedes(p, q) ? [p, q] : [q, p];
  const [near, far] = Math.abs(roomAt(from)) <= Math.abs(roomAt(to)) ? [from, to] : [to, from];
  return between(near, far, roomAt(near) / (roomAt(near) - roomAt(far)));
}

/** The part of a polygon in a half-plane. One that is not convex may then run along itself. `settle` may adjust new points. */
export function clipPolygon(polygon: readonly Point[], roomAt: Room, settle = (point: Point): Point => point): Point[] {
  return polygon.flatMap((point, k) => {
    const following = polygon[(k + 1) % polygon.length];
    const room = roomAt(point);
    const cut = Math.sign(room) * Math.sign(roomAt(following)) < 0 ? [settle(crossing(point, following, roomAt))] : [];
    return room >= 0 ? [point, ...cut] : cut;
  });
}

/** The part of a segment in some half-planes, if there is any. */
export function clipSegment(from: Point, to: Point, rooms: readonly Room[]): [Point, Point] | undefined {
  let [start, end] = [from, to];
  for (const roomAt of rooms) {
    if (roomAt(start) < 0 && roomAt(end) < 0) return undefined;
    if (roomAt(start) < 0) start = crossing(start, end, roomAt);
    else if (roomAt(end) < 0) end = crossing(start, end, roomAt);
  }
  return [start, end];
}

/** The half-planes of a convex counterclockwise polygon. */
export const roomsOf = (vertices: readonly Point[]): Room[] =>
  vertices.map(([x, y], k) => {
    const [u, v] = vertices[(k + 1) % vertices.length];
    return (point) => (u - x) * (point[1] - y) - (v - y) * (point[0] - x);
  });
