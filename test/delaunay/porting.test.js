// What a program written for d3-delaunay expects, with d3-delaunay as the judge of each form.
import { Delaunay } from "d3-delaunay";
import { ball, circumball, Domain, HilbertDelaunay, HyperbolicDelaunay, isolation } from "hilbert-delaunay";
import { expect, test } from "vitest";
import { check, generic, lattices } from "../support/hard.js";
import { area, exactCross, pairsOf } from "../support/oracle.js";
import { random, square } from "../support/scenes.js";

const box = new Domain(square(10));
const points = pairsOf([3, 3, 7, 4, 5, 7]);
const [own, theirs] = [HilbertDelaunay.from(box, points), Delaunay.from(points)];
const cornersOf = (ring) => [ring.length, String(ring[0]) === String(ring.at(-1)), ring.slice(1).map(String).sort()];

test("polygons are closed rings of the same points, wound the other way", () => {
  for (const ringOf of [(d) => d.trianglePolygon(0), (d) => [...d.trianglePolygons()][0], (d) => d.hullPolygon()]) {
    expect(cornersOf(ringOf(own))).toEqual(cornersOf(ringOf(theirs)));
    expect(area(ringOf(own))).toBe(-area(ringOf(theirs)));
  }
  expect([[...own.trianglePolygons()].length, new HilbertDelaunay(box, []).hullPolygon()]).toEqual([1, null]);
});

test("points and bounds render alike, as text and on a context", () => {
  for (const args of [[], [3], [null, 3]]) expect(own.renderPoints(...args)).toBe(theirs.renderPoints(...args));
  expect(own.voronoi().renderBounds()).toBe(
    theirs.voronoi([0, 0, 10, 10]).renderBounds().replace("h10v10h-10Z", "L10,0L10,10L0,10Z"),
  );
  const [ownCalls, theirCalls] = [own, theirs].map((delaunay) => {
    const calls = [];
    delaunay.renderPoints({ moveTo: (...args) => calls.push(args), arc: (...args) => calls.push(args) }, 4);
    return calls;
  });
  expect(ownCalls).toEqual(theirCalls);
});

test("cell polygons carry their index, and skip the sites that have none", () => {
  const delaunay = HilbertDelaunay.from(box, [points[0], ...points, [1, 8]]);
  delaunay.remove(2);
  const voronoi = delaunay.voronoi();
  expect([...voronoi.cellPolygons()].map((cell) => [cell.index, [...cell]])).toEqual(
    [0, 3, 4].map((i) => [i, voronoi.cellPolygon(i)]),
  );
  expect([0, 1, 2, 3].map((i) => voronoi.contains(i, 3, 3.1))).toEqual([true, false, false, false]);
  expect([voronoi.contains(0, -1, -1), delaunay.renderPoints().match(/M/g).length]).toEqual([false, 4]);
});

test.each([
  ["generic sites", generic],
  ["lattices", lattices],
])("on %s, a cell's neighbours are the cells that share a side with it", (_, scenes) => {
  const visit = ({ vertices, sites }) => {
    const voronoi = HilbertDelaunay.from(new Domain(vertices), sites).voronoi();
    const sides = sites
      .map((_, i) => voronoi.cellPolygon(i))
      .map((ring) => ring.slice(1).map((end, k) => [ring[k], end]));
    const ownerOf = new Map(sides.flatMap((own, i) => own.map((side) => [String(side), i])));
    for (const [i, own] of sides.entries())
      expect(voronoi.neighbors(i)).toEqual([
        ...new Set(own.flatMap(([start, end]) => ownerOf.get(String([end, start])) ?? [])),
      ]);
  };
  check(scenes, visit, 15);
});

test("accessors get the index and the list", () => {
  const { coords } = HilbertDelaunay.from(
    box,
    [5, 6],
    (_, i) => i + 1,
    (_, i, all) => all[i],
  );
  expect([...coords]).toEqual([1, 5, 2, 6]);
});

test("a call without a domain says so", () => {
  for (const call of [
    () => HilbertDelaunay.from(points),
    () => new HilbertDelaunay(points.flat()),
    () => HilbertDelaunay.from(points, (p) => p[0]),
  ])
    expect(call).toThrow(/The domain is missing/);
});

