import fc from "fast-check";
import { Domain, HilbertDelaunay } from "hilbert-delaunay";
import { describe, expect, test } from "vitest";
import { COMPOSITION_KINDS, check, SHAPE_KINDS } from "../support/hard.js";
import { isNearChange, isSimpleAndCounterclockwise, metricOf, ownerOf, SIMPLEX, sitesOf } from "../support/metric.js";
import { area, encloses, gapToLine, pairsOf } from "../support/oracle.js";
import { sidesOf } from "../support/rings.js";
import { polygon, random, scatter, square } from "../support/scenes.js";

const build = ({ vertices, sites }) =>
  sites[0].length === 3 ? HilbertDelaunay.fromCompositions(sites) : HilbertDelaunay.from(new Domain(vertices), sites);

function cellsOf(delaunay, tolerance) {
  const voronoi = delaunay.voronoi();
  return pairsOf(delaunay.coords).map((_, i) => voronoi.cellPolygon(i, tolerance));
}

/**
 * Each ring is valid, and each of its sides is a neighbour's too, or lies along the boundary. Only around sites that
 * are themselves within about the resolution of each other, or of the boundary, may a side just run along a neighbour's.
 */
function expectSharedRings(cells, vertices, metric, hasCrowdedSites = false) {
  const rings = cells.filter(Boolean);
  expect(rings.filter((ring) => !isSimpleAndCounterclockwise(ring))).toEqual([]);
  const sides = rings.flatMap((ring) => ring.slice(1).map((end, k) => [ring[k], end, ring]));
  const keys = new Set(sides.map(([start, end]) => String([start, end])));
  const liesAlongBoundary = (point) => gapToLine([...vertices, vertices[0]], point) <= metric.reach(1e-12);
  const isBesideAnother = (point, own) =>
    rings.some((ring) => ring !== own && gapToLine(ring, point) <= metric.reach(1e-11));
  const isShared = ([start, end, own]) =>
    keys.has(String([end, start])) ||
    [start, end].every((point) => liesAlongBoundary(point) || (hasCrowdedSites && isBesideAnother(point, own)));
  expect(sides.filter((side) => !isShared(side)).map(([start, end]) => [start, end])).toEqual([]);
}

/** Corners are on true borders, and points just over the tolerance from a side are in the cell of their nearest site. */
function expectRightCells(scene) {
  const delaunay = build(scene);
  const { vertices } = delaunay.domain;
  const metric = metricOf(vertices);
  const [sites, pictures] = [sitesOf(metric, scene.sites), pairsOf(delaunay.coords)];
  const owner = (point) => ownerOf(metric, sites, point);
  const tolerance = 1e-3 * metric.size;
  const cells = cellsOf(delaunay, tolerance);
  const isCrowded = (p, i) =>
    pictures.some(
      (q, j) =>
        j < i && delaunay.representatives[i] === i && Math.hypot(p[0] - q[0], p[1] - q[1]) <= metric.reach(1e-11),
    );
  expectSharedRings(
    cells,
    vertices,
    metric,
    pictures.some(isCrowded) ||
      pictures.some((point) => gapToLine([...vertices, vertices[0]], point) <= metric.reach(1e-11)),
  );
  // Only cells along the boundary may be missing.
  const covered = cells.reduce((sum, ring) => sum + (ring ? area(ring) : 0), 0);
  expect(Math.abs(covered - area(vertices))).toBeLessThanOrEqual(
    2 * (metric.spans[0] + metric.spans[1]) * metric.reach(1e-12),
  );

  for (const [i, ring] of cells.entries()) {
    for (const [k, corner] of (ring ?? []).slice(1).entries()) {
      const isOnBorder = isNearChange(owner, corner, metric, 2 ** -34, [pictures[i], ring[k]]);
      if (!isOnBorder) expect.fail(`The corner ${corner} of cell ${i} is on no border.`);
      const [dx, dy] = corner.map((value, axis) => value - ring[k][axis]);
      const step = (1.01 * tolerance) / Math.hypot(dx, dy);
      const probe = [corner[0] - dx / 2 - step * dy, corner[1] - dy / 2 + step * dx];
      if (!encloses(ring, probe) || gapToLine(ring, probe) <= tolerance) continue;
      if (owner(probe) !== i) expect.fail(`${probe} is well inside cell ${i}, but nearest to ${owner(probe)}.`);
    }
  }
}

describe("cells are valid rings that share their sides and follow the metric", () => {
  test.each(Object.entries(SHAPE_KINDS))("%s", (_, scenes) => {
    check(
      scenes.filter(({ vertices }) => vertices.length < 100),
      (scene) => void (scene.sites.length > 0 && expectRightCells(scene)),
      7,
    );
  });

  test.each(Object.entries(COMPOSITION_KINDS))("%s", (_, rows) => {
    check(rows, (sites) => expectRightCells({ sites }), 13);
  });

  const flatCorner = pairsOf([0, 0, 1, 0, 0.8, 0.2, 0, 1]);
  test.each([
    ["a nearly flat corner", flatCorner, pairsOf([0.1, 0.8, 0.5, 0.2])],
    ["a nearly flat corner, with level sites", flatCorner, pairsOf([0.3, 0.3, 0.6, 0.3])],
    ["sites in line with a vertex", square(1000), pairsOf([487, 974, 2, 4])],
    ["compositions in line with a vertex", SIMPLEX, pairsOf([1, 1000, 1000, 10, 1, 1], 3)],
    ["a border along a spoke", SIMPLEX, pairsOf([82, 15, 3, 70, 25, 5], 3)],
    ["parts beyond the range of doubles", SIMPLEX, pairsOf([1e301, 1e150, 1e-150, 1e241, 1e-120, 1e-240], 3)],
  ])("%s", (_, vertices, sites) => expectRightCells({ vertices, sites }));

  test("a whole lattice of compositions, where ties make whiskers", () => {
    const rows = [];
    for (let a = 1; a < 30; a++) for (let b = 1; a + b < 30; b++) rows.push([a, b, 30 - a - b]);
    for (const sites of [rows, rows.map((row) => row.map((part) => part / 10))]) {
      const cells = cellsOf(build({ sites }));
      expect(cells).not.toContain(null);
      expectSharedRings(cells, SIMPLEX, metricOf(SIMPLEX));
    }
  });
});

