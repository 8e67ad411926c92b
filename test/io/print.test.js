// Figures at a given size, in given colours, and with the dense regions of groups.
import { Domain, HilbertDelaunay, kMeans, pointOfParts } from "hilbert-delaunay";
import { figure, toGeoJSON } from "hilbert-delaunay/figure";
import { expect, test } from "vitest";
import { runWith } from "../support/command.js";
import { windingOf } from "../support/rings.js";
import { random } from "../support/scenes.js";

const CENTERS = { early: [6, 2, 2], late: [2, 2, 6] };
const next = random(1);
const groups = Array.from({ length: 300 }, (_, i) => (i % 2 ? "early" : "late"));
const mesh = HilbertDelaunay.fromCompositions(
  groups.map((name) => CENTERS[name].map((part) => part * (0.8 + 0.4 * next()))),
);
const groupOf = (svg, id) => svg.split(`id="${id}"`)[1]?.split("</g>")[0];

test.each([
  ["85mm", 8, 85 / 25.4],
  ["180mm", undefined, 180 / 25.4],
  ["3.5in", 7, 3.5],
  [600, 12, 600 / 96],
])("at the width %s, the legend's type has the size %s", (width, fontSize, inches) => {
  const svg = figure(mesh, { groups, width, fontSize, title: "Two years", names: ["red", "blue", "green"] });
  const [, stated, height, units, unitsHigh] = /width="(.*?)" height="(.*?)" viewBox="\S+ \S+ (\S+) (\S+)"/.exec(svg);
  expect([stated, Number.parseFloat(height) / Number.parseFloat(stated)]).toEqual([
    String(width),
    expect.closeTo(unitsHigh / units, 2),
  ]);
  expect((/font-size="(\d+)"/.exec(groupOf(svg, "legend"))[1] * 72 * inches) / units).toBeCloseTo(fontSize ?? 8, 2);
  expect(svg.match(/>[^<]*\bred\b/g)).toHaveLength(1);
});

test("a narrow figure has fewer ticks, and its legend below", () => {
  const [narrow, wide] = ["85mm", "180mm"].map((width) => figure(mesh, { groups, width }));
  const legendAt = (svg) => /<text x="([\d.]+)" y="([\d.]+)"/.exec(groupOf(svg, "legend")).slice(1).map(Number);
  expect([narrow, wide].map((svg) => groupOf(svg, "ticks").match(/<text/g).length)).toEqual([18, 33]);
  expect([
    legendAt(narrow)[0] < 20,
    legendAt(narrow)[1] > 300,
    legendAt(wide)[0] > 450,
    legendAt(wide)[1] < 60,
  ]).toEqual([true, true, true, true]);
  expect(figure(mesh, { noAxes: true })).not.toMatch(/id="(grid|ticks|axes|tick-marks)"/);
});

test("a class takes its colour, in the map and in the legend, and a name that no class has is pointed out", () => {
  const notes = [];
  const svg = figure(mesh, {
    groups: groups.map((name) => `${name}, a=b`),
    colors: "late, a=b=teal,other=rgb(1, 2, 3)",
    onNote: (note) => notes.push(note),
  });
  for (const id of ["cells", "legend"]) expect(groupOf(svg, id)).toContain('fill="#008080"');
  expect(notes).toEqual(['There is no class "other" for --colors.']);
});

test.each([
  { width: "wide" },
  { width: "20mm" },
  { fontSize: 0 },
  { colors: "late" },
  { colors: { late: 'red"onload="x' } },
  { center: [0, 0] },
])("%j is refused", (options) =>
  expect(() => figure(mesh, { groups, ...options })).toThrow(expect.objectContaining({ code: "bad-argument" })),
);

test("each group has its own dense regions, in its colour, under the sites", () => {
  const regions = toGeoJSON(mesh, { groups, layers: ["density"] }).features.filter(
    ({ properties }) => properties.share === 0.95,
  );
  expect(regions).toHaveLength(2);
  for (const { properties, geometry } of regions)
    for (const [name, center] of Object.entries(CENTERS))
      expect(geometry.coordinates.some((rings) => windingOf(rings, pointOfParts(center)) !== 0)).toBe(
        name === properties.group,
      );
  for (const view of ["ternary", "centered", "log"]) {
    const svg = figure(mesh, {
      groups,
      view,
      layers: ["density", "sites"],
      colors: { early: "#111111", late: "#999999" },
    });
    expect(groupOf(svg, "density-fills").match(/fill="#(111111|999999)"/g)).toHaveLength(8);
    // The outlines are a darker shade, which shows among the dots.
    expect(groupOf(svg, "density").match(/stroke="#(0b0b0b|606060)"/g)).toHaveLength(8);
    expect(svg.indexOf('id="density"')).toBeLessThan(svg.indexOf('id="sites"'));
  }
});

test("a cluster that its own mark hides gets a note, and a missing value is called so", () => {
  const ring = Array.from({ length: 8 }, (_, k) => [Math.cos(k * 0.785), Math.sin(k * 0.785)].map((x) => x / 100));
  const few = HilbertDelaunay.from(Domain.regular(4), [[0, 0], ...ring]);
  const notes = [];
  figure(few, { clusters: [0, ...ring.map(() => 1)], onNote: (note) => notes.push(note) });
  expect(notes).toEqual(['The cluster "0" has no visible area in the map.']);
  const svg = figure(few, { values: [Number.NaN, ...ring.keys()], clusters: kMeans(few, 2) });
  expect([svg.includes("NaN"), svg.includes("value: missing")]).toEqual([false, true]);
});

test("GeoJSON keeps the input's crs, and no two properties differ only in case", () => {
  const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::27700" } };
  const features = [
    [4e5, 1e5],
    [5e5, 1e5],
    [4e5, 3e5],
  ].map((coordinates) => ({
    type: "Feature",
    properties: { Site: "a", Length: 1, pH: 7, PH: 6 },
    geometry: { type: "Point", coordinates },
  }));
  const input = JSON.stringify({ type: "FeatureCollection", crs, features });
  const result = runWith({ input }, "input --keep Site,Length,pH,PH --format geojson").json();
  expect(result.crs).toEqual(crs);
  expect(Object.keys(result.features.at(-1).properties)).toEqual([
    "kind",
    "site",
    "line",
    "kept_Site",
    "kept_Length",
    "pH",
    "kept_PH",
  ]);
  expect(runWith({ saved: runWith({ input }, "input").stdout }, "saved --format geojson").json().crs).toEqual(crs);
});
