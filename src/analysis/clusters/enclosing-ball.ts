// The smallest ball that holds some sites. Its centre is on the tree of their farthest cells: at the midpoint of two sites,
// or at a junction that lies inside the triangle of its three. Along a bisector the radius falls toward the midpoint.

import { allocate, sequence } from "../../base/allocate.js";
import { checkNoExtra } from "../../base/arguments.js";
import { nextCoin } from "../../base/coin.js";
import { InputError } from "../../base/errors.js";
import type { EnclosingBall } from "../../base/types.js";
import { Domain, polygonOf } from "../../core/domain.js";
import { compareFractions, cross, distanceOfStretch, type Fraction, type Vector } from "../../core/exact/integers.js";
import { midpoint } from "../../core/exact/midpoint.js";
import { CENTRE_BITS, sharpBall } from "../../core/exact/rounding.js";
import { spaceOfCoords } from "../../core/kinds/point-kind.js";
import { INFINITE } from "../../core/mesh/mesh.js";
import { DISTANCE_DOUBT } from "../../core/mesh/predicates.js";
import type { Query } from "../../core/sites/query.js";
import type { PolygonSpace } from "../../core/space/polygon-space.js";
import { type HilbertDelaunay, polygonModelOf } from "../../delaunay/hilbert.js";
import { convexCorners, hullSites } from "../higher-order/border.js";
import { FarthestTree } from "../higher-order/farthest-tree.js";

/** A centre in integers is within 2⁻⁹⁴ of the true one, so two values of exp(2d) from it are in order if they differ by 2⁻⁹⁰. */
const SURE_BITS = CENTRE_BITS - 6n;
const CENTRE_ERROR = 2 ** -Number(SURE_BITS);

function centreOf(space: PolygonSpace, corners: readonly number[]): Vector {
  if (corners.length === 1) return space.sites.exact(corners[0]);
  const tree = new FarthestTree(space, corners);
  // Each step goes farther from the root of a finite tree.
  for (let border = tree.root(); ; ) {
    const { p, q, end } = border;
    const ball = end === INFINITE ? undefined : space.exactBall(q, p, end);
    const isMidpointAhead = (pair: { p: number; q: number }): boolean =>
      ball !== undefined && ball.sideOfCentre(cross(space.sites.exact(pair.p), space.sites.exact(pair.q))) < 0;
    if (!(ball && isMidpointAhead(border)))
      return midpoint(space.exactPolygon, space.sites.exact(p), space.sites.exact(q));
    const fork = FarthestTree.forks(border).find(isMidpointAhead);
    if (!fork) return sharpBall(space.exactPolygon, ball).centre;
    border = tree.follow(fork);
  }
}

function exactDistance(space: PolygonSpace, point: Vector, query: Query): number {
  const [above, below] = space.exactPolygon.dilation(point, space.sites.exactOf(query));
  return distanceOfStretch(above - below, below);
}

/** Makes a test for whether a site is surely nearer to the true centre than the farthest of some others. */
function insideTest(space: PolygonSpace, centre: Vector, others: readonly number[]): (site: number) => boolean {
  const dilationOf = (site: number): Fraction => space.exactPolygon.dilation(centre, space.sites.exact(site));
  const [above, below] = others.map(dilationOf).reduce((most, own) => (compareFractions(own, most) > 0 ? own : most));
  const limit: Fraction = [(above << SURE_BITS) - above, below << SURE_BITS];
  return (site) => compareFractions(dilationOf(site), limit) < 0;
}

/**
 * Clarkson's method: solve a sample of about √n sites, add those that its ball may miss, and repeat. Each round adds one
 * of the three sites that decide the answer, and about √n others.
 * @internal
 */
export function smallestBall(space: PolygonSpace, sites: ArrayLike<number>): EnclosingBall {
  const isTaken = allocate(Uint8Array, sites.length);
  const taken: number[] = [];
  function take(place: number): void {
    if (!isTaken[place]) taken.push(sites[place]);
    isTaken[place] = 1;
  }
  for (let draws = 0, coin = 0; draws < 2 * Math.sqrt(sites.length); draws++) {
    coin = nextCoin(coin);
    take(Math.floor((coin / 2 ** 32 + 0.5) * sites.length));
  }

  // Each round takes at least one more site.
  for (;;) {
    const corners = convexCorners(space, taken);
    const centre = centreOf(space, corners);
    const { query, ...placed } = space.roundToQuery(centre, corners[0]);
    const radius = taken.reduce((most, site) => Math.max(most, space.distanceFrom(query, site)), 0);
    // The true radius is at most one shift less than that, and a site is at most one shift farther from the true centre.
    const shift = exactDistance(space, centre, query) + CENTRE_ERROR;
    const surelyInside = radius * (1 - DISTANCE_DOUBT) - 2 * shift * (1 + DISTANCE_DOUBT);
    const unsure: number[] = [];
    for (let place = 0; place < sites.length; place++)
      if (!(isTaken[place] || space.estimateFrom(query, sites[place]) < surelyInside)) unsure.push(place);
    if (unsure.length === 0) return { ...placed, radius };
    // On a ring every site is within rounding of the ball, and only the exact stage can tell which few are outside.
    const isInside = unsure.length > taken.length ? insideTest(space, centre, corners) : undefined;
    const missed = unsure.filter((place) => !isInside?.(sites[place]));
    if (missed.length === 0)
      return {
        ...placed,
        radius: unsure.reduce((most, place) => Math.max(most, space.distanceFrom(query, sites[place])), radius),
      };
    missed.forEach(take);
  }
}

/**
 * Returns the smallest ball that holds the sites of a triangulation. Other centres may give an equally small one.
 *
 * @throws {InputError} If there are no sites.
 */
export function enclosingBall(delaunay: HilbertDelaunay): EnclosingBall;
/**
 * Returns the smallest ball that holds some points, given as flat coordinates.
 *
 * @throws {InputError} If there are none, or one is not strictly inside the domain.
 */
export function enclosingBall(domain: Domain, coords: ArrayLike<number>): EnclosingBall;
export function enclosingBall(
  first: HilbertDelaunay | Domain,
  coords?: ArrayLike<number>,
  ...extra: never[]
): EnclosingBall {
  checkNoExtra("enclosingBall", extra);
  const model = first instanceof Domain || coords !== undefined ? undefined : polygonModelOf(first);
  const space = model?.space ?? spaceOfCoords(polygonOf(first as Domain), coords as ArrayLike<number>);
  const sites = model ? hullSites(model) : sequence(0, (coords as ArrayLike<number>).length / 2);
  if (sites.length === 0) throw new InputError("bad-argument", "There are no sites to enclose.");
  return smallestBall(space, sites);
}
