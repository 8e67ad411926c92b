import type { PathContext, Point } from "../index.js";
import { describeDisputes, describeUnseenClasses } from "../view/class-notes.js";
import { joined, type Layer, layersForData, propertiesOf, type Writer } from "../view/content.js";
import { type Frame, frameOf, insideFrame } from "../view/frame.js";
import { contoursOf } from "../view/levels.js";
import { classesOf, commonestAtPlaces } from "../view/palette.js";
import { type Snippets, TextBuffer, written } from "../view/text-buffer.js";

const PLAIN_LAYERS: Layer[] = ["triangles", "sites"];

/** Every feature but the first, the domain, starts with its comma. */
const OPENING = ',\n{"type":"Feature","properties":{';
const geometryOf = (type: string): string => `},"geometry":{"type":"${type}","coordinates":`;

const feature = (type: string, coordinates: string, properties: string): string =>
  `${OPENING}${properties}${geometryOf(type)}${coordinates}}}`;

function writeTriangles(triangles: Uint32Array, positions: Snippets): Iterable<string> {
  const texts = [`${OPENING}"kind":"triangle","sites":[`, `]${geometryOf("Polygon")}[[`, "]]}}"];
  const fixed = TextBuffer.snippets(texts.length, (to, k) => to.text(texts[k]));
  return written(triangles.length / 3, (to, t) => {
    const first = 3 * t;
    to.snippet(fixed, 0)
      .count(triangles[first])
      .mark(",")
      .count(triangles[first + 1])
      .mark(",")
      .count(triangles[first + 2]);
    to.snippet(fixed, 1);
    for (let corner = first; corner < first + 3; corner++) to.snippet(positions, triangles[corner]).mark(",");
    to.snippet(positions, triangles[first]).snippet(fixed, 2);
  });
}

const closed = (points: readonly Point[]): Point[] => [...points, points[0]];

/** What a frame shows of a closed ring, which may be several pieces or none. */
function shown(frame: Frame, ring: readonly Point[], properties: string): string {
  const polygons = insideFrame(frame, ring);
  if (polygons.length > 1) return feature("MultiPolygon", JSON.stringify(polygons), properties);
  return polygons.length > 0 ? feature("Polygon", JSON.stringify(polygons[0]), properties) : "";
}

function drawn(draw: (context: PathContext) => void): Point[] {
  const points: Point[] = [];
  const add = (x: number, y: number): void => void points.push([x, y]);
  draw({ moveTo: add, lineTo: add, closePath() {} });
  return points;
}

/** A feature collection in the domain's own coordinates. The property `kind` tells the layers apart. */
export const writeGeoJson: Writer = function* (delaunay, from, view) {
  const { lines, labels } = from;
  const layers = view.layers ?? layersForData(from) ?? PLAIN_LAYERS;
  const frame = frameOf(delaunay, from.columns.length === 3, view.zoom);
  const properties = [...(labels ? [["label", labels] as const] : []), ...propertiesOf(from)];
  const { coords, triangles, hull } = delaunay;
  const positionOf = (i: number): string => JSON.stringify([coords[2 * i], coords[2 * i + 1]]);
  const positions = TextBuffer.snippets(lines.length, (to, i) =>
    to
      .mark("[")
      .number(coords[2 * i])
      .mark(",")
      .number(coords[2 * i + 1])
      .mark("]"),
  );
  const traceOf = (i: number, group?: string): string =>
    properties.reduce(
      (text, [name, cells]) =>
        `${text},${JSON.stringify(name)}:${JSON.stringify(cells === from.group?.cells ? (group ?? cells[i]) : cells[i])}`,
      `"site":${i},"line":${lines[i]}`,
    );
  const segment = (kind: string, a: number, b: number): string =>
    feature(
      "LineString",
      `[${positionOf(a)},${positionOf(b)}]`,
      `"kind":"${kind}","sites":[${a},${b}],"length":${delaunay.distance(a, b)}`,
    );

  const name = view.title ? `"name":${JSON.stringify(view.title)},` : "";
  yield `{"type":"FeatureCollection",${name}"features":[${feature("Polygon", JSON.stringify([closed(frame.vertices)]), '"kind":"domain"').slice(1)}`;
  const contours = contoursOf(delaunay, from, view, layers);
  for (const { type, coordinates, ...levels } of [...(contours?.bands ?? []), ...(contours?.lines ?? [])]) {
    const own = JSON.stringify({ kind: type === "MultiPolygon" ? "band" : "contour", ...levels }).slice(1, -1);
    if (coordinates.length > 0) yield feature(type, JSON.stringify(coordinates), own);
  }
  if (layers.includes("cells")) {
    const [voronoi, { representatives }] = [delaunay.voronoi(), delaunay];
    const verdicts = commonestAtPlaces(from.group?.cells ?? [], representatives);
    const classes = classesOf(from, representatives);
    const unseen = classes ? describeUnseenClasses(delaunay, frame, classes) : [];
    for (const note of [...describeDisputes(delaunay, from, verdicts), ...unseen]) view.onNote?.(note);
    yield* joined(lines.length, (i) => {
      const cell = voronoi.cellPolygon(i);
      return cell && cell.length > 3 ? shown(frame, cell, `"kind":"cell",${traceOf(i, verdicts.get(i))}`) : "";
    });
  }
  if (layers.includes("triangles")) {
    yield* writeTriangles(triangles, positions);
    // An edge that bounds no triangle is on the hull twice.
    const steps = Array.from(hull, (a, k) => [a, hull[(k + 1) % hull.length]]);
    const walked = new Set(steps.map(String));
    for (const [a, b] of steps) if (a < b && walked.has(`${b},${a}`)) yield segment("edge", a, b);
  }
  for (const { sites, apex } of layers.includes("teeth") ? delaunay.teeth() : []) {
    const corners = sites.map((i): Point => [coords[2 * i], coords[2 * i + 1]]);
    yield shown(frame, closed([...corners, apex.point]), `"kind":"tooth","sites":[${sites}]`);
  }
  if (layers.includes("balls")) {
    yield* joined(triangles.length / 3, (t) => {
      const outline = drawn((context) => delaunay.renderBall(t, context));
      const own = `"kind":"ball","sites":[${triangles.subarray(3 * t, 3 * t + 3)}],"radius":${delaunay.circumball(t).radius}`;
      return outline.length > 2 ? shown(frame, closed(outline), own) : "";
    });
  }
  if (layers.includes("hull") && hull.length > 1) {
    yield feature("LineString", `[${[...hull, hull[0]].map(positionOf)}]`, '"kind":"hull"');
  }
  if (layers.includes("tree")) {
    const tree = delaunay.minimumSpanningTree();
    yield* joined(tree.length / 2, (edge) => segment("tree", tree[2 * edge], tree[2 * edge + 1]));
  }
  if (layers.includes("sites"))
    yield* written(lines.length, (to, i) =>
      to
        .text(OPENING)
        .text(`"kind":"site",${traceOf(i)}`)
        .text(geometryOf("Point"))
        .snippet(positions, i)
        .text("}}"),
    );
  yield "\n]}\n";
};
