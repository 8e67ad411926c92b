import { mean, range } from "d3-array";
import { geoIdentity, geoPath } from "d3-geo";
import fc from "fast-check";
import { Domain, HilbertDelaunay, surface } from "hilbert-delaunay";
import { expect, test } from "vitest";
import { COMPOSITION_KINDS, check, generic, SHAPE_KINDS } from "../support/hard.js";
import { area, exactCross, pairsOf } from "../support/oracle.js";
import { assertTiling, sidesOf, windingOf } from "../support/rings.js";
import { random, square } from "../support/scenes.js";

const box = new Domain(square(10));
const THRESHOLDS = [0, 0.25, 0.5, 1];
const areaOf = ({ coordinates }) => coordinates.flat().reduce((sum, ring) => sum + area(ring), 0);
const refusal = (code, index) => expect.objectContaining(index === undefined ? { code } : { code, index });

/** Values that are often on a threshold, or a hair from one, or missing. */
const valuesFor = (count, next) =>
  Array.from(
    { length: count },
    () => [0, 0.25, 0.5, 0.5 + 2 ** -53, 1, next() < 0.3 ? Number.NaN : 0.1][Math.floor(12 * next())] ?? next(),
  );

test.each(Object.entries(SHAPE_KINDS))("on %s, the triangles cover the convex hull once", (_, scenes) => {
  const visit = ({ vertices, sites }) => {
    const delaunay = HilbertDelaunay.from(new Domain(vertices), sites);
    const values = sites.map((_, k) => k);
    const { triangles, at } = surface(delaunay, values);
    expect([...triangles.subarray(0, delaunay.triangles.length)]).toEqual([...delaunay.triangles]);
    const corners = pairsOf(triangles, 3);
    const edges = corners.flatMap(([a, b, c]) => [
      [a, b],
      [b, c],
      [c, a],
    ]);
    const keys = new Set(edges.map(String));
    const outline = edges.filter(([a, b]) => !keys.has(`${b},${a}`));
    expect(corners.filter((own) => exactCross(...own.map((i) => sites[i])) <= 0n)).toEqual([]);
    expect(outline.filter(([a, b]) => sites.some((site) => exactCross(sites[a], sites[b], site) < 0n))).toEqual([]);
    if (sites.every((site) => exactCross(sites[0], sites.at(-1), site) === 0n)) return;
    expect([keys.size, corners.length]).toEqual([edges.length, 2 * sites.length - 2 - outline.length]);
    expect(sites.map((site) => at(...site))).toEqual(values);
  };
  check(scenes, visit, 25);
});

test.each(Object.entries({ ...SHAPE_KINDS, ...COMPOSITION_KINDS }))(
  "on %s, the bands are a valid tiling",
  (_, scenes) => {
    const visit = ([scene, seed]) => {
      const delaunay = scene.sites
        ? HilbertDelaunay.from(new Domain(scene.vertices), scene.sites)
        : HilbertDelaunay.fromCompositions(scene);
      const field = surface(delaunay, valuesFor(delaunay.coords.length / 2, random(seed)));
      assertTiling(field.isobands(THRESHOLDS).flatMap(({ coordinates }) => coordinates));
    };
    check(fc.tuple(scenes, fc.nat()), visit, 15);
  },
);

/** The value at a point, from whichever triangle holds it. */
function valueByScan(triangles, sites, values, point) {
  for (const corners of pairsOf(triangles, 3)) {
    const weights = corners.map((_, k) => area([point, sites[corners[(k + 1) % 3]], sites[corners[(k + 2) % 3]]]));
    if (weights.every((weight) => weight > 0))
      return (
        weights.reduce((sum, weight, k) => sum + weight * values[corners[k]], 0) / area(corners.map((i) => sites[i]))
      );
  }
  return Number.NaN;
}

test("values, bands and lines agree point by point with a scan of the triangles", () => {
  const visit = ([{ vertices, sites, queries }, seed]) => {
    const values = valuesFor(sites.length, random(seed));
    const field = surface(HilbertDelaunay.from(new Domain(vertices), sites), values);
    const bands = field.isobands(THRESHOLDS);
    const truthAt = (point) => valueByScan(field.triangles, sites, values, point);
    for (const point of queries) {
      const value = field.at(...point);
      if (Number.isNaN(truthAt(point))) expect(value).toBeNaN();
      else expect(value).toBeCloseTo(truthAt(point), 9);
      if (value > 0.5 - 1e-15 && value < 0.5 + 1e-15) continue;
      const windings = bands.map(({ coordinates }) => windingOf(coordinates.flat(), point));
      expect(windings).toEqual(
        bands.map((band) => Number(value >= band.value && (value < band.valueMax || band.valueMax === 1))),
      );
    }
    const [{ coordinates: lines }] = field.isolines([0.4]);
    const rim = field.isobands([0.4, 2])[0].coordinates.flat().flatMap(sidesOf);
    const isInner = ([[x, y], [u, v]]) => truthAt([(x + u) / 2 + 1e-7 * (v - y), (y + v) / 2 - 1e-7 * (u - x)]) < 0.4;
    expect(lines.flatMap(sidesOf).map(String).sort()).toEqual(rim.filter(isInner).map(String).sort());
  };
  check(fc.tuple(generic, fc.nat()), visit, 38);
});

