// The quick in-circle test, which solves no ball.
//
//         c            Two balls cross at most twice. So a ball that holds a and b, but not c or s, proves
//       /   \          that s is outside the circumball of abc; and if the quadrilateral is convex, a ball
//      a ─── b         that holds c and s, but not a or b, proves that it is inside.
//       \   /          The centre of such a ball is a witness. It can come from any guess, because only
//         s            the four distances from it need an error bound.

import { A, aheadOf, B, behindOf, C, INSIDE, OUTSIDE, QUERY, setSide, siteX, siteY, UNSURE } from "./buffers";
import { edgeAhead, edgeBehind, findChord } from "./chord";
import { fitFrame, fromFrameX, fromFrameY, toFrameU, toFrameV } from "./frame";
import { climb, extent, height, normalX, normalY } from "./polygon";
import { larger, ROUNDOFF, smaller, UNDERFLOW } from "./precision";

const ATTEMPTS: i32 = 4;
/** The error bound is of first order, and has room for the higher ones up to this size. */
const LARGEST_ERROR: f64 = 1.0 / 64;
/** What underflow can cost a stretch whose relative error is below `LARGEST_ERROR`. */
const STRETCH_FLOOR: f64 = 1e-60;

/** The largest relative error among the stretches from the current witness. */
let worstError: f64 = 0;
let witnessX: f64 = 0;
let witnessY: f64 = 0;

/** The sign of (ux, uy) × (vx, vy), or 0 if it is in doubt. */
function crossSign(ux: f64, uy: f64, vx: f64, vy: f64): i32 {
  const cross = ux * vy - uy * vx;
  const error = 4 * ROUNDOFF * (abs(ux * vy) + abs(uy * vx)) + UNDERFLOW;
  return i32(cross > error) - i32(cross < -error);
}

function stretchTo(slot: i32, x: f64, y: f64): f64 {
  const dx = x - siteX(slot);
  const dy = y - siteY(slot);
  const isCertain = inline.always(findChord(siteX(slot), siteY(slot), dx, dy));
  const ahead = edgeAhead;
  const behind = edgeBehind;
  setSide(slot, ahead, behind);
  const drop = -climb(ahead, dx, dy);
  const rise = climb(behind, dx, dy);
  const witnessHeight = height(ahead, x, y);
  const siteHeight = height(behind, siteX(slot), siteY(slot));
  const inverse = 1 / (witnessHeight * siteHeight);
  const error = 32 * ROUNDOFF * extent * (witnessHeight + siteHeight) * inverse;
  worstError = isCertain && smaller(witnessHeight, siteHeight) > 0 ? larger(worstError, error) : Infinity;
  return (drop * siteHeight + rise * witnessHeight + drop * rise) * inverse;
}

/** The gradient of a site's stretch at the witness, as x and y. */
function gradient(slot: i32, stretch: f64): v128 {
  const ahead = aheadOf(slot);
  const behind = behindOf(slot);
  const perAhead = f64x2.splat((1 + stretch) / height(ahead, witnessX, witnessY));
  const perBehind = f64x2.splat((1 + stretch) / height(behind, witnessX, witnessY));
  const fromBehind = f64x2.mul(f64x2(normalX(behind), normalY(behind)), perBehind);
  return f64x2.sub(fromBehind, f64x2.mul(f64x2(normalX(ahead), normalY(ahead)), perAhead));
}

/** A Newton step toward the point where the bisectors of the two diagonals cross. */
function improveWitness(toA: f64, toB: f64, toC: f64, toQuery: f64): void {
  const edge = f64x2.sub(gradient(A, toA), gradient(B, toB));
  const diagonal = f64x2.sub(gradient(C, toC), gradient(QUERY, toQuery));
  const edgeX = f64x2.extract_lane(edge, 0);
  const edgeY = f64x2.extract_lane(edge, 1);
  const diagonalX = f64x2.extract_lane(diagonal, 0);
  const diagonalY = f64x2.extract_lane(diagonal, 1);
  const inverse = 1 / (edgeX * diagonalY - edgeY * diagonalX);
  witnessX += ((toB - toA) * diagonalY - (toQuery - toC) * edgeY) * inverse;
  witnessY += ((toQuery - toC) * edgeX - (toB - toA) * diagonalX) * inverse;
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
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    worstError = 0;
    const toA = inline.always(stretchTo(A, witnessX, witnessY));
    const toB = inline.always(stretchTo(B, witnessX, witnessY));
    const toC = inline.always(stretchTo(C, witnessX, witnessY));
    const toQuery = inline.always(stretchTo(QUERY, witnessX, witnessY));
    if (!(worstError < LARGEST_ERROR)) return UNSURE;
    const margin = 1 + 3 * worstError;
    const isOutside = larger(toA, toB) * margin + STRETCH_FLOOR < smaller(toC, toQuery);
    const isInside = larger(toC, toQuery) * margin + STRETCH_FLOOR < smaller(toA, toB);
    const verdict = INSIDE * i32(isInside) + OUTSIDE * i32(isOutside);
    if (verdict !== UNSURE) return verdict;
    improveWitness(toA, toB, toC, toQuery);
  }
  return UNSURE;
}
