import { FORMAT_NAME, FORMAT_VERSION } from "../base/json-format.js";
import type { HilbertDelaunay } from "../index.js";
import type { Provenance } from "../view/content.js";

const ITEMS_PER_PIECE = 4096;

function* list(name: string, count: number, itemAt: (place: number) => unknown, lead = ",\n  "): Generator<string> {
  yield `${lead}${JSON.stringify(name)}: [`;
  for (let first = 0; first < count; first += ITEMS_PER_PIECE) {
    const items = [];
    for (let place = first; place < Math.min(count, first + ITEMS_PER_PIECE); place++) items.push(itemAt(place));
    yield `${first > 0 ? "," : ""}${JSON.stringify(items).slice(1, -1)}`;
  }
  yield "]";
}

const singles = (name: string, values: ArrayLike<unknown>): Generator<string> =>
  list(name, values.length, (k) => values[k]);

const pairs = (name: string, values: ArrayLike<number>): Generator<string> =>
  list(name, values.length / 2, (k) => [values[2 * k], values[2 * k + 1]]);

const triples = (name: string, values: ArrayLike<number>): Generator<string> =>
  list(name, values.length / 3, (k) => [values[3 * k], values[3 * k + 1], values[3 * k + 2]]);

export function* writeJson(result: HilbertDelaunay, from: Provenance): Generator<string> {
  yield `{\n  "format": "${FORMAT_NAME}",\n  "version": ${FORMAT_VERSION}`;
  yield* singles("columns", from.columns);
  yield* singles("domain", result.domain.vertices);
  yield* pairs("sites", result.coords);
  if (from.columns.length === 3) yield* triples("parts", from.values);
  yield* singles("lines", from.lines);
  if (from.labels) yield* singles("labels", from.labels);
  for (const [key, column] of Object.entries({ value: from.value, group: from.group })) {
    if (!column) continue;
    yield `,\n  "${key}": ${JSON.stringify(column.name)}`;
    yield* singles(`${key}s`, column.cells);
  }
  if (from.kept) {
    for (const [k, { name, cells }] of from.kept.entries())
      yield* list(name, cells.length, (site) => cells[site], k === 0 ? ',\n  "kept": {\n    ' : ",\n    ");
    yield "\n  }";
  }
  if (from.clusters) yield* singles("clusters", from.clusters);
  yield* singles("representatives", result.representatives);
  yield* triples("triangles", result.triangles);
  yield* pairs("edges", result.edges);
  yield* singles("hull", result.hull);
  yield* singles("skipped", from.skipped);
  yield "\n}\n";
}
