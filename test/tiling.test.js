import fc from "fast-check";
import { expect, test } from "vitest";
import { Grid, OUTSIDE, Seams } from "../src/tiling/seams.ts";
import { tile } from "../src/tiling/tiling.ts";
import { check } from "./support/hard.js";
import { assertTiling, sidesOf, windingOf } from "./support/rings.js";

/** With this as the largest coordinate, the grid is the whole numbers. */
const LARGEST = 2 ** 50;

function tilesOf(rings) {
  const seams = new Seams(new Grid([LARGEST, LARGEST]));
  for (const [label, ring] of rings)
    for (const [from, to] of sidesOf([...ring, ring[0]]))
      seams.add(seams.nodeAt(...from), seams.nodeAt(...to), label, OUTSIDE);
  return tile(seams);
}

const ringsWithin = (size) => {
  const coordinate = fc.noBias(fc.integer({ min: -size, max: size }));
  const ring = fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 7 });
  return fc.array(fc.tuple(fc.nat(2), ring), { maxLength: 5 });
};

test.each([2, 6, 40])("any scribbles within %i steps of the grid become a valid tiling", (size) => {
  check(ringsWithin(size), (rings) => assertTiling(tilesOf(rings).map((own) => own.rings)), 300);
});

test("a point gets the label whose rings wind round it most, also in islands and holes", () => {
  const placed = fc.tuple(
    ringsWithin(1e6),
    fc.array(fc.tuple(fc.constantFrom(1, 0.3, 0.03), fc.nat(6e5)), { minLength: 5 }),
  );
  const visit = ([given, places]) => {
    const rings = given.map(([label, ring], k) => [
      label,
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
          [0, 1, 2].map((label) =>
            windingOf(
              rings.filter(([own]) => own === label).map(([, own]) => [...own, own[0]]),
              at,
            ),
          );
        const counts = windings(point);
        const corners = [-3, 3].flatMap((dx) => [-3, 3].map((dy) => [point[0] + dx, point[1] + dy]));
        if (corners.some((corner) => String(windings(corner)) !== String(counts))) continue;
        counts[OUTSIDE] = 1 - counts[0] - counts[1] - counts[2];
        const holders = tiles.filter((own) => windingOf(own.rings, point) !== 0);
        expect(holders.length).toBeLessThan(2);
        expect(counts[holders[0]?.label ?? OUTSIDE]).toBe(Math.max(...counts, counts[OUTSIDE]));
      }
    }
  };
  check(placed, visit, 100);
});
