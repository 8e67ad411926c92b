// Follows a bisector between two balls through its sites p and q, toward the left of p → q.
//
// On the way the centre turns counterclockwise about p and clockwise about q. It is a conic until it crosses a spoke
// of either, which moves that site on to the next side. The sides at both ends are exact, so the spokes to cross are
// known, and rounding can only shift the joints.

import { type Side, sameSide } from "../exact/polygon.js";
import { sharedKernel } from "../kernel/kernel.js";
import { between } from "../points.js";
import type { Space } from "../space/space.js";
import type { Ball, Point } from "../types.js";
import { nextSpoke } from "./chords.js";
import { type ConicArc, straightArc } from "./conic.js";

/** A ball through p and q, with their sides. Its radius may be Infinity. */
export interface Station extends Ball {
  sides: readonly Side[];
}

/** A joint with less than this share of its site's height left is placed by the exact stage. */
const NEAR_BOUNDARY = 1e-6;

interface Crossing {
  site: number;
  vertex: number;
  facing: number;
  /** The site's side after the crossing. */
  side: Side;
}

function nextCrossing(space: Space, site: number, side: Side, last: Side, sense: number): Crossing | null {
  if (sameSide(side, last)) return null;
  const { polygon } = space;
  const [ahead, behind] = side;
  const step = sense > 0 ? 1 : 0;
  if (behind === last[1] || (ahead !== last[0] && nextSpoke(polygon, space.point(site), side, sense) >= 0)) {
    return { site, vertex: polygon.wrap(ahead + step), facing: 1, side: [polygon.wrap(ahead + sense), behind] };
  }
  return { site, vertex: polygon.wrap(behind + step), facing: -1, side: [ahead, polygon.wrap(behind + sense)] };
}

/** Where a spoke meets the conic on which the other site keeps its side. */
function jointAt(space: Space, { site, vertex, facing, side }: Crossing, other: number, otherSide: Side): Ball | null {
  const { polygon } = space;
  const edges = [side[0], side[1], otherSide[0], otherSide[1]];
  const heights = edges.map((edge) => space.height(edge, site));
  const rates = edges.map((edge, k) => facing * (polygon.heightOfVertex(edge, vertex) / heights[k] - 1));
  const dilation = (space.height(otherSide[0], other) / heights[2]) * (heights[3] / space.height(otherSide[1], other));
  const reach = sharedKernel().wasm.solveHit(rates[0], rates[1], rates[2], rates[3], dilation - 1);
  const left = 1 + reach * rates[0];
  if (!(left > NEAR_BOUNDARY)) return null;
  const center = between(space.point(site), polygon.vertex(vertex), facing * reach);
  return { center, radius: Math.log1p((reach * (rates[1] - rates[0])) / left) / 2 };
}

/** The lines on which a site's side puts the centre at two radii, relative to the site `origin` and on one scale. */
function centreLines(
  space: Space,
  origin: number,
  site: number,
  [ahead, behind]: Side,
  radii: readonly number[],
): number[][] {
  const { polygon } = space;
  const [toAhead, toBehind] = [ahead, behind].map((edge) => [
    polygon.climb(edge, 1, 0) / polygon.extent,
    polygon.climb(edge, 0, 1) / polygon.extent,
    space.height(edge, origin) / polygon.extent,
  ]);
  const logs = radii.map(
    (radius) => Math.log(space.height(ahead, site)) - Math.log(space.height(behind, site)) - 2 * radius,
  );
  const largest = Math.max(0, logs[0], logs[1]);
  const perAhead = Math.exp(-largest);
  return logs.map((log) => {
    const perBehind = Math.exp(log - largest);
    return toBehind.map((term, k) => perBehind * term - perAhead * toAhead[k]);
  });
}

const meet = (a: number[], b: number[]): number[] => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Each site's line is linear in exp(−2r), so their meeting point is a rational quadratic with these control points. */
function arcBetween(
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
  const ofP = centreLines(space, p, p, sideP, [start.radius, end.radius]);
  const ofQ = centreLines(space, p, q, sideQ, [start.radius, end.radius]);
  const [first, second] = [meet(ofP[0], ofQ[1]), meet(ofP[1], ofQ[0])];
  const [startWeight, endWeight] = [meet(ofP[0], ofQ[0])[2], meet(ofP[1], ofQ[1])[2]];
  const total = first[2] + second[2];
  const weight =
    (Math.sign(startWeight) * total) / (2 * Math.sqrt(Math.abs(startWeight)) * Math.sqrt(Math.abs(endWeight)));
  const [x, y] = space.point(p);
  const control: Point = [x + (first[0] + second[0]) / total, y + (first[1] + second[1]) / total];
  const isArc = weight > 0 && Number.isFinite(weight + control[0] + control[1]);
  return isArc ? { from, control, to, weight } : straightArc(from, to);
}

/** Whether a point has not yet reached p's next spoke. */
function isShortOf(space: Space, { site, vertex, facing }: Crossing, [x, y]: Point): boolean {
  const [origin, target] = [space.point(site), space.polygon.vertex(vertex)];
  return facing * ((target[0] - origin[0]) * (y - origin[1]) - (target[1] - origin[1]) * (x - origin[0])) < 0;
}

export function traceBisector(space: Space, p: number, q: number, start: Station, end: Station): ConicArc[] {
  const arcs: ConicArc[] = [];
  const sides = [...start.sides];
  let current: Ball = start;
  for (;;) {
    const ofP = nextCrossing(space, p, sides[0], end.sides[0], 1);
    const ofQ = nextCrossing(space, q, sides[1], end.sides[1], -1);
    if (!ofP && !ofQ) break;
    let joints = [ofP && jointAt(space, ofP, q, sides[1]), ofQ && jointAt(space, ofQ, p, sides[0])];
    const isQFirst = (): boolean => !ofP || (joints[1] !== null && isShortOf(space, ofP, joints[1].center));
    if (!joints[Number(isQFirst())]) joints = [ofP && space.ballOnSpoke(ofP, q), ofQ && space.ballOnSpoke(ofQ, p)];
    const mover = Number(isQFirst());
    const joint = joints[mover] ?? current;
    arcs.push(arcBetween(space, p, q, sides, current, joint));
    sides[mover] = ([ofP, ofQ][mover] as Crossing).side;
    current = joint;
  }
  arcs.push(arcBetween(space, p, q, sides, current, end));
  return arcs;
}

/** The end of the bisector of a and b that lies left of a → b. */
export function stationAtInfinity(space: Space, a: number, b: number): Station {
  const { sides, along } = space.toothBall(a, b);
  return { center: space.polygon.pointOn(sides[1][0], along), radius: Infinity, sides };
}
