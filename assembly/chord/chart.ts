// Charts: maps of the domain onto the plane that roughly follow the metric. Sites are sorted and indexed in a chart,
// since near the boundary a site's Euclidean neighbours are not its Hilbert neighbours.
// Each kernel charts the sites of a batch from `first` on. It stops after one that may not be inside and returns its place,
// or else returns `count`.

import { log, logsOfTwo } from "../numerics/logarithm";
import { larger, ROUNDOFF, UNDERFLOW } from "../numerics/precision";
import { mapped } from "../numerics/vectors";
import { BATCH, CHART } from "../shared/buffers";
import { accurateHeight, extent, height } from "../shared/polygon";
import { findExit, leftness, leftnessError } from "./chord";
import { perX, perY, refit, resetFrame } from "./frame";

/** The frame at the origin, as what a step in x and in y adds. */
let originPerX = f64x2(0, 0);
let originPerY = f64x2(0, 0);
let hasAxes = false;

export function resetChart(): void {
  hasAxes = false;
}

function given(number: i32): f64 {
  return load<f64>(BATCH + (number << 3));
}

function setChart(site: i32, place: v128): void {
  v128.store(CHART + (site << 4), place);
}

/** Stretches each ray from the origin, a point inside the domain, by the logarithm of the depth that is left. */
export function chartPolygon(first: i32, count: i32, originX: f64, originY: f64): i32 {
  if (!hasAxes) {
    resetFrame();
    refit(f64x2(originX, originY));
    originPerX = perX;
    originPerY = perY;
    hasAxes = true;
  }
  for (let site = first; site < count; site++) {
    const x = given(2 * site);
    const y = given(2 * site + 1);
    const dx = x - originX;
    const dy = y - originY;
    const edge = findExit(originX, originY, dx, dy);
    const error = leftnessError(dx, dy);
    const isInSector =
      leftness(edge, originX, originY, dx, dy) < -error && leftness(edge + 1, originX, originY, dx, dy) > error;
    const clearance = height(edge, x, y);
    const isBelowEdge = clearance > 16 * ROUNDOFF * (extent + abs(dx) + abs(dy)) + UNDERFLOW;
    const depth = larger(UNDERFLOW, clearance / height(edge, originX, originY));
    const scale = depth < 1 ? f64x2.extract_lane(inline.always(logsOfTwo(f64x2.splat(depth))), 0) / (depth - 1) : 1;
    setChart(site, mapped(originPerX, originPerY, f64x2(scale * dx, scale * dy)));
    if (!(isInSector && isBelowEdge)) return site;
  }
  return count;
}

function logRatios(first: f64, second: f64, below: f64): v128 {
  const ratios = f64x2.div(f64x2(first, second), f64x2.splat(below));
  const areNormal = v128.and(f64x2.gt(ratios, f64x2.splat(UNDERFLOW)), f64x2.lt(ratios, f64x2.splat(Infinity)));
  if (i64x2.all_true(areNormal)) return inline.always(logsOfTwo(ratios));
  return f64x2(log(first) - log(below), log(second) - log(below));
}

/** The logarithms of hexagon.ts within 2⁻³⁹, or NaN: for points of a triangle, or compositions given as l₀, l₁, l₂. */
export function chartLogs(first: i32, count: i32, arePoints: bool): i32 {
  for (let site = first; site < count; site++) {
    const x = given(2 * site);
    const y = given(2 * site + 1);
    const l0 = arePoints ? inline.always(accurateHeight(0, x, y)) : given(3 * site);
    const l1 = arePoints ? inline.always(accurateHeight(1, x, y)) : given(3 * site + 1);
    const l2 = arePoints ? inline.always(accurateHeight(2, x, y)) : given(3 * site + 2);
    if (!(l0 > 0 && l1 > 0 && l2 > 0 && l0 < Infinity && l1 < Infinity && l2 < Infinity)) {
      setChart(site, f64x2.splat(NaN));
      return site;
    }
    setChart(site, inline.always(logRatios(l0, l1, l2)));
  }
  return count;
}
