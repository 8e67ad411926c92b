// Queries, edits and graphs.
import { pairsOf } from "../../test/support/oracle.js";
import { random, scatter } from "../../test/support/scenes.js";
import { loadLibrary, ownBuilder } from "../builders.js";
import { sceneOf, titleOf } from "../cases.js";
import { afterWarmUp, besidePeer, figure, medians, repeat, sized, table, time, trial } from "../measure.js";

const timeQueries = trial(import.meta.url, async function timeQueries({ n }) {
  const build = await ownBuilder();
  function measure(total) {
    const [scene, count] = [sceneOf(8, total), Math.min(total, 20000)];
    let delaunay;
    const ms = { build: time(() => (delaunay = build(scene))) };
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
  }
  return afterWarmUp(measure, 20000, n);
});

export function queries() {
  const [few, many] = [1e5, 1e6].map((n) => medians(() => timeQueries({ n: sized(n) })));
  const row = (title, small, large) => [title, figure(small), figure(large), figure(large / small)];
  const perCall = (key) => row(`\`${key}\`, µs a call`, 1000 * few[key], 1000 * many[key]);
  const perSite = ([key, title]) => row(`${title}, µs a site`, few[key] / 100, many[key] / 1000);
  const wholes = {
    build: "The build",
    index: "The first query",
    tree: "Spanning tree",
    graph: "Neighbourhood graph",
  };
  return table(
    ["In an octagon", "100,000 sites", "1,000,000 sites", "Ratio"],
    [...["find", "insert", "remove"].map(perCall), ...Object.entries(wholes).map(perSite)],
  );
}

/** From the input to the ten nearest sites of each site. */
const timeNearest = trial(import.meta.url, async function timeNearest({ isPeer, name, n }) {
  const [{ default: Flatbush }, { nearestNeighbors }] = [await import("flatbush"), await loadLibrary()];
  const build = await ownBuilder();
  function searchPeer({ coords }) {
    const index = new Flatbush(coords.length / 2);
    for (let k = 0; k < coords.length; k += 2) index.add(coords[k], coords[k + 1]);
    index.finish();
    return (i) => index.neighbors(coords[2 * i], coords[2 * i + 1], 10);
  }
  function measure(size) {
    const scene = sceneOf(name, size);
    return time(() => (isPeer ? repeat(size, searchPeer(scene)) : nearestNeighbors(build(scene), 10)));
  }
  return afterWarmUp(measure, 3000, n);
});

export const nearest = () =>
  table(
    ["100,000 sites", "The ten nearest of each, ms", "× Flatbush"],
    ["compositions", 8].map((name) => [titleOf(name), ...besidePeer(timeNearest, { name, n: sized(1e5) })]),
  );

/** The graphs, a query from anywhere in the domain, and a removal of the site that is farthest left. */
const timeDegenerate = trial(import.meta.url, async function timeDegenerate({ name, size }) {
  const build = await ownBuilder();
  function measure(n) {
    const scene = sceneOf(name, n);
    const delaunay = build(scene);
    const points = pairsOf(scatter(delaunay.domain.vertices, 2000, random(2)));
    const { rows } = sceneOf("compositions", points.length, 2);
    const find = (k) => (scene.rows ? delaunay.findParts(rows[k]) : delaunay.find(...points[k]));
    const fromLeft = Array.from({ length: scene.coords.length / 2 }, (_, i) => i).sort(
      (a, b) => scene.coords[2 * a] - scene.coords[2 * b],
    );
    const ms = {
      tree: time(() => delaunay.minimumSpanningTree()),
      graph: time(() => delaunay.relativeNeighborhoodGraph()),
    };
    repeat(points.length / 2, (k) => find(points.length / 2 + k));
    ms.find = repeat(points.length / 2, find);
    ms.remove = repeat(Math.min(500, n >> 2), (k) => delaunay.remove(fromLeft[k]));
    return ms;
  }
  return afterWarmUp(measure, 2000, size);
});

export const degenerate = () =>
  table(
    [
      "50,000 sites",
      "Spanning tree, ms",
      "Neighbourhood graph, ms",
      "× the graph of 5,000",
      "`find`, µs",
      "`remove`, µs",
    ],
    [8, "compositions", "counts", "grid", "ring", "lines", "mixing"].map((name) => {
      const { tree, graph, growth, find, remove } = medians(() => {
        const [few, many] = [5e3, 5e4].map((n) => timeDegenerate({ name, size: sized(n) }));
        return { ...many, growth: many.graph / few.graph };
      });
      return [titleOf(name), ...[tree, graph, growth, 1000 * find, 1000 * remove].map(figure)];
    }),
  );
