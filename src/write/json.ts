import type { HilbertDelaunay } from "../index.js";
import { joined, type Provenance } from "./result.js";
import { FORMAT_NAME, FORMAT_VERSION } from "./version.js";

type Arrays = Pick<HilbertDelaunay, "domain" | "coords" | "triangles" | "edges" | "hull" | "representatives">;

function* list(name: string, count: number, textOf: (item: number) => string): Generator<string> {
  yield `,\n  "${name}": [`;
  yield* joined(count, textOf, ",");
  yield "]";
}

const singles = (name: string, values: ArrayLike<unknown>) =>
  list(name, values.length, (k) => JSON.stringify(values[k]));

const numbers = (name: string, values: ArrayLike<number>) => list(name, values.length, (k) => `${values[k]}`);

const pairs = (name: string, values: ArrayLike<number>) =>
  list(name, values.length / 2, (k) => `[${values[2 * k]},${values[2 * k + 1]}]`);

const triples = (name: string, values: ArrayLike<number>) =>
  list(name, values.length / 3, (k) => `[${values[3 * k]},${values[3 * k + 1]},${values[3 * k + 2]}]`);

export function* writeJson(result: Arrays, from: Provenance): Generator<string> {
  yield `{\n  "format": "${FORMAT_NAME}",\n  "version": ${FORMAT_VERSION}`;
  yield* singles("columns", from.columns);
  yield* singles("domain", result.domain.vertices);
  yield* pairs("sites", result.coords);
  if (from.columns.length === 3) yield* triples("parts", from.values);
  yield* numbers("lines", from.lines);
  if (from.labels) yield* singles("labels", from.labels);
  yield* numbers("representatives", result.representatives);
  yield* triples("triangles", result.triangles);
  yield* pairs("edges", result.edges);
  yield* numbers("hull", result.hull);
  yield* singles("skipped", from.skipped);
  yield "\n}\n";
}
