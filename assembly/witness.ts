// The quick in-circle test, which solves no ball.
//
//         c            Two balls cross at most twice. So a ball that holds a and b, but not c or s, proves
//       /   \          that s is outside the circumball of abc; and if the quadrilateral is convex, a ball
//      a ─── b         that holds c and s, but not a or b, proves that it is inside.
//       \   /          The centre of such a ball is a witness. It can come from any guess, because only
//         s            the four distances from it need an error bound.

import { A, aheadOf, B, behindOf, C, INSIDE, OUTSIDE, QUERY, siteX, siteY, UNSURE } from "./buffers";
import { fitFrame, fromFrameX, fromFrameY, toFrameU, toFrameV } from "./frame";
import { logGradient, measureFrom, OUTSIDE_DOMAIN, stretchTo } from "./measure";
import { larger, ROUNDOFF, smaller, UNDERFLOW } from "./precision";

const ATTEMPTS: i32 = 7;
/** The error bounds are of first order, and have room for the higher ones up to this size. */
const LARGEST_ERROR: f64 = 1.0 / 64;
/** What underflow can cost a stretch whose relative error is below `LARGEST_ERROR`. */
const STRETCH_FLOOR: f64 = 1e-60;

let witnessX: f64 = 0;
let witnessY: f64 = 0;

/** The sign of (ux, uy) × (vx, vy), or 0 if it is in doubt. */
function crossSign(ux: f64, uy: f64, vx: f64, vy: f64): i32 {
  const cross = ux * vy - uy * vx;
  const error = 4 * ROUNDOFF * (abs(ux * vy) + abs(uy * vx)) + UNDERFLOW;
  return i32(cross > error) - i32(cross < -error);
}

function isSurelyLess(first: f64, second: f64, error: f64): bool {
  return first * (1 + 3 * error) + STRETCH_FLOOR < second;
}

/** The gradient of a site's stretch at the witness, as x and y. */
function gradient(slot: i32, stretch: f64): v128 {
  const fromBehind = logGradient(behindOf(slot), witnessX, witnessY);
  return f64x2.mul(f64x2.splat(1 + stretch), f64x2.sub(fromBehind, logGradient(aheadOf(slot), witnessX, witnessY)));
}

/** A Newton step toward the point where the bisectors of the two diagonals cross. Fails if they are parallel. */
function improveWitness(toA: f64, toB: f64, toC: f64, toQuery: f64): bool {
  const edge = f64x2.sub(gradient(A, toA), gradient(B, toB));
  const diagonal = f64x2.sub(gradient(C, toC), gradient(QUERY, toQuery));
  const edgeX = f64x2.extract_lane(edge, 0);
  const edgeY = f64x2.extract_lane(edge, 1);
  const diagonalX = f64x2.extract_lane(diagonal, 0);
  const diagonalY = f64x2.extract_lane(diagonal, 1);
  const inverse = 1 / (edgeX * diagonalY - edgeY * diagonalX);
  if (!Number.isFinite(inverse)) return false;
  witnessX += ((toB - toA) * diagonalY - (toQuery - toC) * edgeY) * inverse;
  witnessY += ((toQuery - toC) * edgeX - (toB - toA) * diagonalX) * inverse;
  return true;
}

/** Where the bisectors of the diagonals would cross if balls were round in the frame. Offsets are from the query. */
function guessWitness(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64): void {
  fitFrame(siteX(QUERY), siteY(QUERY));
  const edgeU = toFrameU(bx - ax, by - ay);
  const edgeV = toFrameV(bx - ax, by - ay);
  const diagonalU = toFrameU(cx, cy);
  const diagonalV = toFrameV(cx, cy);
  const edgeLevel = edgeU * toFrameU(ax + bx, ay + by) + edgeV * toFrameV(ax + bx, ay + by);
  const diagonalLevel = diagonalU * diagonalU + diagonalV * diagonalV;
  const inverse = 0.5 / (edgeU * diagonalV - edgeV * diagonalU);
  const u = edgeLevel * diagonalV - diagonalLevel * edgeV;
  const v = diagonalLevel * edgeU - edgeLevel * diagonalU;
  witnessX = siteX(QUERY) + fromFrameX(u, v) * inverse;
  witnessY = siteY(QUERY) + fromFrameY(u, v) * inverse;
}

/** The in-circle test for a query on or right of A → B. */
export function testByWitness(): i32 {
  const ax = siteX(A) - siteX(QUERY);
  const ay = siteY(A) - siteY(QUERY);
  const bx = siteX(B) - siteX(QUERY);
  const by = siteY(B) - siteY(QUERY);
  const cx = siteX(C) - siteX(QUERY);
  const cy = siteY(C) - siteY(QUERY);
  // Balls are convex, so none through a, b and c holds a query that hides a or b.
  const convexity = min(crossSign(cx, cy, ax, ay), crossSign(bx, by, cx, cy));
  if (convexity < 0) return OUTSIDE;
  if (convexity === 0) return UNSURE;

  inline.always(guessWitness(ax, ay, bx, by, cx, cy));
  let insideX = siteX(QUERY);
  let insideY = siteY(QUERY);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const error = measureFrom(witnessX, witnessY);
    if (error === OUTSIDE_DOMAIN) {
      witnessX = (witnessX + insideX) / 2;
      witnessY = (witnessY + insideY) / 2;
      continue;
    }
    if (!(error < LARGEST_ERROR)) return UNSURE;
    insideX = witnessX;
    insideY = witnessY;
    const toA = stretchTo(A);
    const toB = stretchTo(B);
    const toC = stretchTo(C);
    const toQuery = stretchTo(QUERY);
    const isOutside = isSurelyLess(larger(toA, toB), smaller(toC, toQuery), error);
    const isInside = isSurelyLess(larger(toC, toQuery), smaller(toA, toB), error);
    const verdict = INSIDE * i32(isInside) + OUTSIDE * i32(isOutside);
    if (verdict !== UNSURE) return verdict;
    if (!improveWitness(toA, toB, toC, toQuery)) return UNSURE;
  }
  return UNSURE;
}

/**
 * A quick test for the tooth left of A → B and a query on the right, where the tooth's ball lies inside every ball
 * that holds A and B. The midpoint is the witness, so the answer is never INSIDE.
 */
export function testToothByWitness(): i32 {
  const error = measureFrom((siteX(A) + siteX(B)) / 2, (siteY(A) + siteY(B)) / 2);
  if (error === OUTSIDE_DOMAIN || !(error < LARGEST_ERROR)) return UNSURE;
  return isSurelyLess(larger(stretchTo(A), stretchTo(B)), stretchTo(QUERY), error) ? OUTSIDE : UNSURE;
}
