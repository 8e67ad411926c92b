import {
  ball,
  ballAtInfinity,
  bisector,
  bisectorPolyline,
  Domain,
  HilbertDelaunay,
  hilbertHull,
  InputError,
  partsDistance,
  pointOfParts,
} from "hilbert-delaunay";
import { expect, test, vi } from "vitest";
import { polygon, square } from "../support/scenes.js";

const box = new Domain(square(4));
const pair = new HilbertDelaunay(box, [1, 1, 2, 3]);
const pentagram = [0, 2, 4, 1, 3].map((k) => polygon(5)[k]);

function* endless() {
  for (let k = 0; ; k++) yield [k, k * k];
}

test.each([
  ["NaN", () => new HilbertDelaunay(box, [1, 1, Number.NaN, 1]), "not-a-number", 1],
  ["text for a number", () => new HilbertDelaunay(box, [1, 1, "2", 1]), "not-a-number", 1],
  ["a site on the boundary", () => new HilbertDelaunay(box, [1, 1, 4, 1]), "outside-domain", 1],
  ["a site outside a triangle", () => new HilbertDelaunay(Domain.simplex(), [0.5, 0.5, 0.1, 0.5]), "outside-domain", 1],
  ["a site far outside", () => hilbertHull(Domain.regular(40), [0, 0, 0, 0, 1e99, -1e99]), "outside-domain", 2],
  ["a huge coordinate", () => new HilbertDelaunay(box, [1e101, 1]), "out-of-range", 0],
  ["an odd count", () => new HilbertDelaunay(box, [1, 1, 2]), "wrong-shape", 1],
  [
    "pairs for flat coordinates",
    () =>
      new HilbertDelaunay(box, [
        [1, 1],
        [2, 2],
      ]),
    "wrong-shape",
    0,
  ],
  ["flat coordinates for pairs", () => HilbertDelaunay.from(box, [1, 1, 2, 2]), "wrong-shape", 0],
  ["no list", () => HilbertDelaunay.from(box), "wrong-shape", undefined],
  ["vertices for a domain", () => new HilbertDelaunay(square(4), []), "wrong-shape", undefined],
  [
    "a zero part",
    () =>
      HilbertDelaunay.fromCompositions([
        [1, 2, 3],
        [1, 0, 1],
      ]),
    "part-not-positive",
    1,
  ],
  ["a negative part", () => HilbertDelaunay.fromCompositions([[-1, -2, -3]]), "part-not-positive", 0],
  ["an infinite part", () => HilbertDelaunay.fromCompositions([[1, Infinity, 3]]), "not-a-number", 0],
  ["four parts", () => HilbertDelaunay.fromCompositions([[1, 2, 3, 4]]), "wrong-shape", 0],
  [
    "a flat domain",
    () =>
      new Domain([
        [0, 0],
        [1, 1],
        [2, 2],
      ]),
    "domain-no-area",
    undefined,
  ],
  [
    "a dent",
    () =>
      new Domain([
        [0, 0],
        [4, 0],
        [1, 1],
        [0, 4],
      ]),
    "domain-not-convex",
    2,
  ],
  [
    "a spike",
    () =>
      new Domain([
        [0, 0],
        [6, 0],
        [4, 0],
        [0, 4],
      ]),
    "domain-not-convex",
    1,
  ],
  ["a pentagram", () => new Domain(pentagram), "domain-winds-twice", undefined],
  ["a square listed twice", () => new Domain([...square(1), ...square(1)]), "domain-winds-twice", undefined],
  ["a tiny domain", () => new Domain(square(1e-101)), "out-of-range", undefined],
  ["endless vertices", () => new Domain(endless()), "too-many-vertices", undefined],
  ["a billion sides", () => Domain.regular(1e9), "too-many-vertices", undefined],
  ["a billion sites", () => new HilbertDelaunay(box, { length: 2e9 }), "too-many-sites", undefined],
  ["a seed that is text", () => new HilbertDelaunay(box, [], { seed: "1" }), "bad-argument", undefined],
  ["a distance to the boundary", () => box.distance([1, 1], [0, 1]), "outside-domain", 1],
  ["a bisector of one point", () => bisector(box, [1, 1], [1, 1]), "same-point", 1],
  ["a tolerance of zero", () => bisectorPolyline(box, [1, 1], [2, 1], 0), "bad-argument", undefined],
  ["a negative radius", () => ball(box, [1, 1], -1), "bad-argument", undefined],
  [
    "an outward direction",
    () => ballAtInfinity(box, { edge: 0, along: 0, direction: [-1, 1] }, [1, 1]),
    "bad-argument",
    undefined,
  ],
  ["half a neighbour", () => pair.nearest(1, 1, 0.5), "bad-argument", undefined],
  ["a pair for x and y", () => pair.find([1, 1]), "not-a-number", undefined],
  ["a bad k outside the domain", () => pair.nearest(9, 9, -1), "bad-argument", undefined],
  ["a tolerance for a context", () => pair.voronoi().render(0.1), "bad-argument", undefined],
  ["an unknown site", () => pair.neighbors(2), "no-such-site", 2],
  ["parts for a square", () => pair.findParts([1, 1, 1]), "not-compositions", undefined],
])("%s is refused, and the next call works", (_, action, code, index) => {
  expect(action).toThrow(InputError);
  expect(action).toThrow(expect.objectContaining({ code, index }));
  expect(pair.find(2, 2.9)).toBe(1);
});

test("a failed allocation is reported as running out of memory", () => {
  vi.stubGlobal("Int32Array", function refuse() {
    throw new RangeError("Array buffer allocation failed");
  });
  try {
    expect(() => new HilbertDelaunay(box, [1, 1])).toThrow(expect.objectContaining({ code: "out-of-memory" }));
  } finally {
    vi.unstubAllGlobals();
  }
});

test("a domain drops closing, repeated and collinear vertices, and runs counterclockwise", () => {
  const domain = new Domain([
    [0, 0],
    [0, 4],
    [4, 4],
    [4, 4],
    [4, 0],
    [2, 0],
    [0, 0],
  ]);
  expect(domain.vertices).toEqual([
    [4, 0],
    [4, 4],
    [0, 4],
    [0, 0],
  ]);
  expect(
    [
      [5e-324, 1],
      [0, 1],
      [Number.NaN, 1],
      [1, Infinity],
    ].map((p) => domain.contains(p)),
  ).toEqual([true, false, false, false]);
});

test("three shares are refused where the simplex expects x and y, and other third numbers are ignored", () => {
  const simplex = Domain.simplex();
  const [p, q] = [
    [0.3, 0.3, 0.4],
    [0.5, 0.2, 0.3],
  ];
  expect(() => simplex.distance(p, q)).toThrow(/Use partsDistance/);
  expect(() => simplex.distance([30, 30, 40], [50, 20, 30])).toThrow(/Use partsDistance/);
  expect(() => ball(simplex, p, 1)).toThrow(/Use pointOfParts/);
  expect(() => HilbertDelaunay.from(simplex, [p, q, [0.33, 0.33, 0.33]])).toThrow(/fromCompositions/);
  expect(simplex.distance(p, [0.5, 0.2, 7])).toBe(simplex.distance([0.3, 0.3], [0.5, 0.2]));
  expect(box.distance(p, q)).toBe(box.distance([0.3, 0.3], [0.5, 0.2]));
  expect(partsDistance(p, q)).toBeCloseTo(Math.log(0.5 / 0.3 / (0.2 / 0.3)) / 2, 14);
  expect(simplex.distance(pointOfParts(p), pointOfParts(q))).toBeCloseTo(partsDistance(p, q), 14);
});
