// Leave-one-out error of linear interpolation on Hilbert triangles, in shares and in log-ratios, over that on Euclidean ones.
// Designs with zeros are measured against the true field instead, since a sample on a side can seldom be left out.
// Usage: node bench/interpolation.js [FILE:A,B,C:VALUE …]. Each file is a CSV with those columns.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { range } from "d3-array";
import Delaunator from "delaunator";
import Papa from "papaparse";
import { orient2d } from "robust-predicates";
import { HilbertDelaunay, logPlane, pointOfParts, surface } from "../dist/index.js";
import { pairsOf } from "../test/support/oracle.js";
import { random } from "../test/support/scenes.js";
import { sceneOf } from "./cases.js";
import { table } from "./measure.js";

const ZEROS = { zeros: 1e-12 };
const sharesOf = (parts) => parts.map((part) => part / (parts[0] + parts[1] + parts[2]));

function euclideanAt(points, values, query) {
  for (const corners of pairsOf(Delaunator.from(points).triangles, 3)) {
    // Along the boundary, triangles are slivers that only exact arithmetic can weigh.
    const weights = corners.map((_, k) =>
      orient2d(...query, ...points[corners[(k + 1) % 3]], ...points[corners[(k + 2) % 3]]),
    );
    const whole = weights[0] + weights[1] + weights[2];
    if (weights.every((weight) => weight / whole >= 0))
      return weights.reduce((sum, weight, k) => sum + (weight / whole) * values[corners[k]], 0);
  }
  return Number.NaN;
}

/** Repeats are averaged first. A site counts if all methods can predict it from the others. */
function compare(allRows, allValues) {
  const whole = HilbertDelaunay.fromCompositions(allRows, ZEROS);
  const places = [...new Set(whole.representatives)];
  const means = places
    .map((place) => allValues.filter((_, i) => whole.representatives[i] === place))
    .map((own) => own.reduce((a, b) => a + b) / own.length);
  const [rows, points] = [allRows, pairsOf(whole.coords)].map((all) => places.map((place) => all[place]));
  const errors = rows.flatMap((row, left) => {
    const [others, picture, values] = [rows, points, means].map((all) => all.toSpliced(left, 1));
    const delaunay = HilbertDelaunay.fromCompositions(others, ZEROS);
    const guesses = [
      surface(delaunay, values).atParts(row),
      logPlane(delaunay).surface(values).atParts(row),
      euclideanAt(picture, values, points[left]),
    ];
    return guesses.some(Number.isNaN) ? [] : [guesses.map((guess) => (guess - means[left]) ** 2)];
  });
  const [inShares, inLogs, euclid] = [0, 1, 2].map((method) => errors.reduce((sum, own) => sum + own[method], 0));
  return [errors.length, ...[inShares, inLogs].map((own) => Math.sqrt(own / euclid).toFixed(2))];
}

const FIELDS = {
  "ln(a/b) + 2 ln(b/c), linear in the log-ratios": ([a, b, c]) => Math.log(a / b) + 2 * Math.log(b / c),
  "ab + 2bc, a quadratic blend": ([a, b, c]) => a * b + 2 * b * c,
  "sin 6a · cos 5b, a wave in the shares": ([a, b]) => Math.sin(6 * a) * Math.cos(5 * b),
};

const generated = Object.entries(FIELDS).map(([title, field]) => {
  const rows = sceneOf("compositions", 400).rows.map(sharesOf);
  return [`Generated: ${title}`, ...compare(rows, rows.map(field))];
});
const measured = process.argv.slice(2).map((argument) => {
  const [path, parts, value] = argument.split(":");
  const { data } = Papa.parse(readFileSync(path, "utf8"), { header: true, dynamicTyping: true, skipEmptyLines: true });
  const known = data.filter((record) => Number.isFinite(record[value]));
  return [
    `${basename(path)}: ${value}`,
    ...compare(
      known.map((record) => parts.split(",").map((name) => record[name])),
      known.map((record) => record[value]),
    ),
  ];
});
console.log(
  table(["Field", "Sites predicted", "Linear in the shares", "Linear in the log-ratios"], [...generated, ...measured]),
);

const lattice = (steps) => range(steps + 1).flatMap((a) => range(steps + 1 - a).map((b) => [a, b, steps - a - b]));
const next = random(1);
const sometimesOnSide = (row) => (next() < 0.4 ? row.with(Math.floor(3 * next()), 0) : row);
const DESIGNS = {
  "A lattice of 10 runs": lattice(3),
  "A lattice of 21 runs": lattice(5),
  "A lattice of 66 runs": lattice(10),
  "106 runs, about two fifths of them on a side": [
    ...lattice(2),
    ...sceneOf("compositions", 100).rows.map(sometimesOnSide),
  ],
};

function againstTruth(design, field) {
  const [rows, probes] = [design, sceneOf("compositions", 2000, 2).rows].map((own) => own.map(sharesOf));
  const [delaunay, values] = [HilbertDelaunay.fromCompositions(rows, { zeros: "edge" }), rows.map(field)];
  const errorOf = (estimate) => Math.hypot(...probes.map((probe) => estimate(probe) - field(probe)));
  const euclid = errorOf((probe) => euclideanAt(rows.map(pointOfParts), values, pointOfParts(probe)));
  return [1, 0].map((margin) => (errorOf(surface(delaunay, values, { margin }).atParts) / euclid).toFixed(2));
}

const blend = ([a, b, c]) => 3 * a + b + 2 * c + 8 * a * b - 6 * b * c + 5 * a * c;
const designs = Object.entries(DESIGNS).map(([title, design]) => [title, ...againstTruth(design, blend)]);
console.log(`\n${table(["Design", "Margin 1, the default", "Margin 0"], designs)}`);
