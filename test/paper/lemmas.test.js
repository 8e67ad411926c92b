// Direct tests of the lemmas that the code only relies on, and of the bounds of those that it implements.
import assert from "node:assert/strict";
import {
  ball,
  bisectorEndpoint,
  bisectorPolyline,
  circumball,
  Domain,
  HilbertDelaunay,
  InputError,
  inCircle,
} from "hilbert-delaunay";
import { concurrentLines } from "hilbert-delaunay/paper";
import { expect, test, vi } from "vitest";
import { Domain as SourceDomain } from "../../src/core/domain.ts";
import { ExactPolygon } from "../../src/core/exact/polygon.ts";
import { sharedKernel } from "../../src/core/kernel/kernel.ts";
import { tally } from "../../src/core/kernel/tally.ts";
import { largestEmptyBall } from "../../src/geometry/constructions/empty-ball.ts";
import { hilbertHull } from "../../src/geometry/constructions/hull.ts";
import { check, generic } from "../support/hard.js";
import { cross, dilation, distance, exactCross, exactHeights, pairsOf } from "../support/oracle.js";
import { polygon, random, scatter, square } from "../support/scenes.js";

const changesOfSign = (values) => values.filter((value, k) => k > 0 && value > 0 !== values[k - 1] > 0).length;

test("Lemma 2: the boundaries of two balls cross at most twice, so three points are on at most one", () => {
  const seen = new Set();
  check(
    generic,
    ({ vertices, sites: [first, second, third] }) => {
      const outline = ball(new Domain(vertices), first, distance(vertices, first, third));
      const around = outline.flatMap((from, k) => {
        const to = outline[(k + 1) % outline.length];
        return [0.1, 0.3, 0.5, 0.7, 0.9].map((t) => from.map((value, axis) => value + t * (to[axis] - value)));
      });
      // A little more than the radius through the third site, with which the two could share a side.
      const radius = 1.01 * distance(vertices, second, third);
      seen.add(changesOfSign([...around, around[0]].map((point) => distance(vertices, second, point) - radius)));
    },
    300,
  );
  expect([...seen].sort()).toEqual([0, 2]);
});

test("Lemma 5: the three lines are concurrent exactly where two points are equally far", () => {
  const vertices = square(8);
  const [domain, grid] = [
    new Domain(vertices),
    Array.from({ length: 49 }, (_, k) => [1 + (k % 7), 1 + Math.floor(k / 7)]),
  ];
  let onBisectors = 0;
  for (const [p, q] of pairsOf([9, 33, 0, 6, 16, 17, 3, 39]).map((pair) => pair.map((k) => grid[k]))) {
    for (const x of grid.filter((point) => cross(p, q, point) !== 0)) {
      const [toP, toQ] = [p, q].map((site) => dilation(exactHeights(vertices, site), exactHeights(vertices, x)));
      const { behind, ahead, meeting, areConcurrent } = concurrentLines(domain, p, q, x);
      expect(areConcurrent).toBe(toP[0] * toQ[1] === toQ[0] * toP[1]);
      for (const [k, site] of [p, q].entries()) {
        for (const end of [behind[k], ahead[k]]) expect(cross(site, x, end)).toBeCloseTo(0, 12);
        expect(Math.hypot(ahead[k][0] - x[0], ahead[k][1] - x[1])).toBeLessThan(
          Math.hypot(ahead[k][0] - site[0], ahead[k][1] - site[1]),
        );
      }
      if (meeting) for (const line of [[p, q], behind]) expect(cross(...line, meeting)).toBeCloseTo(0, 9);
      onBisectors += Number(areConcurrent);
    }
  }
  expect(onBisectors).toBeGreaterThan(10);
  expect(() => concurrentLines(domain, [1, 1], [2, 2], [3, 3])).toThrow(InputError);
  expect(() => concurrentLines(domain, [1, 1], [2, 2], [9, 3])).toThrow(expect.objectContaining({ index: 2 }));
});

test("Lemma 5: on the boundary, they are concurrent at the ends of the bisector alone", () => {
  const inSquare = (along) => concurrentLines(new Domain(square(8)), [2, 3], [6, 3], { edge: 0, along }).areConcurrent;
  expect([0.25, 0.5, 0.75].map(inSquare)).toEqual([false, true, false]);
  check(
    generic,
    ({ vertices, sites: [p, q] }) => {
      const domain = new Domain(vertices);
      const ends = [bisectorEndpoint(domain, p, q), bisectorEndpoint(domain, q, p)];
      for (const edge of vertices.keys()) {
        const isEnd = ends.some((end) => end.edge === edge && end.direction);
        assert.equal(concurrentLines(domain, p, q, { edge, along: 0 }).areConcurrent, isEnd);
      }
    },
    100,
  );
});

test("Lemma 14: one bisector crosses another at most once, and only if the three points have a ball", () =>
  check(
    generic,
    ({ vertices, sites: [p, q, r] }) => {
      const domain = new Domain(vertices);
      const found = circumball(domain, p, q, r);
      const leads = bisectorPolyline(domain, p, q, 1e-7)
        .slice(1, -1)
        .map((point) => distance(vertices, p, point) - distance(vertices, r, point));
      // The polyline cannot show a crossing in its last piece, toward the boundary.
      const isShown = found && leads[0] > 0 !== leads.at(-1) > 0;
      assert.equal(changesOfSign(leads), isShown ? 1 : 0);
    },
    200,
  ));

