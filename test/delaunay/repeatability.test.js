// A result depends on the input alone: not on the order of two points, on the seed, or on what was asked before.
import fc from "fast-check";
import { cutLinkage, Domain, dbscan, HilbertDelaunay, surface } from "hilbert-delaunay";
import { expect, test } from "vitest";
import { COMPOSITION_KINDS, check, generic, HARD_KINDS, scaled } from "../support/hard.js";
import { compareFractions, metricOf, SIMPLEX, sitesOf } from "../support/metric.js";
import { dilation } from "../support/oracle.js";
import { nearRim, polygon, random, scatter, square } from "../support/scenes.js";

const KINDS = Object.entries({ ...HARD_KINDS, generic, ...COMPOSITION_KINDS });

const build = (scene, seed) =>
  scene.sites
    ? HilbertDelaunay.from(new Domain(scene.vertices), scene.sites, undefined, undefined, { seed })
    : HilbertDelaunay.fromCompositions(scene, { seed });

test.each(KINDS)("on %s, distances are in their exact order, and equal ones are equal", (_, scenes) => {
  const visit = (scene) => {
    const delaunay = build(scene);
    const metric = metricOf(scene.sites ? delaunay.domain.vertices : SIMPLEX);
    const sites = sitesOf(metric, (scene.sites ?? scene).slice(0, 8));
    const pairs = sites
      .flatMap((a) =>
        sites.map((b) => ({ exact: dilation(a.place, b.place), found: delaunay.distance(a.index, b.index) })),
      )
      .sort((first, second) => compareFractions(first.exact, second.exact));
    const isOutOfOrder = ({ exact, found }, k) =>
      k > 0 &&
      (compareFractions(exact, pairs[k - 1].exact) === 0 ? found !== pairs[k - 1].found : found < pairs[k - 1].found);
    expect(pairs.filter(isOutOfOrder)).toEqual([]);
    if (scene.sites?.length > 1)
      expect(delaunay.domain.distance(scene.sites[1], scene.sites[0])).toBe(delaunay.distance(0, 1));
  };
  check(scenes, visit, 5);
});

test.each(KINDS)("on %s, a radius that is one of the distances joins just the pairs within it", (_, scenes) => {
  const visit = ([scene, pick]) => {
    const [delaunay, indices] = [build(scene, pick), [...(scene.sites ?? scene).keys()]];
    if (delaunay.edges.length === 0) return;
    const edge = 2 * (pick % (delaunay.edges.length / 2));
    const radius = delaunay.distance(delaunay.edges[edge], delaunay.edges[edge + 1]);
    const lowest = [...indices];
    for (const a of indices)
      for (const b of indices.filter((other) => delaunay.distance(a, other) <= radius)) {
        const [kept, dropped] = [Math.min(lowest[a], lowest[b]), Math.max(lowest[a], lowest[b])];
        for (const site of indices) if (lowest[site] === dropped) lowest[site] = kept;
      }
    const labels = lowest.map((site) => [...new Set(lowest)].indexOf(site));
    expect([[...cutLinkage(delaunay, { distance: radius })], [...dbscan(delaunay, radius, 1)]]).toEqual([
      labels,
      labels,
    ]);
  };
  check(fc.tuple(scenes, fc.nat()), visit, 4);
});

test.each([
  ["a square", square(10), scatter],
  ["a 40-gon", polygon(40, random(2)), scatter],
  ["the rim of a 700-gon", polygon(700), (...given) => nearRim(...given, 9)],
])("in %s, balls and cells have the same digits in any order of asking", (_, vertices, place) => {
  const next = random(4);
  const coords = place(vertices, scaled(1000), next);
  const [inOrder, scattered] = [0, 1].map(() => new HilbertDelaunay(new Domain(vertices), coords));
  const { circumcenters, circumradii } = inOrder;
  const picks = Array.from({ length: scaled(2000) }, () => Math.floor(next() * circumradii.length));
  expect(picks.map((t) => scattered.circumball(t))).toEqual(
    picks.map((t) => ({ center: [...circumcenters.subarray(2 * t, 2 * t + 2)], radius: circumradii[t] })),
  );
  inOrder.voronoi().cellArrays();
  const cellsOf = (delaunay) => picks.slice(0, 100).map((t) => delaunay.voronoi().cellPolygon(t % scaled(1000)));
  expect(cellsOf(scattered)).toEqual(cellsOf(inOrder));
});

test.each([3, 12])("a grid has the digits of `at`, on edges and on the hull of a design in %i steps", (steps) => {
  const next = random(steps);
  const counts = Array.from({ length: steps + 1 }, (_, k) => k);
  const rows = counts.flatMap((a) => counts.slice(a).map((sum) => [a + 1, sum - a + 1, steps - sum + 1]));
  const meshes = [
    HilbertDelaunay.fromCompositions(rows),
    HilbertDelaunay.from(
      Domain.rectangle(0, 0, 1, 1),
      rows.map(([a, b]) => [a / 16, b / 16]),
    ),
  ];
  for (const [k, delaunay] of meshes.entries()) {
    const field = surface(delaunay, rows.map(next));
    const size = k === 0 ? 2 * (steps + 3) + 1 : 49;
    const margin = 0.5 / (size - 1);
    const [left, right] = [-margin, 1 + margin];
    const [bottom, top] = [left, right].map((y) => y * (k === 0 ? Math.sqrt(0.75) : 1));
    const centres = Array.from({ length: size }, (_, place) => (place + 0.5) / size);
    const expected = centres.flatMap((down) =>
      centres.map((across) => field.at(left + across * (right - left), top + down * (bottom - top))),
    );
    expect([...field.grid(size, size, [left, bottom, right, top])]).toEqual(expected);
  }
});
