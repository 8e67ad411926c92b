// A million queries in one call, beside loops of single calls and beside two Euclidean libraries.
import { Delaunay } from "d3-delaunay";
import Flatbush from "flatbush";
import * as library from "../../dist/index.js";
import { buildScene, sceneOf } from "../cases.js";
import { afterWarmUp, figure, MILLION, medians, repeat, sized, table, time, trial } from "../measure.js";

function indexOf(coords) {
  const index = new Flatbush(coords.length / 2);
  for (let k = 0; k < coords.length; k += 2) index.add(coords[k], coords[k + 1]);
  index.finish();
  return index;
}

/** Flatbush sorts its items along a Hilbert curve, and a search for all of them lists them nearly in that order. */
const sortedPlaces = (coords) => indexOf(coords).search(-Infinity, -Infinity, Infinity, Infinity);

const timeQueries = trial(import.meta.url, function timeQueries({ n }) {
  function measure(size) {
    const all = sceneOf(8, 2 * size);
    const [scene, queries] = [{ ...all, coords: all.coords.subarray(0, 2 * size) }, all.coords.subarray(2 * size)];
    const loop = (ask, count = size) => size * repeat(count, (k) => ask(queries[2 * k], queries[2 * k + 1]));
    const sorted = (ask) => time(() => sortedPlaces(queries).map((k) => ask(queries[2 * k], queries[2 * k + 1])));
    let [delaunay, last] = [undefined, 0];
    const ms = { "The build": time(() => (delaunay = buildScene(library, scene))) };
    const field = library.surface(delaunay, new Float64Array(size));
    ms["`findAll`"] = time(() => delaunay.findAll(queries));
    ms["`locateAll`"] = time(() => delaunay.locateAll(queries));
    ms["`nearestAll`, of ten"] = time(() => delaunay.nearestAll(queries, 10));
    ms["`atAll`"] = time(() => field.atAll(queries));
    ms["A loop of `find`"] = loop((x, y) => delaunay.find(x, y));
    ms["A loop of `locate`"] = loop((x, y) => delaunay.locate(x, y));
    ms["`insertAll`"] = time(() => delaunay.insertAll(queries));
    const [index, euclidean] = [indexOf(scene.coords), new Delaunay(scene.coords)];
    ms["Flatbush's nearest"] = loop((x, y) => index.neighbors(x, y, 1), Math.ceil(size / 10));
    ms["Flatbush's nearest, with the queries sorted"] = sorted((x, y) => index.neighbors(x, y, 1));
    ms["d3-delaunay's `find`, with the queries sorted"] = sorted((x, y) => (last = euclidean.find(x, y, last)));
    return ms;
  }
  return afterWarmUp(measure, 20000, n);
});

export function queries() {
  const ms = medians(() => timeQueries({ n: MILLION }));
  const rows = Object.entries(ms).map(([title, own]) => [title, figure(own), figure(own / ms["The build"])]);
  return table(["A million sites in an octagon, and a million queries", "ms", "× the build"], rows);
}

const timeBesideHub = trial(import.meta.url, function timeBesideHub({ n }) {
  const queries = sceneOf("disk", 2000, 2).coords;
  const meshes = ["star", "disk"].map((name) => buildScene(library, sceneOf(name, n)));
  const ratioOf = (name, ...rest) => {
    // The first round pays for any index.
    const [besideHub, usual] = meshes.map((mesh) => {
      const round = () => repeat(queries.length / 2, (k) => mesh[name](queries[2 * k], queries[2 * k + 1], ...rest));
      return Math.min(round(), round(), round());
    });
    return besideHub / usual;
  };
  return { "`find`": ratioOf("find"), "`locate`": ratioOf("locate"), "`nearest`, of ten": ratioOf("nearest", 10) };
});

export function hubs() {
  const ratios = medians(() => timeBesideHub({ n: sized(1e5) }));
  const rows = Object.entries(ratios).map(([title, ratio]) => [title, figure(ratio)]);
  return table(["Beside a root with 100,000 leaves", "× evenly spread sites"], rows);
}