test.each(Object.entries(COMPOSITION_KINDS))(
  "on %s, each site has its mean, by parts and in the picture",
  (_, scenes) => {
    const visit = (rows) => {
      const delaunay = HilbertDelaunay.fromCompositions(rows);
      const field = surface(
        delaunay,
        rows.map((_, k) => k),
      );
      if (field.triangles.length === 0) return;
      const points = pairsOf(delaunay.coords);
      for (const [k, row] of rows.entries()) {
        const copies = [...rows.keys()].filter((i) => delaunay.representatives[i] === delaunay.representatives[k]);
        expect(field.atParts(row)).toBeCloseTo(copies.reduce((a, b) => a + b) / copies.length, 9);
        const twins = [...rows.keys()].filter((i) => String(points[i]) === String(points[k]));
        expect(twins.map((i) => field.atParts(rows[i]))).toContainEqual(expect.closeTo(field.at(...points[k]), 9));
      }
    };
    check(scenes, visit, 25);
  },
);

test("a corner of the hull has its value although two other corners round to one point", () => {
  const rows = [
    [1, 1, 1e16],
    [2.5e32, 1, 1.25e16],
    [1, 6.3e139, 1.25e16],
    [5e8, 8e-25, 1.25e-8],
  ];
  const delaunay = HilbertDelaunay.fromCompositions(rows);
  const points = pairsOf(delaunay.coords);
  expect(points[1]).toEqual(points[3]);
  expect(surface(delaunay, [7, 1, 2, 3]).at(...points[0])).toBe(7);
});

test("a mixture design with zeros is linear in the shares, on its boundary too", () => {
  const design = [0, 1, 2, 3, 4, 5].flatMap((a) =>
    [0, 1, 2, 3, 4, 5].slice(a).map((sum) => [a / 5, (sum - a) / 5, (5 - sum) / 5]),
  );
  const linear = ([a, b, c]) => 3 * a - b + 7 * c;
  const delaunay = HilbertDelaunay.fromCompositions(design, { zeros: 1e-12 });
  const field = surface(delaunay, design.map(linear));
  for (const parts of [
    [1, 0, 0],
    [0.3, 0.7, 0],
    [0, 0.11, 0.89],
    [0.13, 0, 0.87],
    [0.2, 0.3, 0.5],
  ])
    expect(field.atParts(parts)).toBeCloseTo(linear(parts), 9);
  const bands = field.isobands([-Infinity, 0, 2, 3, Infinity]);
  assertTiling(bands.flatMap(({ coordinates }) => coordinates));
  expect(bands.reduce((sum, band) => sum + areaOf(band), 0)).toBeCloseTo(Math.sqrt(3) / 4, 10);
  expect([delaunay.findParts([0, 0, 1]), delaunay.insertParts([0.5, 0.5, 0])]).toEqual([0, design.length]);
});

test("zeros must be asked for, be positive, and leave a part", () => {
  const build = (rows, zeros) => () => HilbertDelaunay.fromCompositions(rows, { zeros });
  expect(
    build([
      [1, 1, 1],
      [0, 1, 1],
    ]),
  ).toThrow(refusal("part-not-positive", 1));
  expect(
    build(
      [
        [1, 1, 1],
        [0, 0, 0],
      ],
      0.5,
    ),
  ).toThrow(refusal("part-not-positive", 1));
  expect(build([[-1, 1, 1]], 0.5)).toThrow(refusal("part-not-positive", 0));
  for (const zeros of [0, -1, Infinity, "1", null]) expect(build([], zeros)).toThrow(refusal("bad-argument"));
  const flat = Float64Array.of(0, 1, 2);
  expect([build(flat, 0.5)().coords, flat[0]]).toEqual([build([[0.5, 1, 2]])().coords, 0]);
});

test("a surface outlives edits, and a new one ignores removed sites", () => {
  const [delaunay, values] = [new HilbertDelaunay(box, [2, 2, 8, 2, 5, 8, 5, 4]), [0, 0, 0, 9]];
  const field = surface(delaunay, values);
  delaunay.remove(3);
  delaunay.move(0, 1, 1);
  values[3] = undefined;
  expect([field.at(5, 4), field.at(5, 3), field.at(1, 1), areaOf(field.isobands([0, 9])[0])]).toEqual([
    9,
    4.5,
    Number.NaN,
    18,
  ]);
  expect(surface(delaunay, values).at(5, 4)).toBe(0);
});

