import { loadInternals, loadLibrary } from "../builders.js";
import { sceneOf, titleOf } from "../cases.js";
import { figure, medians, percent, sized, table, trial } from "../measure.js";
import { timeBuild } from "./building.js";

const timeThreads = trial(import.meta.url, async function timeThreads({ name, n, threads }) {
  const [{ Domain }, worker] = [await loadLibrary(), await import("../../dist/worker-node.js")];
  const { vertices, coords, rows, isDisk } = sceneOf(name, n);
  const [start, options] = [performance.now(), { threads }];
  const result = await (isDisk
    ? worker.buildHyperbolic(coords, options)
    : rows
      ? worker.buildCompositions(rows, options)
      : worker.build(new Domain(vertices), coords, options));
  if (result.hull.length === 0) throw new Error("No result");
  return { ms: performance.now() - start };
});

export const threads = () =>
  table(
    ["With the default number of threads", "Sites", "ms", "× the main thread", "× one worker"],
    [
      ...[1e6, 4e6].flatMap((n) => [
        ["compositions", n],
        [8, n],
      ]),
      ...["counts", "clustered", "collinear", "mixing", "grid", "ring"].map((name) => [name, 1e6]),
      ["grid", 250_000],
      ["disk", 1e6],
    ].map(([name, size]) => {
      const n = sized(size);
      const { ms, main, worker } = medians(() => {
        const { ms } = timeThreads({ name, n });
        return { ms, main: ms / timeBuild({ name, n }).ms, worker: ms / timeThreads({ name, n, threads: 1 }).ms };
      });
      return [titleOf(name), ...[n, ms, main, worker].map(figure)];
    }),
  );

/** For each step, the milliseconds of its tasks. Reading the input and starting a worker come first, as one task. */
function timeSteps(internals, { vertices, coords, rows }, startMs) {
  const { Domain, Model, Snapshot, polygonOf, readCompositions, readCoords } = internals;
  const steps = [];
  const team = {
    share(count, task) {
      const timeTask = (_, number) => {
        const start = performance.now();
        task(number);
        return performance.now() - start;
      };
      steps.push(Array.from({ length: count }, timeTask));
    },
  };
  const polygon = polygonOf(rows ? Domain.simplex() : new Domain(vertices));
  const input = internals.allocateInput(coords.length / 2, Boolean(rows), true);
  team.share(1, () => {
    if (rows) readCompositions(rows, undefined, input.values);
    else input.values.set(readCoords(coords));
  });
  steps[0][0] = Math.max(steps[0][0], startMs);
  const workspace = internals.allocateWorkspace(input, polygon.count === 3);
  const model = new Model(internals.polygonKind(polygon), workspace.store, 0);
  internals.insertTogether(
    team,
    model,
    workspace,
    internals.arrangeTogether(team, internals.polygonKind(polygon), input, workspace, 0),
    () => {},
  );
  team.share(2, (number) => new Snapshot(model)[["triangles", "halfedges"][number]]());
  return steps;
}

/** The time of those steps if each free core takes the next task. */
function timeOn(cores, steps) {
  const timeOfStep = (tasks) => {
    const loads = new Array(cores).fill(0);
    for (const ms of tasks) loads[loads.indexOf(Math.min(...loads))] += ms;
    return Math.max(...loads);
  };
  return steps.reduce((sum, tasks) => sum + timeOfStep(tasks), 0);
}

/** Runs all tasks of a build on this thread. Gives the time of the steps that have one task, and of all steps on some cores. */
const timeTasks = trial(import.meta.url, async function timeTasks({ name, n, startMs }) {
  const steps = timeSteps(await loadInternals(), sceneOf(name, n), startMs);
  const serial = timeOn(
    1,
    steps.filter(({ length }) => length === 1),
  );
  return { serial, ...Object.fromEntries([1, 2, 8, 16].map((count) => [count, timeOn(count, steps)])) };
});

export const cores = () =>
  table(
    ["Input", "Sites", "Serial share", ...[2, 8, 16].map((count) => `Estimated speed-up on ${count} cores`)],
    [1e6, 4e6].map(sized).flatMap((n) =>
      ["compositions", 8].map((name) => {
        const ms = timeTasks({ name, n, startMs: timeThreads({ name, n: 3, threads: 1 }).ms });
        return [
          titleOf(name),
          figure(n),
          percent(ms.serial / ms[1]),
          ...[2, 8, 16].map((count) => figure(ms[1] / ms[count])),
        ];
      }),
    ),
  );
