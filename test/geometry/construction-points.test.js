// Each function that returns a shape, point by point against the metric, on every hard kind of input.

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
  HilbertDelaunay,
  largestEmptyBall,
  outerRegion,
  overlapRegion,
  spokes,
} from "hilbert-delaunay";
import { describe, expect, test } from "vitest";
import { COMPOSITION_KINDS, check, SHAPE_KINDS } from "../support/hard.js";
import {
  compareFractions,
  isNearChange,
  metricOf,
  ownerAt,
  ownerOf,
  remotenessAt,
  sitesOf,
} from "../support/metric.js";
import { gapToLine, pairsOf, pointOfArc } from "../support/oracle.js";
import { square } from "../support/scenes.js";

/** At most this many points of a shape are checked, evenly spread. */
const some = (list, most = 12) => list.filter((_, k) => k % Math.ceil(list.length / most) === 0);
const midpoint = (p, q) => p.map((value, axis) => (value + q[axis]) / 2);
const sidesOf = (ring) => ring.map((start, k) => [start, ring[(k + 1) % ring.length]]);
const withMidpoints = (ring) => sidesOf(ring).flatMap((side) => [side[0], midpoint(...side)]);

function expectAllNearChange(points, judge, metric, share, targets) {
  expect(
    some(points).filter(
      (point) => !(point.every(Number.isFinite) && isNearChange(judge, point, metric, share, targets)),
    ),
  ).toEqual([]);
}

const outlinesOf = (path) =>
  path
    .split("Z")
    .filter(Boolean)
    .map((ring) => pairsOf(ring.match(/[^ML,]+/g).map(Number)));

/** Whether points are in the ball at a boundary point through a site: 1 if so, 0 if not, and −1 outside the domain. */
function ballJudge({ metric, vertices }, at, site) {
  const remoteness = remotenessAt(metric, vertices, at);
  const level = remoteness(site);
  return (point) => {
    const own = remoteness(point);
    return own ? Number(compareFractions(own, level) <= 0) : -1;
  };
}

/** The ball of a triangle has its three sites on its outline, and no site well inside. */
function expectBallsThroughSites(delaunay, metric) {
  const sites = pairsOf(delaunay.coords);
  for (const [t, corners] of some([...pairsOf(delaunay.triangles, 3).entries()], 4)) {
    const [ring] = outlinesOf(delaunay.renderBall(t));
    const reach = metric.reach(2 ** -27);
    expect(ring.filter((point) => !point.every(Number.isFinite))).toEqual([]);
    for (const i of corners) expect(gapToLine([...ring, ring[0]], sites[i])).toBeLessThanOrEqual(reach);
    const margin = (point) =>
      Math.min(
        ...sidesOf(ring)
          .filter(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]) > reach)
          .map(
            ([a, b]) =>
              ((b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])) /
              Math.hypot(a[0] - b[0], a[1] - b[1]),
          ),
        gapToLine([...ring, ring[0]], point),
      );
    const box = [0, 1].map((axis) => ring.map((corner) => corner[axis]));
    const isInBox = (point) =>
      box.every((values, axis) => point[axis] > Math.min(...values) && point[axis] < Math.max(...values));
    expect(sites.filter((site) => isInBox(site) && margin(site) > reach)).toEqual([]);
  }
}

/** An apex is where the boundary passes from one site's cell to the other's, and gaps run from apex to apex. */
function expectTeethAndGaps(delaunay, metric, rows) {
  const { vertices } = delaunay.domain;
  const [teeth, pictures] = [delaunay.teeth(), pairsOf(delaunay.coords)];
  for (const { sites, apex } of some(teeth, 4)) {
    expect(
      gapToLine([vertices[apex.edge], vertices[(apex.edge + 1) % vertices.length]], apex.point),
    ).toBeLessThanOrEqual(metric.reach(0));
    if (apex.direction) expect(Math.hypot(...apex.direction)).toBeCloseTo(1, 12);
    const pair = sitesOf(
      metric,
      sites.map((i) => rows[i]),
    );
    const shares = [apex.along - 1e-6, apex.along + 1e-6];
    if (!apex.direction && shares[0] > 0 && shares[1] < 1)
      expect(shares.map((along) => ownerAt(pair, metric.placeAtEdge(apex.edge, along)))).toEqual([1, 0]);
  }
  for (const [k, { site, polygon }] of teeth.length > 0 ? delaunay.gaps().entries() : []) {
    const corners = [pictures[site], teeth.at(k - 1).apex.point, teeth[k].apex.point];
    expect(polygon.filter((point) => ![...corners, ...vertices].some((own) => String(own) === String(point)))).toEqual(
      [],
    );
  }
}