test("a plateau on a threshold is in the band above, and a masked triangle keeps its sound edge", () => {
  const delaunay = new HilbertDelaunay(box, [2, 2, 8, 2, 5, 8, 5, 4]);
  const plateau = surface(delaunay, [1, 1, 0, 1]);
  expect(plateau.isobands([0, 1, 2]).map(areaOf)).toEqual([12, 6]);
  expect(plateau.isolines([0, 1, 2]).map(({ coordinates }) => coordinates)).toEqual([
    [],
    [
      [
        [8, 2],
        [5, 4],
        [2, 2],
      ],
    ],
    [],
  ]);
  const masked = surface(delaunay, [1, 3, 0, Number.NaN]);
  expect([masked.at(5, 2), masked.at(5, 3), masked.isobands([0, 9])[0].coordinates]).toEqual([2, Number.NaN, []]);
  expect(areaOf(surface(delaunay, [-1e308, -1e308, 1e308, -1e308]).isobands([0, Infinity])[0])).toBe(3);
});

test("the grid has the values at the centres of pixels, from the top", () => {
  const next = random(5);
  const coords = Array.from({ length: 600 }, () => 1 + 8 * next());
  const field = surface(new HilbertDelaunay(box, coords), Array.from({ length: 300 }, next));
  expect([...field.grid(5, 4)]).toEqual(
    [8.75, 6.25, 3.75, 1.25].flatMap((y) => [1, 3, 5, 7, 9].map((x) => field.at(x, y))),
  );
  expect([...field.grid(2, 1, [2, 2, 6, 4])]).toEqual([field.at(3, 3), field.at(5, 3)]);
});

test("a value has the same digits whether the query before it was near or far", () => {
  const next = random(6);
  const coords = Array.from({ length: 33 * 33 }, (_, k) => [1 + (k % 33) / 4, 1 + Math.floor(k / 33) / 4]).flat();
  const field = surface(new HilbertDelaunay(box, coords), valuesFor(33 * 33, next));
  // These lie inside triangles, on their sides, on sites and beyond the hull.
  const queries = Array.from({ length: 72 * 72 }, (_, k) => [0.5 + (k % 72) / 8, 0.5 + Math.floor(k / 72) / 12]);
  const afterFar = queries.map(([x, y]) => [field.at(x < 5 ? 8.9 : 1.1, 5.1), field.at(x, y)][1]);
  expect(queries.map(([x, y]) => field.at(x, y))).toEqual(afterFar);
});

test("d3-geo draws and measures bands and lines as they are", () => {
  const field = surface(new HilbertDelaunay(box, [2, 2, 8, 2, 8, 8, 2, 8, 5, 5]), [0, 0, 0, 0, 3]);
  const path = geoPath(geoIdentity());
  expect(field.isobands([0, 1, 2, 3]).map(path.area)).toEqual([20, 12, 4]);
  expect(field.isolines([1, 2]).map(path.measure)).toEqual([16, 8]);
});

test("too few sites have no surface, and bad arguments say where", () => {
  for (const coords of [[], [1, 1], [1, 1, 2, 2, 3, 3]]) {
    const field = surface(new HilbertDelaunay(box, coords), new Float64Array(coords.length / 2));
    expect([field.at(1, 1), field.isobands([0, 1])[0].coordinates, ...field.grid(1, 1)]).toEqual([
      Number.NaN,
      [],
      Number.NaN,
    ]);
  }
  const delaunay = new HilbertDelaunay(box, [2, 2, 8, 2, 5, 8]);
  for (const call of [() => surface(delaunay, [1, 2]), () => surface(delaunay), () => surface(box, [])])
    expect(call).toThrow(refusal("wrong-shape"));
  for (const bad of [Infinity, "1", null])
    expect(() => surface(delaunay, [1, 2, bad])).toThrow(refusal("not-a-number", 2));
  const field = surface(delaunay, [1, 2, 3]);
  for (const thresholds of [[1, 1], [2, 1], [Number.NaN], [0, "1"], 0, 2.5, 1e6])
    for (const name of ["isobands", "isolines"]) expect(() => field[name](thresholds)).toThrow(refusal("bad-argument"));
  for (const args of [
    [1.5, 1],
    [1, -1],
    [1, 1, [0, 0, 1]],
  ])
    expect(() => field.grid(...args)).toThrow(refusal("bad-argument"));
  expect(() => field.atParts([1, 1, 1])).toThrow(refusal("not-compositions"));
});

