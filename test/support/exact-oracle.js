// Delaunay triangles in a polygon from the definitions, by brute force in BigInt. It shares no code with the package.
//
// With lᵢ the height over edge i, exp(2d(c, s)) is the largest lᵢ(s)·lⱼ(c) / (lⱼ(s)·lᵢ(c)) over all pairs of edges. The oracle
// cuts the domain into the regions in which three sites each keep one pair, and solves each region's cubic for K = exp(2d).
// Signs at a root come from Tarski's theorem, so no root is ever computed.
//
// The tie rule is taken literally: each site's K is multiplied by a weight a little above 1, and a tooth is a ball of one huge K.
// If those numbers were not extreme enough, the oracle would disagree with the package; they cannot hide a fault.
import { whole } from "./oracle.js";

const signOf = (value) => Number(value > 0n) - Number(value < 0n);
const inner = (p, q) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
const outer = (p, q) => [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
const times = (factor, list) => list.map((value) => factor * value);
const plus = (p, q) => (p.length < q.length ? plus(q, p) : p.map((value, k) => value + (q[k] ?? 0n)));

// A polynomial is a list of coefficients, from the constant up.
const trimmed = (poly) => poly.slice(0, poly.findLastIndex((coefficient) => coefficient !== 0n) + 1);
const product = (p, q) => p.reduce((sum, own, k) => plus(sum, [...Array(k).fill(0n), ...times(own, q)]), []);
const slopeOf = (poly) => poly.slice(1).map((coefficient, k) => BigInt(k + 1) * coefficient);
const signAt = (poly, [above, below]) =>
  signOf(poly.reduceRight(([sum, scale], own) => [sum * above + own * scale, scale * below], [0n, 1n])[0]);

/** A positive multiple of the remainder. */
function remainder(dividend, divisor) {
  let rest = trimmed(dividend);
  const lead = divisor.at(-1);
  while (rest.length >= divisor.length) {
    const shifted = [...Array(rest.length - divisor.length).fill(0n), ...divisor];
    rest = trimmed(times(BigInt(signOf(lead)), plus(times(lead, rest), times(-rest.at(-1), shifted))));
  }
  return rest;
}

/** The sum of the signs of one polynomial at the roots of another, between two fractions. */
function sumOfSigns(poly, atRootsOf, [low, high]) {
  const chain = [atRootsOf, remainder(product(slopeOf(atRootsOf), poly), atRootsOf)];
  while (chain.at(-1).length > 0) chain.push(times(-1n, remainder(chain.at(-2), chain.at(-1))));
  const changesAt = (x) =>
    chain
      .map((member) => signAt(member, x))
      .filter(Boolean)
      .filter((sign, k, signs) => k > 0 && sign !== signs[k - 1]).length;
  return changesAt(low) - changesAt(high);
}

/** For each root in an interval, the function that gives the sign of a polynomial there. */
function rootsOf(poly, [low, high]) {
  const count = poly.length > 1 ? sumOfSigns([1n], poly, [low, high]) : 0;
  if (count <= 1) return count === 0 ? [] : [(other) => sumOfSigns(other, poly, [low, high])];
  const below = low[1] > high[1] ? low[1] : high[1];
  const middle = [(low[0] * below) / low[1] + (high[0] * below) / high[1], 2n * below];
  return [...rootsOf(poly, [low, middle]), ...rootsOf(poly, [middle, high])];
}

// A moving line or point is a list of vectors, one for each power of K.
const meetingOf = ([p, dp], [q, dq]) => [outer(p, q), plus(outer(p, dq), outer(dp, q)), outer(dp, dq)];
const heightOver = (line, point) => point.map((vector) => inner(line, vector));
const heightOverMoving = ([line, change], point) => plus(heightOver(line, point), [0n, ...heightOver(change, point)]);

/** What is left of a convex region, given by the lines of its sides, on the positive side of a line. Undefined if no area is. */
function cut(region, line) {
  const sides = region.map((own, k) => signOf(inner(line, outer(region.at(k - 1), own))));
  if (!sides.includes(1)) return undefined;
  if (!sides.includes(-1)) return region;
  const first = sides.findIndex((side, k) => side <= 0 && sides[(k + 1) % sides.length] > 0);
  const count = sides.filter((side) => side > 0).length + 1;
  return [...Array.from({ length: count }, (_, k) => region[(first + k) % region.length]), line];
}

function withoutCommonTwos(vector) {
  const all = vector.reduce((joined, value) => joined | (value < 0n ? -value : value));
  return vector.map((value) => value / (all & -all));
}

const vectorOf = ([x, y]) => withoutCommonTwos([x, y, 1].map(whole));

/** In powers of a small unit: the inverse of a tooth's K, and the largest weight less 1. */
const [TOOTH_POWER, LARGEST_WEIGHT] = [2n, 8n];

export class ExactOracle {
  #edges;
  #sites;
  #unitBits;
  #known = new Map();

  /** Both are lists of homogeneous points. The sites must be distinct. */
  constructor(vertices, sites) {
    this.#edges = vertices.map((vertex, k) => outer(vertex, vertices[(k + 1) % vertices.length]));
    this.#sites = sites;
    const digits = Math.max(...[...vertices, ...sites].flat().map((value) => value.toString(2).length));
    this.#unitBits = BigInt(3 * digits + 8);
  }

  static ofPoints(vertices, sites) {
    return new ExactOracle(vertices.map(vectorOf), sites.map(vectorOf));
  }

  /** The first part is at the top, the second at the left, and the third at the right. */
  static ofCompositions(rows) {
    const place = (row) => {
      const [first, second, third] = withoutCommonTwos(row.map(whole));
      return [first + 2n * third, first, first + second + third];
    };
    const corners = [0, 1, 2].map((part) => [0, 0, 0].with(part, 1));
    return new ExactOracle(corners.map(place), rows.map(place));
  }

  turn(a, b, c) {
    return signOf(inner(outer(this.#sites[a], this.#sites[b]), this.#sites[c]));
  }

  /** By x, and then by y. */
  order(a, b) {
    const [[x, y, w], [u, v, t]] = [this.#sites[a], this.#sites[b]];
    return signOf(x * t - u * w) || signOf(y * t - v * w);
  }

  /** Whether three sites turn counterclockwise and have a ball. With two, it is the tooth left of them, which always exists. */
  hasBall(corners) {
    return this.#ballOf(corners) !== undefined;
  }

  holds(corners, site) {
    return this.#once(`${corners} holds ${site}`, () => {
      const { centre, signOfAtRoot } = this.#ballOf(corners);
      const isWithin = ({ pair }) => signOfAtRoot(heightOverMoving(this.#lineOf(site, pair, corners), centre)) < 0;
      return this.#sectorsOf(site).every(isWithin);
    });
  }

  isEmpty(corners, among = [...this.#sites.keys()]) {
    return this.hasBall(corners) && among.every((site) => corners.includes(site) || !this.holds(corners, site));
  }

  #once(key, make) {
    if (!this.#known.has(key)) this.#known.set(key, make());
    return this.#known.get(key);
  }

  /** Each pair of edges that gives a site's distance somewhere, with the lines around where it does. */
  #sectorsOf(site) {
    return this.#once(`sectors ${site}`, () => {
      const edges = this.#edges;
      const heights = edges.map((edge) => inner(edge, this.#sites[site]));
      const lead = (i, k) => plus(times(heights[i], edges[k]), times(-heights[k], edges[i]));
      const pairs = [...edges.keys()].flatMap((i) => [...edges.keys()].filter((j) => j !== i).map((j) => [i, j]));
      return pairs.flatMap(([i, j]) => {
        const bounds = [...edges.keys()].flatMap((k) => [
          ...(k === i ? [] : [lead(i, k)]),
          ...(k === j ? [] : [lead(k, j)]),
        ]);
        const region = bounds.reduce((rest, line) => rest && cut(rest, line), edges);
        return region ? [{ pair: [i, j], bounds: region.filter((line) => !edges.includes(line)) }] : [];
      });
    });
  }

  /** A site's weight beside the corners of a ball, as a fraction. Only the order of those sites counts. */
  #weightOf(site, corners) {
    const isLater = (other) => this.order(other, site) > 0;
    const earliness = BigInt(2 * corners.filter(isLater).length + Number(corners.includes(site)));
    const below = 1n << ((LARGEST_WEIGHT + earliness) * this.#unitBits);
    return [below + 1n, below];
  }

  /** The moving line that is positive at the centres from which a site's K on a pair of edges exceeds K. With corners, it is weighted. */
  #lineOf(site, pair, corners) {
    const [above, below] = corners ? this.#weightOf(site, corners) : [1n, 1n];
    const [ahead, behind] = pair.map((edge) => this.#edges[edge]);
    return [
      times(above * inner(ahead, this.#sites[site]), behind),
      times(-below * inner(behind, this.#sites[site]), ahead),
    ];
  }

  #ballOf(corners) {
    const first = corners.length === 3 ? corners.indexOf(Math.min(...corners)) : 0;
    const turned = [...corners.slice(first), ...corners.slice(0, first)];
    return this.#once(`ball ${turned}`, () => {
      const [a, b] = turned.map((site) => this.#sites[site]);
      if (turned.length === 2) return this.#search(turned, cut(this.#edges, outer(a, b)), []);
      return this.turn(...turned) > 0 ? this.#search(turned, this.#edges, []) : undefined;
    });
  }

  /** Tries each sector of each site in turn, in what is left of a region. Under the weights, no two sites share a pair. */
  #search(corners, region, pairs) {
    if (pairs.length === corners.length) return this.#solve(corners, region, pairs);
    for (const { pair, bounds } of this.#sectorsOf(corners[pairs.length])) {
      if (pairs.some((other) => String(other) === String(pair))) continue;
      const rest = bounds.reduce((own, line) => own && cut(own, line), region);
      const ball = rest && this.#search(corners, rest, [...pairs, pair]);
      if (ball) return ball;
    }
    return undefined;
  }

  #solve(corners, region, pairs) {
    const solutionsWith = (weighted) =>
      this.#solutions(corners.map((site, k) => this.#lineOf(site, pairs[k], weighted)));
    const sidesOf = ({ centre, signOfAtRoot }, lines, least) =>
      lines.every((line) => signOfAtRoot(heightOver(line, centre)) >= least);
    // The weights make the numbers long. A region is passed over if the plain numbers clearly have no solution in it.
    if (!solutionsWith(undefined).some((ball) => !ball.centre || sidesOf(ball, region, 0))) return undefined;
    return solutionsWith(corners).find(
      (ball) => ball.centre && sidesOf(ball, region, 0) && sidesOf(ball, this.#edges, 1),
    );
  }

  /** Where some moving lines meet. A solution that is not one single point has no centre. */
  #solutions(lines) {
    const huge = [1n << (TOOTH_POWER * this.#unitBits), 1n];
    const meetings = lines.map((line, k) => meetingOf(line, lines[(k + 1) % lines.length]));
    const cubic = lines.length === 3 ? trimmed(heightOverMoving(lines[2], meetings[0])) : undefined;
    if (cubic?.length === 0) return [{}];
    // The interval starts a hair below 1, which is a root wherever two sites tie on a side.
    const roots = cubic ? rootsOf(cubic, [[huge[0] - 1n, huge[0]], huge]) : [(poly) => signAt(poly, huge)];
    return roots.map((signOfAtRoot) => {
      for (const meeting of meetings) {
        const sense = BigInt(signOfAtRoot(heightOver([0n, 0n, 1n], meeting)));
        if (sense !== 0n) return { centre: meeting.map((vector) => times(sense, vector)), signOfAtRoot };
      }
      return {};
    });
  }
}
