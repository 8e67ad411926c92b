import { DISK_DOMAIN, FORMAT_NAME, VERSIONS } from "../../base/json-format.js";
import { rowAt } from "../../base/points.js";
import { surface } from "../../index.js";
import type { AnyDelaunay } from "../view/content.js";
import { isInPolygon, type Provenance, type Settings } from "../view/content.js";
import { placesWithZeros } from "../view/ternary.js";

const ITEMS_PER_PIECE = 1024;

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

/** A list of pairs or of triples. */
const rows = (name: string, values: ArrayLike<number>, width: 2 | 3): Generator<string> =>
  list(name, values.length / width, (row) => rowAt(values, row, width));

export function* writeJson(result: AnyDelaunay, from: Provenance, settings: Settings = {}): Generator<string> {
  const hasModel = from.disk && (from.disk.isHyperboloid || from.disk.radius !== 1);
  const version = hasModel ? VERSIONS.latest : isInPolygon(result) ? VERSIONS.polygon : VERSIONS.disk;
  yield `{\n  "format": "${FORMAT_NAME}",\n  "version": ${version}`;
  yield* singles("columns", from.columns);
  if (isInPolygon(result)) yield* singles("domain", result.domain.vertices);
  else yield `,\n  "domain": "${DISK_DOMAIN}"`;
  if (hasModel) yield `,\n  "hyperboloid": ${from.disk?.isHyperboloid},\n  "diskRadius": ${from.disk?.radius}`;
  yield* rows("sites", from.columns.length === 3 ? placesWithZeros(result.coords, from.values) : result.coords, 2);
  if (from.columns.length === 3) yield* rows("parts", from.values, 3);
  if (from.zeros) yield `,\n  "zeros": ${JSON.stringify(from.zeros)}`;
  if (from.layout) yield `,\n  "layout": ${JSON.stringify(from.layout)}`;
  if (from.crs) yield `,\n  "crs": ${JSON.stringify(from.crs)}`;
  if (from.isCopy) yield ',\n  "edited": true';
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
  if (from.means) yield* singles("centers", from.means.parts ?? from.means.centers);
  yield* singles("representatives", result.representatives);
  yield* rows("triangles", result.triangles, 3);
  if (from.value && isInPolygon(result)) {
    const { triangles, margin } = surface(result, from.value.cells, { margin: settings.margin ?? from.margin });
    if (from.columns.length === 3) yield `,\n  "margin": ${margin}`;
    yield* rows("surfaceTriangles", triangles, 3);
  }
  yield* rows("edges", result.edges, 2);
  yield* singles("hull", result.hull);
  yield* singles("skipped", from.skipped);
  yield "\n}\n";
}