test("a blend of two ingredients has no bands, and takes none from a site beside it", () => {
  const next = random(5);
  const rows = Array.from({ length: 3000 }, next).map((t) => [0.1 + 0.6 * t, 0.3 - 0.1 * t, 0.6 - 0.5 * t]);
  const bandsOf = (sites) => surface(HilbertDelaunay.fromCompositions(sites), sites.map(next)).isobands(THRESHOLDS);
  expect(bandsOf(rows).flatMap(({ coordinates }) => coordinates)).toEqual([]);
  const corners = [
    [0.1, 0.3, 0.6],
    [0.7, 0.2, 0.1],
    [0.1, 0.8, 0.1],
  ];
  const total = bandsOf([...rows, ...corners]).reduce((sum, band) => sum + areaOf(band), 0);
  expect(total).toBeCloseTo(Math.abs(area(pairsOf(HilbertDelaunay.fromCompositions(corners).coords))), 11);
});

test("a point of the hull has its value however it rounds, at any scale, and one beside it has none", () => {
  const visit = ([{ vertices, sites }, width, height]) => {
    const stretch = ([x, y]) => [width * x, height * y];
    const hull = Domain.hull(sites.map(stretch)).vertices;
    const field = surface(
      HilbertDelaunay.from(new Domain(vertices.map(stretch)), sites.map(stretch)),
      sites.map(([x, y]) => x + 2 * y),
    );
    for (const [k, [x, y]] of hull.entries()) {
      const [dx, dy] = [hull.at(k - 1)[0] - x, hull.at(k - 1)[1] - y];
      for (const share of [0.1, 0.3, 0.7]) {
        const [u, v] = [x + share * dx, y + share * dy];
        expect(field.at(u, v)).toBeCloseTo(u / width + (2 * v) / height, 9);
        expect(field.at(u - (1e-9 * width * dy) / height, v + (1e-9 * height * dx) / width)).toBeNaN();
      }
    }
  };
  const scale = fc.constantFrom(1, 1e-20, 3e12);
  check(fc.tuple(generic, scale, scale), visit, 100);
});

test("a point of a hull edge that spans the sites has its value", () => {
  const sites = [
    [0.7368191819794488, -0.5731627124538745],
    [0.39789973777057225, 0.8034495282044057],
    [-0.9195921216409926, 0.9149560837243322],
  ];
  const field = surface(HilbertDelaunay.from(Domain.rectangle(-1, -1, 1, 1), sites), [10, 0, 5]);
  expect(field.at(0.4317916821914599, 0.6657883041385777)).toBeCloseTo(1, 12);
});

test.each([0.001, "edge", { share: 0.1 }])("with zeros as %j, a surface takes a zero as a zero", (zeros) => {
  const rows = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [0.5, 0.5, 0],
    [0.8, 0.1, 0.1],
  ];
  const mesh = HilbertDelaunay.fromCompositions(rows, { zeros });
  for (const margin of [undefined, 0, 0.2]) {
    const field = surface(mesh, [10, 20, 30, 40, 50], { margin });
    const queries = [
      [50, 50, 0],
      [0.5, 0.5, 0],
      [3, 1, 0],
      [0, 0, 7],
    ];
    expect(queries.map((parts) => field.atParts(parts).toFixed(9))).toEqual([40, 40, 25, 30].map((x) => x.toFixed(9)));
  }
  const inner = HilbertDelaunay.fromCompositions(
    [
      [80, 20, 0],
      [80, 10, 10],
      [50, 10, 40],
    ],
    { zeros },
  );
  expect(surface(inner, [1, 2, 3]).atParts([80, 15, 5])).toBeCloseTo(1.5, 12);
});

test("a design with zeros is interpolated as well as by Euclidean triangles", () => {
  const rows = range(11).flatMap((a) => range(11 - a).map((b) => [a / 10, b / 10, (10 - a - b) / 10]));
  const blend = ([a, b, c]) => 9 * a * b + 5 * c * c;
  const field = surface(HilbertDelaunay.fromCompositions(rows, { zeros: "edge" }), rows.map(blend));
  // The Euclidean triangles are those of the lattice, and the mean of its corners is the value at the middle of each.
  for (const [a, b, c] of rows.filter((row) => row[2] > 0)) {
    const corners = [
      [a, b, c],
      [a + 0.1, b, c - 0.1],
      [a, b + 0.1, c - 0.1],
    ];
    const middle = [0, 1, 2].map((part) => mean(corners, (corner) => corner[part]));
    expect(Math.abs(field.atParts(middle) - blend(middle))).toBeLessThan(
      1.15 * Math.abs(mean(corners, blend) - blend(middle)) + 1e-12,
    );
  }
});
