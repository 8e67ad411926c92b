import fc from "fast-check";
import { Domain, denseRegions, HilbertDelaunay, isolation, kMeans, logPlane, nearestNeighbors } from "hilbert-delaunay";
import { expect, test } from "vitest";
import { COMPOSITION_KINDS, CORPUS, check, generic, HARD_KINDS } from "../support/hard.js";
import { distance, exactDistance, exactPartsDistance, pairsOf } from "../support/oracle.js";
import { logDistance, logRatiosOf, logsOf, normal, softmax } from "../support/parts.js";
import { assertTiling, windingOf } from "../support/rings.js";
import { polygon, random, scatter } from "../support/scenes.js";

const KINDS = Object.entries({ ...HARD_KINDS, generic, ...COMPOSITION_KINDS });
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** A triangulation with some sites repeated and some removed. */
function editedScene([scene, seed]) {
  const next = random(seed);
  const given = scene.sites ?? scene;
  const rows = [...given, ...given.filter(() => next() < 0.2)];
  const delaunay = scene.sites
    ? HilbertDelaunay.from(new Domain(scene.vertices), rows)
    : HilbertDelaunay.fromCompositions(rows);
  const live = [...rows.keys()].filter((site) => site === 0 || next() > 0.15);
  for (const site of rows.keys()) if (!live.includes(site)) delaunay.remove(site);
  const between = (i, j) =>
    scene.sites ? exactDistance(delaunay.domain.vertices, rows[i], rows[j]) : exactPartsDistance(rows[i], rows[j]);
  return { delaunay, live, between, next, count: rows.length };
}

const onKinds = (title, visit, runs) =>
  test.each(KINDS)(`on %s, ${title}`, (_, scenes) => check(fc.tuple(scenes, fc.nat()).map(editedScene), visit, runs));

const assertClose = (found, expected) => expect(Math.abs(found - expected)).toBeLessThanOrEqual(1e-11 * expected);

onKinds(
  "the neighbours and the isolation are those of a sorted row of distances",
  ({ delaunay, live, between, next, count }) => {
    if (live.length < 2) return;
    const k = 1 + Math.floor(next() * Math.min(6, live.length - 1));
    const [{ indices, distances }, scores] = [nearestNeighbors(delaunay, k), isolation(delaunay, k)];
    for (let site = 0; site < count; site++) {
      const found = [...indices.subarray(k * site, k * site + k)];
      if (!live.includes(site)) {
        expect([found[0], distances[k * site], scores[site]]).toEqual([-1, Number.NaN, Number.NaN]);
        continue;
      }
      const others = live.filter((other) => other !== site);
      const sorted = others.map((other) => between(site, other)).sort((a, b) => a - b);
      expect(new Set(found.filter((other) => others.includes(other))).size).toBe(k);
      for (const [rank, other] of found.entries()) {
        assertClose(between(site, other), sorted[rank]);
        expect(distances[k * site + rank]).toBe(delaunay.distance(site, other));
      }
      assertClose(scores[site], Math.hypot(...sorted.slice(0, k)) / Math.sqrt(k));
    }
  },
  6,
);

onKinds(
  "no cluster of k-means is empty, and repeats stay together",
  ({ delaunay, live, next }) => {
    if (live.length === 0) return;
    const { representatives } = delaunay;
    const k = 1 + Math.floor(next() * Math.min(5, new Set(live.map((site) => representatives[site])).size));
    const { labels, centers, inertia } = kMeans(delaunay, k, { restarts: 2 });
    expect([...new Set(live.map((site) => labels[site]))].sort()).toEqual([...centers.keys()]);
    expect([centers.length, Number.isFinite(inertia)]).toEqual([k, true]);
    expect([...labels]).toEqual(Array.from(representatives, (place) => labels[place] ?? -1));
  },
  4,
);

test("nearest and within give distances only when asked", () => {
  const delaunay = HilbertDelaunay.fromCompositions([
    [1, 1, 1],
    [4, 1, 1],
    [1, 9, 1],
  ]);
  expect(delaunay.nearestParts([1, 1, 1], 2)).toEqual([0, 1]);
  const found = { indices: [0, 1], distances: [0, expect.closeTo(Math.log(2), 14)] };
  expect(delaunay.nearestParts([1, 1, 1], 2, { distances: true })).toEqual(found);
  expect(delaunay.withinParts([1, 1, 1], 1, { distances: true })).toEqual(found);
});