const PROPERTIES = {
  "chord and spokes"({ domain, vertices, metric, sites: [p, q] }) {
    const boundary = [...vertices, vertices[0]];
    const [behind, ahead] = chord(domain, p, q);
    for (const [start, end, ...through] of [
      [behind, ahead, p, q],
      ...some(spokes(domain, p)).map((ends) => [...ends, p]),
    ]) {
      for (const point of [start, end]) expect(gapToLine(boundary, point)).toBeLessThanOrEqual(metric.reach(0));
      for (const point of through) expect(gapToLine([start, end], point)).toBeLessThanOrEqual(metric.reach(0));
    }
  },

  ball({ domain, metric, sites: [p, q] }) {
    const centre = metric.placeOf(p);
    for (const radius of [0.3, 20, metric.distance(centre, metric.placeOf(q))]) {
      const judge = (point) => {
        const place = metric.placeOf(point);
        return metric.isInside(place)
          ? Number(metric.distance(centre, place) < radius || String(point) === String(p))
          : -1;
      };
      expectAllNearChange(withMidpoints(ball(domain, p, radius)), judge, metric, 2 ** -42, [p]);
    }
  },

  "bisector and bisectorPolyline"({ domain, metric, sites: [p, q] }) {
    const pair = sitesOf(metric, [p, q]);
    const judge = (point) => ownerOf(metric, pair, point);
    const tolerance = metric.reach(1e-5);
    const [arcs, line] = [bisector(domain, p, q), bisectorPolyline(domain, p, q, tolerance)];
    const inner = arcs.flatMap((arc) => [0.3, 0.8].map((t) => pointOfArc(arc, t)));
    expectAllNearChange(
      arcs.map(({ to }) => to),
      judge,
      metric,
      2 ** -42,
      [p, q],
    );
    for (const points of [inner, line]) expectAllNearChange(points, judge, metric, 2 ** -34, [p, q]);
    expect(arcs.slice(1).map(({ from }) => from)).toEqual(arcs.slice(0, -1).map(({ to }) => to));
    expect([line[0], line.at(-1)]).toEqual([
      bisectorEndpoint(domain, q, p).point,
      bisectorEndpoint(domain, p, q).point,
    ]);
    for (const point of some([...inner, ...arcs.map(({ to }) => to)], 200))
      expect(gapToLine(line, point)).toBeLessThanOrEqual(tolerance);
  },

  bisectorRayHit({ domain, vertices, metric, sites: [p, q, ...others] }) {
    const pair = sitesOf(metric, [p, q]);
    const judge = (point) => ownerOf(metric, pair, point);
    for (const target of [q, ...some(vertices, 4), ...others.slice(0, 2)]) {
      const direction = target.map((value, axis) => value - p[axis]);
      const hit = bisectorRayHit(domain, p, q, direction);
      if (hit) expectAllNearChange([hit], judge, metric, 2 ** -42, [p, q]);
      // Before the hit, or all the way, the ray is in p's cell or on its border.
      const before = [0.5, 0.999].map((share) =>
        (hit ?? target).map((value, axis) => p[axis] + share * (value - p[axis])),
      );
      expectAllNearChange(
        before.filter((point) => judge(point) === 1),
        judge,
        metric,
        2 ** -42,
        [p, q],
      );
    }
  },

  "ballAtInfinity and largestEmptyBall"(scene) {
    const { domain, vertices, metric, sites } = scene;
    const [p, q] = sites;
    for (const at of [bisectorEndpoint(domain, p, q), { edge: 1, along: 0.3 }, { edge: 0, along: 1 }]) {
      const [start, end] = sidesOf(vertices)[at.edge];
      const centre = start.map((value, axis) => value + at.along * (end[axis] - value));
      expectAllNearChange(withMidpoints(ballAtInfinity(domain, at, p)), ballJudge(scene, at, p), metric, 2 ** -46, [
        p,
        centre,
      ]);
      const remoteness = remotenessAt(metric, vertices, at);
      const [least] = sitesOf(metric, sites)
        .map(({ index }) => index)
        .sort((a, b) => compareFractions(remoteness(sites[a]), remoteness(sites[b])));
      expect(largestEmptyBall(domain, sites.flat(), at)).toEqual({
        site: least,
        polygon: ballAtInfinity(domain, at, sites[least]),
      });
    }
  },

  "overlapRegion and outerRegion"({ domain, metric, sites: [p, q] }) {
    // Their outlines are where a third point starts to have a circumball with the two. A region may have no area.
    const judge = (point) => {
      if (!domain.contains(point)) return -1;
      return [p, q].some((site) => String(site) === String(point))
        ? 0
        : Number(circumball(domain, p, q, point) !== null);
    };
    const regions = [overlapRegion(domain, p, q), ...outerRegion(domain, p, q)];
    const line = chord(domain, p, q);
    for (const ring of regions.map(withMidpoints)) {
      for (const [k, point] of some([...ring.entries()], 3)) {
        if (gapToLine(line, point) <= metric.reach(2 ** -40)) continue;
        const [before, after] = [ring.at(k - 1), ring[(k + 1) % ring.length]];
        expectAllNearChange([point], judge, metric, 2 ** -42, [p, q, midpoint(before, after)]);
      }
    }
  },

  "teeth, gaps and circumballs"({ domain, metric, sites }) {
    const delaunay = HilbertDelaunay.from(domain, sites);
    expectTeethAndGaps(delaunay, metric, sites);
    expectBallsThroughSites(delaunay, metric);
  },
};

