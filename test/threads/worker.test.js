import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { Domain, HilbertDelaunay, InputError } from "hilbert-delaunay";
import { build, buildCompositions, triangulate, triangulateCompositions } from "hilbert-delaunay/worker";
import { expect, test } from "vitest";
import { sceneOf } from "../../bench/cases.js";
import { entryFor } from "../../src/threads/worker/client.ts";
import { THREAD_SOURCE } from "../../src/threads/worker/generated/thread.ts";
import { Pool } from "../../src/threads/worker/pool.ts";
import { assertSameList, assertSameShape } from "../support/compare.js";
import { random, scatter, square } from "../support/scenes.js";

const entryOn = (platform) => entryFor({ pool: new Pool(platform), program: THREAD_SOURCE });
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

test.each([8, "grid", "counts", "spokes", "clustered"])("on %s, any number of threads gives the same", async (name) => {
  const { vertices, coords: sites, rows } = sceneOf(name, 10000);
  const direct = rows ? HilbertDelaunay.fromCompositions(rows) : new HilbertDelaunay(new Domain(vertices), sites);
  const results = [];
  for (const threads of [1, 2, 3, 7])
    results.push(await (rows ? buildCompositions(rows, { threads }) : build(direct.domain, sites, { threads })));
  for (const result of results) {
    expect(result).toBeInstanceOf(HilbertDelaunay);
    assertSameShape(result, direct);
    assertSameList(result.representatives, direct.representatives);
  }
  const [alone, pair, ...larger] = results;
  for (const name of ["triangles", "halfedges"]) {
    assertSameList(alone[name], direct[name], name);
    for (const team of larger) assertSameList(team[name], pair[name], name);
  }
});

test.each([1, 3])("with %i threads the arrays are ordinary, progress is in steps, and edits work", async (threads) => {
  const progress = [];
  const options = { threads, circumballs: true };
  const live = await build(domain, coords, { ...options, onProgress: (...args) => progress.push(args) });
  const plain = await triangulate(domain, coords, options);
  expect(progress).toEqual([
    [16384, 20000],
    [20000, 20000],
  ]);
  for (const name of Object.keys(plain).slice(1)) {
    expect([name, plain[name].buffer instanceof ArrayBuffer, live[name].buffer instanceof ArrayBuffer]).toEqual([
      name,
      true,
      true,
    ]);
    assertSameList(plain[name], live[name], name);
  }
  expect(live.circumball(777).radius).toBe(plain.circumradii[777]);
  const direct = new HilbertDelaunay(domain, coords);
  const edited = (delaunay) => [
    delaunay.insert(5, 5),
    delaunay.remove(7),
    delaunay.move(8, 1, 2),
    delaunay.nearest(1, 2, 5),
  ];
  expect(edited(live)).toEqual(edited(direct));
  assertSameShape(live, direct);
  expect(live.circumradii).toHaveLength(direct.circumradii.length);
});

test("compositions may come from a generator, or flat, and no sites are fine", async () => {
  const { rows } = sceneOf("percent", 3000);
  const direct = HilbertDelaunay.fromCompositions(rows);
  for (const given of [rows.values(), Float64Array.from(rows.flat())])
    assertSameShape(await buildCompositions(given, { threads: 2 }), direct);
  expect((await build(domain, [], { threads: 2 })).insert(1, 1)).toBe(0);
});

test("a team reports the first fault of the input, and a bad count of threads is refused", async () => {
  const faulty = coords.with(2 * 19000, 11).with(2 * 900, 10);
  await expect(build(domain, faulty, { threads: 3 })).rejects.toMatchObject({ code: "outside-domain", index: 900 });
  for (const threads of [1, 3])
    await expect(build(domain, faulty.with(5001, Number.NaN), { threads })).rejects.toMatchObject({
      code: "not-a-number",
      index: 2500,
    });
  for (const threads of [0, 1.5, "2", null])
    await expect(build(domain, coords, { threads })).rejects.toMatchObject({ code: "bad-argument" });
});

