import fc from "fast-check";
import {
  Domain,
  HilbertDelaunay,
  logPlane,
  logRatios,
  partsDistance,
  partsOfLogRatios,
  partsOfPoint,
  pointOfParts,
  surface,
} from "hilbert-delaunay";
import { expect, test } from "vitest";
import { COMPOSITION_KINDS, check } from "../support/hard.js";
import { isSimpleAndCounterclockwise } from "../support/metric.js";
import { area, encloses, exactPartsDistance, gapToLine, pairsOf } from "../support/oracle.js";
import { logDistance, logRatiosOf, softmax } from "../support/parts.js";
import { random } from "../support/scenes.js";

/** Whole numbers times decimals, so that many rows are in proportion but for rounding. */
const nearRepeats = fc.array(
  fc
    .tuple(
      fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 3, maxLength: 3 }),
      fc.constantFrom(1, 0.1, 0.7, 0.003),
    )
    .map(([row, unit]) => row.map((part) => part * unit)),
  { minLength: 2, maxLength: 30 },
);

test.each(Object.entries({ ...COMPOSITION_KINDS, nearRepeats }))(
  "on %s, simple cells tile the bounds and hold their nearest points",
  (_, scenes) =>
    check(
      fc.tuple(scenes, fc.nat()),
      ([rows, seed]) => {
        const next = random(seed);
        const delaunay = HilbertDelaunay.fromCompositions(rows);
        const sites = rows.map(logRatiosOf);
        const reach = 1 + Math.max(...sites.flat().map(Math.abs));
        const cells = [...logPlane(delaunay).cellPolygons([-reach, -reach, reach, reach])];
        expect(cells.filter((ring) => !isSimpleAndCounterclockwise(ring))).toEqual([]);
        expect(cells.reduce((sum, ring) => sum + area(ring), 0) / (2 * reach) ** 2).toBeCloseTo(1, 9);
        for (let probe = 0; probe < 40; probe++) {
          const point = [next(), next()].map((share) => reach * (2 * share - 1));
          const holders = cells.filter((ring) => encloses(ring, point));
          expect(holders.length).toBe(1);
          const least = Math.min(...sites.map((site) => logDistance(site, point)));
          expect(logDistance(sites[holders[0].index], point)).toBeCloseTo(least, 9);
        }
      },
      25,
    ),
);

test("where two sites tie over a whole region, the cell is that of the site that findParts gives", () => {
  const rows = pairsOf(
    [2, 3, 4].flatMap((a) => [2, 3, 4, 6].flatMap((b) => [a, b, 12])),
    3,
  );
  const [delaunay, next] = [HilbertDelaunay.fromCompositions(rows), random(1)];
  const cells = [...logPlane(delaunay).cellPolygons([-6, -6, 6, 6])];
  for (let probe = 0; probe < 500; probe++) {
    const point = [12 * next() - 6, 12 * next() - 6];
    expect(cells.find((ring) => encloses(ring, point)).index).toBe(delaunay.findParts(partsOfLogRatios(point)));
  }
});

test("parts of 1e-300 give the same cells as ordinary ones, moved", () => {
  const rows = softmax(60, 1, random(2));
  const [plain, tiny] = [1, 2 ** -997].map((unit) =>
    logPlane(HilbertDelaunay.fromCompositions(rows.map(([a, b, c]) => [a * unit, b, c]))),
  );
  const shift = tiny.coords[1] - plain.coords[1];
  for (const ring of tiny.cellPolygons()) {
    const other = plain.cellPolygon(ring.index);
    expect(area(ring)).toBeCloseTo(area(other), 8);
    for (const [x, y] of ring) expect(gapToLine(other, [x, y - shift])).toBeLessThan(1e-9);
  }
});

