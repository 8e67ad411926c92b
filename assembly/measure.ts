// The stretches from one point to the four slots, with their sides and one bound on their relative error.

import { A, C, POINTS, QUERY, setSide, siteX, siteY } from "./buffers";
import { advanceHints, edgeAhead, edgeBehind, findChord } from "./chord";
import { climb, extent, height, normalX, normalY, vertexCount } from "./polygon";
import { larger, ROUNDOFF, smaller } from "./precision";

/** What `measureFrom` answers for a point that is not inside. */
export const OUTSIDE_DOMAIN: f64 = -1;

/** A scan keeps each edge's number in the lowest bits of its value, so it handles this many edges. */
const TAG_COUNT: i32 = 32;

/** Above this many vertices a hint is usually a hop away, and one more for each further factor of 8. */
const FAR_HINTS: i32 = 512;

const STRETCHES: usize = memory.data(4 * 8, 16);
/** For each edge, the gradient of its height over the height at the point. */
const GRADIENTS: usize = memory.data(TAG_COUNT * 2 * 8, 16);

export function stretchTo(slot: i32): f64 {
  return load<f64>(STRETCHES + (slot << 3));
}

export function scaleStretch(slot: i32, factor: f64): void {
  store<f64>(STRETCHES + (slot << 3), factor * stretchTo(slot));
}

/** The gradient of the logarithm of an edge's height, at the point that was measured last. */
export function logGradient(edge: i32, x: f64, y: f64): v128 {
  if (vertexCount <= TAG_COUNT) return v128.load(GRADIENTS + (edge << 4));
  return f64x2.div(f64x2(normalX(edge), normalY(edge)), f64x2.splat(height(edge, x, y)));
}

function tagOf(value: i64): i32 {
  return i32(value) & (TAG_COUNT - 1);
}

/** Measures two slots at once: lₑ(site)/lₑ(point) − 1 is largest for the edge ahead and least for the one behind. */
function scanPair(slot: i32, x: f64, y: f64): v128 {
  const first = v128.load(POINTS + (slot << 4));
  const second = v128.load(POINTS + (slot << 4), 16);
  const dx = f64x2.sub(v128.shuffle<f64>(first, second, 0, 2), f64x2.splat(x));
  const dy = f64x2.sub(v128.shuffle<f64>(first, second, 1, 3), f64x2.splat(y));
  const untagged = i64x2.splat(-TAG_COUNT);
  const one = i64x2.splat(1);
  let most = f64x2(0, 0);
  let least = most;
  let tag = most;
  const end = GRADIENTS + (vertexCount << 4);
  for (let gradient = GRADIENTS; gradient < end; gradient += 16) {
    const rise = f64x2.add(f64x2.mul(v128.load64_splat(gradient), dx), f64x2.mul(v128.load64_splat(gradient, 8), dy));
    const tagged = v128.or(v128.and(rise, untagged), tag);
    most = f64x2.pmax(most, tagged);
    least = f64x2.pmin(least, tagged);
    tag = i64x2.add(tag, one);
  }
  setSide(slot, tagOf(i64x2.extract_lane(most, 0)), tagOf(i64x2.extract_lane(least, 0)));
  setSide(slot + 1, tagOf(i64x2.extract_lane(most, 1)), tagOf(i64x2.extract_lane(least, 1)));
  const stretches = f64x2.div(f64x2.sub(most, least), f64x2.abs(f64x2.add(f64x2(1, 1), least)));
  v128.store(STRETCHES + (slot << 3), stretches);
  return stretches;
}

function measureByScan(x: f64, y: f64): f64 {
  let clearance = f64x2.splat(Infinity);
  for (let edge = 0; edge < vertexCount; edge++) {
    const level = f64x2.splat(height(edge, x, y));
    v128.store(GRADIENTS + (edge << 4), f64x2.div(f64x2(normalX(edge), normalY(edge)), level));
    clearance = f64x2.pmin(level, clearance);
  }
  if (!(f64x2.extract_lane(clearance, 0) > 0)) return OUTSIDE_DOMAIN;
  const largest = f64x2.pmax(inline.always(scanPair(A, x, y)), inline.always(scanPair(C, x, y)));
  const stretch = larger(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
  return ROUNDOFF * ((32 * extent) / f64x2.extract_lane(clearance, 0) + 4 * TAG_COUNT) * (2 + stretch);
}

function measureByChords(x: f64, y: f64): f64 {
  for (let reach = vertexCount; reach > FAR_HINTS; reach >>= 3) {
    for (let slot = A; slot <= QUERY; slot++) {
      inline.always(advanceHints(siteX(slot), siteY(slot), x - siteX(slot), y - siteY(slot)));
    }
  }
  let worst: f64 = 0;
  for (let slot = A; slot <= QUERY; slot++) {
    const dx = x - siteX(slot);
    const dy = y - siteY(slot);
    const isCertain = inline.always(findChord(siteX(slot), siteY(slot), dx, dy));
    setSide(slot, edgeAhead, edgeBehind);
    const drop = -climb(edgeAhead, dx, dy);
    const rise = climb(edgeBehind, dx, dy);
    const pointHeight = height(edgeAhead, x, y);
    const siteHeight = height(edgeBehind, siteX(slot), siteY(slot));
    if (!(smaller(pointHeight, siteHeight) > 0)) return OUTSIDE_DOMAIN;
    if (!isCertain) return Infinity;
    const inverse = 1 / (pointHeight * siteHeight);
    store<f64>(STRETCHES + (slot << 3), (drop * siteHeight + rise * pointHeight + drop * rise) * inverse);
    worst = larger(worst, (pointHeight + siteHeight) * inverse);
  }
  return 32 * ROUNDOFF * extent * worst;
}

/** Measures all four slots. Returns the bound, or OUTSIDE_DOMAIN. */
export function measureFrom(x: f64, y: f64): f64 {
  // The errors of heights grow with the distance from the domain.
  if (!(larger(abs(x - siteX(A)), abs(y - siteY(A))) <= extent)) return OUTSIDE_DOMAIN;
  return vertexCount <= TAG_COUNT ? measureByScan(x, y) : measureByChords(x, y);
}
