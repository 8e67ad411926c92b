// Balls at infinity, and the regions that two of them make.

import { between, withoutRepeats } from "../base/points.js";
import type { BoundaryPoint, Point } from "../base/types.js";
import { type Domain, polygonOf, spaceOf, spaceOfPair } from "../domain.js";
import {
  add,
  compareFractions,
  cross,
  dot,
  type Fraction,
  proportional,
  scale,
  type Vector,
} from "../exact/integers.js";
import type { ExactPolygon } from "../exact/polygon.js";
import { PlaneSpace } from "../space/plane-space.js";
import { breadth, type Horizon, horizonOfTooth, readHorizon, remoteness } from "./horizon.js";

/** A corner of a ball at infinity, and where its spoke from the centre ends: 1 at the next vertex, and so on. */
interface Corner {
  point: Point;
  place: number;
}

/** On the spoke from the centre x to a boundary point y, H = breadth(y) · t/(1 − t) at x + t(y − x). */
function corners(space: PlaneSpace, horizon: Horizon, level: number): Corner[] {
  const { polygon } = space;
  const { edge, point, units, direction } = horizon;
  const cornerToward = (end: Point, size: number): Point => between(point, end, level / (level + size));
  const result: Corner[] = [];
  let lastLead = 0;
  for (let place = 1; place < polygon.count + (direction ? 0 : 1); place++) {
    const heightOver = (over: number): number => polygon.heightOfVertex(over, edge + place);
    const lead = heightOver(edge - 1) / units[0] - heightOver(edge) / units[1];
    if (lastLead > 0 && lead < 0) {
      // The direction of approach ends on this edge, and makes a corner of its own.
      const share = lastLead / (lastLead - lead);
      const size = ((1 - share) * polygon.heightOfVertex(edge, edge + place - 1) + share * heightOver(edge)) / units[1];
      result.push({ point: cornerToward(polygon.pointOn(edge + place - 1, share), size), place: place - 0.5 });
    }
    result.push({ point: cornerToward(polygon.vertex(edge + place), breadth(polygon, horizon, heightOver)), place });
    lastLead = lead;
  }
  return result;
}

function edgeBehind(space: PlaneSpace, site: number, { point }: Horizon): number {
  const [x, y] = space.point(site);
  return space.chord(site, point[0] - x, point[1] - y)[1];
}

function outline(space: PlaneSpace, horizon: Horizon, level: number): Point[] {
  const points = corners(space, horizon, level).map(({ point }) => point);
  return withoutRepeats(horizon.direction ? [horizon.point, ...points] : points);
}

/** The limit of the balls through p whose centres approach a boundary point, as counterclockwise vertices. O(m). */
export function ballAtInfinity(domain: Domain, at: BoundaryPoint, p: Point): Point[] {
  const space = spaceOf(domain, p);
  const horizon = readHorizon(space.polygon, at);
  return outline(space, horizon, remoteness(space, horizon, 0, edgeBehind(space, 0, horizon)));
}

/** A fixed multiple of H(site) as a fraction, and the edge behind the site. */
function exactRemoteness(polygon: ExactPolygon, horizon: Horizon, site: Vector): { level: Fraction; behind: number } {
  const { edge, along, direction } = horizon;
  const [part, , whole] = proportional(along, 0, 1);
  const [start, end] = [polygon.vertex(edge), polygon.vertex(edge + 1)];
  const centre = add(scale(start, (whole - part) * end[2]), scale(end, part * start[2]));
  let [ahead, unit] = [polygon.line(edge), 1n];
  if (direction) {
    const approach = proportional(...direction, 0);
    if (dot(cross(centre, approach), site) < 0n) ahead = polygon.line(polygon.wrap(edge - 1));
    unit = dot(ahead, approach);
  }
  const behind = polygon.exitToward(site, centre, -1);
  const line = polygon.line(behind);
  return { level: [dot(ahead, site) * dot(line, centre), unit * dot(line, site)], behind };
}

/** A computed H that exceeds another by this share is surely the larger. Nearer ones are compared exactly. */
const REMOTENESS_DOUBT = 1e-6;

/** The largest ball at a boundary point that holds no site, and the site on its boundary; null with no sites. O(n log m). */
export function largestEmptyBall(
  domain: Domain,
  coords: ArrayLike<number>,
  at: BoundaryPoint,
): { site: number; polygon: Point[] } | null {
  const polygon = polygonOf(domain);
  const horizon = readHorizon(polygon, at);
  const space = PlaneSpace.ofInput(polygon, coords);
  let best: { site: number; level: Fraction; estimate: number } | undefined;
  for (let site = 0; 2 * site < coords.length; site++) {
    const estimate = remoteness(space, horizon, site, edgeBehind(space, site, horizon));
    if (best && estimate > best.estimate * (1 + REMOTENESS_DOUBT)) continue;
    const { level, behind } = exactRemoteness(polygon.exact, horizon, space.exactSite(site));
    const order = best ? compareFractions(level, best.level) : -1;
    if (order < 0 || (order === 0 && best && space.precedes(site, best.site))) {
      best = { site, level, estimate: remoteness(space, horizon, site, behind) };
    }
  }
  return best ? { site: best.site, polygon: outline(space, horizon, best.estimate) } : null;
}

/** The boundary of the ball at infinity left of a → b, cut at a and at b, and the edges ahead of the two. */
function cutTooth(space: PlaneSpace, a: number, b: number) {
  const tooth = space.toothBall(a, b);
  const horizon = horizonOfTooth(space, a, b, tooth);
  const all = corners(space, horizon, remoteness(space, horizon, a, tooth.sides[0][1]));
  const [atA, atB] = tooth.sides.map(([, behind]) => space.polygon.wrap(behind - horizon.edge));
  const within = (low: number, high: number): Point[] =>
    all.filter(({ place }) => place > low && place <= high).map(({ point }) => point);
  return {
    beforeA: within(0, atA),
    middle: within(atA, atB + 0.5),
    afterB: within(atB + 0.5, Infinity),
    edges: tooth.sides.map(([ahead]) => ahead),
  };
}

/** Z(p, q), the intersection of the two balls at infinity through p and q, as counterclockwise vertices. O(m). */
export function overlapRegion(domain: Domain, p: Point, q: Point): Point[] {
  const space = spaceOfPair(domain, p, q);
  return withoutRepeats([
    space.point(0),
    ...cutTooth(space, 0, 1).middle,
    space.point(1),
    ...cutTooth(space, 1, 0).middle,
  ]);
}

/** W(p, q), what neither of those balls covers: a counterclockwise polygon beyond p, and one beyond q. O(m). */
export function outerRegion(domain: Domain, p: Point, q: Point): [Point[], Point[]] {
  const space = spaceOfPair(domain, p, q);
  const teeth = [cutTooth(space, 1, 0), cutTooth(space, 0, 1)];
  const beyond = (site: number): Point[] => {
    const [left, right] = [teeth[site], teeth[1 - site]];
    const boundary = space.polygon.chain(right.edges[1] + 1, space.polygon.wrap(left.edges[0] - right.edges[1]));
    return withoutRepeats([space.point(site), ...right.beforeA.reverse(), ...boundary, ...left.afterB.reverse()]);
  };
  return [beyond(0), beyond(1)];
}
