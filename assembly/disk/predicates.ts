// The filters of the Poincaré disk. Each answers 1 or −1 if it is sure, and otherwise 0. src/core/exact/disk.ts has the same
// formulas in integers. Each bound counts the roundings along the longest path to a term, and adds one for its own.

import { ROUNDOFF, smaller, UNDERFLOW } from "../numerics/precision";
import { roomAt, squaredStep } from "./length";

/** NaN is in doubt. */
function signBeyond(value: f64, bound: f64): i32 {
  return i32(value > bound) - i32(value < -bound);
}

/**
 * Geodesics are straight in the Klein model, where a point is (2x, 2y) / (1 + x² + y²). With b and c taken from a, the
 * determinant of three such points is r_a·(b × c) − |b|²·(a × c) + |c|²·(a × b).
 */
export function orient(ax: f64, ay: f64, toBx: f64, toBy: f64, toCx: f64, toCy: f64): i32 {
  const bx = toBx - ax;
  const by = toBy - ay;
  const cx = toCx - ax;
  const cy = toCy - ay;
  const ofB = bx * bx + by * by;
  const ofC = cx * cx + cy * cy;
  const turn = bx * cy - by * cx;
  const turnSize = abs(bx * cy) + abs(by * cx);
  const bend = ofC * (ax * by - ay * bx) - ofB * (ax * cy - ay * cx);
  const bendSize = ofC * (abs(ax * by) + abs(ay * bx)) + ofB * (abs(ax * cy) + abs(ay * cx));
  // A plain room is within 3u of the truth, which is enough unless the points are close to the rim.
  const quick = signBeyond((1 - ax * ax - ay * ay) * turn + bend, 11 * ROUNDOFF * (turnSize + bendSize) + UNDERFLOW);
  if (quick !== 0) return quick;
  const room = roomAt(ax, ay);
  return signBeyond(room * turn + bend, 11 * ROUNDOFF * (room * turnSize + bendSize) + UNDERFLOW);
}

/** Whether q is inside the circle through a counterclockwise a, b and c. The bound is Shewchuk's, which is just over 10u. */
export function inCircle(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64, qx: f64, qy: f64): i32 {
  ax -= qx;
  ay -= qy;
  bx -= qx;
  by -= qy;
  cx -= qx;
  cy -= qy;
  const ofA = ax * ax + ay * ay;
  const ofB = bx * bx + by * by;
  const ofC = cx * cx + cy * cy;
  const value = ofA * (bx * cy - by * cx) + ofB * (cx * ay - cy * ax) + ofC * (ax * by - ay * bx);
  const size =
    ofA * (abs(bx * cy) + abs(by * cx)) + ofB * (abs(cx * ay) + abs(cy * ax)) + ofC * (abs(ax * by) + abs(ay * bx));
  return inline.always(signBeyond(value, 11 * ROUNDOFF * size + UNDERFLOW));
}

/** The shapes of three points. The first three are also the answers of `inHoroball`. */
const BETWEEN: i32 = 1;
const BEYOND_AN_END: i32 = -1;
const IN_DOUBT: i32 = 0;
const ON_A_CIRCLE: i32 = 2;
/** 2⁻³⁰. A plain room is within 3u of the truth, so above this its root has a relative error below 2u/2⁻³⁰. */
const AMPLE_ROOM: f64 = 1.0 / 1073741824;

/** From the squares of three sides, whose roots have some relative error. */
function shapeOf(toA: f64, toB: f64, base: f64, error: f64): i32 {
  const roots = f64x2.sqrt(f64x2(toA, toB));
  const first = f64x2.extract_lane(roots, 0);
  const second = f64x2.extract_lane(roots, 1);
  const third = sqrt(base);
  const bound = error * (first + second + third);
  const beyond = abs(first - second) - third;
  if (beyond > bound) return BEYOND_AN_END;
  const between = third - first - second;
  if (between > bound) return BETWEEN;
  return beyond < -bound && between < -bound ? ON_A_CIRCLE : IN_DOUBT;
}

/**
 * Whether q is inside the horoball through a and b whose centre is left of a → b. Three points lie on a circle just if the
 * values of sinh(d/2) for their sides obey the strict triangle inequality, and then the side of q decides. Otherwise q is inside
 * if it is the middle one. The three values are scaled by the roots of all rooms, and with accurate rooms each is within 6u.
 */
export function inHoroball(ax: f64, ay: f64, bx: f64, by: f64, qx: f64, qy: f64): i32 {
  const toA = inline.always(squaredStep(qx - ax, qy - ay));
  const toB = inline.always(squaredStep(qx - bx, qy - by));
  const base = inline.always(squaredStep(bx - ax, by - ay));
  const ofA = 1 - ax * ax - ay * ay;
  const ofB = 1 - bx * bx - by * by;
  const ofQ = 1 - qx * qx - qy * qy;
  let shape = IN_DOUBT;
  if (smaller(smaller(ofA, ofB), ofQ) > AMPLE_ROOM)
    shape = inline.always(shapeOf(toA * ofB, toB * ofA, base * ofQ, 3 * (ROUNDOFF / AMPLE_ROOM)));
  if (shape === IN_DOUBT)
    shape = shapeOf(toA * roomAt(bx, by), toB * roomAt(ax, ay), base * roomAt(qx, qy), 9 * ROUNDOFF);
  return shape === ON_A_CIRCLE ? orient(ax, ay, bx, by, qx, qy) : shape;
}

/** Whether p has the lesser x in the Klein model. */
export function precedes(px: f64, py: f64, qx: f64, qy: f64): i32 {
  const own = px * (1 + (qx * qx + qy * qy));
  const other = qx * (1 + (px * px + py * py));
  return signBeyond(other - own, 6 * ROUNDOFF * (abs(own) + abs(other)) + UNDERFLOW);
}
