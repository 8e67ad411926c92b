// The conic that a bisector follows while its sites p and q keep their sides.
//
// A site s on side (i, j) of a ball of radius r puts the centre on the line lᵢ − α·lⱼ, where α = exp(−2r)·lᵢ(s)/lⱼ(s).
// The meeting point of the two sites' lines is thus a quadratic in exp(−2r), whose Bézier control points come from
// taking one radius for p and one for q. The α can be far outside the range of doubles, so they are kept as logarithms.

import type { Ball, Point } from "../base/types.js";
import { type Side, sameSide } from "../exact/polygon.js";
import type { Space } from "../space/space.js";
import { type ConicArc, straightArc } from "./conic.js";

/** The homogeneous point exp(log)·(x, y, w). */
interface Term {
  x: number;
  y: number;
  w: number;
  log: number;
}

/** With this weight an arc is its control polygon, to the last bit. */
const LARGEST_WEIGHT = 1 / Number.EPSILON;

/** Where the lines of two edges meet, relative to a site; null if they are one edge. */
function meetingOf(space: Space, origin: number, first: number, second: number): Term | null {
  if (first === second) return null;
  const { polygon } = space;
  const [[a, b, c], [d, e, f]] = [first, second].map((edge) => [
    polygon.climb(edge, 1, 0) / polygon.extent,
    polygon.climb(edge, 0, 1) / polygon.extent,
    space.height(edge, origin) / polygon.extent,
  ]);
  return { x: b * f - c * e, y: c * d - a * f, w: a * e - b * d, log: 0 };
}

/** The sum, on the scale of its largest weight. Parallel edges meet with no weight. */
function total(terms: readonly Term[]): Term {
  const sum = { x: 0, y: 0, w: 0, log: Math.max(...terms.map(({ w, log }) => (w === 0 ? -Infinity : log))) };
  for (const { x, y, w, log } of terms) {
    const factor = Math.exp(log - sum.log);
    sum.x += factor * x;
    sum.y += factor * y;
    sum.w += factor * w;
  }
  return sum;
}

export function arcBetween(
  space: Space,
  p: number,
  q: number,
  [sideP, sideQ]: readonly Side[],
  start: Ball,
  end: Ball,
): ConicArc {
  const [from, to] = [start.center, end.center];
  // Sides that share an edge, or are opposite, make the conic a line.
  if (sideP[0] === sideQ[0] || sideP[1] === sideQ[1] || sameSide(sideP, [sideQ[1], sideQ[0]]))
    return straightArc(from, to);

  // Swapping the edges of a meeting changes its sign, as the terms with one α need.
  const meetings = [
    meetingOf(space, p, sideP[0], sideQ[0]),
    meetingOf(space, p, sideQ[0], sideP[1]),
    meetingOf(space, p, sideQ[1], sideP[0]),
    meetingOf(space, p, sideP[1], sideQ[1]),
  ];
  const [slantP, slantQ] = [space.logRatio(sideP, p), space.logRatio(sideQ, q)];
  const termsAt = (ofP: Ball, ofQ: Ball): Term[] => {
    const [logP, logQ] = [slantP - 2 * ofP.radius, slantQ - 2 * ofQ.radius];
    return [0, logP, logQ, logP + logQ].flatMap((log, k) => (meetings[k] ? { ...meetings[k], log } : []));
  };
  const [first, last] = [total(termsAt(start, start)), total(termsAt(end, end))];
  const middle = total([...termsAt(start, end), ...termsAt(end, start)]);

  const scale = Math.exp(middle.log - (first.log + last.log) / 2);
  const weight = Math.min(LARGEST_WEIGHT, (scale * Math.sign(first.w) * middle.w) / (2 * Math.sqrt(first.w * last.w)));
  const [x, y] = space.point(p);
  const control: Point = [x + middle.x / middle.w, y + middle.y / middle.w];
  return weight > 0 && Number.isFinite(control[0] + control[1]) ? { from, control, to, weight } : straightArc(from, to);
}
