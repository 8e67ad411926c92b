// Where a spoke of one site meets its bisector with the other, given the side (k, l) on which the other lies there.
//
// On the spoke's ray, site + t·(vertex − site) or its opposite, an edge's height is its height at the site times
// 1 + t·rate. Both ends of the ray's chord are known, so the distances are equal where
//
//     (1 + t·behindRate) · lₖ(t)/lₖ(other) = (1 + t·aheadRate) · lₗ(t)/lₗ(other).

import {
  atMost,
  Bounded,
  bounded,
  exactly,
  middle,
  minus,
  negated,
  over,
  plus,
  signOf,
  spread,
  times,
} from "./bounded";
import { A, B, siteX, siteY } from "./buffers";
import { carefulClimb, carefulHeight } from "./heights";
import { vertexX, vertexY, wrap } from "./polygon";
import { ROUNDOFF } from "./precision";

// The current ray: its site, its vertex, and whether it runs toward that; and the edge across from the vertex.
let site: i32 = 0;
let vertex: i32 = 0;
let facesVertex: bool = false;
let opposite: i32 = 0;
let aheadRate: Bounded = f64x2(0, 0);
let behindRate: Bounded = f64x2(0, 0);

function climbOnRay(edge: i32): Bounded {
  const climb = carefulClimb(edge, siteX(site), siteY(site), vertexX(vertex), vertexY(vertex));
  return facesVertex ? climb : negated(climb);
}

export function aim(slot: i32, target: i32, isToward: bool, across: i32): void {
  site = slot;
  vertex = target;
  facesVertex = isToward;
  opposite = across;
  const rate = over(climbOnRay(across), carefulHeight(across, siteX(site), siteY(site)));
  aheadRate = facesVertex ? exactly(-1) : rate;
  behindRate = facesVertex ? rate : exactly(1);
}

function isEdgeOfVertex(edge: i32): bool {
  return edge === vertex || wrap(edge + 1) === vertex;
}

/** Whether the ray ends on this edge. */
function isAhead(edge: i32): bool {
  return facesVertex ? isEdgeOfVertex(edge) : edge === opposite;
}

/** Two sites never share a side, so the other site is surely within the two that meet at this site's corner. */
export function isTaken(ahead: i32, behind: i32): bool {
  return isAhead(ahead) && (facesVertex ? behind === opposite : isEdgeOfVertex(behind));
}

/** An edge's height at the site less that at the other site, and its climb along the ray, over its height there. */
let excess: Bounded = f64x2(0, 0);
let slope: Bounded = f64x2(0, 0);

function measure(edge: i32): void {
  const x = siteX(A + B - site);
  const y = siteY(A + B - site);
  const inverse = over(exactly(1), carefulHeight(edge, x, y));
  excess = times(carefulClimb(edge, x, y, siteX(site), siteY(site)), inverse);
  slope = times(climbOnRay(edge), inverse);
}

/** The root at which a quadratic rises, with an infinite bound unless its slope proves one. */
function risingRoot(constant: Bounded, linear: Bounded, quadratic: Bounded): Bounded {
  const root = sqrt(middle(linear) * middle(linear) - 4 * middle(quadratic) * middle(constant));
  const t =
    middle(linear) > 0
      ? (-2 * middle(constant)) / (middle(linear) + root)
      : (root - middle(linear)) / (2 * middle(quadratic));
  const bend = times(quadratic, exactly(t));
  const residual = plus(constant, times(plus(linear, bend), exactly(t)));
  const gradient = plus(plus(linear, bend), bend);
  const leastGradient = middle(gradient) - spread(gradient);
  // Within the error the slope keeps 9/10 of its size, so the quadratic changes sign there.
  const error = (1.125 * atMost(residual)) / leastGradient;
  return bounded(t, leastGradient > 0 && 20 * atMost(quadratic) * error <= leastGradient ? error : Infinity);
}

/** The t of the hit. Its bound is infinite if there may be none inside the domain. */
export function solveHit(ahead: i32, behind: i32): Bounded {
  measure(ahead);
  const excessAhead = excess;
  const slopeAhead = slope;
  measure(behind);
  const constant = minus(excessAhead, excess);
  const shared = minus(times(behindRate, plus(exactly(1), excessAhead)), slope);
  let t: Bounded;
  if (isAhead(ahead)) {
    // The common factor, which vanishes where the ray ends, is left out.
    t = over(negated(constant), shared);
    if (signOf(shared) <= 0) return bounded(middle(t), Infinity);
  } else {
    const linear = plus(shared, minus(slopeAhead, times(aheadRate, plus(exactly(1), excess))));
    t = risingRoot(constant, linear, minus(times(behindRate, slopeAhead), times(aheadRate, slope)));
    if (signOf(plus(exactly(1), times(t, aheadRate))) <= 0) return bounded(middle(t), Infinity);
  }
  return signOf(t) > 0 ? t : bounded(middle(t), Infinity);
}

/** The step along the ray for a given t. */
export function offsetAt(t: f64): v128 {
  const spoke = f64x2(vertexX(vertex) - siteX(site), vertexY(vertex) - siteY(site));
  return f64x2.mul(spoke, f64x2.splat(facesVertex ? t : -t));
}

/** The errors of that step in x and in y. */
export function offsetErrors(t: Bounded): v128 {
  return f64x2.abs(offsetAt(spread(t) + 3 * ROUNDOFF * abs(middle(t))));
}

/** exp(−2·radius) at the hit. */
export function decayOfHit(t: Bounded): Bounded {
  return over(plus(exactly(1), times(t, aheadRate)), plus(exactly(1), times(t, behindRate)));
}
