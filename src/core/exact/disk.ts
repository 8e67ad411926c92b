// The Poincaré disk in integers. assembly/disk/ derives the formulas, and filters them in floating point.

import { asinh } from "../../base/elementary.js";
import type { Point } from "../../base/types.js";
import {
  abs,
  comparePoints,
  type Fraction,
  logOf,
  orientation,
  proportional,
  quotient,
  roughBitLength,
  roundedQuotient,
  sign,
  type Vector,
} from "./integers.js";

type Whole = readonly [x: bigint, y: bigint];

/** Points as whole numbers, after the radius of the disk on the same scale. */
function onOneScale(points: readonly Point[]): [bigint, Whole[]] {
  const vectors = points.map(([x, y]) => proportional(x, y, 1));
  // Each third entry is a power of two, so the largest is a multiple of the others.
  const radius = vectors.reduce((most, [, , own]) => (own > most ? own : most), 1n);
  return [radius, vectors.map(([x, y, own]) => [x * (radius / own), y * (radius / own)])];
}

const stepOf = (from: Whole, to: Whole): Whole => [to[0] - from[0], to[1] - from[1]];
const squareOf = ([x, y]: Whole): bigint => x * x + y * y;
const turnOf = (p: Whole, q: Whole): bigint => p[0] * q[1] - p[1] * q[0];

/** The same point in the Klein model, in homogeneous coordinates. */
function inKlein(point: Point): Vector {
  const [x, y, w] = proportional(...point, 1);
  return [2n * x * w, 2n * y * w, w * w + x * x + y * y];
}

/** 1 − x² − y², with a relative error of a few roundings. */
export function exactRoom(point: Point): number {
  const [x, y, w] = proportional(...point, 1);
  return quotient(w * w - x * x - y * y, w * w);
}

/** Whether a point is strictly inside the unit circle. Near 1, the plain sum of the squares is within two roundings. */
export function isInDisk(x: number, y: number): boolean {
  const square = x * x + y * y;
  return Math.abs(square - 1) <= 2 * Number.EPSILON ? exactRoom([x, y]) > 0 : square < 1;
}

/** Positive if c is left of the geodesic from a to b. The points may lie on the rim. */
export const exactOrient = (a: Point, b: Point, c: Point): number => orientation(inKlein(a), inKlein(b), inKlein(c));

/** The order of the tie rule: by x, and then by y, in the Klein model. */
export const exactPrecedes = (a: Point, b: Point): boolean => comparePoints(inKlein(a), inKlein(b)) < 0;

/** Positive if the query is inside the circle through a counterclockwise triangle, and 0 if it is on it. */
export function exactInCircle(corners: readonly Point[], query: Point): number {
  const [, [origin, ...others]] = onOneScale([query, ...corners]);
  const [a, b, c] = others.map((corner) => stepOf(origin, corner));
  return sign(squareOf(a) * turnOf(b, c) + squareOf(b) * turnOf(c, a) + squareOf(c) * turnOf(a, b));
}

/** Of the horocycle itself, only the arc between a and b counts as inside. So three sites on one never make a triangle. */
export function exactInHoroball(first: Point, second: Point, query: Point): boolean {
  const [radius, [a, b, q]] = onOneScale([first, second, query]);
  const sideOf = (from: Whole, to: Whole, third: Whole): bigint =>
    squareOf(stepOf(from, to)) * (radius * radius - squareOf(third));
  const [toA, toB, base] = [sideOf(q, a, b), sideOf(q, b, a), sideOf(a, b, q)];
  const haveCircle = (toA + toB - base) ** 2n < 4n * toA * toB;
  return haveCircle ? exactOrient(first, second, query) > 0 : base > toA + toB;
}

/** sinh²(d/2). */
export function exactLength(first: Point, second: Point): Fraction {
  const [radius, [p, q]] = onOneScale([first, second]);
  const whole = radius * radius;
  return [squareOf(stepOf(p, q)) * whole, (whole - squareOf(p)) * (whole - squareOf(q))];
}

/** A fraction with more binary places or digits than this is near the end of the range of doubles. */
const MOST_BITS = 900;
/** Four to this power brings the square of any small double into that range. */
const RESCALING = 800;

