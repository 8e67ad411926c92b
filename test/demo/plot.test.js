import { expect, test } from "vitest";
import { partsOf } from "../../demo/scene/dataset.ts";
import { Plot } from "../../demo/scene/plot.ts";
import { triangulate } from "../../demo/scene/triangulate.ts";

const data = partsOf([60, 30, 10, 1, 2, 997, 20, 50, 30, 5, 90, 5], ["a", "b", "c"]);

function distanceOf(p, q) {
  const logs = p.map((part, k) => Math.log(part / q[k]));
  return (Math.max(...logs) - Math.min(...logs)) / 2;
}

test.each(["ternary", "centered", "log"])("in the %s view, the pointer's ball has its radius all round", (view) => {
  const plot = new Plot(triangulate(data), data, view);
  for (const site of data.lines.keys()) {
    const corners = plot.ballAround(plot.placeOf(site), 0.25, 1e-4);
    expect(corners).toHaveLength(6);
    const middles = corners.map((corner, k) => corner.map((own, axis) => (own + corners[(k + 1) % 6][axis]) / 2));
    for (const point of [...corners, ...middles])
      expect(distanceOf(plot.picture.sharesAt(point), data.values.slice(3 * site, 3 * site + 3))).toBeCloseTo(0.25, 9);
  }
  expect(plot.ballAround([100, 100], 0.25, 1e-4)).toEqual([]);
});
