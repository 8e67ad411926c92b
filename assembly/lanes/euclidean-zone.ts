// A zone is a small part of the domain in which the metric is Euclidean to within a proven factor. Most in-circle tests
// among dense sites have a wider margin than that, and need no edge of the polygon. docs/error-bounds.md has the bound.

import { edgeAhead, edgeBehind, findChord } from "../chord/chord";
import { fromFrameX, fromFrameY, perX, perY, refit } from "../chord/frame";
import { larger, smaller } from "../numerics/precision";
import { add, all, div, dot, most, mul, sub } from "../numerics/singles";
import { isWithin, mapped } from "../numerics/vectors";
import { climb, extent, height, vertexCount } from "../shared/polygon";
import { setDistances } from "./distances";

/** The norm is sampled in this many directions of a half turn. These are the cosine and sine of that step, and of half. */
const DIRECTIONS: i32 = 12;
const STEP_COSINE: f64 = 0.9659258262890683;
const STEP_SINE: f64 = 0.25881904510252074;
const HALF_STEP_COSINE: f64 = 0.9914448613738104;

/** Heights above this share of the extent, and axes within that factor of it, keep all rounding far below `SLACK`. */
const LEAST_SHARE: f64 = 1.0 / 65536;
const SLACK: f64 = 1.0 / 4096;
/** The share of the largest squared length that covers the rounding of all four, and more than underflow can cost them. */
const SQUARE_ERROR: f32 = 1.0 / 65536;
const UNDERFLOW: f32 = 1e-36;

// These only steer. Measuring a zone costs about ten tests, so it is done where the last zone served many, and the reach
// shrinks, for a smaller factor, as long as that stays so. With few sides, balls are never round enough.
const WORTH_MEASURING: i32 = 32;
const PLENTY: i32 = 150;
/** A zone that is never left, as in a tight cluster, is measured anew after this many tests. */
const MOST_SERVED: i32 = 1000;
const FEWEST_SIDES: i32 = 24;
const LARGEST_REACH: f64 = 0.125;
const LARGEST_FACTOR: f64 = 1.15;

let anchor = f64x2(0, 0);
/** What a step in x and in y adds to the zone's coordinates. */
export let zonePerX = f64x2(0, 0);
export let zonePerY = f64x2(0, 0);
let reach: f64 = LARGEST_REACH;
let served: i32 = 0;
/** At the anchor, the longest vector of one Euclidean length over the shortest; 0 if that has not been measured. */
let factor: f64 = 0;
/** The most that a unit step from the anchor changes a height, as a share of it. */
let drift: f64 = 0;

export function resetZone(): void {
  anchor = f64x2.splat(NaN);
  served = 0;
}

function inZone(offset: v128): v128 {
  return inline.always(mapped(zonePerX, zonePerY, offset));
}

/** How fast an edge's height grows along a vector of the frame, as a share of the height. */
function rate(edge: i32, level: f64, u: f64, v: f64): f64 {
  return climb(edge, fromFrameX(u, v), fromFrameY(u, v)) / level;
}

