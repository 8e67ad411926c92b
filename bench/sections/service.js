// A running program: moving all sites for each frame, and many small jobs for the workers.
import { Delaunay } from "d3-delaunay";
import { loadLibrary } from "../builders.js";
import { sceneOf, titleOf } from "../cases.js";
import { figure, median, PAIRS, repeat, sized, table, trial, withRange } from "../measure.js";

/** The mean of sixty frames in which every site moves a little, after sixty that are not timed. */
const timeFrames = trial(import.meta.url, async function timeFrames({ name, n, way }) {
  const [{ Domain, HilbertDelaunay }, { vertices, coords }] = [await loadLibrary(), sceneOf(name, n)];
  const frames = Array.from({ length: 120 }, (_, frame) =>
    coords.map((x, k) => x * (0.97 + 0.02 * Math.sin((k >> 1) + frame / 10))),
  );
  const domain = new Domain(vertices);
  const mesh = way === "d3" ? new Delaunay(coords.slice()) : new HilbertDelaunay(domain, coords);
  function show(frame) {
    if (way === "d3") mesh.points.set(frames[frame]);
    return (way === "anew" ? new HilbertDelaunay(domain, frames[frame]) : mesh.update(frames[frame])).triangles;
  }
  repeat(60, show);
  return repeat(60, (frame) => show(60 + frame));
});

export function frames() {
  const n = sized(5000);
  return table(
    [`${figure(n)} moving sites`, "`update`, ms", "× d3-delaunay's `update` (range)", "× building anew (range)"],
    [3, 8].map((name) => {
      const runs = Array.from({ length: PAIRS }, () =>
        ["update", "d3", "anew"].map((way) => timeFrames({ name, n, way })),
      );
      const ratios = [1, 2].map((other) => withRange(runs.map((ms) => ms[0] / ms[other])));
      return [titleOf(name), figure(median(runs.map(([ms]) => ms))), ...ratios];
    }),
  );
}

/** The times of two such batches in a row: from a cold start, and then with compiled code and waiting workers. */
const timeJobs = trial(import.meta.url, async function timeJobs({ name, n, count, inWorkers }) {
  const [{ Domain, HilbertDelaunay }, worker] = [await loadLibrary(), await import("../../dist/worker-node.js")];
  const { vertices, coords, rows } = sceneOf(name, n * count);
  const domain = vertices && new Domain(vertices);
  const inputs = Array.from({ length: count }, (_, k) =>
    rows ? rows.slice(k * n, (k + 1) * n) : coords.slice(2 * k * n, 2 * (k + 1) * n),
  );
  const here = (input) => (rows ? HilbertDelaunay.fromCompositions(input) : new HilbertDelaunay(domain, input));
  const there = (input) => (rows ? worker.buildCompositions(input) : worker.build(domain, input));
  const sizeOf = ({ triangles, halfedges, hull }) => triangles.length + halfedges.length + hull.length;
  async function timeBatch() {
    const start = performance.now();
    await Promise.all(inputs.map((input) => (inWorkers ? there(input).then(sizeOf) : sizeOf(here(input)))));
    return performance.now() - start;
  }
  return { first: await timeBatch(), second: await timeBatch() };
});

export function jobs() {
  const [n, count] = [sized(1000), sized(1000)];
  return table(
    [
      `${figure(count)} jobs of ${figure(n)} sites`,
      "Batch",
      "Sent to the workers at once, ms",
      "× a loop on the main thread (range)",
    ],
    ["compositions", 8].flatMap((name) => {
      const runs = Array.from({ length: PAIRS }, () =>
        [true, false].map((inWorkers) => timeJobs({ name, n, count, inWorkers })),
      );
      return ["first", "second"].map((batch) => [
        titleOf(name),
        batch,
        figure(median(runs.map(([ms]) => ms[batch]))),
        withRange(runs.map(([ms, loop]) => ms[batch] / loop[batch])),
      ]);
    }),
  );
}
