// Follows a bisector between two balls through its sites p and q, toward the left of p → q.
//
// On the way the centre turns counterclockwise about p and clockwise about q. It is a conic until it crosses a spoke
// of either, which moves that site on to the next side. The sides at both ends are exact, so the spokes to cross are
// known, and rounding can only shift the joints.

import { between } from "../base/points.js";
import type { Ball } from "../base/types.js";
import { type Side, sameSide } from "../exact/polygon.js";
import { sharedKernel } from "../kernel/kernel.js";
import type { Space } from "../space/space.js";
import { arcBetween } from "./arc.js";
import { nextSpoke } from "./chords.js";
import type { ConicArc } from "./conic.js";

/** A ball through p and q, with their sides. Its radius may be Infinity. */
export interface Station extends Ball {
  sides: readonly Side[];
}

/** A joint is placed by the exact stage if its equation magnifies rounding errors by more than this. */
const WORST_CONDITION = 1e6;
/** Crossings whose order rests on less than this share of a height are at one point, and may go in either order. */
const SIMULTANEOUS = 64 * Number.EPSILON;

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

/** Where a spoke meets the conic of the current sides, if that is not past the other site's next crossing. */
function jointAt(
  space: Space,
  crossing: Crossing,
  other: number,
  otherSide: Side,
  rival: Crossing | null,
): Ball | null {
  const { site, vertex, facing, side } = crossing;
  const rate = (edge: number): number =>
    facing * (space.polygon.heightOfVertex(edge, vertex) / space.height(edge, site) - 1);
  const ratio = (edge: number): number => space.height(edge, site) / space.height(edge, other);
  const [ahead, behind, otherAhead, otherBehind] = [side[0], side[1], otherSide[0], otherSide[1]].map(rate);
  const stretch = ratio(otherSide[1]) / ratio(otherSide[0]) - 1;
  const reach = sharedKernel().wasm.solveHit(ahead, behind, otherAhead, otherBehind, stretch);
  const left = 1 + reach * ahead;
  const condition = (Math.max(1, behind, -ahead) * Math.max(1, reach, stretch)) / left;
  if (!(stretch > 0 && left > 0 && condition < WORST_CONDITION)) return null;
  if (rival) {
    // Of all edges, the one ahead has the least height at the centre over that at the site, and the one behind the most.
    const role = rival.facing > 0 ? 0 : 1;
    const [before, after] = [otherSide[role], rival.side[role]].map((edge) => ratio(edge) * (1 + reach * rate(edge)));
    if (!(rival.facing * (before / after - 1) < SIMULTANEOUS)) return null;
  }
  const center = between(space.point(site), space.polygon.vertex(vertex), facing * reach);
  return { center, radius: Math.log1p((reach * (behind - ahead)) / left) / 2 };
}

/** Which site crosses a spoke first, 0 or 1, and where. */
function nextJoint(space: Space, sites: number[], sides: Side[], crossings: (Crossing | null)[]): [number, Ball] {
  for (const [mover, crossing] of crossings.entries()) {
    const joint = crossing && jointAt(space, crossing, sites[1 - mover], sides[1 - mover], crossings[1 - mover]);
    if (joint) return [mover, joint];
  }
  const [ofP, ofQ] = crossings;
  const joint = ofP && space.ballOnSpoke(ofP, sites[1]);
  if (joint && (!ofQ || sameSide(joint.sides[2], sides[1]))) return [0, joint];
  return [1, space.ballOnSpoke(ofQ as Crossing, sites[0])];
}

export function traceBisector(space: Space, p: number, q: number, start: Station, end: Station): ConicArc[] {
  const arcs: ConicArc[] = [];
  const sides = [...start.sides];
  let current: Ball = start;
  for (;;) {
    const crossings = [
      nextCrossing(space, p, sides[0], end.sides[0], 1),
      nextCrossing(space, q, sides[1], end.sides[1], -1),
    ];
    if (!crossings[0] && !crossings[1]) break;
    const [mover, joint] = nextJoint(space, [p, q], sides, crossings);
    arcs.push(arcBetween(space, p, q, sides, current, joint));
    sides[mover] = (crossings[mover] as Crossing).side;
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
