// A region proven to hold the centre of the current ball: origin + u·U + v·V, where V is U turned left and
// u and v are known within bounds.

import { Bounded, bounded, dot, middle, over, plus, signOf, spread, times } from "./bounded";
import { setResult, siteX, siteY } from "./buffers";
import { findChord } from "./chord";
import { normalX, normalY, vertexX, vertexY } from "./polygon";
import { ROUNDOFF, UNDERFLOW } from "./precision";

let originX: f64 = 0;
let originY: f64 = 0;
let axisX: f64 = 0;
let axisY: f64 = 0;
let along: Bounded = f64x2(0, 0);
let across: Bounded = f64x2(0, 0);

export function setAxes(x: f64, y: f64, ux: f64, uy: f64): void {
  originX = x;
  originY = y;
  axisX = ux;
  axisY = uy;
}

export function setCentre(u: Bounded, v: Bounded): void {
  along = u;
  across = v;
}

export function boundedHeight(edge: i32, x: f64, y: f64): Bounded {
  return dot(normalX(edge), normalY(edge), x - vertexX(edge), y - vertexY(edge));
}

export function climbToOrigin(edge: i32, slot: i32): Bounded {
  return dot(normalX(edge), normalY(edge), originX - siteX(slot), originY - siteY(slot));
}

export function climbAlong(edge: i32): Bounded {
  return dot(normalX(edge), normalY(edge), axisX, axisY);
}

export function climbAcross(edge: i32): Bounded {
  return dot(normalX(edge), normalY(edge), -axisY, axisX);
}

/** lₑ(centre)/lₑ(site) − 1 */
export function rise(edge: i32, slot: i32): Bounded {
  const fromOrigin = plus(times(along, climbAlong(edge)), times(across, climbAcross(edge)));
  return over(plus(climbToOrigin(edge, slot), fromOrigin), boundedHeight(edge, siteX(slot), siteY(slot)));
}

function offsetX(): f64 {
  return middle(along) * axisX - middle(across) * axisY;
}

function offsetY(): f64 {
  return middle(along) * axisY + middle(across) * axisX;
}

/** Finds the chord from a site through the middle of the region. */
export function findChordToCentre(slot: i32): void {
  findChord(siteX(slot), siteY(slot), originX - siteX(slot) + offsetX(), originY - siteY(slot) + offsetY());
}

/** 1 if a vertex is left of every line from the site through the region, −1 if right of every one, or else 0. */
export function sideOfVertex(vertex: i32, slot: i32): i32 {
  const spokeX = vertexX(vertex) - siteX(slot);
  const spokeY = vertexY(vertex) - siteY(slot);
  const dx = originX - siteX(slot);
  const dy = originY - siteY(slot);
  const perAlong = axisX * spokeY - axisY * spokeX;
  const perAcross = -(axisY * spokeY + axisX * spokeX);
  const steps = abs(middle(along)) + spread(along) + abs(middle(across)) + spread(across);
  const reach = abs(dx) + abs(dy) + steps * (abs(axisX) + abs(axisY));
  const rounding = 8 * ROUNDOFF * reach * (abs(spokeX) + abs(spokeY)) + UNDERFLOW * (1 + steps);
  const value = dx * spokeY - dy * spokeX + middle(along) * perAlong + middle(across) * perAcross;
  return signOf(bounded(value, spread(along) * abs(perAlong) + spread(across) * abs(perAcross) + rounding));
}

/** The size of the region over its distance from the origin. */
export function relativeSize(): f64 {
  return (spread(along) + spread(across)) / (abs(middle(along)) + abs(middle(across)));
}

export function reportCentre(measure: f64, error: f64): void {
  setResult(originX + offsetX(), originY + offsetY(), measure, error);
}
