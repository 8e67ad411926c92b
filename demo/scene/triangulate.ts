import { HilbertDelaunay, HyperbolicDelaunay } from "../../src/index.js";
import { compositionsOf } from "../../src/io/read/sites.js";
import type { AnyDelaunay } from "../../src/io/view/content.js";
import { type Dataset, hasParts } from "./dataset.js";

/** On the thread that calls it. */
export function triangulate(data: Pick<Dataset, "columns" | "values" | "domain" | "poincare">): AnyDelaunay {
  if (data.poincare) return new HyperbolicDelaunay(data.values);
  return hasParts(data)
    ? HilbertDelaunay.fromCompositions(compositionsOf(data), { zeros: "edge" })
    : new HilbertDelaunay(data.domain, data.values);
}