describe.each(Object.entries(PROPERTIES))("%s", (_, property) => {
  test.each(Object.entries(SHAPE_KINDS))("%s", (_, scenes) => {
    const visit = (scene) =>
      property({ ...scene, domain: new Domain(scene.vertices), metric: metricOf(scene.vertices) });
    check(
      scenes.filter(({ vertices, sites }) => sites.length > 1 && vertices.length < 100),
      visit,
      3,
    );
  });
});

test.each(Object.entries(COMPOSITION_KINDS))("teeth, gaps and circumballs of %s", (_, compositions) => {
  const visit = (rows) => {
    const delaunay = HilbertDelaunay.fromCompositions(rows);
    const metric = metricOf(delaunay.domain.vertices);
    expectTeethAndGaps(delaunay, metric, rows);
    expectBallsThroughSites(delaunay, metric);
  };
  check(compositions, visit, 10);
});

test("parts beyond the range of doubles give finite teeth and balls", () => {
  const delaunay = HilbertDelaunay.fromCompositions(
    pairsOf([1e301, 1e150, 1e-150, 1e241, 1e-120, 1e-240, 1e-200, 1e-100, 1e250, 1, 1e300, 1], 3),
  );
  expect(delaunay.triangles.length).toBeGreaterThan(0);
  expect(delaunay.renderBall(0)).toMatch(/^(?:[ML][-\d.e]+,[-\d.e]+)+Z$/);
  const pair = HilbertDelaunay.fromCompositions(pairsOf([1e301, 1e150, 1e-150, 1e241, 1e-120, 1e-240], 3));
  const directions = pair.teeth().flatMap(({ apex }) => (apex.direction ? [Math.hypot(...apex.direction)] : []));
  expect(directions).toEqual([expect.closeTo(1, 12)]);
});

test("a bisector's end is a boundary point, even if its direction rounds onto an edge", () => {
  const domain = new Domain(pairsOf([0, 0, 9.600000000000001, 7.199999999999999, 1.200000000000001, 8.4]));
  for (const [p, q] of [pairsOf([6.4, 4.8, 0.8, 0.6]), pairsOf([0.8, 0.6, 6.4, 4.8])].filter(([p]) =>
    domain.contains(p),
  )) {
    const ring = ballAtInfinity(domain, bisectorEndpoint(domain, p, q), p);
    expect(gapToLine([...ring, ring[0]], p)).toBeLessThan(1e-14);
  }
  expect.assertions(2);
});

test("the largest empty ball in a sheared sliver does not depend on the order of the sites", () => {
  const shear = ([x, y]) => [x, 0.7 * x + 1e-12 * y];
  const vertices = pairsOf([0.1, 0, 1, 0.1, 0.9, 1, 0, 0.8]).map(shear);
  const sites = Array.from({ length: 200 }, (_, k) => shear([0.2 + 0.003 * k, 0.3 + 1e-4 * ((k * 37) % 11)]));
  const at = { edge: 0, along: 0.4 };
  const remoteness = remotenessAt(metricOf(vertices), vertices, at);
  const [least] = sites.toSorted((a, b) => compareFractions(remoteness(a), remoteness(b)));
  for (const order of [sites, sites.toReversed()])
    expect(order[largestEmptyBall(new Domain(vertices), order.flat(), at).site]).toEqual(least);
});

test("a ray along which the bisector runs hits it at the first contact", () => {
  const domain = new Domain(square(10));
  const hit = bisectorRayHit(domain, [1, 1], [2, 2], [9, -1]);
  // There the spoke of (2, 2) from the corner (0, 10) crosses the ray.
  expect(hit).toEqual([expect.closeTo(16 / 7, 12), expect.closeTo(6 / 7, 12)]);
  expect(bisectorRayHit(domain, [1, 1], [2, 2], [9, -1.01])).toBeNull();
});
