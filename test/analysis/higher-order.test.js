import fc from "fast-check";
import { cellsOfOrder, Domain, farthestCells, HilbertDelaunay } from "hilbert-delaunay";
import { expect, test } from "vitest";
import { COMPOSITION_KINDS, CORPUS, check, SHAPE_KINDS } from "../support/hard.js";
import { compareFractions, metricOf, SIMPLEX, sitesOf } from "../support/metric.js";
import { area, dilation, pairsOf } from "../support/oracle.js";
import { assertTiling, sidesOf, windingOf } from "../support/rings.js";
import { polygon, random, scatter, square } from "../support/scenes.js";

const TOLERANCE = 1e-3;

function gapTo([[ax, ay], [bx, by]], [x, y]) {
  const share = Math.max(
    0,
    Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
  );
  return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
}

/** The faces tile the domain, and a point that is not near a side is in the face that the exact ranking of sites names. */
function expectFaces(scene, facesOf, pick, next) {
  const [vertices, rows] = scene.sites ? [scene.vertices, scene.sites] : [SIMPLEX, scene];
  const delaunay = scene.sites
    ? HilbertDelaunay.from(new Domain(vertices), rows)
    : HilbertDelaunay.fromCompositions(rows);
  const metric = metricOf(delaunay.domain.vertices);
  const sites = sitesOf(metric, rows).filter(({ index }) => delaunay.representatives[index] === index);
  if (sites.length === 0) return;
  const k = 1 + Math.floor(next() * sites.length);
  const tolerance = (TOLERANCE * Math.min(...metric.spans)) / metric.slant;
  const faces = facesOf(delaunay, Math.max(k, Math.min(2, sites.length)), tolerance);
  const rings = faces.map(({ polygon }) => polygon);
  assertTiling(rings.map((ring) => [ring]));
  const rounding = 8 * metric.slant * Math.max(...[0, 1].map((axis) => metric.steps[axis] / metric.spans[axis]));
  expect(Math.abs(rings.reduce((sum, ring) => sum + area(ring), 0) / area(delaunay.domain.vertices) - 1)).toBeLessThan(
    rounding,
  );

  const sides = rings.flatMap(sidesOf);
  const middles = rings.map((ring) =>
    [0, 1].map((axis) => ring.slice(1).reduce((sum, point) => sum + point[axis], 0) / (ring.length - 1)),
  );
  for (const point of [...pairsOf(scatter(vertices, 20, next)), ...middles]) {
    const place = metric.placeOf(point);
    if (!metric.isInside(place) || sides.some((side) => gapTo(side, point) <= 2 * tolerance + metric.reach(1e-12)))
      continue;
    const ranked = sites
      .map((site) => ({ ...site, far: dilation(site.place, place) }))
      .sort((a, b) => compareFractions(a.far, b.far));
    const holders = faces.filter(({ polygon }) => windingOf([polygon], point) === 1);
    expect(holders.map((face) => face.sites)).toEqual([
      pick(
        ranked.map(({ index }) => index),
        faces[0].sites.length,
      ),
    ]);
  }
}

const nearest = (ranked, k) => ranked.slice(0, k).sort((a, b) => a - b);
const KINDS = Object.entries({ ...SHAPE_KINDS, ...COMPOSITION_KINDS });

test.each(KINDS)("on %s, a face of order k holds the points with those k nearest sites", (_, scenes) => {
  check(fc.tuple(scenes, fc.nat()), ([scene, seed]) => expectFaces(scene, cellsOfOrder, nearest, random(seed)), 2);
});

test.each(KINDS)("on %s, a farthest cell holds the points with that farthest site", (_, scenes) => {
  const facesOf = (delaunay, _, tolerance) => farthestCells(delaunay, tolerance);
  check(
    fc.tuple(scenes, fc.nat()),
    ([scene, seed]) => expectFaces(scene, facesOf, (ranked) => ranked.slice(-1), random(seed)),
    2,
  );
});

