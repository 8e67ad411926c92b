import {
  ball,
  ballAtInfinity,
  bisector,
  bisectorEndpoint,
  bisectorPolyline,
  bisectorRayHit,
  chord,
  circumball,
  Domain,
  inCircle,
  largestEmptyBall,
  outerRegion,
  overlapRegion,
  spokes,
} from "hilbert-delaunay";
import { describe, expect, test } from "vitest";
import { check, generic, lattices } from "../support/hard.js";
import { area, cross, distance, encloses, gapToLine, heights, pointOfArc, remoteness } from "../support/oracle.js";
import { square } from "../support/scenes.js";

const inScenes =
  (visit, runs = 15, scenes = generic) =>
  () =>
    check(
      scenes,
      (scene) => (scene.sites.length < 3 ? undefined : visit({ ...scene, domain: new Domain(scene.vertices) })),
      runs,
    );

const expectOnBoundary = (vertices, point) => expect(Math.min(...heights(vertices, point))).toBeCloseTo(0, 12);

test(
  "a chord's ends give the distance as a cross ratio",
  inScenes(({ domain, vertices, sites: [p, q] }) => {
    const [behind, ahead] = chord(domain, p, q);
    const span = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    expectOnBoundary(vertices, behind);
    expect(Math.log((span(q, behind) * span(p, ahead)) / (span(p, behind) * span(q, ahead))) / 2).toBeCloseTo(
      distance(vertices, p, q),
      9,
    );
  }),
);

describe.each([
  ["generic sites", generic],
  ["lattices", lattices],
])("on %s", (_, scenes) => {
  const forAll = (visit) => inScenes(visit, 100, scenes);

  test(
    "a spoke runs from each vertex through the point to the boundary",
    forAll(({ domain, vertices, sites: [p] }) => {
      const chords = spokes(domain, p);
      expect(chords.map(([vertex]) => vertex)).toEqual(vertices);
      for (const [vertex, opposite] of chords) {
        expect(gapToLine([vertex, opposite], p)).toBeCloseTo(0, 12);
        expectOnBoundary(vertices, opposite);
      }
    }),
  );

  test(
    "a ball is convex, and its sides are at its radius",
    forAll(({ domain, vertices, sites: [p] }) => {
      const ring = ball(domain, p, 0.7);
      ring.forEach((corner, k) => {
        const following = ring[(k + 1) % ring.length];
        expect(distance(vertices, p, corner)).toBeCloseTo(0.7, 9);
        expect(distance(vertices, p, [(corner[0] + following[0]) / 2, (corner[1] + following[1]) / 2])).toBeCloseTo(
          0.7,
          9,
        );
        expect(cross(corner, following, ring[(k + 2) % ring.length])).toBeGreaterThan(0);
      });
    }),
  );

  test(
    "a bisector's arcs are equidistant and join its ends; its polyline keeps the tolerance",
    forAll(({ domain, vertices, sites: [p, q] }) => {
      const arcs = bisector(domain, p, q);
      const line = bisectorPolyline(domain, p, q, 1e-4);
      expect([arcs[0].from, arcs.at(-1).to]).toEqual([
        bisectorEndpoint(domain, q, p).point,
        bisectorEndpoint(domain, p, q).point,
      ]);
      expect(arcs.slice(1).map(({ from }) => from)).toEqual(arcs.slice(0, -1).map(({ to }) => to));
      for (const point of arcs.flatMap((arc) => [0.2, 0.5, 0.9].map((t) => pointOfArc(arc, t)))) {
        expect(gapToLine(line, point)).toBeLessThanOrEqual(1e-4);
        if (Math.min(...heights(vertices, point)) < 1e-6) continue;
        expect(distance(vertices, p, point)).toBeCloseTo(distance(vertices, q, point), 6);
      }
    }),
  );

  test(
    "the balls at infinity, Z and W make up the domain",
    forAll(({ domain, vertices, sites: [p, q] }) => {
      const [left, right] = [
        [p, q],
        [q, p],
      ].map((ends) => area(ballAtInfinity(domain, bisectorEndpoint(domain, ...ends), p)));
      const [beyondP, beyondQ] = outerRegion(domain, p, q).map(area);
      expect(Math.min(beyondP, beyondQ)).toBeGreaterThan(-1e-12);
      expect(left + right - area(overlapRegion(domain, p, q)) + beyondP + beyondQ).toBeCloseTo(area(vertices), 7);
    }),
  );
});