test("the bulk and drawing methods give the same rings, and follow edits", () => {
  const delaunay = HilbertDelaunay.fromCompositions(softmax(50, 4, random(3)));
  const plane = logPlane(delaunay);
  plane.cellArrays();
  delaunay.remove(7);
  const added = delaunay.insertParts([1, 2, 3]);
  const { coords, offsets } = plane.cellArrays();
  expect(plane.cellPolygon(7)).toBeNull();
  expect(plane.contains(added, ...logRatios([1, 2, 3]))).toBe(true);
  for (let site = 0; site <= added; site++) {
    const ring = plane.cellPolygon(site) ?? [];
    expect(pairsOf(coords.subarray(2 * offsets[site], 2 * offsets[site + 1]))).toEqual(ring);
    expect(plane.renderCell(site)).toBe(ring.length > 0 ? `M${ring.slice(0, -1).join("L")}Z` : "");
  }
  expect(plane.neighbors(added).sort()).toEqual(delaunay.neighbors(added).sort());
});

test("a ball is a regular hexagon at its radius, and a circumball passes through its corners", () => {
  const delaunay = HilbertDelaunay.fromCompositions(softmax(20, 3, random(4)));
  const plane = logPlane(delaunay);
  const corners = plane.ballPolygon([1, 5, 1e-200], 0.7);
  for (const [k, corner] of corners.entries()) {
    expect(logDistance(corner, logRatiosOf([1, 5, 1e-200]))).toBeCloseTo(0.7, 10);
    expect(Math.hypot(corner[0] - corners.at(k - 1)[0], corner[1] - corners.at(k - 1)[1])).toBeCloseTo(
      1.4 * Math.sqrt(2 / 3),
      10,
    );
  }
  for (const [t, sites] of pairsOf(delaunay.triangles, 3).entries()) {
    const hexagon = plane.circumballPolygon(t);
    for (const site of sites)
      expect(gapToLine([...hexagon, hexagon[0]], pairsOf(plane.coords)[site])).toBeLessThan(1e-9);
  }
});

test("a surface is exact for a field that is linear in the log-ratios", () => {
  const rows = softmax(80, 20, random(5));
  const field = ([x, y]) => 3 * x - y;
  const linear = logPlane(HilbertDelaunay.fromCompositions(rows)).surface(rows.map(logRatiosOf).map(field));
  const lines = linear.isolines([-10, 0, 25]);
  for (const { value, coordinates } of lines) {
    expect(coordinates.length).toBe(1);
    for (const point of coordinates[0]) expect(field(point)).toBeCloseTo(value, 8);
  }
  expect(linear.atParts([1, 2, 3])).toBeCloseTo(field(logRatiosOf([1, 2, 3])), 9);
});

test("parts, points and log-ratios convert both ways, and parts can be read back", () => {
  const rows = softmax(50, 3, random(6));
  const items = rows.map(([a, b, c]) => ({ a, b, c }));
  const delaunay = HilbertDelaunay.fromCompositions(
    items,
    ({ a }) => a,
    ({ b }) => b,
    ({ c }) => c,
  );
  expect(pairsOf(delaunay.parts, 3)).toEqual(rows);
  for (const row of rows) {
    const shares = row.map((part) => expect.closeTo(part / (row[0] + row[1] + row[2]), 14));
    expect(logRatios(row)).toEqual(logRatiosOf(row).map((value) => expect.closeTo(value, 13)));
    expect([partsOfLogRatios(logRatios(row)), partsOfPoint(pointOfParts(row))]).toEqual([shares, shares]);
    expect(partsDistance(row, rows[0])).toBeCloseTo(exactPartsDistance(row, rows[0]), 13);
  }
});

test("a count of bands gives round thresholds, and points have no log-ratio plane", () => {
  const points = new HilbertDelaunay(Domain.rectangle(0, 0, 10, 10), [2, 2, 8, 2, 5, 8]);
  expect(
    surface(points, [0.3, 4, 7.7])
      .isobands(4)
      .map(({ value }) => value),
  ).toEqual([0, 2, 4, 6]);
  expect(points.parts).toBeNull();
  expect(() => logPlane(points)).toThrow(expect.objectContaining({ code: "not-compositions" }));
});
