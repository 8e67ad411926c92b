import { Domain, HilbertDelaunay } from "hilbert-delaunay";
import { describe, expect, test } from "vitest";
import { check, generic, scaled } from "../support/hard.js";
import { asSet, cross, pairsOf } from "../support/oracle.js";
import { nearRim, polygon, random, scatter, square } from "../support/scenes.js";
import { shapeOf, validate, validateTopology } from "../support/validate.js";

const box = new Domain(square(100));

test("every triangle and tooth has an empty ball", () => {
  check(generic, ({ vertices, sites }) => validate(HilbertDelaunay.from(new Domain(vertices), sites)), 50);
});

test.each([3, 4, 8, 300])("many sites in a %i-gon have empty balls, at the rim too", (m) => {
  const next = random(m);
  const vertices = polygon(m, next);
  const count = scaled(m > 100 ? 15 : 50);
  validate(
    new HilbertDelaunay(new Domain(vertices), [
      ...scatter(vertices, count, next),
      ...nearRim(vertices, count, next, 3),
    ]),
  );
});

test("the counterexample to the paper's lemma on teeth gets its extra triangle", () => {
  const delaunay = new HilbertDelaunay(box, [87, 26, 12, 46, 15, 52, 66, 59]);
  expect(delaunay.locate(65, 49).kind).toBe("triangle");
  delaunay.insert(65, 49);
  expect(asSet(delaunay.triangles, 3)).toEqual(["0,3,4", "1,2,4", "2,3,4"]);
});

test.each([
  [[], []],
  [[5, 5], [0]],
  [[5, 5, 5, 5], [0]],
  [
    [9, 5, 5, 5],
    [0, 1],
  ],
  [
    [5, 5, 6, 6, 7, 7],
    [0, 1, 2, 1],
  ],
])("the hull of %j is %j", (coords, hull) => {
  const delaunay = new HilbertDelaunay(box, coords);
  validate(delaunay);
  expect([...delaunay.hull]).toEqual(hull);
});

test("repeats point at their lowest index, for any seed", () => {
  const coords = Array.from({ length: 300 }, (_, i) => [10 + (i % 7), 20 + ((i % 7) ** 2 % 5)]).flat();
  for (let seed = 0; seed < 10; seed++) {
    const delaunay = new HilbertDelaunay(box, coords, { seed });
    expect([...delaunay.representatives]).toEqual(Array.from({ length: 300 }, (_, i) => i % 7));
    validate(delaunay);
  }
  expect([
    ...HilbertDelaunay.fromCompositions([
      [1, 2, 3],
      [3, 2, 1],
      [0.5, 1, 1.5],
    ]).representatives,
  ]).toEqual([0, 1, 0]);
});

test("fromCompositions puts the first part at the top, and takes parts whose sum overflows", () => {
  const { coords } = HilbertDelaunay.fromCompositions([
    [1, 1e-300, 1e-300],
    [1e-300, 1, 1e-300],
    [1e308, 1e308, 1e308],
  ]);
  const expected = [0.5, Math.sqrt(0.75), 0, 0, 0.5, Math.sqrt(0.75) / 3];
  for (const [k, value] of expected.entries()) expect(coords[k]).toBeCloseTo(value, 15);
});

test("from takes any iterable, and accessors", () => {
  const points = new Set([
    { east: 10, north: 20 },
    { east: 30, north: 5 },
  ]).values();
  expect([
    ...HilbertDelaunay.from(
      box,
      points,
      (p) => p.east,
      (p) => p.north,
    ).coords,
  ]).toEqual([10, 20, 30, 5]);
});

test("the input is neither altered nor kept", () => {
  const coords = scatter(square(100), 50, random(1));
  const copy = coords.slice();
  const delaunay = new HilbertDelaunay(box, coords);
  expect(coords).toEqual(copy);
  coords.fill(1);
  expect(delaunay.coords).toEqual(copy);
  validate(delaunay);
});

test("progress is reported in order, and its callback may use another domain", () => {
  const calls = [];
  const onProgress = (done, total) =>
    calls.push([done, total, new HilbertDelaunay(Domain.regular(20), [0, 0, 0.1, 0]).hull.length]);
  const coords = scatter(square(100), 20000, random(2));
  const delaunay = new HilbertDelaunay(box, coords, { onProgress });
  expect(calls).toEqual([
    [16384, 20000, 2],
    [20000, 20000, 2],
  ]);
  expect(delaunay.triangles).toEqual(new HilbertDelaunay(box, coords).triangles);
});

test("a domain of a million vertices works, and so does an older one after it", () => {
  const earlier = new HilbertDelaunay(Domain.regular(5000), [0, 0, 0.5, 0, 0, 0.5]);
  const disc = Domain.regular(2 ** 20);
  expect(disc.distance([0, 0], [0.3, 0.4])).toBeCloseTo(Math.atanh(0.5), 10);
  validateTopology(new HilbertDelaunay(disc, scatter(polygon(9), 200, random(3))));
  expect(earlier.circumradii[0]).toBeCloseTo(new HilbertDelaunay(disc, earlier.coords).circumradii[0], 5);
});

describe("the paper's lemmas", () => {
  test("no two edges cross, and all sites are connected", () => {
    check(
      generic,
      ({ vertices, sites }) => {
        const delaunay = HilbertDelaunay.from(new Domain(vertices), sites);
        const segments = pairsOf(delaunay.edges).map((ends) => ends.map((i) => sites[i]));
        const separates = ([a, b], [c, d]) => cross(a, b, c) * cross(a, b, d) < 0;
        expect(segments.filter((s) => segments.some((t) => separates(s, t) && separates(t, s)))).toEqual([]);
        const reached = new Set([0]);
        for (const site of reached) for (const neighbor of delaunay.neighbors(site)) reached.add(neighbor);
        expect(reached.size).toBe(sites.length);
      },
      25,
    );
  });

  test("a projective map of domain and sites keeps the triangulation", () => {
    const project = ([x, y]) => [(2 * x + y + 1) / (2 + 0.9 * x - 0.7 * y), (3 * y - x) / (2 + 0.9 * x - 0.7 * y)];
    check(
      generic,
      ({ vertices, sites }) => {
        const image = HilbertDelaunay.from(new Domain(vertices.map(project)), sites.map(project));
        expect(shapeOf(image)).toEqual(shapeOf(HilbertDelaunay.from(new Domain(vertices), sites)));
      },
      25,
    );
  });

  test("scaling to the limits of the range keeps it too", () => {
    check(
      generic,
      ({ vertices, sites }) => {
        const [small, large] = [2 ** -330, 2 ** 330].map((factor) => {
          const scale = (point) => point.map((value) => factor * value);
          return HilbertDelaunay.from(new Domain(vertices.map(scale)), sites.map(scale));
        });
        expect(shapeOf(small)).toEqual(shapeOf(large));
        for (const [t, radius] of small.circumradii.entries()) expect(radius).toBeCloseTo(large.circumradii[t], 8);
      },
      8,
    );
  });
});
