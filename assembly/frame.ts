// An affine frame in which small balls around one point look round. It steers guesses and decides nothing.

import { edgeAhead, edgeBehind, findChord } from "./chord";
import { climb, height } from "./polygon";

/** The frame is refitted after a move of this length, in its own units: twice the Hilbert distance. */
const REACH: f64 = 0.1;
/** Axes whose cosine was below this before the last correction are trusted to be square after it. */
const SETTLED_COSINE: f64 = 0.5;
const ROUND_LIMIT: i32 = 12;

let anchorX: f64 = NaN;
let anchorY: f64 = NaN;
let firstX: f64 = 1;
let firstY: f64 = 0;
let secondX: f64 = 0;
let secondY: f64 = 1;
let inverseArea: f64 = 1;

export function resetFrame(): void {
  anchorX = NaN;
  firstX = secondY = inverseArea = 1;
  firstY = secondX = 0;
}

export function toFrameU(dx: f64, dy: f64): f64 {
  return (dx * secondY - dy * secondX) * inverseArea;
}

export function toFrameV(dx: f64, dy: f64): f64 {
  return (dy * firstX - dx * firstY) * inverseArea;
}

export function fromFrameX(u: f64, v: f64): f64 {
  return u * firstX + v * secondX;
}

export function fromFrameY(u: f64, v: f64): f64 {
  return u * firstY + v * secondY;
}

/** The length of a vector at the anchor. */
function norm(dx: f64, dy: f64): f64 {
  findChord(anchorX, anchorY, dx, dy);
  const behind = climb(edgeBehind, dx, dy) / height(edgeBehind, anchorX, anchorY);
  return behind - climb(edgeAhead, dx, dy) / height(edgeAhead, anchorX, anchorY);
}

/** Scales both axes to unit length, then replaces them by their sum and difference, which are square. */
function squareAxes(): f64 {
  const firstLength = norm(firstX, firstY);
  const secondLength = norm(secondX, secondY);
  const sumX = firstX / firstLength + secondX / secondLength;
  const sumY = firstY / firstLength + secondY / secondLength;
  const differenceX = secondX / secondLength - firstX / firstLength;
  const differenceY = secondY / secondLength - firstY / firstLength;
  const sumLength = norm(sumX, sumY);
  const differenceLength = norm(differenceX, differenceY);
  firstX = sumX / sumLength;
  firstY = sumY / sumLength;
  secondX = differenceX / differenceLength;
  secondY = differenceY / differenceLength;
  return (sumLength * sumLength - differenceLength * differenceLength) / 4;
}

export function refit(x: f64, y: f64): void {
  anchorX = x;
  anchorY = y;
  for (let round = 0; round < ROUND_LIMIT; round++) {
    if (!(abs(squareAxes()) > SETTLED_COSINE)) break;
  }
  inverseArea = 1 / (firstX * secondY - firstY * secondX);
  if (!(Number.isFinite(inverseArea) && inverseArea !== 0)) resetFrame();
}

/** Makes the frame fit at (x, y). */
export function fitFrame(x: f64, y: f64): void {
  if (!(abs(toFrameU(x - anchorX, y - anchorY)) + abs(toFrameV(x - anchorX, y - anchorY)) < REACH)) refit(x, y);
}

/** The frame's u and v of a vector. */
export function toFrame(dx: f64, dy: f64): v128 {
  return f64x2(toFrameU(dx, dy), toFrameV(dx, dy));
}
