// The circumball of a counterclockwise triangle in the Poincaré disk, with running error bounds.
//
// Take b and c from a. With D = b × c, the Euclidean centre of their circle is a + n/2D, where n = i(|c|²·b − |b|²·c).
// With G = D·r_a − a·n and S = √(G² − |n|²), the hyperbolic radius has sinh R = |n|/S, and the centre is
//
//     a + (n + t·a) / (2D − t),      where t = G − S = |n|² / (G + S).

import {
  Bounded,
  bounded,
  determinant,
  exactly,
  FLOOR,
  middle,
  minus,
  over,
  plus,
  spread,
  times,
} from "../numerics/bounded";
import { ROUNDOFF } from "../numerics/precision";
import { roomAt } from "./length";

/** The x and y of the centre, and sinh R. */
export const BALL: usize = memory.data(24, 8);

/** The error is infinite unless the number is known to within a half. */
function rootOf(a: Bounded): Bounded {
  const value = sqrt(middle(a));
  return bounded(value, 2 * spread(a) < middle(a) ? spread(a) / value + ROUNDOFF * value + FLOOR : Infinity);
}

function dot(ux: Bounded, uy: Bounded, vx: Bounded, vy: Bounded): Bounded {
  return plus(times(ux, vx), times(uy, vy));
}

/** Returns whether it has proven a relative error for the radius and for the step from a to the centre, and a point error. */
export function solveBall(
  x: f64,
  y: f64,
  toBx: f64,
  toBy: f64,
  toCx: f64,
  toCy: f64,
  relative: f64,
  absolute: f64,
): bool {
  const ax = exactly(x);
  const ay = exactly(y);
  const bx = minus(exactly(toBx), ax);
  const by = minus(exactly(toBy), ay);
  const cx = minus(exactly(toCx), ax);
  const cy = minus(exactly(toCy), ay);
  const ofB = dot(bx, by, bx, by);
  const ofC = dot(cx, cy, cx, cy);
  const turn = determinant(bx, by, cx, cy);
  const nx = determinant(ofB, ofC, by, cy);
  const ny = determinant(ofC, ofB, cx, bx);
  const room = roomAt(x, y);
  const lift = minus(times(turn, bounded(room, 4 * ROUNDOFF * room)), dot(ax, ay, nx, ny));
  const square = dot(nx, ny, nx, ny);
  const root = rootOf(minus(times(lift, lift), square));
  const shift = over(square, plus(lift, root));
  const scale = minus(plus(turn, turn), shift);
  const dx = over(plus(nx, times(shift, ax)), scale);
  const dy = over(plus(ny, times(shift, ay)), scale);
  const sine = over(rootOf(square), root);
  store<f64>(BALL, x + middle(dx));
  store<f64>(BALL, y + middle(dy), 8);
  store<f64>(BALL, middle(sine), 16);
  const error = spread(dx) + spread(dy);
  // Half of each limit is left for the rounding of the bounds, and of the last steps.
  return (
    2 * error < absolute &&
    2 * error < relative * (abs(middle(dx)) + abs(middle(dy))) &&
    2 * spread(sine) < relative * middle(sine)
  );
}
