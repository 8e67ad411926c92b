// A filter for the orientation of three compositions, from the logarithms of their ratios.
// With (u, v) the logarithms of b and c less those of a, the orientation is that of the vectors (eᵘ − 1, eᵛ − 1).

import { LOG_ERROR } from "./charts.js";

/** The error of a difference of two logarithms, with room for its rounding. */
const STEP_ERROR = 3 * LOG_ERROR;

/** 1 for counterclockwise, −1 for clockwise, 0 if in doubt. */
export function orientLogs(logs: Float64Array, a: number, b: number, c: number): number {
  const bu = logs[2 * b] - logs[2 * a];
  const bv = logs[2 * b + 1] - logs[2 * a + 1];
  const cu = logs[2 * c] - logs[2 * a];
  const cv = logs[2 * c + 1] - logs[2 * a + 1];
  // (eᵘ − 1)(eᵛ − 1) is uv·(1 + (u + v)/2) within a share size² of that. For a size above 1 this test never passes.
  const left = bu * cv * (1 + (bu + cv) / 2);
  const right = bv * cu * (1 + (bv + cu) / 2);
  const size = Math.abs(bu) + Math.abs(bv) + Math.abs(cu) + Math.abs(cv);
  const error = size * size * (Math.abs(left) + Math.abs(right)) + 10 * STEP_ERROR * (size + STEP_ERROR);
  return Number(left - right > error) - Number(right - left > error);
}
