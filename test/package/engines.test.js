// JavaScript leaves the accuracy of `Math.log`, `Math.sin` and their like to the engine, so no decision may rest on them.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { range } from "d3-array";
import { Domain, hyperbolicDistance, partsDistance } from "hilbert-delaunay";
import { expect, test } from "vitest";
import { asinh, cosineAndSine, log, log1p } from "../../src/base/elementary.ts";
import { exactPartsDistance } from "../support/oracle.js";
import { random } from "../support/scenes.js";

test("regular polygons have the vertices that they were released with", () => {
  const coords = Float64Array.from(
    [...range(3, 300), 1024, 99_991].flatMap((sides) => Domain.regular(sides).vertices).flat(),
  );
  expect(createHash("sha256").update(coords).digest("hex").slice(0, 16)).toBe("d56959555ca5f8fe");
});

test("the elementary functions are within rounding of the engine's", () => {
  const next = random(1);
  for (const x of range(20_000).map((k) => Math.exp((k % 2 ? 3 : 709) * (2 * next() - 1)))) {
    const angle = 2 * Math.PI * next();
    const found = [log(x), log1p(x), asinh(x), ...cosineAndSine(angle)];
    const expected = [Math.log(x), Math.log1p(x), Math.asinh(x), Math.cos(angle), Math.sin(angle)];
    expect(found.filter((own, k) => !(Math.abs(own / expected[k] - 1) <= 2 * Number.EPSILON))).toEqual([]);
  }
});

test("distances are accurate at every size, and never fall as they grow", () => {
  // From about 1 to 1,450, through each size at which a stretch is scaled down.
  const inRange = (power) => 2 ** Math.max(-1074, Math.min(1023, power));
  let last = 0;
  for (const power of range(4, 4190)) {
    for (const factor of [1, 1 + Number.EPSILON, 2 - Number.EPSILON]) {
      const quarters = range(4).map((k) => Math.floor((power + k) / 4));
      const spare = Math.max(0, quarters[3] - 1022);
      const p = [inRange(quarters[0] - spare), 1, inRange(-quarters[1] - spare)];
      const q = [inRange(-quarters[2] - spare), 1, factor * inRange(quarters[3] - spare)];
      const distance = partsDistance(p, q);
      expect(Math.abs(distance / exactPartsDistance(p, q) - 1), `at 2^${power}`).toBeLessThan(2e-15);
      expect(distance).toBeGreaterThanOrEqual(last);
      last = distance;
    }
  }
  for (const power of range(1, 1000))
    expect(hyperbolicDistance([0, 0], [2 ** -power, 0]) / Math.atanh(2 ** -power)).toBeCloseTo(2, 14);
});

test("with a Math that is far off, the triangles, distances, balls and cells keep every digit", () => {
  const resultsWith = (error) => {
    const program = `import { createHash } from "node:crypto";
      import { random } from "./test/support/scenes.js";
      for (const name of "sin cos tan atan2 exp expm1 log log1p log2 log10 pow hypot asinh".split(" "))
        Math[name] = ((own) => (...values) => own(...values) * (1 + ${error}))(Math[name]);
      const library = await import("./dist/index.js");
      const { Domain, HilbertDelaunay, HyperbolicDelaunay } = library;
      const next = random(1);
      const draw = (length, valueOf) => Float64Array.from({ length }, valueOf);
      const points = draw(600, () => Math.round(20 * next() - 10) / 16);
      const meshes = [
        HilbertDelaunay.fromCompositions(draw(900, () => Math.ceil(9 * next()))),
        HilbertDelaunay.fromCompositions(draw(90, () => (1 + next()) * 2 ** Math.round(1800 * next() - 900))),
        new HilbertDelaunay(Domain.regular(12), points),
      ];
      const results = [...meshes, new HyperbolicDelaunay(points)].flatMap((mesh) => [
        [mesh.triangles, mesh.circumcenters, mesh.circumradii, mesh.minimumSpanningTree()],
        [library.nearestNeighbors(mesh, 4), library.dbscan(mesh, 0.1, 3)],
      ]);
      for (const mesh of meshes) results.push(mesh.voronoi().cellArrays(), library.surface(mesh, mesh.representatives).isobands([0, 9, 99]));
      results.push(library.largestEmptyBall(Domain.regular(12), points, { edge: 2, along: 0.5 }));
      console.log(results.map((result) => createHash("sha256").update(JSON.stringify(result)).digest("hex")).join("\\n"));`;
    return execFileSync(process.execPath, ["--input-type=module"], { input: program, encoding: "utf8" });
  };
  expect(resultsWith(0.01)).toBe(resultsWith(0));
});
