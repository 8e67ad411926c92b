// Charts: maps of the domain onto the plane that roughly follow the metric. Sites are sorted and indexed in a chart,
// since near the boundary a site's Euclidean neighbours are not its Hilbert neighbours.
// Each kernel replaces the sites of a batch by two chart coordinates and a 1 if the site is surely inside, or else 0.

import { BATCH } from "./buffers";
import { findExit, leftness, leftnessError } from "./chord";
import { fitFrame, resetFrame, toFrameU, toFrameV } from "./frame";
import { log } from "./logarithm";
import { accurateHeight, extent, height } from "./polygon";
import { larger, ROUNDOFF, UNDERFLOW } from "./precision";

const ENTRY_BYTES: i32 = 24;

function setEntry(entry: usize, u: f64, v: f64, isInside: bool): void {
  store<f64>(entry, u);
  store<f64>(entry, v, 8);
  store<f64>(entry, f64(isInside), 16);
}

/** Stretches each ray from the hub, a point inside the domain, by the logarithm of the depth that is left. */
export function chartPolygon(count: i32, hubX: f64, hubY: f64): void {
  resetFrame();
  fitFrame(hubX, hubY);
  for (let entry = BATCH; entry < BATCH + count * ENTRY_BYTES; entry += ENTRY_BYTES) {
    const x = load<f64>(entry);
    const y = load<f64>(entry, 8);
    const dx = x - hubX;
    const dy = y - hubY;
    const edge = findExit(hubX, hubY, dx, dy);
    const error = leftnessError(dx, dy);
    const isInSector = leftness(edge, hubX, hubY, dx, dy) < -error && leftness(edge + 1, hubX, hubY, dx, dy) > error;
    const clearance = height(edge, x, y);
    const isBelowEdge = clearance > 16 * ROUNDOFF * (extent + abs(dx) + abs(dy)) + UNDERFLOW;
    const depth = larger(UNDERFLOW, clearance / height(edge, hubX, hubY));
    const scale = depth < 1 ? log(depth) / (depth - 1) : 1;
    setEntry(entry, scale * toFrameU(dx, dy), scale * toFrameV(dx, dy), isInSector && isBelowEdge);
  }
}

function logRatio(above: f64, below: f64): f64 {
  const ratio = above / below;
  return ratio > UNDERFLOW && ratio < Infinity ? log(ratio) : log(above) - log(below);
}

function setLogs(entry: usize, first: f64, second: f64, third: f64): void {
  const isInside = first > 0 && second > 0 && third > 0 && first < Infinity && second < Infinity && third < Infinity;
  setEntry(entry, isInside ? logRatio(first, third) : NaN, isInside ? logRatio(second, third) : NaN, isInside);
}

/** The logarithms of hexagon.ts for points of a triangle, within 2⁻³⁹, or NaN. */
export function chartTriangle(count: i32): void {
  for (let entry = BATCH; entry < BATCH + count * ENTRY_BYTES; entry += ENTRY_BYTES) {
    const x = load<f64>(entry);
    const y = load<f64>(entry, 8);
    setLogs(entry, accurateHeight(0, x, y), accurateHeight(1, x, y), accurateHeight(2, x, y));
  }
}

/** The same for compositions, given as l₀, l₁, l₂. */
export function chartParts(count: i32): void {
  for (let entry = BATCH; entry < BATCH + count * ENTRY_BYTES; entry += ENTRY_BYTES) {
    setLogs(entry, load<f64>(entry), load<f64>(entry, 8), load<f64>(entry, 16));
  }
}