/** Sets `factor` and `drift` for the frame at (x, y). The unit ball lies between the samples' chords and their tangents. */
function measureZone(x: f64, y: f64): void {
  let longest: f64 = 0;
  let shortestSquared: f64 = Infinity;
  let lastU: f64 = 0;
  let lastV: f64 = 0;
  let cosine: f64 = 1;
  let sine: f64 = 0;
  if (!isWithin(f64x2.add(f64x2.abs(zonePerX), f64x2.abs(zonePerY)), f64x2.splat(1 / (LEAST_SHARE * extent)))) return;
  drift = 0;
  for (let step = 0; step <= DIRECTIONS; step++) {
    const dx = fromFrameX(cosine, sine);
    const dy = fromFrameY(cosine, sine);
    if (!findChord(x, y, dx, dy)) return;
    const behind = height(edgeBehind, x, y);
    const ahead = height(edgeAhead, x, y);
    if (!(smaller(behind, ahead) > LEAST_SHARE * extent)) return;
    const rise = climb(edgeBehind, dx, dy) / behind;
    const drop = -climb(edgeAhead, dx, dy) / ahead;
    longest = larger(longest, rise + drop);
    drift = larger(drift, larger(rise, drop));
    // The gradient of the norm. No point between it and the last one is nearer to zero than these.
    const u = rate(edgeBehind, behind, 1, 0) - rate(edgeAhead, ahead, 1, 0);
    const v = rate(edgeBehind, behind, 0, 1) - rate(edgeAhead, ahead, 0, 1);
    const shared = u * lastU + v * lastV;
    if (step > 0) {
      if (!(shared > 0)) return;
      const ends = smaller(u * u + v * v, lastU * lastU + lastV * lastV);
      shortestSquared = smaller(shortestSquared, smaller(ends, (ends + shared) / 2));
    }
    lastU = u;
    lastV = v;
    const turned = cosine * STEP_COSINE - sine * STEP_SINE;
    // The last direction is exactly the opposite of the first, so that the gradients close their ring.
    sine = step + 1 < DIRECTIONS ? sine * STEP_COSINE + cosine * STEP_SINE : 0;
    cosine = step + 1 < DIRECTIONS ? turned : -1;
  }
  drift *= (1 + SLACK) / HALF_STEP_COSINE;
  const found = (longest * (1 + SLACK)) / (HALF_STEP_COSINE * sqrt(shortestSquared));
  if (found < LARGEST_FACTOR && longest > 0.5 && longest < 2) factor = found;
}

function moveZone(query: v128): void {
  const x = f64x2.extract_lane(query, 0);
  const y = f64x2.extract_lane(query, 1);
  refit(query);
  anchor = query;
  zonePerX = perX;
  zonePerY = perY;
  factor = 0;
  if (served >= WORTH_MEASURING) measureZone(x, y);
  reach = smaller(LARGEST_REACH, reach * (served > PLENTY ? 0.8 : 1.25));
  served = 0;
}

/** Makes the zone fit at the query of some tests. Tells whether it has been measured. */
export function fitZone(query: v128, testCount: i32): bool {
  if (vertexCount < FEWEST_SIDES) return false;
  served += testCount;
  if (served > MOST_SERVED || !isWithin(inZone(f64x2.sub(query, anchor)), f64x2.splat(reach))) moveZone(query);
  return factor > 0;
}

/** Squared Euclidean lengths. The corners are given less the witness w, which is given less the query. */
export function measureInZone(
  ax: v128,
  ay: v128,
  bx: v128,
  by: v128,
  cx: v128,
  cy: v128,
  wx: v128,
  wy: v128,
  query: v128,
): void {
  const toA = inline.always(dot(ax, ay, ax, ay));
  const toB = inline.always(dot(bx, by, bx, by));
  const toC = inline.always(dot(cx, cy, cx, cy));
  const toQuery = inline.always(dot(wx, wy, wx, wy));
  const farthest = most(most(toQuery, toA), most(toB, toC));

  // All four segments from the witness lie where no height is more than a share `change` off its value at the anchor.
  const offset = f32x4.demote_f64x2_zero(inZone(f64x2.sub(query, anchor)));
  const fromAnchorX = add(wx, all(f32x4.extract_lane(offset, 0)));
  const fromAnchorY = add(wy, all(f32x4.extract_lane(offset, 1)));
  const fromAnchor = inline.always(dot(fromAnchorX, fromAnchorY, fromAnchorX, fromAnchorY));
  const change = mul(all(f32(drift)), add(f32x4.sqrt(farthest), f32x4.sqrt(fromAnchor)));
  const ratio = div(mul(all(f32(factor)), add(all(1), change)), most(all(0), sub(all(1), change)));
  const share = add(sub(all(1), div(all(1), mul(ratio, ratio))), all(SQUARE_ERROR));
  inline.always(setDistances(toA, toB, toC, toQuery, add(mul(farthest, share), all(UNDERFLOW))));
}
