// One measurement, in a process of its own. Usage: node trial.js NAME ARGS…; prints JSON.
import { pairsOf } from "../test/support/oracle.js";
import { random, scatter } from "../test/support/scenes.js";
import { sceneOf } from "./cases.js";
import { CALLS, IN_DISK, THRESHOLDS, WHOLES, waves } from "./operations.js";
import { timeOn, timeSteps } from "./team.js";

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

/** The same, but stops after a tenth of a second. */
function repeatBriefly(count, action) {
  let [done, ms] = [0, 0];
  while (done < count && ms < 100) {
    const batch = Math.min(done + 1, count - done);
    ms += batch * repeat(batch, (k) => action(done + k));
    done += batch;
  }
  return ms / done;
}

/** From the input to triangles, halfedges and hull. */
async function builderOf(who) {
  if (who === "delaunator") {
    const { default: Delaunator } = await import("delaunator");
    return ({ coords }) => new Delaunator(coords);
  }
  const { Domain, HilbertDelaunay, HyperbolicDelaunay } = await import(who === "own" ? LIBRARY : INTERNALS);
  return ({ vertices, coords, rows, isDisk, domain = vertices && new Domain(vertices) }) => {
    const result = isDisk
      ? new HyperbolicDelaunay(coords)
      : rows
        ? HilbertDelaunay.fromCompositions(rows)
        : new HilbertDelaunay(domain, coords);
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

  async threads(name, n, threads) {
    const [{ Domain }, worker] = [await import(LIBRARY), await import("../dist/worker-node.js")];
    const { vertices, coords, rows, isDisk } = sceneOf(name, Number(n));
    const [start, options] = [performance.now(), { threads: Number(threads) }];
    const result = await (isDisk
      ? worker.buildHyperbolic(coords, options)
      : rows
        ? worker.buildCompositions(rows, options)
        : worker.build(new Domain(vertices), coords, options));
    if (result.hull.length === 0) throw new Error("No result");
    return { ms: performance.now() - start };
  },

  /** The time of the steps that have one task, and of all steps on some numbers of cores. */
  async steps(name, n) {
    const { ms } = await trials.threads(name, 3, 1);
    const steps = timeSteps(await import(INTERNALS), sceneOf(name, Number(n)), ms);
    const serial = timeOn(
      1,
      steps.filter(({ length }) => length === 1),
    );
    return { serial, ...Object.fromEntries([1, 2, 8, 16].map((cores) => [cores, timeOn(cores, steps)])) };
  },

  /** The build and then all centres or all cells, as in d3-delaunay. */
  async voronoi(who, job, name, n) {
    const { Delaunay } = await import("d3-delaunay");
    const [{ logPlane }, build] = [await import(LIBRARY), await builderOf("own")];
    function run(scene) {
      const delaunay = who === "own" ? build(scene) : new Delaunay(scene.coords);
      const voronoi = who === "own" && job === "logs" ? logPlane(delaunay) : delaunay.voronoi([-1, -1, 1, 1]);
      if (job === "centres") return (who === "own" ? delaunay : voronoi).circumcenters;
      for (let site = 0; site < scene.coords.length / 2; site++) voronoi.cellPolygon(site);
    }
    run(sceneOf(name, 3000));
    const scene = sceneOf(name, Number(n));
    return { ms: time(() => run(scene)) };
  },

  /** Milliseconds for one of many calls, and for each operation on all sites. */
  async operations(name, size) {
    const entries = await Promise.all([LIBRARY, "../dist/read.js", "../dist/figure.js"].map((path) => import(path)));
    const [library, build] = [Object.assign({}, ...entries), await builderOf("own")];
    async function measure(n, count) {
      const all = sceneOf(name, n + count);
      const scene = { ...all, coords: all.coords.subarray(0, 2 * n), rows: all.rows?.slice(0, n) };
      const shared = build(scene);
      const { domain, triangles, coords, representatives } = shared;
      const pointOf = (site) => [coords[2 * site], coords[2 * site + 1]];
      const given = {
        ...scene,
        library,
        domain,
        queries: pairsOf(all.coords.subarray(2 * n)),
        queryRows: all.rows?.slice(n),
        // Scattered, since a loop over the sites has all cells made at once.
        sites: Array.from({ length: count }, (_, k) => representatives[(k * 7919) % n]),
        corners: pairsOf([...triangles.subarray(0, 3 * count)].map(pointOf), 3),
      };
      const fresh = () =>
        scene.isDisk
          ? new library.HyperbolicDelaunay(coords)
          : scene.rows
            ? library.HilbertDelaunay.fromCompositions(scene.rows)
            : new library.HilbertDelaunay(domain, coords);
      const entriesOf = (rows) => Object.entries(rows).filter(([title]) => !scene.isDisk || IN_DISK.test(title));
      const timeCalls = ([title, prepare]) => {
        const delaunay = /^(insert|move|remove)|cell/i.test(title) ? fresh() : shared;
        delaunay.find(...given.queries[0]);
        const call = prepare({ ...given, delaunay });
        return [title, call && repeatBriefly(count, call)];
      };
      const ms = Object.fromEntries(entriesOf(CALLS).map(timeCalls));
      for (const [title, prepare] of entriesOf(WHOLES)) {
        const call = prepare({ ...given, delaunay: fresh() });
        const start = performance.now();
        await call?.();
        ms[title] = call && performance.now() - start;
      }
      return ms;
    }
    await measure(3000, 500);
    return measure(Number(size), 500);
  },

  /** The radius takes in about five sites, or with `wide`, all. */
  async clusters(name, size) {
    const [library, build] = [await import(LIBRARY), await builderOf("own")];
    function measure(n) {
      const scene = sceneOf(name, n);
      let delaunay;
      const ms = { build: time(() => (delaunay = build(scene))) };
      ms.ball = time(() =>
        scene.rows ? library.enclosingBall(delaunay) : library.enclosingBall(delaunay.domain, scene.coords),
      );
      ms.linkage = time(() => library.singleLinkage(delaunay));
      ms.dbscan = time(() => library.dbscan(delaunay, 3 / Math.sqrt(n), 5));
      ms.wide = time(() => library.dbscan(delaunay, 100, 5));
      ms.centers = time(() => library.kCenters(delaunay, 10));
      ms.means = time(() => library.kMeans(delaunay, 10));
      ms.neighbors = time(() => library.nearestNeighbors(delaunay, 10));
      ms.isolation = time(() => library.isolation(delaunay));
      ms.regions = time(() => library.denseRegions(delaunay, [0.25, 0.5, 0.75, 0.95]));
      return ms;
    }
    measure(20000);
    return measure(Number(size));
  },

  async orders(name, size) {
    const [library, build] = [await import(LIBRARY), await builderOf("own")];
    function measure(n) {
      const delaunay = build(sceneOf(name, n));
      return {
        cells: time(() => [...delaunay.voronoi().cellPolygons()]),
        third: time(() => library.cellsOfOrder(delaunay, 3)),
      };
    }
    measure(1000);
    return measure(Number(size));
  },

  /** From the points to the clusters. The peer is given `Domain.distance`, and the two must find the same. */
  async dbscan(size) {
    const [{ Domain, HilbertDelaunay, dbscan }, { default: peer }] = [
      await import(LIBRARY),
      await import("density-clustering"),
    ];
    function measure(n) {
      const { vertices, coords } = sceneOf("8", n);
      const [domain, points, radius] = [new Domain(vertices), pairsOf(coords), 2 / Math.sqrt(n)];
      let [labels, clusters] = [];
      const ms = {
        own: time(() => (labels = dbscan(HilbertDelaunay.from(domain, points), radius, 5))),
        peer: time(() => (clusters = new peer.DBSCAN().run(points, radius, 5, (p, q) => domain.distance(p, q)))),
      };
      if (clusters.length !== Math.max(...labels) + 1) throw new Error("The clusters differ");
      return ms;
    }
    measure(500);
    return measure(Number(size));
  },

  /** From the input to eight bands. */
  async bands(who, name, size) {
    const [{ surface }, { tricontour }, build] = [
      await import(LIBRARY),
      await import("d3-tricontour"),
      await builderOf("own"),
    ];
    function measure(n) {
      const scene = sceneOf(name, n);
      const values = waves(scene.coords);
      const points = pairsOf(scene.coords).map((point, i) => [...point, values[i]]);
      return time(() =>
        who === "own"
          ? surface(build(scene), values).isobands(THRESHOLDS)
          : [...tricontour().thresholds(THRESHOLDS).isobands(points)],
      );
    }
    measure(3000);
    return { ms: measure(Number(size)) };
  },

  /** From the input to the ten nearest sites of each site. */
  async nearest(who, name, size) {
    const [{ default: Flatbush }, { nearestNeighbors }] = [await import("flatbush"), await import(LIBRARY)];
    const build = await builderOf("own");
    function searchPeer({ coords }) {
      const index = new Flatbush(coords.length / 2);
      for (let k = 0; k < coords.length; k += 2) index.add(coords[k], coords[k + 1]);
      index.finish();
      return (i) => index.neighbors(coords[2 * i], coords[2 * i + 1], 10);
    }
    function measure(n) {
      const scene = sceneOf(name, n);
      return time(() => (who === "own" ? nearestNeighbors(build(scene), 10) : repeat(n, searchPeer(scene))));
    }
    measure(3000);
    return { ms: measure(Number(size)) };
  },

  /** The graphs, a query from anywhere in the domain, and a removal of the site that is farthest left. */
  async degenerate(name, size) {
    const build = await builderOf("own");
    function measure(n) {
      const scene = sceneOf(name, n);
      const delaunay = build(scene);
      const queries = pairsOf(scatter(delaunay.domain.vertices, 2000, random(2)));
      const { rows } = sceneOf("compositions", queries.length, 2);
      const find = (k) => (scene.rows ? delaunay.findParts(rows[k]) : delaunay.find(...queries[k]));
      const fromLeft = Array.from({ length: scene.coords.length / 2 }, (_, i) => i).sort(
        (a, b) => scene.coords[2 * a] - scene.coords[2 * b],
      );
      const ms = {
        tree: time(() => delaunay.minimumSpanningTree()),
        graph: time(() => delaunay.relativeNeighborhoodGraph()),
      };
      repeat(queries.length / 2, (k) => find(queries.length / 2 + k));
      ms.find = repeat(queries.length / 2, find);
      ms.remove = repeat(500, (k) => delaunay.remove(fromLeft[k]));
      return ms;
    }
    measure(2000);
    return measure(Number(size));
  },

  async stages(name, n) {
    (await builderOf("internals"))(sceneOf(name, Number(n)));
    return (await import(INTERNALS)).tally;
  },

  /** Many inputs, so that the processor cannot learn the branches of one. */
  async small(who, name) {
    const build = await builderOf(who);
    const { Domain } = await import(LIBRARY);
    const { vertices, coords, rows } = sceneOf(name, 100 * 200);
    const domain = vertices && new Domain(vertices);
    const scenes = Array.from({ length: 200 }, (_, k) => ({
      domain,
      coords: coords.slice(200 * k, 200 * (k + 1)),
      rows: rows?.slice(100 * k, 100 * (k + 1)),
    }));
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