test("slivers beside a face that is thinner than the tolerance do not close another around it", () => {
  const scene = CORPUS["a face of order 2 that is thinner than the tolerance"];
  expectFaces(scene, cellsOfOrder, nearest, random(17));
});

test.each([2, 3, 4])("around a site with many neighbours, faces of order %i hold the right points", (k) => {
  const ring = Array.from({ length: 50 }, (_, i) => [Math.cos, Math.sin].map((wave) => 4 + 2 * wave(i / 8)));
  const fan = Array.from({ length: 50 }, (_, i) => [2 + i / 12, 1 + i / 200]);
  for (const sites of [
    [...ring, [4, 4], [4.1, 4]],
    [...fan, [4, 5], [4.1, 6]],
  ]) {
    const facesOf = (delaunay, _, tolerance) => cellsOfOrder(delaunay, k, tolerance);
    expectFaces(
      { vertices: polygon(8).map((point) => point.map((value) => 4 + 6 * value)), sites },
      facesOf,
      nearest,
      random(k),
    );
  }
});

test("on an ellipse, where most sites have a farthest cell, each holds the right points", () => {
  const sites = Array.from({ length: 60 }, (_, i) => [0.5 * Math.cos(i), 0.45 * Math.sin(i)]);
  const facesOf = (delaunay, _, tolerance) => farthestCells(delaunay, tolerance);
  expectFaces({ vertices: polygon(64), sites }, facesOf, (ranked) => ranked.slice(-1), random(1));
});

const box = new Domain(square(8));

test("on a full lattice, ties leave no face whose sites are nowhere the nearest", () => {
  const delaunay = HilbertDelaunay.from(
    box,
    Array.from({ length: 25 }, (_, i) => [2 + (i % 5), 2 + Math.floor(i / 5)]),
  );
  for (const k of [2, 3, 5]) {
    const sampled = new Set();
    for (let x = 0.007; x < 8; x += 0.0231)
      for (let y = 0.011; y < 8; y += 0.0237) sampled.add(String(delaunay.nearest(x, y, k).sort((a, b) => a - b)));
    const faces = cellsOfOrder(delaunay, k);
    expect(faces.filter(({ sites, polygon }) => !sampled.has(String(sites)) && area(polygon) < 1e-5)).toEqual([]);
    expect([...sampled].filter((set) => !faces.some(({ sites }) => String(sites) === set))).toEqual([]);
  }
});

test("the first and last orders, repeats, removals and bad arguments", () => {
  const delaunay = new HilbertDelaunay(box, [2, 2, 6, 2, 2, 2, 4, 6, 4, 3]);
  delaunay.remove(0);
  const sitesAt = (k) => cellsOfOrder(delaunay, k).map(({ sites }) => sites.join(""));
  expect([sitesAt(1), sitesAt(3), sitesAt(4)]).toEqual([["1", "2", "3", "4"], ["124", "134", "234"], ["1234"]]);
  expect(cellsOfOrder(delaunay, 1)[0].polygon).toEqual(delaunay.voronoi().cellPolygon(1));
  expect(farthestCells(new HilbertDelaunay(box, [1, 1])).map(({ sites, polygon }) => [sites, area(polygon)])).toEqual([
    [[0], 64],
  ]);
  expect([cellsOfOrder(new HilbertDelaunay(box, []), 2), farthestCells(new HilbertDelaunay(box, []))]).toEqual([
    [],
    [],
  ]);
  for (const args of [[0], [1.5], [5], ["2"], [2, 0]])
    expect(() => cellsOfOrder(delaunay, ...args)).toThrow(expect.objectContaining({ code: "bad-argument" }));
  const many = new HilbertDelaunay(box, scatter(square(8), 5000, random(1)));
  expect(() => cellsOfOrder(many, 2000)).toThrow(expect.objectContaining({ code: "out-of-memory" }));
});
