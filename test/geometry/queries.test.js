import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { PolygonSpace } from "../../src/core/space/polygon-space.ts";
import { spaceOf } from "../../src/geometry/constructions/given-points.ts";
import { VantageTree } from "../../src/geometry/graphs/vantage-tree.ts";
import { ball, Domain, HilbertDelaunay } from "../../src/index.ts";
import { assertEncloses } from "../support/compare.js";
import { check, compositions, generic, hard, lattices } from "../support/hard.js";
import {
  area,
  asSet,
  cross,
  distance,
  encloses,
  exactPartsDistance,
  gapToLine,
  pairsOf,
  ranking,
} from "../support/oracle.js";
import { random, square } from "../support/scenes.js";

const build = ({ vertices, sites }) => HilbertDelaunay.from(new Domain(vertices), sites);
const cellsOf = (delaunay, tolerance) =>
  Array.from(delaunay.representatives, (_, i) => delaunay.voronoi().cellPolygon(i, tolerance));
const totalArea = (rings) => rings.reduce((sum, ring) => sum + (ring ? Math.abs(area(ring)) : 0), 0);
/** Points of a lattice domain that are on no bisector and no edge. */
const withQueries = lattices.map((scene) => ({
  ...scene,
  queries: Array.from({ length: 64 }, (_, k) => [(k % 8) + 0.3712, (k >> 3) + 0.6153]).filter((q) =>
    encloses(scene.vertices, q),
  ),
}));
const scenes = fc.oneof(generic, withQueries).filter(({ sites }) => sites.length > 0);

test("find, nearest and within agree with a ranking of all sites", () => {
  check(
    scenes,
    (scene) => {
      const delaunay = build(scene);
      for (const query of scene.queries.slice(0, 5)) {
        const ranked = ranking(scene.vertices, scene.sites, query);
        expect(delaunay.find(...query)).toBe(ranked[0]);
        expect(delaunay.nearest(...query, 3)).toEqual(ranked.slice(0, 3));
        expect(delaunay.within(...query, 0.9)).toEqual(
          ranked.filter((i) => distance(scene.vertices, query, scene.sites[i]) <= 0.9),
        );
      }
    },
    13,
  );
});

test("find measures few distances, even far from sites that lie on two lines", () => {
  const next = random(1);
  const sites = Array.from({ length: 20000 }, (_, i) => [1 + 8 * next(), i % 2 ? 3 : 7]);
  const delaunay = build({ vertices: square(10), sites });
  delaunay.find(5, 5);
  const measured = vi.spyOn(PolygonSpace.prototype, "estimateFrom");
  for (let k = 0; k < 100; k++) delaunay.find(10 * next(), 10 * next());
  expect(measured.mock.calls.length / 100).toBeLessThan(300);
  measured.mockRestore();
});

test("queries outside the domain, or with no sites, find nothing", () => {
  const [one, none] = [[1, 1], []].map((coords) => new HilbertDelaunay(new Domain(square(4)), coords));
  expect([one.find(4, 1), one.find(Number.NaN, 1), none.find(1, 1), one.find(3, 3)]).toEqual([-1, -1, -1, 0]);
  expect([one.nearest(9, 9, 2), one.nearest(1, 1, 0), none.within(1, 1, 5), one.within(1, 1, 0)]).toEqual([
    [],
    [],
    [],
    [0],
  ]);
  expect([one.locate(9, 9), none.locate(1, 1), one.locate(2, 2)]).toEqual([null, null, { kind: "gap", index: 0 }]);
});

test("queries by parts tell apart what x and y cannot", () => {
  const rows = [
    [1, 1e-200, 1e-100],
    [1, 1e-100, 1e-200],
    [1, 1e-30, 1e-30],
  ];
  const delaunay = HilbertDelaunay.fromCompositions(rows);
  const query = [2, 1e-110, 1e-190];
  expect(delaunay.findParts(query)).toBe(1);
  expect(delaunay.nearestParts(query, 3)).toEqual([1, 2, 0]);
  expect(delaunay.withinParts(query, exactPartsDistance(query, rows[2]) + 1)).toEqual([1, 2]);
  expect(delaunay.insertParts(query)).toBe(3);
  expect([delaunay.findParts(query), delaunay.find(0.5, 0.3)]).toEqual([3, 2]);
});