test.each(["compositions", "a pentagon"])(
  "in %s, k-means puts each site with its nearest centre, which no step improves",
  (kind) => {
    const next = random(7);
    const vertices = polygon(5, next);
    const hasParts = kind === "compositions";
    const rows = hasParts ? softmax(300, 3, next) : pairsOf(scatter(vertices, 300, next));
    const build = (seed) =>
      hasParts
        ? HilbertDelaunay.fromCompositions(rows, { seed })
        : new HilbertDelaunay(new Domain(vertices), rows.flat(), { seed });
    const means = kMeans(build(1), 4, { seed: 3 });
    expect(kMeans(build(2), 4, { seed: 3 })).toEqual(means);
    const [sites, centers] = hasParts ? [rows, means.parts].map((own) => own.map(logRatiosOf)) : [rows, means.centers];
    const between = hasParts ? logDistance : (p, q) => distance(vertices, p, q);
    for (const [i, site] of sites.entries())
      expect(between(site, centers[means.labels[i]])).toBeCloseTo(
        Math.min(...centers.map((center) => between(site, center))),
        9,
      );
    const costOf = (label, center) =>
      sum(sites.map((site, i) => (means.labels[i] === label ? between(site, center) ** 2 : 0)));
    expect(sum(centers.map((center, label) => costOf(label, center)))).toBeCloseTo(means.inertia, 6);
    for (const [label, center] of centers.entries()) {
      for (let trial = 0; trial < 50; trial++) {
        const moved = center.map((value) => value + 0.01 * normal(next));
        expect(costOf(label, moved)).toBeGreaterThan(0.9999 * costOf(label, center));
      }
    }
  },
);

test.each([40, 3000, 30_000])("the dense regions of %i sites are valid, nested, and hold their shares", (count) => {
  const plane = logPlane(HilbertDelaunay.fromCompositions(softmax(count, 5, random(count))));
  const sites = pairsOf(plane.coords).slice(0, 1500);
  let inner = [];
  for (const { share, coordinates } of denseRegions(plane, [0.25, 0.5, 0.95])) {
    assertTiling(coordinates);
    const held = sites.filter((site) => windingOf(coordinates.flat(), site) === 1);
    expect(Math.abs(held.length / sites.length - share)).toBeLessThan(0.035);
    expect(inner.filter((site) => !held.includes(site))).toEqual([]);
    inner = held;
  }
});

test("sites on a line have dense regions, and a single site has none", () => {
  const square = Domain.rectangle(0, 0, 1, 1);
  const line = Array.from({ length: 99 }, (_, k) => [(k + 1) / 100, 0.5]);
  const [{ coordinates }] = denseRegions(HilbertDelaunay.from(square, line), [0.5]);
  const held = line.filter((site) => windingOf(coordinates.flat(), site) === 1);
  // Equal steps are shortest in the middle of the square.
  expect([held[0][0], held.at(-1)[0]]).toEqual([expect.closeTo(0.25, 1), expect.closeTo(0.75, 1)]);
  expect(denseRegions(HilbertDelaunay.from(square, [[0.5, 0.5]]), [0.5])[0].coordinates).toEqual([]);
});

test("counts and shares that cannot be met are refused", () => {
  const delaunay = HilbertDelaunay.fromCompositions([
    [1, 1, 1],
    [2, 2, 2],
    [1, 9, 1],
  ]);
  for (const call of [
    () => kMeans(delaunay, 3),
    () => nearestNeighbors(delaunay, 3),
    () => isolation(delaunay, 0),
    () => denseRegions(delaunay, [50]),
  ])
    expect(call).toThrow(expect.objectContaining({ code: "bad-argument" }));
});

test("dense regions of parts that span all doubles stay within that range", () => {
  const plane = logPlane(
    HilbertDelaunay.fromCompositions(CORPUS["parts from the smallest double to the largest"].rows),
  );
  const points = denseRegions(plane, [0.95])[0].coordinates.flat(2);
  const spreads = points.map(logsOf).map((logs) => Math.max(...logs) - Math.min(...logs));
  expect(points.length).toBeGreaterThan(3);
  expect(Math.max(...spreads)).toBeCloseTo(Math.log(Number.MAX_VALUE) - Math.log(Number.MIN_VALUE), 0);
});