test("compositions may come in one flat typed array", () => {
  const flat = Float32Array.of(0.5, 0.25, 0.25, 0.125, 0.75, 0.125, 0.25, 0.25, 0.5);
  expect(HilbertDelaunay.fromCompositions(flat).coords).toEqual(
    HilbertDelaunay.fromCompositions(pairsOf(flat, 3)).coords,
  );
  expect(() => HilbertDelaunay.fromCompositions(flat.subarray(1))).toThrow(
    expect.objectContaining({ code: "wrong-shape", index: 2 }),
  );
  expect(() => HilbertDelaunay.fromCompositions(flat.with(4, 0))).toThrow(
    expect.objectContaining({ code: "part-not-positive", index: 1 }),
  );
});

test("one circumball is that of the arrays, and follows edits", () => {
  const delaunay = HilbertDelaunay.from(box, points);
  expect(delaunay.circumball(0)).toEqual({ center: [...delaunay.circumcenters], radius: delaunay.circumradii[0] });
  delaunay.move(2, 5, 6);
  const { center, radius } = delaunay.circumball(0);
  expect(radius).toBeCloseTo(circumball(box, points[0], points[1], [5, 6]).radius, 12);
  expect(delaunay.renderBall(0)).toBe(`M${ball(box, center, radius).join("L")}Z`);
});

test("Domain.hull takes vertices that were computed on an edge, and leaves no point outside", () => {
  const next = random(2);
  for (let round = 0; round < 200; round++) {
    const corners = [0, 1, 2, 3, 4].map(() => [next(), next()]);
    const onEdges = corners.map((start, k) =>
      start.map((value, axis) => value + 0.3 * (corners[(k + 1) % 5][axis] - value)),
    );
    const all = Object.freeze([...onEdges, ...corners, corners[0]]);
    const { vertices } = Domain.hull(all);
    expect(all).toEqual(expect.arrayContaining(vertices));
    expect(
      all.filter((point) =>
        vertices.some((start, k) => exactCross(start, vertices[(k + 1) % vertices.length], point) < 0n),
      ),
    ).toEqual([]);
  }
  for (const flat of [[], [1, 1], [0, 0, 1, 1, 2, 2]])
    expect(() => Domain.hull(pairsOf(flat))).toThrow(expect.objectContaining({ code: "domain-no-area" }));
});

test("options may follow the points, or stand for a count", () => {
  const [points, calls] = [
    [
      [0.1, 0.2],
      [0.5, 0.1],
      [0.2, 0.6],
      [0.3, 0.3],
    ],
    [],
  ];
  const options = { onProgress: (done) => calls.push(done) };
  const meshes = [HilbertDelaunay.from(Domain.regular(5), points, options), HyperbolicDelaunay.from(points, options)];
  expect(calls).toEqual([4, 4]);
  for (const mesh of meshes) expect(isolation(mesh, { neighbors: 3 })).toEqual(isolation(mesh, 3));
  expect(isolation(meshes[0], {})).toEqual(isolation(meshes[0]));
});

test("locateParts finds the triangle of a composition whose x and y are lost to rounding", () => {
  const scaled = (rows, unit) => rows.map(([a, b, c]) => [a, unit * b, unit * c]);
  const [rows, queries] = [
    [
      [4, 1, 1],
      [1, 4, 1],
      [1, 1, 4],
      [2, 2.1, 1.9],
    ],
    [
      [1.5, 3, 2],
      [2, 1.5, 3],
    ],
  ];
  const cornersAt = (unit) => {
    const mesh = HilbertDelaunay.fromCompositions(scaled(rows, unit));
    const places = scaled(queries, unit).map((parts) => mesh.locateParts(parts));
    return places.map(({ index }) =>
      mesh.triangles
        .slice(3 * index, 3 * index + 3)
        .sort()
        .join(),
    );
  };
  expect(cornersAt(2 ** -200)).toEqual(["1,2,3", "0,2,3"]);
  expect(cornersAt(1)).toEqual(cornersAt(2 ** -200));
});
