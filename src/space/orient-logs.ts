// A filter for the orientation of three compositions, from the logarithms of their ratios.
// With (u, v) the logarithms of b and c less those of a, the orientation is that of the vectors (eᵘ − 1, eᵛ − 1).

import { LOG_ERROR } from "./charts.js";

/** The error of a difference of two logarithms, with room for its rounding and for that of expm1. */
const STEP_ERROR = 3 * LOG_ERROR;

function orientExponentials(bu: number, bv: number, cu: number, cv: number): number {
  const [bx, by, cx, cy] = [Math.expm1(bu), Math.expm1(bv), Math.expm1(cu), Math.expm1(cv)];
  // eᵘ − 1 moves by at most 2·STEP_ERROR·(1 + |eᵘ − 1|).
  const sensitivity = (p: number, q: number): number =>
    Math.abs(p) + Math.abs(q) + 2 * Math.abs(p * q) + 2 * STEP_ERROR;
  const turn = bx * cy - by * cx;
  return Math.abs(turn) > 3 * STEP_ERROR * (sensitivity(bx, cy) + sensitivity(by, cx)) ? Math.sign(turn) : 0;
}

/** 1 for counterclockwise, −1 for clockwise, 0 if in doubt. */
export function orientLogs(logs: Float64Array, a: number, b: number, c: number): number {
  const bu = logs[2 * b] - logs[2 * a];
  const bv = logs[2 * b + 1] - logs[2 * a + 1];
  const cu = logs[2 * c] - logs[2 * a];
  const cv = logs[2 * c + 1] - logs[2 * a + 1];
  const left = bu * cv;
  const right = bv * cu;
  // eᵘ − 1 is within u² of u, so small triangles need no exponentials. For a size above 1/3 this test never passes.
  const size = Math.abs(bu) + Math.abs(bv) + Math.abs(cu) + Math.abs(cv);
  const error = 3 * size * (Math.abs(left) + Math.abs(right)) + 10 * STEP_ERROR * (size + STEP_ERROR);
  if (Math.abs(left - right) > error) return left > right ? 1 : -1;
  return orientExponentials(bu, bv, cu, cv);
}