test("a cell is the same alone, among all the others, and in the flat arrays", () => {
  const next = random(3);
  const sites = Array.from({ length: 2000 }, () => [0, 1, 2].map(() => 1 + Math.floor(14 * next())));
  const [all, { coords, offsets }] = [cellsOf(build({ sites })), build({ sites }).voronoi().cellArrays()];
  expect(sites.map((_, i) => pairsOf(coords.subarray(2 * offsets[i], 2 * offsets[i + 1])))).toEqual(
    all.map((ring) => ring ?? []),
  );
  const delaunay = build({ sites });
  for (let i = 0; i < 300; i++) {
    // Another tolerance drops all that has been traced.
    delaunay.voronoi().cellPolygon(0, 1);
    expect(delaunay.voronoi().cellPolygon(i)).toEqual(all[i]);
  }
});

test("the flat arrays of no sites are empty, and those of one site are the domain", () => {
  const arraysOf = (coords) => new HilbertDelaunay(new Domain(square(4)), coords).voronoi().cellArrays();
  expect(arraysOf([])).toEqual({ coords: new Float64Array(0), offsets: Uint32Array.of(0) });
  expect(arraysOf([1, 2, 1, 2])).toEqual({
    coords: Float64Array.of(0, 0, 4, 0, 4, 4, 0, 4, 0, 0),
    offsets: Uint32Array.of(0, 5, 5),
  });
});

test("a cell too thin for doubles is null, and its neighbours meet across it", () => {
  const sites = [-1, 0, 1].map((step) => [0.5 + step * Number.EPSILON, 0.25]);
  const cells = cellsOf(build({ vertices: square(1), sites: [...sites, [0.5, 1e-30]] }));
  expect(cells.map((ring) => ring !== null)).toEqual([true, expect.any(Boolean), true, false]);
  expectSharedRings(cells, square(1), metricOf(square(1)));
});

test("a cell has the points that its tolerance needs, however many spokes it crosses", () => {
  const meanPoints = (m, tolerance) => {
    const vertices = polygon(m);
    const sites = pairsOf(scatter(polygon(8), 60, random(5)));
    return (
      cellsOf(build({ vertices, sites }), tolerance)
        .filter((ring) => ring.every(([x, y]) => Math.hypot(x, y) < 0.99))
        .flat().length / 60
    );
  };
  expect(meanPoints(16384, 1e-3)).toBeLessThan(15);
  expect(meanPoints(16384, 1e-3)).toBeLessThan(1.2 * meanPoints(256, 1e-3));
});

test("a tolerance too fine for doubles gives the same cell as the finest useful one", () => {
  const delaunay = build({
    vertices: square(1),
    sites: pairsOf([0.5, 0.5, 0.5001, 0.5002, 0.5002, 0.4999, 0.4998, 0.5]),
  });
  expect(delaunay.voronoi().cellPolygon(0, Number.MIN_VALUE)).toEqual(delaunay.voronoi().cellPolygon(0, 1e-13));
});

test("a thin wedge along the boundary shares its long side", () => {
  const sites = pairsOf(
    [
      552761.37, 0.0616, 2.1375e-7, 0.0538668, 0.035345, 0.000368826, 9360816.17, 0.00984395, 18298757.6, 3723298483,
      0.0019357, 4.14866e-9, 7868.2328, 0.000185674, 5871.1532,
    ],
    3,
  );
  expectSharedRings(cellsOf(build({ sites }), 1e-3), SIMPLEX, metricOf(SIMPLEX));
});

test.each(Object.entries({ ...SHAPE_KINDS, ...COMPOSITION_KINDS }))(
  "on %s, a crowded cell's neighbours are those whose rings share a side with it",
  (_, scenes) => {
    const visit = ([scene, seed]) => {
      // More sites around the hard ones keep those off the hull, where rings are always traced.
      const next = random(seed);
      const crowd = () =>
        scene.sites
          ? pairsOf(scatter(scene.vertices, 25, next))
          : pairsOf(
              Array.from({ length: 75 }, () => 99 ** next()),
              3,
            );
      const domain = scene.sites && new Domain(scene.vertices);
      const delaunay = domain
        ? HilbertDelaunay.from(domain, [...scene.sites, ...crowd().filter((point) => domain.contains(point))])
        : HilbertDelaunay.fromCompositions([...scene, ...crowd()]);
      const voronoi = delaunay.voronoi();
      const owners = new Map(
        [...voronoi.cellPolygons()].flatMap((ring) => sidesOf(ring).map((side) => [String(side), ring.index])),
      );
      for (const ring of voronoi.cellPolygons()) {
        const across = sidesOf(ring).map(([from, to]) => owners.get(String([to, from])));
        // Among sites closer than the resolution, a side may have no twin.
        if (across.includes(undefined)) continue;
        expect(voronoi.neighbors(ring.index)).toEqual([...new Set(across)]);
      }
    };
    check(fc.tuple(scenes, fc.nat()), visit, 5);
  },
);
