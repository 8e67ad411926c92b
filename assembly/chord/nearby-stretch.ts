// The stretches from one point p to many that are near it, in a polygon with few edges. With tₑ = lₑ(q)/lₑ(p) − 1 for each
// edge e, the stretch is (max t − min t)/(1 + min t). Each t is linear in q − p, so once the gradients at p are known, no
// chord has to be found. docs/error-bounds.md derives the bound.

import { larger, smaller } from "../numerics/precision";
import { extent, height, normalX, normalY, vertexCount } from "../shared/polygon";
import { PLAIN_HEIGHT, stretchBetween } from "./distance";

/** Each stretch looks at every edge, so with more than this, its chord is found instead. Only speed rests on it. */
const MOST_EDGES: i32 = 32;
/** The bound holds while max t − min t is below this. */
const WIDEST_RANGE: f64 = 0.5;

/** Two columns with a number for each edge: the gradient of its t in x, and in y. */
const COLUMN_BYTES: usize = MOST_EDGES * 8;
const GRADIENTS: usize = memory.data(2 * MOST_EDGES * 8, 16);

/** The last p, and whether its gradients are in the columns. */
let centreX: f64 = NaN;
let centreY: f64 = NaN;
let hasGradients = false;

export function forgetGradients(): void {
  centreX = NaN;
}

/** False if the point is too near an edge for the bound. */
function writeGradients(x: f64, y: f64): bool {
  // Edges are taken two at a time, so the first may come again after the last.
  for (let place = 0; place < ((vertexCount + 1) & ~1); place++) {
    const edge = select(place, 0, place < vertexCount);
    const level = height(edge, x, y);
    if (!(level > PLAIN_HEIGHT * extent)) return false;
    store<f64>(GRADIENTS + (place << 3), normalX(edge) / level);
    store<f64>(GRADIENTS + (place << 3), normalY(edge) / level, COLUMN_BYTES);
  }
  return true;
}

/** The stretch between p and q to within 2⁻³⁸ of itself, or of 1 if it is smaller; or NaN. */
export function nearbyStretch(px: f64, py: f64, qx: f64, qy: f64): f64 {
  if (px !== centreX || py !== centreY) {
    centreX = px;
    centreY = py;
    hasGradients = vertexCount <= MOST_EDGES && writeGradients(px, py);
  }
  if (!hasGradients) return stretchBetween(px, py, qx, qy);
  const dx = f64x2.splat(qx - px);
  const dy = f64x2.splat(qy - py);
  const end = GRADIENTS + (vertexCount << 3);
  let highs = f64x2(0, 0);
  let lows = highs;
  for (let edges = GRADIENTS; edges < end; edges += 16) {
    const rises = f64x2.add(f64x2.mul(v128.load(edges), dx), f64x2.mul(v128.load(edges, COLUMN_BYTES), dy));
    highs = f64x2.pmax(highs, rises);
    lows = f64x2.pmin(lows, rises);
  }
  const least = smaller(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1));
  const range = larger(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1)) - least;
  return range < WIDEST_RANGE ? range / (1 + least) : stretchBetween(px, py, qx, qy);
}