/** asinh √f for a fraction f of any size. Short of overflow, it depends on the double nearest to f alone. */
export function asinhOfRoot([above, below]: Fraction): number {
  const bits = roughBitLength(above) - roughBitLength(below);
  if (bits > MOST_BITS) return logOf(above, below) / 2 + Math.LN2;
  // So small a root is its own asinh.
  if (bits < -MOST_BITS) return Math.sqrt(roundedQuotient(above << BigInt(2 * RESCALING), below)) / 2 ** RESCALING;
  return asinh(Math.sqrt(roundedQuotient(above, below)));
}

/** Three points on one scale, with D and n of assembly/disk/ball.ts. */
function circleTerms(corners: readonly Point[]): { radius: bigint; a: Whole; turn: bigint; normal: Whole } {
  const [radius, [a, ...others]] = onOneScale(corners);
  const [b, c] = others.map((corner) => stepOf(a, corner));
  const normal: Whole = [squareOf(b) * c[1] - squareOf(c) * b[1], squareOf(c) * b[0] - squareOf(b) * c[0]];
  return { radius, a, turn: turnOf(b, c), normal };
}

/** The Euclidean circle through the corners of a triangle. */
export function exactCircle(corners: readonly Point[]): { center: Point; radius: number } {
  const { radius, a, turn, normal } = circleTerms(corners);
  const [x, y] = [0, 1].map((axis) => quotient(2n * turn * a[axis] + normal[axis], 2n * turn * radius));
  return { center: [x, y], radius: Math.hypot(...normal.map((own) => quotient(own, 2n * turn * radius))) };
}

/** The centre and the radius of the ball of a counterclockwise triangle, to a few roundings. */
export function exactBall(corners: readonly Point[]): [x: number, y: number, radius: number] {
  const { radius, a, turn, normal } = circleTerms(corners);
  const lift = turn * (radius * radius - squareOf(a)) - a[0] * normal[0] - a[1] * normal[1];
  const square = squareOf(normal) * radius * radius;
  // The centre is (2D·a + n) / (2D − G + S), and both 2D − G and S are positive.
  const [rest, discriminant] = [2n * turn * radius * radius - lift, lift * lift - square];
  const divisor = 1 + Math.sqrt(quotient(discriminant, rest * rest));
  const [x, y] = [0, 1].map((axis) => quotient((2n * turn * a[axis] + normal[axis]) * radius, rest) / divisor);
  return [x, y, asinhOfRoot([square, discriminant])];
}

/**
 * The point of the rim at which the bisector of a and b ends, left of a → b. In the Klein model the bisector is the line
 * p·w = k, with w = r_a·b − r_b·a and k = r_a − r_b.
 */
export function bisectorEnd(first: Point, second: Point): Point {
  const [radius, [a, b]] = onOneScale([first, second]);
  const [ofA, ofB] = [a, b].map((point) => radius * radius - squareOf(point));
  const normal: Whole = [ofA * b[0] - ofB * a[0], ofA * b[1] - ofB * a[1]];
  const [offset, size] = [(ofA - ofB) * radius, abs(normal[0]) + abs(normal[1])];
  const [x, y, along] = [...normal, offset].map((value) => quotient(value, size));
  const across = Math.sqrt(quotient(squareOf(normal) - offset * offset, size * size));
  return [(along * x - across * y) / (x * x + y * y), (along * y + across * x) / (x * x + y * y)];
}

/** (p − c) / (1 − c̄p) in complex numbers, with each coordinate rounded to the nearest double. */
export function exactTranslation(point: Point, center: Point): Point {
  const [radius, [p, c]] = onOneScale([point, center]);
  const [x, y] = stepOf(c, p);
  const divisor: Whole = [radius * radius - c[0] * p[0] - c[1] * p[1], -turnOf(c, p)];
  const rounded = (above: bigint): number => sign(above) * roundedQuotient(radius * abs(above), squareOf(divisor));
  return [rounded(x * divisor[0] + y * divisor[1]), rounded(turnOf(divisor, [x, y]))];
}
