// Clusters, neighbours and dense regions, as multiples of the build.
import { pairsOf } from "../../test/support/oracle.js";
import { loadLibrary, ownBuilder } from "../builders.js";
import { sceneOf, titleOf } from "../cases.js";
import { afterWarmUp, figure, median, medians, RUNS, sized, table, time, trial } from "../measure.js";

/** Each is given the library, a triangulation and its number of sites. DBSCAN's first radius takes in about five sites. */
const JOBS = {
  "Enclosing ball": ({ enclosingBall }, mesh) =>
    mesh.parts ? enclosingBall(mesh) : enclosingBall(mesh.domain, mesh.coords),
  "Single linkage": ({ singleLinkage }, mesh) => singleLinkage(mesh),
  "DBSCAN with 5 sites": ({ dbscan }, mesh, n) => dbscan(mesh, 3 / Math.sqrt(n), 5),
  "The same with a radius that takes in all": ({ dbscan }, mesh) => dbscan(mesh, 100, 5),
  "10 centres": ({ kCenters }, mesh) => kCenters(mesh, 10),
  "10 means": ({ kMeans }, mesh) => kMeans(mesh, 10),
  "The 10 nearest of each": ({ nearestNeighbors }, mesh) => nearestNeighbors(mesh, 10),
  Isolation: ({ isolation }, mesh) => isolation(mesh),
  "Four dense regions": ({ denseRegions }, mesh) => denseRegions(mesh, [0.25, 0.5, 0.75, 0.95]),
};

const timeJobs = trial(import.meta.url, async function timeJobs({ name, size }) {
  const [library, build] = [await loadLibrary(), await ownBuilder()];
  function measure(n) {
    const scene = sceneOf(name, n);
    let mesh;
    const buildMs = time(() => (mesh = build(scene)));
    // These two are read out once, and not in the first job's time.
    const _arrays = [mesh.parts, mesh.coords];
    return { buildMs, jobs: Object.values(JOBS).map((job) => time(() => job(library, mesh, n))) };
  }
  return afterWarmUp(measure, 20000, size);
});

/** From the points to the clusters. The peer is given `Domain.distance`, and the two must find the same. */
const timeDbscan = trial(import.meta.url, async function timeDbscan({ size }) {
  const [{ Domain, HilbertDelaunay, dbscan }, { default: peer }] = [
    await loadLibrary(),
    await import("density-clustering"),
  ];
  function measure(n) {
    const { vertices, coords } = sceneOf("8", n);
    const [domain, points, radius] = [new Domain(vertices), pairsOf(coords), 2 / Math.sqrt(n)];
    let [labels, found] = [];
    const ms = {
      own: time(() => (labels = dbscan(HilbertDelaunay.from(domain, points), radius, 5))),
      peer: time(() => (found = new peer.DBSCAN().run(points, radius, 5, (p, q) => domain.distance(p, q)))),
    };
    if (found.length !== Math.max(...labels) + 1) throw new Error("The clusters differ");
    return ms;
  }
  return afterWarmUp(measure, 500, size);
});

export function clusters() {
  const names = [8, "compositions", "counts"];
  const results = names.map((name) =>
    Array.from({ length: RUNS }, () => [1e5, 1e6].map((n) => timeJobs({ name, size: sized(n) }))),
  );
  const cellOf = (runs, job) => {
    const share = median(runs.map(([, many]) => many.jobs[job] / many.buildMs));
    return `${figure(share)} (${figure(median(runs.map(([few, many]) => many.jobs[job] / few.jobs[job])))})`;
  };
  const rows = Object.keys(JOBS).map((title, job) => [title, ...results.map((runs) => cellOf(runs, job))]);
  const { own, ratio } = medians(() => {
    const { own, peer } = timeDbscan({ size: sized(3000) });
    return { own, ratio: peer / own };
  });
  const peer = `On 3,000 sites in an octagon, the build and DBSCAN take ${figure(own)} ms, and density-clustering with the same metric ${figure(ratio)} times as long.`;
  return `${table(["× the build of 1,000,000 sites (× the time for 100,000)", ...names.map(titleOf)], rows)}\n\n${peer}`;
}
