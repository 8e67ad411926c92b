// One measurement, in a process of its own. Usage: node trial.js NAME ARGS…; prints JSON.
import { pairsOf } from "../test/support/oracle.js";
import { random } from "../test/support/scenes.js";
import { sceneOf } from "./cases.js";

const LIBRARY = "../dist/index.js";
/** The library with its counters and kernels exposed; run.js builds it. */
const INTERNALS = "../build/internals.js";

function time(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

const repeat = (count, action) =>
  time(() => {
    for (let k = 0; k < count; k++) action(k);
  }) / count;

/** From the input to triangles, halfedges and hull. */
async function builderOf(who) {
  if (who === "delaunator") {
    const { default: Delaunator } = await import("delaunator");
    return ({ coords }) => new Delaunator(coords);
  }
  const { Domain, HilbertDelaunay } = await import(who === "own" ? LIBRARY : INTERNALS);
  return ({ vertices, coords, rows, domain = new Domain(vertices) }) => {
    const result = rows ? HilbertDelaunay.fromCompositions(rows) : new HilbertDelaunay(domain, coords);
    if (result.triangles.length !== result.halfedges.length || result.hull.length === 0) throw new Error("No result");
    return result;
  };
}

const trials = {
  async build(who, name, n) {
    const build = await builderOf(who);
    build(sceneOf(name, 20000));
    const scene = sceneOf(name, Number(n));
    return { ms: time(() => build(scene)), peakBytes: 1024 * process.resourceUsage().maxRSS };
  },

  async stages(name, n) {
    (await builderOf("internals"))(sceneOf(name, Number(n)));
    return (await import(INTERNALS)).tally;
  },

  /** Many inputs, so that the processor cannot learn the branches of one. */
  async small(who, name) {
    const build = await builderOf(who);
    const { Domain } = await import(LIBRARY);
    const { vertices, coords } = sceneOf(name, 100 * 200);
    const domain = new Domain(vertices);
    const scenes = Array.from({ length: 200 }, (_, k) => ({ domain, coords: coords.slice(200 * k, 200 * (k + 1)) }));
    return { ms: Math.min(...Array.from({ length: 8 }, () => repeat(600, (k) => build(scenes[k % 200])))) };
  },

  async startup() {
    const scene = sceneOf("8", 100);
    const start = performance.now();
    (await builderOf("own"))(scene);
    return { ms: performance.now() - start };
  },

  async paths(name) {
    const { sharedKernel, polygonOf } = await import(INTERNALS);
    const { triangles, coords, domain } = (await builderOf("internals"))(sceneOf(name, 20000));
    const kernel = sharedKernel();
    const wasm = kernel.use(polygonOf(domain));
    const sample = pairsOf(triangles.subarray(30000, 36000), 3).map((corners) =>
      corners.flatMap((i) => [coords[2 * i], coords[2 * i + 1]]),
    );
    const measure = (solve) => {
      let [proven, ms] = [0, 0];
      for (let round = 0; round < 3; round++) {
        wasm.takeProbes();
        proven = 0;
        ms = repeat(sample.length, (k) => {
          kernel.points.set(sample[k]);
          proven += solve();
        });
      }
      return { ms, proven: proven / sample.length, probes: wasm.takeProbes() / sample.length };
    };
    return { fast: measure(wasm.circumballByCubic), sure: measure(wasm.circumballBySearch) };
  },

  async queries(size) {
    const [n, count] = [Number(size), 20000];
    const build = await builderOf("own");
    const measure = (scene) => {
      let delaunay;
      const ms = { build: time(() => (delaunay = build(scene))) };
      const total = scene.coords.length / 2;
      const { coords } = sceneOf("8", total + 2 * count);
      const point = (k) => [coords[2 * (total + k)], coords[2 * (total + k) + 1]];
      const [next, stride] = [random(2), Math.floor(total / count)];
      const doomed = Array.from({ length: count }, (_, k) => k * stride + Math.floor(next() * stride));
      ms.tree = time(() => delaunay.minimumSpanningTree());
      ms.graph = time(() => delaunay.relativeNeighborhoodGraph());
      ms.index = time(() => delaunay.find(0, 0));
      ms.find = repeat(count, (k) => delaunay.find(...point(k)));
      ms.insert = repeat(count, (k) => delaunay.insert(...point(count + k)));
      ms.remove = repeat(count, (k) => delaunay.remove(doomed[k]));
      return ms;
    };
    measure(sceneOf("8", count));
    return measure(sceneOf("8", n));
  },
};

const [name, ...args] = process.argv.slice(2);
console.log(JSON.stringify(await trials[name](...args)));