test("neighbors run counterclockwise along the edges", () => {
  check(
    scenes,
    (scene) => {
      const delaunay = build(scene);
      const joined = scene.sites.flatMap(([x, y], i) => {
        const angles = delaunay.neighbors(i).map((j) => Math.atan2(scene.sites[j][1] - y, scene.sites[j][0] - x));
        expect(angles.filter((angle, k) => angle > angles[(k + 1) % angles.length]).length).toBeLessThanOrEqual(1);
        return delaunay.neighbors(i).flatMap((j) => (i < j ? [i, j] : []));
      });
      expect(asSet(joined, 2)).toEqual(asSet(delaunay.edges, 2));
    },
    13,
  );
});

test("the graphs match their definitions under the tie rule, and MST ⊆ RNG ⊆ DT", () => {
  check(
    fc.oneof(generic, hard),
    (scene) => {
      const { vertices, sites } = scene;
      const delaunay = build(scene);
      const ranks = sites.map((site) => ranking(vertices, sites, site));
      const nearer = (a, b) => ranks[a].slice(1, ranks[a].indexOf(b));
      const all = sites.flatMap((_, a) => Array.from({ length: a }, (_, b) => [a, b]));
      const related = asSet(all.filter(([a, b]) => !nearer(a, b).some((c) => nearer(b, a).includes(c))).flat(), 2);
      expect(asSet(delaunay.relativeNeighborhoodGraph(), 2)).toEqual(related);
      const tree = delaunay.minimumSpanningTree();
      expect(related).toEqual(expect.arrayContaining(asSet(tree, 2)));
      expect(asSet(delaunay.edges, 2)).toEqual(expect.arrayContaining(related));

      const length = ([a, b]) => delaunay.distance(a, b);
      let parts = [...sites.keys()];
      const kruskal = all
        .toSorted((e, f) => length(e) - length(f))
        .filter(([a, b]) => {
          const [kept, merged] = [parts[a], parts[b]];
          parts = parts.map((part) => (part === merged ? kept : part));
          return kept !== merged;
        });
      const weigh = (edges) => edges.reduce((sum, edge) => sum + length(edge), 0);
      expect(tree.length).toBe(2 * kruskal.length);
      expect(weigh(pairsOf(tree))).toBeCloseTo(weigh(kruskal), 8);
    },
    15,
  );
});

describe("cells", () => {
  test("are closed, counterclockwise, and hold the points that find gives them, ties included", () => {
    check(
      scenes,
      (scene) => {
        const delaunay = build(scene);
        const cells = cellsOf(delaunay, 1e-8);
        for (const cell of cells) expect([cell[0], area(cell) > 0]).toEqual([cell.at(-1), true]);
        for (const query of scene.queries)
          expect([...cells.keys()].filter((i) => encloses(cells[i], query))).toEqual([delaunay.find(...query)]);
      },
      15,
    );
  });

  test("tile the domain on hard inputs", () => {
    check(
      hard.filter(({ sites }) => sites.length > 0),
      (scene) => {
        expect(totalArea(cellsOf(build(scene), 1e-7)) / area(scene.vertices)).toBeCloseTo(1, 5);
      },
      25,
    );
  });

  test("tile the simplex for compositions, and hold the points nearest their site", () => {
    check(
      compositions,
      (rows) => {
        const delaunay = HilbertDelaunay.fromCompositions(rows);
        const cells = cellsOf(delaunay, 1e-7);
        expect(totalArea(cells) / area(delaunay.domain.vertices)).toBeCloseTo(1, 5);
        for (const query of [
          [0.3123, 0.2017],
          [0.5519, 0.6071],
          [0.8231, 0.0513],
        ])
          assertEncloses(cells[delaunay.find(...query)], query);
      },
      15,
    );
  });

  test.each([
    [
      [
        [5e-324, 5e-324],
        [1e-150, 1e-20],
        [1 - 2 ** -53, 0.25],
      ],
    ],
    [
      [
        [1e-20, 1 - 2 ** -53],
        [5e-324, 5e-324],
        [1e-150, 1e-20],
      ],
    ],
    [
      [
        [5e-324, 5e-324],
        [1e-150, 1e-300],
        [1e-150, 1e-20],
        [1e-20, 5e-324],
      ],
    ],
    [
      [
        [1, 1, 1],
        [2 ** -170, 2 ** -340, 1],
      ],
    ],
    [
      [
        [1, 1, 1],
        [2 ** -170, 2 ** -340, 1],
        [2 ** -170, 1, 1],
      ],
    ],
    [
      [
        [1, 1, 2 ** -170],
        [2 ** -170, 2 ** -510, 1],
      ],
    ],
  ])("tile the domain for %j, whose joints are too near a corner for doubles", (sites) => {
    const delaunay =
      sites[0].length === 3 ? HilbertDelaunay.fromCompositions(sites) : build({ vertices: square(1), sites });
    expect(totalArea(cellsOf(delaunay, 1e-7)) / area(delaunay.domain.vertices)).toBeCloseTo(1, 5);
  });

  test("are null for repeated and removed sites, and follow edits", () => {
    const delaunay = new HilbertDelaunay(new Domain(square(4)), [1, 2, 3, 2, 1, 2]);
    const voronoi = delaunay.voronoi();
    const areas = () => [0, 1, 2].map((i) => voronoi.cellPolygon(i) && area(voronoi.cellPolygon(i)));
    expect(areas().map(Boolean)).toEqual([true, true, false]);
    delaunay.remove(0);
    delaunay.remove(1);
    expect(areas()).toEqual([null, null, 16]);
  });
});

