// Sides of balls. Side (i, j) of a ball with centre c holds the points s at which
//
//     exp(2d(c, s)) = lᵢ(s)/lⱼ(s) · lⱼ(c)/lᵢ(c),
//
// so which of two sites is farther out on a given side does not depend on the centre.

import { leftness } from "../chord/chord";
import { Bounded, minus, signOf, times } from "../numerics/bounded";
import { ROUNDOFF, UNDERFLOW } from "../numerics/precision";
import { aheadOf, behindOf, setSide, siteX, siteY } from "./buffers";
import { carefulClimb, carefulHeight } from "./heights";
import { isBeyondExactly } from "./imports";
import { climb, extent, siteHeight, vertexX, vertexY, wrap } from "./polygon";

/** Searches treat values this close as tied. This steers guesses only: every guess is checked afterwards. */
const NEARLY_TIED: f64 = 4096 * ROUNDOFF;

export function areNearlyTied(first: f64, second: f64): bool {
  return abs(first - second) <= NEARLY_TIED * first;
}

function carefulLead(slot: i32, other: i32, climbed: i32, level: i32): Bounded {
  const rise = carefulClimb(climbed, siteX(other), siteY(other), siteX(slot), siteY(slot));
  return times(rise, carefulHeight(level, siteX(other), siteY(other)));
}

/** Whether the site in `slot` is farther out than the other on side (ahead, behind). Exact, with the tie rule. */
export function isBeyond(slot: i32, other: i32, ahead: i32, behind: i32): bool {
  const dx = siteX(slot) - siteX(other);
  const dy = siteY(slot) - siteY(other);
  const lead = climb(ahead, dx, dy) * siteHeight(behind, other) - climb(behind, dx, dy) * siteHeight(ahead, other);
  if (abs(lead) > 64 * ROUNDOFF * extent * (abs(dx) + abs(dy)) + UNDERFLOW) return lead > 0;
  // A failed guess can name one edge twice, and on that "side" all sites tie.
  if (ahead === behind) return dx > 0 || (dx === 0 && dy > 0);
  // The commonest ties: equal x between two vertical edges, and equal y between two horizontal ones.
  if (dx === 0 && vertexX(ahead) === vertexX(ahead + 1) && vertexX(behind) === vertexX(behind + 1)) return dy > 0;
  if (dy === 0 && vertexY(ahead) === vertexY(ahead + 1) && vertexY(behind) === vertexY(behind + 1)) return dx > 0;
  // Along two nearly parallel edges both climbs are tiny, and their own digits decide.
  const careful = signOf(minus(carefulLead(slot, other, ahead, behind), carefulLead(slot, other, behind, ahead)));
  return careful !== 0 ? careful > 0 : isBeyondExactly(slot, other, ahead, behind);
}

/** Moves a site to the next side of its ball: counterclockwise if `sense` is 1, clockwise if it is −1. */
export function turnSide(slot: i32, sense: i32): void {
  const x = siteX(slot);
  const y = siteY(slot);
  const vertexAhead = aheadOf(slot) + i32(sense > 0);
  const vertexBehind = behindOf(slot) + i32(sense > 0);
  // Negative when the turning chord meets the vertex ahead last; zero when it meets both at once.
  const order = -sense * leftness(vertexBehind, x, y, vertexX(vertexAhead) - x, vertexY(vertexAhead) - y);
  setSide(slot, wrap(aheadOf(slot) + (order >= 0 ? sense : 0)), wrap(behindOf(slot) + (order <= 0 ? sense : 0)));
}
