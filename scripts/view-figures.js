// Draws the manual's pictures of the views, of k-means and of dense regions, from generated data.
import { writeFileSync } from "node:fs";
import { figure } from "../dist/figure.js";
import { HilbertDelaunay, kCenters, kMeans } from "../dist/index.js";
import { normal } from "../test/support/parts.js";
import { random } from "../test/support/scenes.js";

const save = (name, delaunay, options) => writeFileSync(`docs/${name}.svg`, figure(delaunay, options));
const next = random(2);

// A confident classifier, which finds a cat more like a dog than like a bird.
const names = ["cat", "dog", "bird"];
const LOGITS = [
  [7, 1, -5],
  [1, 7, -3],
  [-4, -3, 7],
];
const groups = Array.from({ length: 150 }, (_, site) => names[site % 3]);
const scores = HilbertDelaunay.fromCompositions(
  groups.map((_, site) => LOGITS[site % 3].map((logit) => Math.exp(logit + 1.8 * normal(next)))),
);
for (const view of ["ternary", "log"]) save(`view-${view}`, scores, { view, names, groups, groupName: "true class" });

// Three groups that touch, and a few outliers.
const CENTERS = [
  [60, 35, 2],
  [35, 60, 3],
  [45, 45, 10],
];
const votes = HilbertDelaunay.fromCompositions(
  Array.from({ length: 240 }, (_, site) =>
    CENTERS[site % 3].map((part) => part * Math.exp((site < 9 ? 0.9 : 0.2) * normal(next))),
  ),
);
const parties = { view: "log", names: ["red", "blue", "green"], layers: ["sites"] };
save("clusters-means", votes, { ...parties, clusters: kMeans(votes, 3), title: "k-means" });
save("clusters-centers", votes, { ...parties, clusters: kCenters(votes, 3).labels, title: "k centres" });
save("density", votes, { ...parties, view: "centered", layers: ["density", "sites"] });