test("Lemma 16: of all triangulations within the hull, only the Delaunay one is locally Delaunay", () => {
  let tried = 0;
  check(
    generic,
    ({ vertices, sites }) => {
      const domain = new Domain(vertices);
      const delaunay = HilbertDelaunay.from(domain, sites);
      const apexes = new Map();
      const add = (a, b, c) => apexes.set(`${a},${b}`, c).set(`${b},${c}`, a).set(`${c},${a}`, b);
      for (const corners of pairsOf(delaunay.triangles, 3)) add(...corners);
      const quadrilaterals = () =>
        [...apexes]
          .map(([key, c]) => [...key.split(",").map(Number), c])
          .flatMap(([a, b, c]) => (apexes.has(`${b},${a}`) ? [[a, b, c, apexes.get(`${b},${a}`)]] : []));
      const isLocal = () => quadrilaterals().every((four) => inCircle(domain, ...four.map((i) => sites[i])) === false);
      const isGlobal = () => pairsOf(delaunay.triangles, 3).every(([a, b, c]) => apexes.get(`${a},${b}`) === c);
      const turnsLeft = (...corners) => exactCross(...corners.map((i) => sites[i])) > 0n;
      // A random walk by flips, which stays near the Delaunay triangulation and may return to it.
      const next = random(sites.length);
      for (let step = 0; step < 6; step++) {
        assert.equal(isLocal(), isGlobal());
        const convex = quadrilaterals().filter(([a, b, c, d]) => turnsLeft(c, a, d) && turnsLeft(d, b, c));
        if (convex.length === 0) return;
        const [a, b, c, d] = convex[Math.floor(next() * convex.length)];
        for (const key of [`${a},${b}`, `${b},${a}`]) apexes.delete(key);
        add(c, a, d);
        add(d, b, c);
        tried++;
      }
    },
    60,
  );
  expect(tried).toBeGreaterThan(50);
});

test("Lemma 20: the next site on the hull is the one whose bisector ends first", () =>
  check(
    generic,
    ({ vertices, sites }) => {
      const domain = new Domain(vertices);
      const { hull } = HilbertDelaunay.from(domain, sites);
      // How far round the boundary an end is. Each vertex counts as an edge, along which its direction of approach turns.
      const placeOf = ({ edge, along, direction }) => {
        if (!direction) return 2 * edge + 1 + along;
        const [vertex, before] = [0, -1].map((step) => domain.vertices.at(edge + step));
        const back = Math.atan2(before[1] - vertex[1], before[0] - vertex[0]);
        return 2 * edge + (((back - Math.atan2(direction[1], direction[0])) / (2 * Math.PI) + 1) % 1);
      };
      const endOf = (from, to) => placeOf(bisectorEndpoint(domain, sites[to], sites[from]));
      const lap = 2 * vertices.length;
      for (const [k, site] of hull.entries()) {
        const x = endOf(hull.at(k - 1), site);
        const others = [...sites.keys()].filter((other) => other !== site);
        const ahead = others.map((other) => (endOf(site, other) - x + lap) % lap);
        assert.equal(others[ahead.indexOf(Math.min(...ahead))], hull[(k + 1) % hull.length]);
      }
    },
    100,
  ));

/** The steps of all chords that a call looks up, in floating point and in the exact stage. */
function stepsOf(call) {
  const { exit } = ExactPolygon.prototype;
  let exactSteps = 0;
  const spy = vi.spyOn(ExactPolygon.prototype, "exit").mockImplementation(function (origin, leftness) {
    exactSteps += Math.ceil(Math.log2(this.count));
    return exit.call(this, origin, leftness);
  });
  sharedKernel().wasm.takeChordSteps();
  call();
  spy.mockRestore();
  return sharedKernel().wasm.takeChordSteps() + exactSteps;
}

test.each([16, 256, 4096])("Lemma 9: in a %i-gon, an empty ball at infinity takes O(n log m) steps", (m) => {
  const vertices = polygon(m, random(m));
  for (const n of [100, 3000]) {
    // Each of these is nearer to the boundary than the last, which is the worst order.
    const approaching = Array.from({ length: n }, (_, k) => vertices[0].map((value) => (value * k) / n)).flat();
    for (const coords of [scatter(vertices, n, random(n)), approaching]) {
      const steps = stepsOf(() => largestEmptyBall(new SourceDomain(vertices), coords, { edge: 0, along: 0.5 }));
      expect(steps).toBeGreaterThan(0);
      // Each site has one chord, whose ends take seven hops and two searches at worst, and two exact searches.
      expect(steps / n).toBeLessThanOrEqual(2 * (7 + 2 * Math.log2(m)) + 2 * Math.log2(m));
    }
  }
});

test.each([16, 256, 4096])("Lemma 21: in a %i-gon, the hull takes n·h tests of O(log² m) steps", (m) => {
  const vertices = polygon(m, random(m));
  for (const n of [50, 800]) {
    const [domain, coords, before] = [new SourceDomain(vertices), scatter(vertices, n, random(n)), tally.tests];
    let hull;
    const steps = stepsOf(() => {
      hull = hilbertHull(domain, coords);
    });
    const tests = tally.tests - before;
    expect(tests).toBeGreaterThan(n);
    expect(tests).toBeLessThanOrEqual(n * (hull.length + 1));
    expect(steps / (n * hull.length) / Math.log2(m) ** 2).toBeLessThan(4);
  }
});
