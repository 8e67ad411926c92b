// An affine frame in which small balls around one point look round. No answer rests on how well it fits.

import { crossBisectors, isWithin, mapped } from "../numerics/vectors";
import { climb, height } from "../shared/polygon";
import { edgeAhead, edgeBehind, findChord } from "./chord";

/** The frame is refitted after a move this far along an axis, in its own units: twice the Hilbert distance. */
const REACH: f64 = 0.25;
/** Axes whose cosine was below this before the last correction are trusted to be square after it. */
const SETTLED_COSINE: f64 = 0.5;
const ROUND_LIMIT: i32 = 12;

let anchor = f64x2(NaN, NaN);
let firstX: f64 = 1;
let firstY: f64 = 0;
let secondX: f64 = 0;
let secondY: f64 = 1;
/** The frame's u and v of a step in x, and of one in y. */
export let perX = f64x2(1, 0);
export let perY = f64x2(0, 1);

export function resetFrame(): void {
  anchor = f64x2.splat(NaN);
  firstX = secondY = 1;
  firstY = secondX = 0;
  perX = f64x2(1, 0);
  perY = f64x2(0, 1);
}

function setFrameAxes(first: v128, second: v128): void {
  firstX = f64x2.extract_lane(first, 0);
  firstY = f64x2.extract_lane(first, 1);
  secondX = f64x2.extract_lane(second, 0);
  secondY = f64x2.extract_lane(second, 1);
}

export function firstAxis(): v128 {
  return f64x2(firstX, firstY);
}

export function secondAxis(): v128 {
  return f64x2(secondX, secondY);
}

export function fromFrameX(u: f64, v: f64): f64 {
  return u * firstX + v * secondX;
}

export function fromFrameY(u: f64, v: f64): f64 {
  return u * firstY + v * secondY;
}

/** The length of a vector at the anchor. */
function norm(dx: f64, dy: f64): f64 {
  const anchorX = f64x2.extract_lane(anchor, 0);
  const anchorY = f64x2.extract_lane(anchor, 1);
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

export function refit(point: v128): void {
  anchor = point;
  for (let round = 0; round < ROUND_LIMIT; round++) {
    if (!(abs(squareAxes()) > SETTLED_COSINE)) break;
  }
  const inverseArea = 1 / (firstX * secondY - firstY * secondX);
  perX = f64x2(secondY * inverseArea, -firstY * inverseArea);
  perY = f64x2(-secondX * inverseArea, firstX * inverseArea);
  if (!(inverseArea > 0 && inverseArea < Infinity)) resetFrame();
}

function inFrame(vector: v128): v128 {
  return inline.always(mapped(perX, perY, vector));
}

/** Makes the frame fit at a point. */
export function fitFrame(point: v128): void {
  if (!isWithin(inFrame(f64x2.sub(point, anchor)), f64x2.splat(REACH))) refit(point);
}

/** Where the bisector of a and b would cross that of c and zero, if balls were round in the frame. */
export function crossInFrame(a: v128, b: v128, c: v128): v128 {
  const crossing = inline.always(crossBisectors(inFrame(a), inFrame(b), inFrame(c)));
  return inline.always(mapped(firstAxis(), secondAxis(), crossing));
}

/**
 * The centre of the circle through zero, b and c, in a frame that is fitted at a point from b and c alone. The current frame
 * is left as it was.
 */
export function circumcentreInOwnFrame(point: v128, b: v128, c: v128): v128 {
  const keptAnchor = anchor;
  const keptFirst = firstAxis();
  const keptSecond = secondAxis();
  const keptPerX = perX;
  const keptPerY = perY;
  setFrameAxes(b, c);
  refit(point);
  const centre = crossInFrame(f64x2(0, 0), b, c);
  anchor = keptAnchor;
  setFrameAxes(keptFirst, keptSecond);
  perX = keptPerX;
  perY = keptPerY;
  return centre;
}
