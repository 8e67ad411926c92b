// Heights with error bounds.

import { Bounded, bounded, dot, FLOOR, middle, spread } from "../numerics/bounded";
import { DoubleDouble, difference, exactDifference, high, product } from "../numerics/double-double";
import { differenceError, productError, ROUNDOFF, SMALLEST_TERM } from "../numerics/precision";
import { normalScale, normalX, normalY, vertexX, vertexY } from "./polygon";

/** A plain product that is less accurate than this is computed again with its rounding errors. Only speed rests on it. */
const PLAIN_ERROR: f64 = 16 * ROUNDOFF;

export function boundedHeight(edge: i32, x: f64, y: f64): Bounded {
  return dot(normalX(edge), normalY(edge), x - vertexX(edge), y - vertexY(edge));
}

/** The change of an edge's height from p to q, which keeps its digits when the edge is nearly parallel to that. */
export function carefulClimb(edge: i32, px: f64, py: f64, qx: f64, qy: f64): Bounded {
  const nx = normalX(edge);
  const ny = normalY(edge);
  const dx = qx - px;
  const dy = qy - py;
  const plain = dot(nx, ny, dx, dy);
  if (spread(plain) <= PLAIN_ERROR * abs(middle(plain))) return plain;

  const lostInX = dx * differenceError(vertexY(edge), vertexY(edge + 1));
  const lostInY = dy * differenceError(vertexX(edge + 1), vertexX(edge));
  const lostInStep = nx * differenceError(qx, px) + ny * differenceError(qy, py);
  const lostInProducts = productError(nx, dx) + productError(ny, dy);
  const value = middle(plain) + (lostInProducts + (lostInStep + normalScale(edge) * (lostInX + lostInY)));
  // The plain bound is 5u of the terms, so this is the 2u of itself and 20u² of its terms of any compensated product.
  return bounded(value, 2 * ROUNDOFF * abs(value) + 4 * ROUNDOFF * spread(plain) + FLOOR * (1 + abs(dx) + abs(dy)));
}

export function carefulHeight(edge: i32, x: f64, y: f64): Bounded {
  return carefulClimb(edge, vertexX(edge), vertexY(edge), x, y);
}

/** The size of the terms of the last precise climb or height, which is within 11u² of this, underflow included. */
export let termsOfClimb: f64 = 0;

function productOfSteps(start: f64, end: f64, from: f64, to: f64): DoubleDouble {
  return inline.always(product(inline.always(exactDifference(end, start)), inline.always(exactDifference(to, from))));
}

/** The unscaled change of an edge's height from p to q, in twice the precision. */
export function preciseClimb(edge: i32, px: f64, py: f64, qx: f64, qy: f64): DoubleDouble {
  const left = inline.always(productOfSteps(vertexX(edge), vertexX(edge + 1), py, qy));
  const right = inline.always(productOfSteps(vertexY(edge), vertexY(edge + 1), px, qx));
  termsOfClimb = abs(high(left)) + abs(high(right)) + SMALLEST_TERM;
  return inline.always(difference(left, right));
}

export function preciseHeight(edge: i32, x: f64, y: f64): DoubleDouble {
  return preciseClimb(edge, vertexX(edge), vertexY(edge), x, y);
}
