// The three views of compositions, checked against the parts that each point of the page stands for.
import { HilbertDelaunay, kMeans } from "hilbert-delaunay";
import { figure, toGeoJSON } from "hilbert-delaunay/figure";
import { describe, expect, test } from "vitest";
import { encloses, gapToLine, pairsOf } from "../support/oracle.js";
import { logDistance, logRatiosOf, softmax } from "../support/parts.js";
import { assertTiling } from "../support/rings.js";
import { random } from "../support/scenes.js";

const VIEWS = ["ternary", "centered", "log"];
const LAYERS = [
  "triangles",
  "cells",
  "hull",
  "teeth",
  "balls",
  "tree",
  "bands",
  "contours",
  "density",
  "sites",
  "labels",
];
const ROWS = [...softmax(59, 0.35, random(1)), [1, 1, 9]].map(([a, b, c]) => [8 * a, 20 * b, 4 * c]);
const DELAUNAY = HilbertDelaunay.fromCompositions(ROWS);

const groupOf = (svg, id) => new RegExp(`<g id="${id}"[^]*?\n</g>`).exec(svg)[0];
const numbersIn = (text) => text.match(/-?[\d.]+/g).map(Number);
const ringsIn = (text) => [...text.matchAll(/M[^MZ"]+Z/g)].map(([ring]) => pairsOf(numbersIn(ring)));
const marksIn = (svg) =>
  [...svg.matchAll(/<circle cx="([^"]+)" cy="([^"]+)"[^>]*><title>/g)].map(([, x, y]) => [+x, +y]);
const ofKind = ({ features }, kind) => features.filter(({ properties }) => properties.kind === kind);

/** The weights that three points need to balance at a fourth. */
function weightsOf(corners, [x, y]) {
  const areas = corners.map((_, k) => {
    const [p, q] = [corners[(k + 1) % 3], corners[(k + 2) % 3]];
    return (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
  });
  return areas.map((own) => own / (areas[0] + areas[1] + areas[2]));
}

const MEAN = [0, 1, 2].map((part) => Math.exp(ROWS.reduce((sum, row) => sum + Math.log(row[part]), 0) / ROWS.length));

/** Reads a figure of ROWS: from a point of the page to the parts that it stands for. */
function readerOf(view) {
  const svg = figure(DELAUNAY, { view });
  const marks = marksIn(svg);
  if (view === "log") {
    const extremes = [0, 1, 2].map((part) =>
      ROWS.indexOf(
        ROWS.toSorted((p, q) => q[part] ** 3 / (q[0] * q[1] * q[2]) - p[part] ** 3 / (p[0] * p[1] * p[2]))[0],
      ),
    );
    return (point) => {
      const weights = weightsOf(
        extremes.map((site) => marks[site]),
        point,
      );
      return [0, 1, 2].map((part) =>
        extremes.reduce((product, site, k) => product * ROWS[site][part] ** weights[k], 1),
      );
    };
  }
  const [top, left, right] = ringsIn(groupOf(svg, "domain"))[0];
  return (point) =>
    weightsOf([top, left, right], point).map((share, part) => share * (view === "centered" ? MEAN[part] : 1));
}

describe.each(VIEWS)("in the %s view", (view) => {
  const partsAt = readerOf(view);

  test("each mark stands at its parts", () => {
    const marks = marksIn(figure(DELAUNAY, { view }));
    expect(marks.length).toBe(ROWS.length);
    for (const [site, mark] of marks.entries())
      expect(logDistance(logRatiosOf(partsAt(mark)), logRatiosOf(ROWS[site]))).toBeLessThan(0.003);
  });

  test("each grid line has the share or the ratio that its tick says", () => {
    const svg = figure(DELAUNAY, { view });
    const lines = pairsOf(numbersIn(/id="grid".* d="([^"]*)"/.exec(svg)[1]), 4);
    const ticks = [...groupOf(svg, "ticks").matchAll(/x="([^"]+)" y="([^"]+)">([^<]+)/g)];
    expect(ticks.length).toBeGreaterThan(12);
    for (const [, x, y, text] of ticks) {
      const isTrueOn = ([x0, y0, x1, y1]) => {
        const rows = [0.1, 0.9].map((along) => partsAt([x0 + along * (x1 - x0), y0 + along * (y1 - y0)]));
        const [over, under] = text.replaceAll(",", "").split(":").map(Number.parseFloat);
        const missOf = (row, k) =>
          view === "log"
            ? Math.log(row[k] / row[(k + 2) % 3] / (over / under))
            : (100 * row[k]) / (row[0] + row[1] + row[2]) - over;
        return [0, 1, 2].some((k) => rows.every((row) => Math.abs(missOf(row, k)) < (view === "log" ? 0.003 : 0.1)));
      };
      const beside = lines.filter(([footX, footY]) => Math.hypot(footX - x, footY - y) < 36);
      expect(beside.some(isTrueOn) || text === "100%", text).toBe(true);
    }
  });

  test("a point has the colour of its nearest site, and is pale just where the key says", () => {
    const svg = figure(DELAUNAY, { view, groups: ROWS.map((_, site) => site % 5) });
    const reach = Number(/distance of ([\d.]+)\./.exec(svg.replace(/<\/text>\n<text[^>]*>/g, " "))[1]);
    const classes = groupOf(svg, "cells").split("<path").slice(1).map(ringsIn);
    const [veils, [frame], next] = [ringsIn(groupOf(svg, "fade")), ringsIn(groupOf(svg, "domain")), random(2)];
    const seen = new Set();
    for (let probe = 0; probe < 1500; probe++) {
      const point = [900 * next(), 900 * next()];
      if (!encloses(frame, point) || gapToLine([...frame, frame[0]], point) < 20) continue;
      const distances = ROWS.map((row) => logDistance(logRatiosOf(row), logRatiosOf(partsAt(point))));
      const [least, second] = distances.toSorted((a, b) => a - b);
      if (second - least < 0.01 || Math.abs(least - reach) < 0.01) continue;
      expect(classes.findIndex((rings) => rings.some((ring) => encloses(ring, point)))).toBe(
        distances.indexOf(least) % 5,
      );
      expect(veils.filter((ring) => encloses(ring, point)).length % 2 === 1).toBe(least > reach);
      seen.add(least > reach);
    }
    expect(seen.size).toBe(2);
  });

  test.each([
    ["no sites", []],
    ["one site", [[1, 2, 3]]],
    [
      "repeats",
      [
        [1, 2, 3],
        [2, 4, 6],
        [1, 2, 3],
      ],
    ],
    ["a line", Array.from({ length: 12 }, (_, k) => [k + 1, 2, 3])],
    [
      "only zeros",
      [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
        [1, 1, 0],
        [1, 0, 1],
        [0, 1, 1],
      ],
    ],
    ["parts down to 1e-200", softmax(30, 100, random(3))],
    ["a tiny part throughout", ROWS.map(([a, b, c]) => [a, b, 1e-40 * c])],
    [
      "neighbouring doubles",
      [
        [1, 1, 1],
        [1, 1 + 2 ** -52, 1],
        [1, 1, 1 + 2 ** -52],
      ],
    ],
  ])("every layer can be drawn for %s", (_, rows) => {
    const delaunay = HilbertDelaunay.fromCompositions(rows, { zeros: "edge" });
    const values = rows.map((_, site) => site);
    for (const options of [
      { layers: LAYERS, values },
      { groups: values, zoom: true },
    ]) {
      expect(figure(delaunay, { view, ...options })).not.toMatch(/NaN|Infinity|undefined/);
      const collection = toGeoJSON(delaunay, { view, ...options });
      expect(ofKind(collection, "site").length).toBe(rows.length);
      expect(JSON.stringify(collection)).not.toContain("null");
    }
  });

  test("GeoJSON has valid cells, the parts of each site, and the centres of k-means", () => {
    const clusters = kMeans(DELAUNAY, 3);
    const collection = toGeoJSON(DELAUNAY, { view, clusters });
    const cells = ofKind(collection, "cell").map(({ geometry }) =>
      geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates,
    );
    for (const [site, { properties, geometry }] of ofKind(collection, "site").entries()) {
      expect(properties).toEqual({ kind: "site", site, cluster: clusters.labels[site], parts: ROWS[site] });
      assertTiling(cells[site]);
      expect(cells[site].some(([ring]) => encloses(ring, geometry.coordinates))).toBe(true);
    }
    expect(ofKind(collection, "center").map(({ properties }) => properties.parts)).toEqual(clusters.parts);
  });
});

test("the log-ratio view has equal scales, and a zero does not stretch it", () => {
  const withZero = HilbertDelaunay.fromCompositions([...ROWS, [8, 20, 0]], { zeros: "edge" });
  const notes = [];
  const svg = figure(withZero, { view: "log", onNote: (note) => notes.push(note) });
  const marks = marksIn(svg);
  expect(marks.slice(0, -1)).toEqual(marksIn(figure(DELAUNAY, { view: "log" })));
  const scales = [1, 2, 3, 4].map((site) => {
    const [p, q] = [ROWS[0], ROWS[site]].map(logRatiosOf);
    return (
      Math.hypot(marks[0][0] - marks[site][0], marks[0][1] - marks[site][1]) / Math.hypot(p[0] - q[0], p[1] - q[1])
    );
  });
  for (const scale of scales) expect(scale / scales[0]).toBeCloseTo(1, 2);
  const [first, second] = readerOf("log")(marks.at(-1));
  expect(first / second).toBeCloseTo(8 / 20, 3);
  expect(groupOf(svg, "rim")).toContain(`cx="${marks.at(-1)[0]}" cy="${marks.at(-1)[1]}"`);
  expect(notes).toEqual([expect.stringContaining("rim marks 1 such site")]);
});

test("a note suggests the other views only if none was chosen and most sites hug a side", () => {
  const notesOn = (delaunay, view) => {
    const notes = [];
    figure(delaunay, { view, onNote: (note) => notes.push(note) });
    return notes;
  };
  const scores = HilbertDelaunay.fromCompositions(softmax(50, 12, random(4)));
  expect(notesOn(scores)).toEqual([expect.stringContaining("--view log")]);
  expect([...notesOn(scores, "ternary"), ...notesOn(DELAUNAY)]).toEqual([]);
});

test.each([
  [
    [3e-5, 0.2, 70],
    [1e-5, 1e-4, 0.001, 0.01, 0.1, 1, 10, 100],
  ],
  [
    [3, 40, 450],
    [2, 5, 10, 20, 50, 100, 200, 500],
  ],
  [
    [0, 1e-12, 1],
    [0, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 0.01, 1],
  ],
])("levels at round ratios cover %j", (values, levels) => {
  const corners = HilbertDelaunay.fromCompositions([
    [8, 1, 1],
    [1, 8, 1],
    [1, 1, 8],
  ]);
  const bar = groupOf(figure(corners, { values, levels: "log" }), "color-bar");
  expect([...bar.matchAll(/>([\d.e-]+)</g)].map(([, text]) => Number(text))).toEqual(levels);
});

test("a removed site is in no layer, legend or frame", () => {
  const edited = HilbertDelaunay.fromCompositions([...ROWS, [1, 1e9, 1]]);
  edited.remove(ROWS.length);
  for (const view of VIEWS) {
    const options = (count) => ({
      view,
      values: Array.from({ length: count }, (_, site) => (site < 60 ? site : 1e6)),
      layers: ["sites"],
    });
    expect(figure(edited, options(61))).toBe(figure(DELAUNAY, options(60)));
  }
  expect(figure(edited, { groups: [...ROWS.map(() => "kept"), "gone"] })).not.toContain("gone");
});

test.each([
  [{ view: "polar" }, "bad-argument"],
  [{ colour: "red" }, "bad-argument"],
  [{ layers: ["bands"] }, "bad-argument"],
  [{ names: ["a", "b"] }, "wrong-shape"],
  [{ values: [1, 2] }, "wrong-shape"],
  [{ values: ROWS.map(() => "1") }, "not-a-number"],
  [{ values: ROWS.map(() => -1), levels: "log" }, "out-of-range"],
])("figure refuses wrong options, case %#", (options, code) => {
  expect(() => figure(DELAUNAY, options)).toThrow(expect.objectContaining({ code }));
});