test("triangles, teeth and gaps tile the domain, and locate names the one that holds a point", () => {
  check(
    scenes,
    (scene) => {
      const delaunay = build(scene);
      const { sites } = scene;
      const outlines = {
        triangle: pairsOf(delaunay.triangles, 3).map((corners) => corners.map((i) => sites[i])),
        tooth: delaunay.teeth().map(({ sites: [a, b], apex }) => [sites[a], sites[b], apex.point]),
        gap: delaunay.gaps().map(({ polygon }) => polygon),
      };
      expect(totalArea(Object.values(outlines).flat())).toBeCloseTo(area(scene.vertices), 9);
      expect(delaunay.gaps().map(({ site }) => site)).toEqual([...delaunay.hull]);
      for (const tooth of outlines.tooth) expect(cross(...tooth)).toBeGreaterThan(0);
      for (const query of scene.queries) {
        const { kind, index } = delaunay.locate(...query);
        assertEncloses(outlines[kind][index], query);
      }
      for (const site of sites.length > 1 ? sites : []) {
        const { kind, index } = delaunay.locate(...site);
        expect(outlines[kind][index]).toContainEqual(site);
      }
    },
    25,
  );
});

test("on a grid, where points lie on edges and between teeth, locate still names what holds them", () => {
  check(
    lattices.filter(({ sites }) => sites.length > 0),
    ({ vertices, sites }) => {
      const delaunay = build({ vertices, sites });
      const triangles = pairsOf(delaunay.triangles, 3).map((corners) => corners.map((i) => sites[i]));
      const outlines = {
        triangle: triangles,
        tooth: delaunay.teeth().map(({ sites: [a, b], apex }) => [sites[a], sites[b], apex.point]),
        gap: delaunay.gaps().map(({ polygon }) => polygon),
      };
      const halves = Array.from({ length: 17 * 17 }, (_, k) => [(k % 17) / 2, Math.floor(k / 17) / 2]);
      for (const query of halves.filter((point) => delaunay.domain.contains(point))) {
        const { kind, index } = delaunay.locate(...query);
        const holds = (corners) => corners.every((corner, k) => cross(corner, corners[(k + 1) % 3], query) >= 0);
        expect(kind === "triangle").toBe(triangles.some(holds));
        const outline = outlines[kind][index];
        // An apex is rounded, so a point on the side of a tooth is only nearly on it.
        if (gapToLine([...outline, outline[0]], query) > 1e-12) assertEncloses(outline, query);
      }
    },
    25,
  );
});

