// A hub is a site with very many neighbours. No operation beside it may visit them all.
import { HyperbolicDelaunay, hyperbolicDistance } from "hilbert-delaunay";
import { describe, expect, test } from "vitest";
import { Mesh } from "../../src/core/mesh/mesh.ts";
import { HyperbolicDelaunay as FromSource } from "../../src/delaunay/hyperbolic.ts";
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

describe.each(Object.entries(SHAPES))("around %s", (_, shape) => {
  test("building, inserting and removing take far fewer steps a site than the hub has edges", () => {
    const n = 20_000;
    const [coords, edited] = [shape(n, random(n)), new FromSource([])];
    expect(stepsOf(() => new FromSource(coords)) / n).toBeLessThan(100);
    expect(stepsOf(() => pairsOf(coords).map((site) => edited.insert(...site))) / n).toBeLessThan(200);
    expect(edited.neighbors(0).length).toBeGreaterThan(1000);
    expect(stepsOf(() => pairsOf(coords).map((_, k) => edited.remove(n - 1 - k))) / n).toBeLessThan(100);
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
