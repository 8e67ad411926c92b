// Cells, centres and contours, each as a whole job from the input.
import { pairsOf } from "../../test/support/oracle.js";
import { loadLibrary, ownBuilder } from "../builders.js";
import { sceneOf, titleOf } from "../cases.js";
import { afterWarmUp, besidePeer, figure, medians, repeat, sized, table, time, trial } from "../measure.js";
import { THRESHOLDS, waves } from "./operations.js";

/** Times a build and what follows it, beside the same in d3-delaunay. */
async function timeDiagram({ isPeer, name, n }, finishOwn, finishPeer) {
  const [{ Delaunay }, build] = [await import("d3-delaunay"), await ownBuilder()];
  function measure(size) {
    const scene = sceneOf(name, size);
    return time(() =>
      isPeer ? finishPeer(new Delaunay(scene.coords).voronoi([-1, -1, 1, 1]), size) : finishOwn(build(scene), size),
    );
  }
  return afterWarmUp(measure, 3000, n);
}

const centresOf = ({ circumcenters }) => circumcenters;
const everyCell = (diagram, count) => repeat(count, (site) => diagram.cellPolygon(site));

const timeCentres = trial(import.meta.url, function timeCentres(given) {
  return timeDiagram(given, centresOf, centresOf);
});

const timeCells = trial(import.meta.url, function timeCells(given) {
  return timeDiagram(given, (delaunay, count) => everyCell(delaunay.voronoi(), count), everyCell);
});

export const voronoi = () =>
  table(
    ["200,000 sites", "All centres, ms", "× d3-delaunay", "All cells, ms", "× d3-delaunay"],
    ["compositions", "counts", "softmax", 8, 1024, "rim"].map((name) => [
      titleOf(name),
      ...[timeCentres, timeCells].flatMap((timeJob) => besidePeer(timeJob, { name, n: sized(2e5) })),
    ]),
  );

const timeLogCells = trial(import.meta.url, async function timeLogCells(given) {
  const { logPlane } = await loadLibrary();
  return timeDiagram(given, (delaunay, count) => everyCell(logPlane(delaunay), count), everyCell);
});

export const logs = () =>
  table(
    ["500,000 sites", "All cells in log-ratios, ms", "× d3-delaunay"],
    ["compositions", "softmax"].map((name) => [titleOf(name), ...besidePeer(timeLogCells, { name, n: sized(5e5) })]),
  );

const timeBands = trial(import.meta.url, async function timeBands({ isPeer, name, size }) {
  const [{ surface }, { tricontour }, build] = [await loadLibrary(), await import("d3-tricontour"), await ownBuilder()];
  function measure(n) {
    const scene = sceneOf(name, n);
    const values = waves(scene.coords);
    const points = pairsOf(scene.coords).map((point, i) => [...point, values[i]]);
    return time(() =>
      !isPeer
        ? surface(build(scene), values).isobands(THRESHOLDS)
        : [...tricontour().thresholds(THRESHOLDS).isobands(points)],
    );
  }
  return afterWarmUp(measure, 3000, size);
});

export const bands = () =>
  table(
    ["100,000 sites", "Eight bands, ms", "× d3-tricontour"],
    ["compositions", 8].map((name) => [titleOf(name), ...besidePeer(timeBands, { name, size: sized(1e5) })]),
  );

const timeOrders = trial(import.meta.url, async function timeOrders({ name, size }) {
  const [library, build] = [await loadLibrary(), await ownBuilder()];
  function measure(n) {
    const delaunay = build(sceneOf(name, n));
    return {
      cells: time(() => [...delaunay.voronoi().cellPolygons()]),
      third: time(() => library.cellsOfOrder(delaunay, 3)),
    };
  }
  return afterWarmUp(measure, 1000, size);
});

export const orders = () =>
  table(
    ["Order 3 of 10,000 sites", "ms", "× the ordinary cells", "× the time for 1,000"],
    [8, "compositions", "counts", "grid"].map((name) => {
      const { ms, ratio, growth } = medians(() => {
        const [few, many] = [1e3, 1e4].map((n) => timeOrders({ name, size: sized(n) }));
        return { ms: many.third, ratio: many.third / many.cells, growth: many.third / few.third };
      });
      return [titleOf(name), ...[ms, ratio, growth].map(figure)];
    }),
  );
