// Finds exact balls: from the kernels' guess at their sides if that can be mended, or else by a search on spokes.

import { type Contact, ExactBall } from "./ball.js";
import { cross, orientation, type Vector } from "./integers.js";
import { type ExactPolygon, type Side, sameSide } from "./polygon.js";

/** How many wrong sides of a guess are replaced before the search takes over. */
const REPAIR_LIMIT = 6;

/** The ray from a site toward a vertex (`facing` = 1) or away from it (−1). */
interface Spoke {
  site: Vector;
  vertex: number;
  facing: number;
}

/** The ball with these contacts, or with a few sides changed. Uniqueness makes any true one the answer. */
function repair(polygon: ExactPolygon, guess: readonly Contact[]): ExactBall | null {
  let contacts: readonly Contact[] | undefined = guess;
  for (let round = 0; contacts && round < REPAIR_LIMIT; round++) {
    const current: readonly Contact[] = contacts;
    if (current.some(({ side }, k) => side[0] === side[1] || sameSide(side, current[(k + 1) % current.length].side)))
      break;
    contacts = undefined;
    for (const ball of ExactBall.solve(polygon, current)) {
      const crossed = current.map(({ site, side }) => ball.crossedSide(site, side));
      if (crossed.every((side) => !side)) return ball;
      contacts ??= current.map(({ site, side }, k) => ({ site, side: crossed[k] ?? side }));
    }
  }
  return null;
}

/**
 * The ball through a spoke's site and `other` whose centre is on the spoke. Balls grow along the spoke, so each
 * side that `other` is beyond leads to a later ball, until one holds it.
 */
export function hitOnSpoke(polygon: ExactPolygon, { site, vertex, facing }: Spoke, other: Vector): ExactBall | null {
  const opposite = polygon.exitToward(site, polygon.vertex(vertex), -1);
  const corner = [polygon.wrap(vertex - 1), vertex].map(
    (edge): Contact => ({ site, side: facing > 0 ? [edge, opposite] : [opposite, edge] }),
  );
  let side = polygon.sideOf(other, site);
  for (;;) {
    const [ball] = ExactBall.solve(polygon, [...corner, { site: other, side }]);
    const crossed = ball?.crossedSide(other, side);
    if (!crossed) return ball ?? null;
    side = crossed;
  }
}

/** The side of `site`, by binary search for its last early spoke, counterclockwise from the direction opposite `next`. */
function searchSide(polygon: ExactPolygon, site: Vector, next: Vector, isEarly: (spoke: Spoke) => boolean): Contact {
  const searchEdge = (facing: number): number => {
    const first = polygon.exitToward(site, next, -facing);
    let [low, high] = [0, polygon.count];
    while (low < high) {
      const steps = (low + high + 1) >> 1;
      if (isEarly({ site, vertex: polygon.wrap(first + steps), facing })) low = steps;
      else high = steps - 1;
    }
    return polygon.wrap(first + low);
  };
  return { site, side: [searchEdge(1), searchEdge(-1)] };
}

function turnsRightOf(polygon: ExactPolygon, { site, vertex, facing }: Spoke, other: Vector): boolean {
  return facing * orientation(site, polygon.vertex(vertex), other) > 0;
}

function withSides(sites: readonly Vector[], sides: readonly Side[]): Contact[] {
  return sites.map((site, k) => ({ site, side: sides[k] }));
}

export function mustExist(ball: ExactBall | null): ExactBall {
  if (!ball) throw new Error("hilbert-delaunay found no ball where one must exist. Please report this input.");
  return ball;
}

/** The circumball of three counterclockwise sites, which must have one. See assembly/nested-search.ts for the search. */
export function exactCircumball(polygon: ExactPolygon, sites: readonly Vector[], guess?: readonly Side[]): ExactBall {
  const guessed = guess && repair(polygon, withSides(sites, guess));
  if (guessed) return guessed;
  const contacts = sites.map((p, k) => {
    const [q, r] = [sites[(k + 1) % 3], sites[(k + 2) % 3]];
    return searchSide(polygon, p, q, (spoke) => {
      const isRightOfQ = turnsRightOf(polygon, spoke, q);
      if (isRightOfQ && !turnsRightOf(polygon, spoke, r)) return true;
      const hit = hitOnSpoke(polygon, spoke, q);
      return hit ? hit.crossedSide(r) !== null : isRightOfQ && !hitOnSpoke(polygon, spoke, r);
    });
  });
  return mustExist(repair(polygon, contacts));
}

/** The ball at infinity through a and b whose centre is left of a → b. */
export function exactTooth(polygon: ExactPolygon, a: Vector, b: Vector, guess?: readonly Side[]): ExactBall {
  const guessed = guess && repair(polygon, withSides([a, b], guess));
  if (guessed && guessed.sideOfCentre(cross(a, b)) > 0) return guessed;
  // Seen from a, the end is where spokes stop hitting the bisector; seen from b, it is where they start.
  const contacts = [
    searchSide(polygon, a, b, (spoke) => turnsRightOf(polygon, spoke, b) || hitOnSpoke(polygon, spoke, b) !== null),
    searchSide(polygon, b, a, (spoke) => turnsRightOf(polygon, spoke, a) && hitOnSpoke(polygon, spoke, a) === null),
  ];
  return mustExist(repair(polygon, contacts));
}
