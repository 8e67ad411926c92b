// Scenes to learn from. None is measured data, and their titles say so.

import { range, sum } from "d3-array";
import { randomLcg, randomNormal } from "d3-random";
import { onEdge } from "../../src/base/zeros.js";
import { type Dataset, datasetOf, partsOf } from "./dataset.js";
import { type Look, lookFor, PLAIN_LOOK } from "./look.js";
import { PRESETS } from "./presets.js";

export interface Example {
  data: Dataset;
  look: Look;
}

/** Six of their edges are not Euclidean ones. */
const FIRST_SITES = [
  0, 0.05, 0.46, -0.07, 0.63, 0.26, -0.66, 0.38, 0.03, 0.63, -0.12, -0.54, 0.7, -0.05, 0.53, -0.57, -0.47, -0.42, -0.53,
  0.02, 0.26, -0.64, -0.72, -0.1, -0.27, -0.74, 0.22, 0.75, -0.22, 0.71, -0.48, -0.67, 0.52, 0.54,
];

const rounded = (value: number): number => Number(value.toPrecision(3));

const generated = (title: string, data: Dataset): Example => ({
  data: { ...data, title: `Generated example: ${title}` },
  look: lookFor(data),
});

/** A lattice design in steps of a tenth, with the response of a blending model that has one peak. */
function mixture(): Example {
  const rows = range(0, 101, 10).flatMap((a) => range(0, 101 - a, 10).map((b) => [a, b, 100 - a - b]));
  const strengths = rows.map((row) => {
    const [resin, fibre, filler] = row.map((percent) => percent / 100);
    return rounded(30 * resin + 18 * fibre + 8 * filler + resin * fibre * (110 + 260 * filler) - 20 * fibre * filler);
  });
  const parts = rows.flatMap(onEdge);
  const data = partsOf(parts, ["resin", "fibre", "filler"]);
  return generated("the strength of a mixture", { ...data, value: { name: "strength", cells: strengths } });
}

/** For each class, compositions whose logarithms scatter normally around those of a typical one. */
function clouds(typical: Record<string, number[]>, count: number, spread: number, columns: string[]): Dataset {
  const noise = randomNormal.source(randomLcg(1))(0, spread);
  const names = Object.keys(typical).flatMap((name) => new Array<string>(count).fill(name));
  const parts = names.flatMap((name) => {
    const weights = typical[name].map((weight) => weight * Math.exp(noise()));
    return weights.map((weight) => rounded(weight / sum(weights)));
  });
  return { ...partsOf(parts, columns), group: { name: "class", cells: names } };
}

const SOILS = { dune: [80, 14, 6], loess: [14, 70, 16], marsh: [12, 30, 58], till: [42, 36, 22] };
const ANIMALS = { cat: [12, 1, 1], dog: [1, 12, 1], fox: [1, 1, 12] };

export const EXAMPLES: Record<string, () => Example> = {
  metric: () => ({
    data: datasetOf(PRESETS.pentagon, FIRST_SITES),
    look: { ...PLAIN_LOOK, layers: ["triangles", "euclidean", "balls"] },
  }),
  mixture,
  classes: () => generated("four kinds of soil", clouds(SOILS, 15, 0.35, ["sand", "silt", "clay"])),
  softmax: () => generated("a classifier’s softmax outputs", clouds(ANIMALS, 60, 1.1, Object.keys(ANIMALS))),
};
