// A hub is a site with very many neighbours. No operation beside it may visit them all.
import { HyperbolicDelaunay, hyperbolicDistance } from "hilbert-delaunay";
import { describe, expect, test, vi } from "vitest";
import { Mesh } from "../../src/core/mesh/mesh.ts";
import { CompositionSpace } from "../../src/core/space/composition-space.ts";
import { DiskSpace } from "../../src/core/space/disk-space.ts";
import { PlaneSpace } from "../../src/core/space/plane-space.ts";
import { HyperbolicDelaunay as FromSource, HilbertDelaunay, surface } from "../../src/index.ts";
import { assertSameList, assertSameShape } from "../support/compare.js";
import { pairsOf } from "../support/oracle.js";
import { random } from "../support/scenes.js";

const at = (distance, turn) => [Math.cos, Math.sin].map((part) => Math.tanh(distance / 2) * part(2 * Math.PI * turn));
const listOf = (place) => (n, next) => Array.from({ length: n }, (_, k) => place(k, next)).flat();
const SHAPES = {
  "a star": listOf((k, next) => at(k === 0 ? 0 : 25, next())),
  "a star with leaves on one side": listOf((k, next) => at(k === 0 ? 0 : 25, next() / 10)),
  "eight hubs": listOf((k, next) => at(k < 8 ? 2 : 25, next())),
  "a hub with leaves and triangles": listOf((k, next) => at(k === 0 ? 0 : 14 + 8 * next(), next())),
  "a wheel": listOf((k, next) => at(k === 0 ? 0 : 1.4, next())),
};

/** Every way around a site goes through `Mesh.end`. */
function stepsOf(call) {
  const { end } = Mesh.prototype;
  let steps = 0;
  Mesh.prototype.end = function (edge) {
    steps++;
    return end.call(this, edge);
  };
  try {
    call();
  } finally {
    Mesh.prototype.end = end;
  }
  return steps;
}

/** The turns and distances that a query takes on average, once a first round of them has paid for any index. */
function testsPerQuery(queries, ask) {
  for (const query of queries) ask(query);
  let count = 0;
  const counted = [DiskSpace, CompositionSpace, PlaneSpace].flatMap(({ prototype }) =>
    ["turn", "estimateFrom", "roughLengths"].map((name) => [prototype, name, prototype[name]]),
  );
  for (const [prototype, name, method] of counted)
    prototype[name] = function (...given) {
      count += name === "roughLengths" ? given[2] : 1;
      return method.apply(this, given);
    };
  try {
    for (const query of queries) ask(query);
  } finally {
    for (const [prototype, name, method] of counted) prototype[name] = method;
  }
  return count / queries.length;
}

test("beside mixtures of two ingredients and one other row, no kind of query goes along them all", () => {
  const [n, next] = [8000, random(3)];
  const rows = [[1, 1, 1], ...Array.from({ length: n }, (_, k) => [k + 1, n - k, 0])];
  const delaunay = HilbertDelaunay.fromCompositions(rows, { zeros: { share: 0.5 / n } });
  const field = surface(
    delaunay,
    rows.map(([a, b, c]) => a / (a + b + c)),
  );
  const queries = Array.from({ length: 600 }, (_, k) => [next(), next(), k % 4 ? next() : 0]);
  expect(delaunay.neighbors(0)).toHaveLength(n);
  expect(testsPerQuery(queries, (parts) => delaunay.locateParts(parts))).toBeLessThan(400);
  expect(testsPerQuery(queries, (parts) => delaunay.nearestParts(parts, 5))).toBeLessThan(400);
  expect(testsPerQuery(queries, (parts) => field.atParts(parts))).toBeLessThan(400);
  // Listing the sides at a point sorts the ends of each.
  const sorting = vi.spyOn(Array.prototype, "sort");
  const atHub = Array.from({ length: 50 }, () => field.atParts([2, 2, 2]));
  const sorts = sorting.mock.calls.length;
  sorting.mockRestore();
  expect(sorts).toBeLessThan(3 * n);
  expect(new Set(atHub)).toEqual(new Set([1 / 3]));
  for (const [a, b, c] of queries.filter(([a, b, c]) => Math.abs(Math.min(a, b) - c) > 0.001))
    expect(field.atParts([a, b, c])).toEqual(c < Math.min(a, b) ? expect.closeTo(a / (a + b + c), 9) : Number.NaN);
});

describe.each(Object.entries(SHAPES))("around %s", (_, shape) => {
  test("building, inserting and removing take far fewer steps a site than the hub has edges", () => {
    const n = 20_000;
    const [coords, edited] = [shape(n, random(n)), new FromSource([])];
    expect(stepsOf(() => new FromSource(coords)) / n).toBeLessThan(100);
    expect(stepsOf(() => pairsOf(coords).map((site) => edited.insert(...site))) / n).toBeLessThan(200);
    expect(edited.neighbors(0).length).toBeGreaterThan(1000);
    expect(stepsOf(() => pairsOf(coords).map((_, k) => edited.remove(n - 1 - k))) / n).toBeLessThan(100);
  });

  test("queries come to take far fewer tests than the hub has edges, and stay right after an edit", () => {
    const [n, next] = [8000, random(4)];
    const sites = pairsOf(shape(n, random(n)));
    const delaunay = FromSource.from(sites);
    const queries = Array.from({ length: 800 }, () => at(26 * next() ** 3, next()));
    const located = queries.map((query) => delaunay.locate(...query));
    expect(testsPerQuery(queries, (query) => delaunay.find(...query))).toBeLessThan(400);
    expect(testsPerQuery(queries, (query) => delaunay.locate(...query))).toBeLessThan(400);
    expect(testsPerQuery(queries, (query) => delaunay.nearest(...query, 5))).toBeLessThan(400);
    expect(queries.map((query) => delaunay.locate(...query))).toEqual(located);
    expect(delaunay.locate(...sites[0])).toEqual(FromSource.from(sites).locate(...sites[0]));
    for (const [k, query] of queries.slice(0, 12).entries()) {
      if (k >= 8) sites[delaunay.insert(...query)] = query;
      const distances = sites.map((site) => hyperbolicDistance(query, site));
      const found = Array.from(delaunay.nearest(...query, 12), (site) => distances[site]);
      expect(found).toEqual(distances.toSorted((a, b) => a - b).slice(0, 12));
    }
  });

  test("the nearest site is found, and queries change neither the triangles nor their order", () => {
    const [next, sites] = [random(2), pairsOf(shape(1200, random(1)))];
    const [asked, quiet] = [new HyperbolicDelaunay([]), new HyperbolicDelaunay([])];
    for (const [k, site] of sites.entries()) {
      for (const delaunay of [asked, quiet]) delaunay.insert(...site);
      if (k % 4 > 0) continue;
      const query = k % 8 ? at(26 * next() ** 2, next()) : sites[Math.floor(k * next())];
      const distances = sites.slice(0, k + 1).map((other) => hyperbolicDistance(query, other));
      expect(distances[asked.find(...query)]).toBe(Math.min(...distances));
    }
    assertSameList(asked.triangles, quiet.triangles);
    assertSameShape(asked, HyperbolicDelaunay.from(sites));
  });
});