test("a fault in the rows rejects a team that is already waiting for them", async () => {
  const rows = Array.from({ length: 300000 }, (_, index) => [1, index + 1, index === 299990 ? -1 : 2]);
  for (const given of [rows, Float64Array.from(rows.flat())])
    await expect(buildCompositions(given, { threads: 2 })).rejects.toMatchObject({
      code: "part-not-positive",
      index: 299990,
    });
  await expect(buildCompositions(new Float64Array(7).fill(1), { threads: 2 })).rejects.toMatchObject({
    code: "wrong-shape",
    index: 2,
  });
});

test.each([
  ["throws", "throw new Error('broken')", /broken/],
  ["runs out of memory", "for (const all = []; ; ) all.push([all.length])", /memory/],
])("when one thread %s while the others wait, the call rejects and none is left", async (_, fault, message) => {
  const workers = [];
  const waiting = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)";
  const entry = entryOn({
    canShareMemory: () => true,
    cores: () => 1,
    spawn(_, { onFailure }) {
      const resourceLimits = { maxOldGenerationSizeMb: 16 };
      workers.push(new Worker(workers.length === 1 ? fault : waiting, { eval: true, resourceLimits }));
      return workers.at(-1).on("error", onFailure);
    },
  });
  await expect(entry.buildCompositions([[1, 2, 3]], { threads: 3 })).rejects.toThrow(message);
  expect(workers.map(({ threadId }) => threadId)).toEqual([-1, -1, -1]);
});

test.each(["a bad row", "an abort"])(
  "after %s, threads that cannot be terminated leave by themselves",
  async (cause) => {
    const departures = [];
    const entry = entryOn({
      canShareMemory: () => true,
      cores: () => 1,
      spawn(_, { onReply }) {
        // A thread ends when it is idle, which is all that some engines offer.
        const program = `${THREAD_SOURCE}
        const { parentPort } = require("node:worker_threads");
        thread.serve(parentPort);
        parentPort.on("message", (message) => message === "leave" && process.exit());`;
        const worker = new Worker(program, { eval: true });
        worker.on("message", onReply);
        return {
          postMessage: (request) => worker.postMessage(request),
          terminate() {
            worker.postMessage("leave");
            departures.push(once(worker, "exit"));
            return departures.at(-1);
          },
        };
      },
    });
    const rows = Array.from({ length: 100000 }, (_, index) => [1 + (index % 317), index + 1, 2]);
    if (cause === "a bad row") rows[99990][2] = -1;
    const controller = new AbortController();
    const options = { threads: 3, signal: controller.signal, onProgress: () => controller.abort(new Error("stop")) };
    await expect(entry.buildCompositions(rows, options)).rejects.toThrow(cause === "a bad row" ? /99990/ : /stop/);
    expect(await Promise.all(departures)).toEqual([[0], [0], [0]]);
  },
);

const PERMISSION = process.allowedNodeEnvironmentFlags.has("--permission")
  ? "--permission"
  : "--experimental-permission";
const withoutWorkers = (args, input) =>
  spawnSync(process.execPath, [PERMISSION, "--allow-fs-read=*", "--no-warnings", ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });

test("where no worker can start, the call rejects, and a later abort does nothing", () => {
  const program = `import { buildCompositions } from "./dist/worker-node.js";
    const controller = new AbortController();
    await buildCompositions([[1, 2, 3]], { signal: controller.signal }).catch(({ code }) => console.log(code));
    controller.abort();`;
  expect(withoutWorkers(["--input-type=module"], program)).toMatchObject({
    status: 0,
    stdout: "ERR_ACCESS_DENIED\n",
    stderr: "",
  });
});

test("the command line takes --threads, and does without those that it was not asked for", () => {
  const table = (count) => sceneOf("counts", count).rows.join("\n");
  const command = ["dist/cli.js", "--simplex", "-q"];
  const [one, three] = ["1", "3"].map((threads) => {
    const options = { input: table(3000), encoding: "utf8" };
    const { triangles, hull } = JSON.parse(
      spawnSync(process.execPath, [...command, "--threads", threads], options).stdout,
    );
    return { triangles: triangles.flat(), hull };
  });
  assertSameShape(one, three);
  expect(one.triangles).not.toEqual(three.triangles);
  expect(withoutWorkers([...command, "--threads", "2"], table(5))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Try --threads 1"),
  });
  expect(withoutWorkers(command, table(1_000_000)).status).toBe(0);
});