test("a caller may edit the points of gaps, teeth and cells without changing any later answer", () => {
  const [edited, untouched] = [0, 1].map(() => new HilbertDelaunay(new Domain(square(10)), [3, 3, 7, 4, 5, 7]));
  const pointsOf = (delaunay) => [
    ...delaunay.gaps().flatMap(({ polygon }) => polygon),
    ...delaunay.teeth().map(({ apex }) => apex.point),
    ...cellsOf(delaunay).flat(),
  ];
  const points = pointsOf(edited);
  for (const point of points) point[0] += 100;
  expect(points).toEqual(pointsOf(untouched).map(([x, y]) => [x + 100, y]));
  expect(pointsOf(edited)).toEqual(pointsOf(untouched));
});

describe("rendering", () => {
  const delaunay = new HilbertDelaunay(new Domain(square(10)), [3, 3, 7, 4, 5, 7]);
  const voronoi = delaunay.voronoi();
  const asPath = (ring) => `M${ring.join("L")}Z`;

  test("returns SVG path data", () => {
    expect(delaunay.renderHull()).toBe("M3,3L7,4L5,7Z");
    expect(delaunay.render().match(/M/g)).toHaveLength(3);
    expect(delaunay.renderTeeth()).toBe(
      delaunay
        .teeth()
        .map(({ sites, apex }) => asPath([...sites.map((i) => pairsOf(delaunay.coords)[i]), apex.point]))
        .join(""),
    );
    expect(delaunay.renderBall(0)).toBe(
      asPath(ball(delaunay.domain, [...delaunay.circumcenters], delaunay.circumradii[0])),
    );
    expect(voronoi.renderCell(1)).toBe(asPath(voronoi.cellPolygon(1).slice(0, -1)));
    expect(new HilbertDelaunay(delaunay.domain, []).renderHull()).toBe("");
  });

  test.each([
    ["edges", (context) => delaunay.render(context)],
    ["a triangle", (context) => delaunay.renderTriangle(0, context)],
    ["a ball", (context) => delaunay.renderBall(0, context)],
    ["borders", (context) => voronoi.render(context, 0.01)],
  ])("draws the same %s on a context", (_, render) => {
    const calls = [];
    const context = {
      moveTo: (...p) => calls.push(`M${p}`),
      lineTo: (...p) => calls.push(`L${p}`),
      closePath: () => calls.push("Z"),
    };
    expect(render(context)).toBeUndefined();
    expect(calls.join("")).toBe(render());
    expect(calls.length).toBeGreaterThan(3);
  });
});

test("the neighbourhood graph of two slanted lines is right, though its searches are long", () => {
  const [next, vertices] = [random(3), square(1)];
  const sites = Array.from({ length: 400 }, (_, i) => [next()].flatMap((x) => [x, 0.2 * x + 0.2 + 0.4 * (i % 2)]));
  const far = sites.map((p) => sites.map((q) => distance(vertices, p, q)));
  const isRelated = ([a, b]) => !sites.some((_, c) => c !== a && c !== b && Math.max(far[a][c], far[b][c]) < far[a][b]);
  const all = sites.flatMap((_, a) => Array.from({ length: a }, (_, b) => [a, b]));
  const search = vi.spyOn(VantageTree.prototype, "someNearBoth");
  const graph = build({ vertices, sites }).relativeNeighborhoodGraph();
  expect(asSet(graph, 2)).toEqual(asSet(all.filter(isRelated).flat(), 2));
  expect(search).toHaveBeenCalled();
  search.mockRestore();
});

test("a vantage-point tree misses no site in a lune or on its rim", () => {
  check(
    fc.oneof(generic, hard),
    ({ vertices, sites }) => {
      const space = spaceOf(new Domain(vertices), ...sites);
      const tree = new VantageTree(space, sites.keys());
      const ranks = sites.map((site) => ranking(vertices, sites, site));
      for (let b = 1; b < sites.length; b++) {
        const visited = [];
        tree.someNearBoth(0, b, space.distance(0, b), (site) => visited.push(site) < 0);
        const nearer = (from, to) => ranks[from].slice(0, ranks[from].indexOf(to) + 1);
        expect(visited).toEqual(expect.arrayContaining(nearer(0, b).filter((site) => nearer(b, 0).includes(site))));
      }
    },
    10,
  );
});
