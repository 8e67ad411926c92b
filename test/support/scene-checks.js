// Holds the build, each edit and each query against the exact oracles, for some sites of a scene.
// A scene is `vertices` and `sites`, or `rows` of parts, or sites in the `disk`. Its sites must be distinct.
import assert from "node:assert/strict";
import * as library from "hilbert-delaunay";
import * as disk from "./disk-oracle.js";
import { ExactOracle } from "./exact-oracle.js";
import { asSet, dilation, distanceOf, exactHeights, pairsOf, whole } from "./oracle.js";
import { assertTiling } from "./rings.js";
import { validateTopology } from "./validate.js";

const { Domain, HilbertDelaunay, HyperbolicDelaunay } = library;

const BY_POINTS = {
  insert: (delaunay, site) => delaunay.insert(...site),
  move: (delaunay, i, site) => delaunay.move(i, ...site),
  nearest: (delaunay, site, k) => delaunay.nearest(...site, k),
  find: (delaunay, site) => delaunay.find(...site),
};

/** The lengths of a polygon, as exp(2d), from the heights of its sites. */
const lengthsOf = (heights) => ({
  length: (a, b) => dilation(heights[a], heights[b]),
  distance: (a, b) => distanceOf(dilation(heights[a], heights[b])),
});

function pointsIn({ vertices, sites }) {
  const domain = new Domain(vertices);
  const oracle = ExactOracle.ofPoints(domain.vertices, sites);
  return {
    ...BY_POINTS,
    ...lengthsOf(sites.map((site) => exactHeights(domain.vertices, site))),
    domain,
    oracle,
    sites,
    build: (own) => HilbertDelaunay.from(domain, own),
    order: (a, b) => oracle.order(a, b),
  };
}

function compositionsIn({ rows }) {
  const oracle = ExactOracle.ofCompositions(rows);
  return {
    ...lengthsOf(rows.map((row) => row.map(whole))),
    hasParts: true,
    oracle,
    sites: rows,
    build: (own) => HilbertDelaunay.fromCompositions(own),
    insert: (delaunay, row) => delaunay.insertParts(row),
    move: (delaunay, i, row) => delaunay.moveParts(i, row),
    nearest: (delaunay, row, k) => delaunay.nearestParts(row, k),
    find: (delaunay, row) => delaunay.findParts(row),
    order: (a, b) => oracle.order(a, b),
  };
}

function diskIn({ disk: sites }) {
  const lifted = disk.lift(sites);
  return {
    ...BY_POINTS,
    sites,
    build: (own) => HyperbolicDelaunay.from(own),
    length: (a, b) => disk.spanOf(lifted[a], lifted[b]),
    distance: (a, b) => disk.distance(lifted[a], lifted[b]),
    order: (a, b) => disk.byKlein(lifted[a], lifted[b]),
    triangles: (among) => disk.triangles(among.map((site) => lifted[site])).map((k) => among[k]),
  };
}

/** What the checks need of a scene, whatever its kind. It remembers what its oracle has worked out. */
export const geometryOf = (scene) => (scene.rows ? compositionsIn : scene.disk ? diskIn : pointsIn)(scene);

/** `names` gives the scene's number for each index of the triangulation. */
export function assertShape(geometry, delaunay, names) {
  const among = names.filter((_, i) => delaunay.representatives[i] === i);
  for (const [i, place] of delaunay.representatives.entries())
    assert.ok(place < 0 || geometry.order(names[i], names[place]) === 0, `site ${i} is not at the place of ${place}`);
  validateTopology(delaunay, { hasExactCoords: geometry.domain !== undefined });
  if (among.length < 2) return;
  const [triangles, hull] = [delaunay.triangles, delaunay.hull].map((list) => Array.from(list, (i) => names[i]));
  if (!geometry.oracle) return assert.deepEqual(asSet(triangles, 3), asSet(geometry.triangles(among), 3));
  // Only one triangulation has an empty ball for every triangle and tooth.
  const faces = [...pairsOf(triangles, 3), ...hull.map((site, k) => [site, hull.at(k - 1)])];
  assert.deepEqual(
    faces.filter((corners) => !geometry.oracle.isEmpty(corners, among)),
    [],
  );
}

const rankFrom = (geometry, from) => (a, b) =>
  disk.compare(geometry.length(from, a), geometry.length(from, b)) || geometry.order(a, b);

