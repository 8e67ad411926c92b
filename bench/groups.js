// How well three methods find generated groups of compositions. Usage: node bench/groups.js
import { HilbertDelaunay, kCenters, kMeans } from "../dist/index.js";
import { normal } from "../test/support/parts.js";
import { random } from "../test/support/scenes.js";
import { median, table } from "./measure.js";

const [GROUPS, SITES, SAMPLES, RESTARTS, ROUNDS] = [3, 300, 21, 8, 50];
const ORDERS = ["012", "021", "102", "120", "201", "210"];

const sharesOf = (parts) => parts.map((part) => part / (parts[0] + parts[1] + parts[2]));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const squaredGap = (p, q) => sum(p.map((value, k) => (value - q[k]) ** 2));

const byFactors = (parts, next) => parts.map((part) => part * Math.exp(0.3 * normal(next)));
const bySteps = (parts, next) => parts.map((part) => Math.max(0.01, Math.abs(part + 3 * normal(next))));

const KINDS = {
  "They differ in a trace part, and noise multiplies": [
    [
      [60, 40, 0.02],
      [60, 40, 0.2],
      [60, 40, 2],
    ],
    byFactors,
  ],
  "They differ in their large parts, and noise multiplies": [
    [
      [60, 25, 15],
      [25, 55, 20],
      [25, 25, 50],
    ],
    byFactors,
  ],
  "They differ in their large parts, and noise is added, also to a trace": [
    [
      [70, 29, 1],
      [50, 49, 1],
      [30, 69, 1],
    ],
    bySteps,
  ],
};

/** Lloyd's algorithm on the shares, the best of several starts. */
function euclideanMeans(rows, next) {
  const runs = Array.from({ length: RESTARTS }, () => {
    let centers = Array.from({ length: GROUPS }, () => rows[Math.floor(next() * rows.length)]);
    let labels;
    for (let round = 0; round < ROUNDS; round++) {
      const gaps = rows.map((row) => centers.map((center) => squaredGap(row, center)));
      labels = gaps.map((own) => own.indexOf(Math.min(...own)));
      centers = centers.map((center, label) => {
        const members = rows.filter((_, site) => labels[site] === label);
        return members.length > 0 ? center.map((_, k) => sum(members.map((row) => row[k])) / members.length) : center;
      });
    }
    return { labels, inertia: sum(rows.map((row, site) => squaredGap(row, centers[labels[site]]))) };
  });
  return runs.sort((a, b) => a.inertia - b.inertia)[0].labels;
}

/** The share of the sites that are in the right cluster, under the best numbering of the clusters. */
const scoreOf = (labels) =>
  Math.max(...ORDERS.map((order) => labels.filter((label, site) => Number(order[label]) === site % GROUPS).length)) /
  SITES;

const rows = Object.entries(KINDS).map(([title, [centers, disturb]]) => {
  const scores = Array.from({ length: SAMPLES }, (_, seed) => {
    const next = random(seed + 1);
    const sites = Array.from({ length: SITES }, (_, site) => sharesOf(disturb(centers[site % GROUPS], next)));
    const delaunay = HilbertDelaunay.fromCompositions(sites);
    return [kMeans(delaunay, GROUPS).labels, kCenters(delaunay, GROUPS).labels, euclideanMeans(sites, next)].map(
      scoreOf,
    );
  });
  return [title, ...[0, 1, 2].map((method) => `${Math.round(100 * median(scores.map((own) => own[method])))}%`)];
});
console.log(table(["Three groups", "k-means", "k centres", "Euclidean k-means"], rows));
