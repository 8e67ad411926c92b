import fc from "fast-check";
import { expect, test } from "vitest";
import { Grid, OUTSIDE, Segments } from "../../src/geometry/tiling/segments.ts";
import { tileSolidly } from "../../src/geometry/tiling/solid.ts";
import { tile } from "../../src/geometry/tiling/tiling.ts";
import { check } from "../support/hard.js";
import { area, pairsOf } from "../support/oracle.js";
import { assertTiling, sidesOf, windingOf } from "../support/rings.js";

/** With this as the largest coordinate, the grid is the whole numbers. */
const LARGEST = 2 ** 50;

function segmentsOf(rings) {
  const segments = new Segments(new Grid([LARGEST, LARGEST]));
  for (const [tag, ring] of rings)
    for (const [from, to] of sidesOf([...ring, ring[0]]))
      segments.add(segments.nodeAt(...from), segments.nodeAt(...to), tag, OUTSIDE);
  return segments;
}

const tilesOf = (rings) => tile(segmentsOf(rings));

const ringsWithin = (size) => {
  const coordinate = fc.noBias(fc.integer({ min: -size, max: size }));
  const ring = fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 7 });
  return fc.array(fc.tuple(fc.nat(2), ring), { maxLength: 5 });
};

test.each([2, 6, 40])("any scribbles within %i steps of the grid become a valid tiling", (size) => {
  check(ringsWithin(size), (rings) => assertTiling(tilesOf(rings).map((own) => own.rings)), 75);
});

test("a unit diagonal is bent through the one corner that a pixel has", () => {
  const [wedge, block] = [pairsOf([0, 0, 1, 0, 0, 1]), pairsOf([1, 1, 5, 1, 5, 5])];
  expect(
    areasOf(
      tilesOf([
        [0, wedge],
        [1, block],
      ]),
    ),
  ).toEqual(["0 1", "1 8"]);
});

test("a point gets the tag whose rings wind round it most, also in islands and holes", () => {
  const placed = fc.tuple(
    ringsWithin(1e6),
    fc.array(fc.tuple(fc.constantFrom(1, 0.3, 0.03), fc.nat(6e5)), { minLength: 5 }),
  );
  const visit = ([given, places]) => {
    const rings = given.map(([tag, ring], k) => [
      tag,
      ring.map((point) => point.map((value) => Math.round(value * places[k][0] + places[k][1]))),
    ]);
    const tiles = tilesOf(rings);
    for (const [, ring] of rings) {
      // Beside each corner, and much farther from it than snapping moves a side.
      for (const point of ring.flatMap(([x, y]) => [
        [x + 1000.5, y + 333.25],
        [x - 777.5, y - 2000.25],
      ])) {
        const windings = (at) =>
          [0, 1, 2].map((tag) =>
            windingOf(
              rings.filter(([own]) => own === tag).map(([, own]) => [...own, own[0]]),
              at,
            ),
          );
        const counts = windings(point);
        const corners = [-3, 3].flatMap((dx) => [-3, 3].map((dy) => [point[0] + dx, point[1] + dy]));
        if (corners.some((corner) => String(windings(corner)) !== String(counts))) continue;
        counts[OUTSIDE] = 1 - counts[0] - counts[1] - counts[2];
        const holders = tiles.filter((own) => windingOf(own.rings, point) !== 0);
        expect(holders.length).toBeLessThan(2);
        expect(counts[holders[0]?.tag ?? OUTSIDE]).toBe(Math.max(...counts, counts[OUTSIDE]));
      }
    }
  };
  check(placed, visit, 25);
});

/** A square of tag 0 in which each of some shapes has a tag of its own. */
const squareWith = (...shapes) =>
  segmentsOf([
    [0, pairsOf([0, 0, 90, 0, 90, 90, 0, 90])],
    ...shapes.flatMap((shape, k) => [
      [0, pairsOf(shape).reverse()],
      [k + 1, pairsOf(shape)],
    ]),
  ]);
const areasOf = (tiles) => tiles.map(({ tag, rings }) => [tag, ...rings.map(area)].join(" ")).sort();

test("a sliver goes to a neighbour, unless that would close it around another face", () => {
  const [sliver, island] = [
    [40, 0, 42, 0, 42, 30, 40, 30],
    [40, 30, 42, 30, 60, 60, 20, 60],
  ];
  const isSliver = (_, tag) => tag === 1;
  expect(areasOf(tileSolidly(squareWith(sliver), isSliver))).toEqual(["0 8100"]);
  expect(areasOf(tileSolidly(squareWith(sliver, island), isSliver))).toEqual(["0 60", "0 7410", "2 630"]);
});

test("a face that closes around another at a point takes it in", () => {
  expect(areasOf(tileSolidly(squareWith([40, 0, 42, 30, 40, 30]), () => false))).toEqual(["0 8100"]);
});