function assertEdits(geometry, among) {
  const sitesOf = (names) => names.map((name) => geometry.sites[name]);
  for (const [k, name] of among.entries()) {
    const others = among.toSpliced(k, 1);
    const delaunay = geometry.build(sitesOf(others));
    const nearest = geometry.nearest(delaunay, geometry.sites[name], others.length);
    assert.deepEqual(
      nearest.map((i) => others[i]),
      others.toSorted(rankFrom(geometry, name)),
    );
    assert.equal(geometry.find(delaunay, geometry.sites[name]), nearest[0]);
    geometry.insert(delaunay, geometry.sites[name]);
    assertShape(geometry, delaunay, [...others, name]);
    geometry.move(delaunay, 0, geometry.sites[name]);
    assertShape(geometry, delaunay, [...others.with(0, name), name]);
    geometry.move(delaunay, others.length, geometry.sites[others[0]]);
    delaunay.remove(0);
    assertShape(geometry, delaunay, [...others, others[0]]);
  }
}

function assertGraphs(geometry, delaunay, among) {
  const pairs = [...among.keys()].flatMap((a) => [...among.keys()].slice(0, a).map((b) => [a, b]));
  const distanceOfPair = ([a, b]) => geometry.distance(among[a], among[b]);
  for (const pair of pairs)
    assert.ok(Math.abs(delaunay.distance(...pair) / distanceOfPair(pair) - 1) < 2e-12, `${pair}`);
  const isShorter = (first, second) =>
    disk.compare(...[first, second].map(([a, b]) => geometry.length(among[a], among[b]))) < 0;
  const isNearer = (from, site, other) => rankFrom(geometry, among[from])(among[site], among[other]) < 0;
  const isOpen = ([a, b]) => [...among.keys()].every((c) => !(isNearer(a, c, b) && isNearer(b, c, a)));
  assert.deepEqual(asSet(delaunay.relativeNeighborhoodGraph(), 2), asSet(pairs.filter(isOpen).flat(), 2));
  let groups = [...among.keys()];
  function joins([a, b]) {
    const [from, to] = [groups[a], groups[b]];
    groups = groups.map((own) => (own === from ? to : own));
    return from !== to;
  }
  const tree = pairs.toSorted((p, q) => isShorter(q, p) - isShorter(p, q)).filter(joins);
  const lengthsIn = (edges) => edges.map((pair) => delaunay.distance(...pair)).sort((a, b) => a - b);
  assert.deepEqual(lengthsIn(pairsOf(delaunay.minimumSpanningTree())), lengthsIn(tree));
}

function assertBalls({ domain, oracle, sites }, among) {
  for (const [k, query] of among.entries()) {
    const [a, b, c] = among.toSpliced(k, 1);
    const corners = oracle.turn(a, b, c) > 0 ? [a, b, c] : [a, c, b];
    const points = corners.map((name) => sites[name]);
    assert.equal(library.circumball(domain, ...points) !== null, oracle.hasBall(corners), `the ball of ${corners}`);
    if (oracle.hasBall(corners))
      assert.equal(library.inCircle(domain, ...points, sites[query]), oracle.holds(corners, query));
  }
}

function assertCells(geometry, delaunay, among) {
  const voronoi = delaunay.voronoi();
  for (const i of among.keys())
    for (const other of voronoi.neighbors(i)) assert.ok(voronoi.neighbors(other).includes(i), `${i} beside ${other}`);
  assertTiling([...voronoi.cellPolygons(0.05)].map((ring) => [ring]));
  if (!geometry.oracle) return;
  const edges = asSet(delaunay.edges, 2);
  const faces = library.cellsOfOrder(delaunay, 2, 0.05);
  assertTiling(faces.map(({ polygon }) => [polygon]));
  // The two nearest sites of any point are joined by an edge.
  assert.deepEqual(
    faces.map(({ sites }) => sites.join()).filter((pair) => !edges.includes(pair)),
    [],
  );
}

function assertSurfaces(geometry, delaunay, among) {
  const values = among.map((_, i) => 10 * (i + 1));
  const inLogs = geometry.hasParts ? [library.logPlane(delaunay).surface(values)] : [];
  for (const field of geometry.oracle ? [library.surface(delaunay, values), ...inLogs] : []) {
    field.grid(3, 3);
    const valueAt = (site) => (geometry.hasParts ? field.atParts(site) : field.at(...site));
    for (const [i, name] of field.triangles.length > 0 ? among.entries() : [])
      assert.ok(Math.abs(valueAt(geometry.sites[name]) - values[i]) < 1e-8, `the value of site ${i}`);
  }
}

/** Checks all that is asked of at least two sites of a scene. A failure names them. */
export function checkEverything(geometry, among) {
  const sites = among.map((name) => geometry.sites[name]);
  try {
    const delaunay = geometry.build(sites);
    assertShape(geometry, delaunay, among);
    assertEdits(geometry, among);
    assertGraphs(geometry, delaunay, among);
    if (geometry.domain && among.length === 4) assertBalls(geometry, among);
    assertCells(geometry, delaunay, among);
    assertSurfaces(geometry, delaunay, among);
  } catch (error) {
    error.message += `\nThe sites are ${JSON.stringify(sites)}.`;
    throw error;
  }
}