test(
  "a ray from a site hits the bisector on its polyline, and one pointing away misses",
  inScenes(({ domain, sites: [p, q] }) => {
    const line = bisectorPolyline(domain, p, q, 1e-8);
    const target = line[line.length >> 1];
    const hit = bisectorRayHit(domain, p, q, [1e-200 * (target[0] - p[0]), 1e-200 * (target[1] - p[1])]);
    expect(Math.hypot(hit[0] - target[0], hit[1] - target[1])).toBeCloseTo(0, 7);
    expect(bisectorRayHit(domain, p, q, [p[0] - q[0], p[1] - q[1]])).toBeNull();
  }),
);

test(
  "a ball at infinity is the limit of balls that approach along its direction",
  inScenes(({ domain, vertices, sites: [p, q], queries }) => {
    const at = bisectorEndpoint(domain, p, q);
    const inward = at.direction ?? [p[0] - at.point[0], p[1] - at.point[1]];
    const centre = at.point.map((value, axis) => value + 1e-9 * inward[axis]);
    const ring = ballAtInfinity(domain, at, p);
    for (const query of queries) {
      const lead = distance(vertices, centre, query) - distance(vertices, centre, p);
      if (Math.abs(lead) > 1e-3) expect(encloses(ring, query)).toBe(lead < 0);
    }
  }),
);

test(
  "the largest empty ball at a boundary point touches the least remote site",
  inScenes(({ domain, vertices, sites }) => {
    const direction = sites[0].map((value, axis) => value - vertices[1][axis]);
    for (const at of [
      { edge: 2, along: 0.3 },
      { edge: 0, along: 1 },
      { edge: 1, along: 0, direction },
    ]) {
      const levels = sites.map((site) => remoteness(vertices, at, site));
      const { site, polygon } = largestEmptyBall(domain, sites.flat(), at);
      expect(site).toBe(levels.indexOf(Math.min(...levels)));
      expect(sites.filter((other, i) => i !== site && encloses(polygon, other))).toEqual([]);
    }
  }),
);

test("the largest empty ball follows the tie rule, and is null with no sites", () => {
  const [domain, at] = [new Domain(square(8)), { edge: 0, along: 0.5 }];
  expect(largestEmptyBall(domain, [5, 2, 4, 2, 3, 2, 3, 2], at).site).toBe(2);
  expect(largestEmptyBall(domain, [], at)).toBeNull();
});

test(
  "inCircle agrees with the circumball, and is false on its three sites",
  inScenes(({ domain, vertices, sites: [p, q, r], queries }) => {
    const found = circumball(domain, p, q, r);
    for (const s of queries)
      expect(inCircle(domain, r, q, p, s)).toBe(found && distance(vertices, found.center, s) < found.radius);
    expect(inCircle(domain, p, q, r, q)).toBe(found && false);
  }),
);

test("the radius keeps its digits for neighbouring doubles and at the boundary", () => {
  // At the middle of the unit square a small ball is a square with a half-width of half its radius.
  const [domain, unit] = [new Domain(square(1)), 2 ** -52];
  const small = circumball(domain, [0.5 - 4 * unit, 0.5], [0.5 + 4 * unit, 0.5 + unit], [0.5 + unit, 0.5 + 4 * unit]);
  expect(small.radius / (8 * unit)).toBeCloseTo(1, 9);
  // In its corner the ball is a hexagon in the logarithms of x and y.
  const edgewise = circumball(domain, [1e-200, 1e-190], [1e-180, 1e-185], [1e-188, 1e-198]);
  expect(edgewise.radius / (5 * Math.LN10)).toBeCloseTo(1, 9);
});

describe("the paper's lemmas", () => {
  test(
    "a circumball exists exactly when the third point is outside Z ∪ W",
    inScenes(({ domain, sites: [p, q], queries }) => {
      const forbidden = [overlapRegion(domain, p, q), ...outerRegion(domain, p, q)];
      for (const r of queries)
        expect(circumball(domain, p, q, r) === null).toBe(forbidden.some((ring) => encloses(ring, r)));
    }),
  );

  test(
    "overlap regions nest",
    inScenes(({ domain, sites: [p, q] }) => {
      const outer = overlapRegion(domain, p, q);
      const r = [0, 1].map((axis) => outer.reduce((sum, corner) => sum + corner[axis], 0) / outer.length);
      const isOutside = (corner) => !(encloses(outer, corner) || gapToLine([...outer, outer[0]], corner) < 1e-9);
      expect(overlapRegion(domain, p, r).filter(isOutside)).toEqual([]);
    }),
  );
});
