// The weights with which the corners of a triangle make up a point in it.

import type { Point } from "../../base/types.js";
import { cross, dot, quotient, type Vector } from "../exact/integers.js";

const UNDERFLOW = 1e-290;

/**
 * For each corner, writes twice the signed area between a point and the opposite side. Returns the most that those are off, all
 * together, if each x and y may be off by a point error.
 */
export function areasAround(
  point: Point,
  a: Point,
  b: Point,
  c: Point,
  pointError: number,
  areas: Float64Array,
): number {
  const ax = a[0] - point[0];
  const ay = a[1] - point[1];
  const bx = b[0] - point[0];
  const by = b[1] - point[1];
  const cx = c[0] - point[0];
  const cy = c[1] - point[1];
  areas[0] = bx * cy - by * cx;
  areas[1] = cx * ay - cy * ax;
  areas[2] = ax * by - ay * bx;
  const width = Math.abs(ax) + Math.abs(bx) + Math.abs(cx);
  const height = Math.abs(ay) + Math.abs(by) + Math.abs(cy);
  // The six products sum to at most width · height, and have four roundings each. Each factor is off by two point errors.
  return 2 * Number.EPSILON * width * height + 4 * pointError * (width + height + 6 * pointError) + UNDERFLOW;
}

/** Turns those areas into weights, and returns the most that the weights are off. */
export function toWeights(areas: Float64Array, error: number): number {
  const total = areas[0] + areas[1] + areas[2];
  for (let corner = 0; corner < 3; corner++) areas[corner] /= total;
  return total > 0 ? error / total : Infinity;
}

/** The weights, however thin the triangle is. A negative one is taken as 0. */
export function exactWeights(corners: readonly Vector[], point: Vector): number[] {
  const weights = corners
    .map((corner, k) => corner[2] * dot(cross(corners[(k + 1) % 3], corners[(k + 2) % 3]), point))
    .map((weight) => (weight > 0n ? weight : 0n));
  const total = weights[0] + weights[1] + weights[2];
  return weights.map((weight) => quotient(weight, total));
}
