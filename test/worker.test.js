import { Domain, HilbertDelaunay, InputError } from "hilbert-delaunay";
import { triangulate, triangulateCompositions } from "hilbert-delaunay/worker";
import { expect, test } from "vitest";
import { random, scatter, square } from "./support/scenes.js";

const domain = new Domain(square(10));
const coords = scatter(square(10), 20000, random(1));

test("the worker gives the arrays of the main thread, with progress, and leaves the input alone", async () => {
  const progress = [];
  const result = await triangulate(domain, coords, { seed: 3, onProgress: (done) => progress.push(done) });
  const direct = new HilbertDelaunay(domain, coords, { seed: 3 });
  expect(Object.keys(result)).toEqual([
    "domain",
    "coords",
    "triangles",
    "halfedges",
    "edges",
    "hull",
    "representatives",
  ]);
  for (const name of Object.keys(result)) expect(String(result[name])).toBe(String(direct[name]));
  expect([progress, coords.length]).toEqual([[16384, 20000], 40000]);
});

test("compositions go by their parts, and circumballs come on request", async () => {
  const rows = [
    [1, 1e-90, 1e-80],
    [1, 1e-70, 1e-95],
    [1, 1e-99, 1e-99],
    [2, 3, 4],
  ];
  const result = await triangulateCompositions(rows, { circumballs: true });
  const { triangles, coords: places, circumradii } = HilbertDelaunay.fromCompositions(rows);
  expect(result).toMatchObject({ triangles, coords: places, circumradii });
  expect(triangles.length).toBeGreaterThan(0);
});

test.each([
  [[1, 1, 10, 1], "outside-domain"],
  [[1, 1, Number.NaN, 1], "not-a-number"],
])("%j is rejected with an InputError", async (input, code) => {
  const error = await triangulate(domain, input).catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ code, index: 1 });
});

test("aborting rejects with the signal's reason, before or during the work", async () => {
  await expect(triangulate(domain, coords, { signal: AbortSignal.abort("early") })).rejects.toBe("early");
  const controller = new AbortController();
  const onProgress = () => controller.abort("late");
  await expect(triangulate(domain, coords, { signal: controller.signal, onProgress })).rejects.toBe("late");
});
