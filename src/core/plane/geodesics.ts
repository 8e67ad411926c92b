// Geodesics and balls of the Poincaré disk as Euclidean arcs and circles, in floating point, for drawing and searching.

import type { Point } from "../../base/types.js";

/** A polyline turns by no more than this at a point, so that even an arc below the tolerance keeps its shape. */
const LARGEST_TURN = Math.PI / 8;

/** The angle from the chord pq to the geodesic's tangent at p. The arc turns by twice that, the other way. */
export function leanOf([px, py]: Point, [qx, qy]: Point): number {
  // It is the argument of 1 / (1 − p̄q). Taking q from p keeps the digits of points that are close.
  const [dx, dy] = [qx - px, qy - py];
  const along = Math.max(0, 1 - px * px - py * py) - (px * dx + py * dy);
  return Math.atan2(px * dy - py * dx, Math.max(along, (dx * dx + dy * dy) / 2));
}

/** The points between p and q of a polyline that keeps within a tolerance of their geodesic. */
export function pointsBetween(p: Point, q: Point, tolerance: number): Point[] {
  const [lean, dx, dy] = [leanOf(p, q), q[0] - p[0], q[1] - p[1]];
  // An arc of radius ρ = L / 2 sin θ, cut into n pieces, strays from them by at most ρθ² / 2n².
  const straying = (Math.hypot(dx, dy) * lean * lean) / (4 * Math.abs(Math.sin(lean))) || 0;
  const pieces = Math.ceil(Math.max(Math.sqrt(straying / tolerance), (2 * Math.abs(lean)) / LARGEST_TURN));
  const points: Point[] = [];
  for (let piece = 1; piece < pieces; piece++) {
    const [share, angle] = [Math.sin((lean * piece) / pieces) / Math.sin(lean), lean * (1 - piece / pieces)];
    const [cos, sin] = [share * Math.cos(angle), share * Math.sin(angle)];
    points.push([p[0] + cos * dx - sin * dy, p[1] + sin * dx + cos * dy]);
  }
  return points;
}

/** The points of a circle that keep within a tolerance of it, strictly between two angles. */
export function pointsOfArc([x, y]: Point, radius: number, start: number, sweep: number, tolerance: number): Point[] {
  const pieces = Math.ceil(sweep / Math.min(LARGEST_TURN, Math.sqrt((8 * tolerance) / radius)));
  return Array.from({ length: Math.max(0, pieces - 1) }, (_, k): Point => {
    const angle = start + (sweep * (k + 1)) / pieces;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** A whole circle as a counterclockwise polygon. */
export const circleCorners = (center: Point, radius: number, tolerance: number): Point[] => [
  [center[0] + radius, center[1]],
  ...pointsOfArc(center, radius, 0, 2 * Math.PI, tolerance),
];

/** The point at a hyperbolic distance from another, in the direction of an angle. */
export function pointToward([x, y]: Point, angle: number, distance: number): Point {
  // Moving the origin to p takes z to p + z·(1 − |p|²) / (1 + p̄z).
  const [u, v] = [Math.cos(angle), Math.sin(angle)].map((share) => share * Math.tanh(distance / 2));
  const [real, imaginary] = [1 + x * u + y * v, x * v - y * u];
  const scale = (1 - x * x - y * y) / (real * real + imaginary * imaginary);
  return [x + scale * (u * real + v * imaginary), y + scale * (v * real - u * imaginary)];
}

export interface Circle {
  center: Point;
  radius: number;
}

/** The ball with a hyperbolic centre and radius, as a Euclidean circle. */
export function circleOfBall([x, y]: Point, radius: number): Circle {
  const [reach, room] = [Math.tanh(radius / 2), Math.max(0, 1 - x * x - y * y)];
  const rest = Math.cosh(radius / 2) ** -2;
  const divisor = rest + reach * reach * room;
  return { center: [(x * rest) / divisor, (y * rest) / divisor], radius: (reach * room) / divisor };
}
