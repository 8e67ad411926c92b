import type { HilbertDelaunay } from "../index.js";
import { describeDisputes, describeUnseenClasses } from "../view/class-notes.js";
import { type Layer, layersForData, type Provenance, type Writer } from "../view/content.js";
import { frameOf } from "../view/frame.js";
import { type Contours, contoursOf } from "../view/levels.js";
import { Page } from "../view/page.js";
import { bandColor, type Classes, classesOf } from "../view/palette.js";
import { TextBuffer } from "../view/text-buffer.js";
import { drawAxes } from "./axes.js";
import { classList, colorBar } from "./legend.js";
import { Lettering } from "./lettering.js";
import { escapeXml, group, INK, paths, textAt, wrapped, writtenPaths } from "./markup.js";
import { drawLabels, drawSites } from "./svg-sites.js";

const PLAIN_LAYERS: Layer[] = ["triangles", "hull", "sites"];
/** Up to this many sites, labels are printed without being asked for. */
const MOST_PRINTED_LABELS = 60;
const TITLE_SIZE = 20;
const TITLE_LINE = 26;

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const COLORS = {
  triangles: "#0072b2",
  cells: "#d55e00",
  hull: "#0b3a5c",
  teeth: "#009e73",
  balls: "#cc79a7",
  tree: "#e69f00",
  contours: INK,
};

/** Lines thin as the sites crowd, from 1.1 at 40 sites to 0.3 at 3,000. */
const weightOf = ({ coords }: HilbertDelaunay, factor: number): number =>
  Number((factor * Math.min(1.1, 3.3 * (coords.length / 2) ** -0.3)).toPrecision(2));

function* drawBands(page: Page, { bands }: Contours): Generator<string> {
  for (const [band, { coordinates }] of bands.entries()) {
    const polygonOf = (k: number): string => coordinates[k].map((ring) => `${page.polyline(ring.slice(1))}Z`).join("");
    yield* paths(coordinates.length, polygonOf, `fill="${bandColor(band, bands.length)}"`);
  }
}

/** What lies under the axes' grid: bands, and cells that are filled by class. */
function* drawFills(
  page: Page,
  cellOf: (site: number) => string,
  contours?: Contours,
  classes?: Classes,
): Generator<string> {
  if (contours?.bands.length) yield* group("bands", 'stroke="none"', drawBands(page, contours));
  if (!classes) return;
  const fills = classes.list.flatMap(({ color, cells }) => [
    ...paths(cells.length, (k) => cellOf(cells[k]), `fill="${color}"`),
  ]);
  yield* group("cells", 'stroke="none"', fills);
}

function* drawLines(
  page: Page,
  delaunay: HilbertDelaunay,
  layers: readonly Layer[],
  cellOf: (site: number) => string,
  contours: Contours | undefined,
  hasFills: boolean,
): Generator<string> {
  const { coords, hull } = delaunay;
  const count = coords.length / 2;
  const stroke = (layer: keyof typeof COLORS, factor: number): string =>
    `stroke="${COLORS[layer]}" stroke-width="${weightOf(delaunay, factor)}"`;
  const places = TextBuffer.snippets(count, (to, i) =>
    to
      .number(page.x(coords[2 * i]))
      .mark(" ")
      .number(page.y(coords[2 * i + 1])),
  );
  const segments = (pairs: Uint32Array): Iterable<string> =>
    writtenPaths(pairs.length / 2, (to, k) =>
      to
        .mark("M")
        .snippet(places, pairs[2 * k])
        .mark("L")
        .snippet(places, pairs[2 * k + 1]),
    );
  const outline = (): Iterable<string> =>
    writtenPaths(Math.min(1, hull.length), (to) => {
      for (const [k, site] of hull.entries()) to.mark(k === 0 ? "M" : "L").snippet(places, site);
      to.mark("Z");
    });

  if (contours && layers.includes("contours")) {
    const lines = contours.lines.flatMap(({ coordinates }) => coordinates);
    yield* group(
      "contours",
      `${stroke("contours", 0.6)} stroke-opacity="0.6"`,
      paths(lines.length, (k) => page.polyline(lines[k])),
    );
  }
  if (layers.includes("teeth")) {
    // A tint over bands or classes would give them a colour that their legend does not have.
    const style = `${stroke("teeth", 0.6)}${hasFills ? "" : ` fill="${COLORS.teeth}" fill-opacity="0.12"`}`;
    yield* group(
      "teeth",
      style,
      paths(1, () => page.path((context) => delaunay.renderTeeth(context))),
    );
  }
  if (layers.includes("triangles") && !hasFills)
    yield* group("shade", `fill="${COLORS.triangles}" fill-opacity="0.08"`, outline());
  if (layers.includes("balls")) {
    const ballOf = (t: number): string => page.path((context) => delaunay.renderBall(t, context));
    yield* group("balls", `${stroke("balls", 0.6)} stroke-opacity="0.7"`, paths(delaunay.triangles.length / 3, ballOf));
  }
  if (layers.includes("cells")) yield* group("cells", stroke("cells", 0.8), paths(count, cellOf));
  if (layers.includes("triangles")) yield* group("triangles", stroke("triangles", 1), segments(delaunay.edges));
  if (layers.includes("hull")) yield* group("hull", stroke("hull", 1.8), outline());
  if (layers.includes("tree")) yield* group("tree", stroke("tree", 2.6), segments(delaunay.minimumSpanningTree()));
}

function titleOf({ value, lines }: Provenance, classes?: Classes): string {
  const subject = [value?.name, classes?.title].filter(Boolean).join(" and ") || "Hilbert Delaunay triangulation";
  return escapeXml(`${subject} of ${lines.length} sites`);
}

export const writeSvg: Writer = function* (delaunay, from, view) {
  const usual = layersForData(from) ?? PLAIN_LAYERS;
  const layers =
    view.layers ?? (from.labels && from.lines.length <= MOST_PRINTED_LABELS ? [...usual, "labels"] : usual);
  const frame = frameOf(delaunay, from.columns.length === 3, view.zoom);
  const page = new Page(frame);
  const [contours, classes] = [contoursOf(delaunay, from, view, layers), classesOf(from, delaunay.representatives)];
  const fillsCells = classes !== undefined && layers.includes("cells") && !contours?.bands.length;
  const classNotes = [
    ...(classes ? describeDisputes(delaunay, from, classes.verdicts) : []),
    ...(fillsCells ? describeUnseenClasses(delaunay, frame, classes) : []),
  ];
  for (const note of classNotes) view.onNote?.(note);
  const voronoi = delaunay.voronoi();
  const cellOf = (site: number): string => page.path((context) => voronoi.renderCell(site, context, page.tolerance));

  const showsValue =
    contours && contours.levels.length > 1 && (layers.includes("bands") || (layers.includes("sites") && !classes));
  const keys = [
    ...(showsValue ? [colorBar(from.value?.name ?? "", contours.levels)] : []),
    ...(classes && (fillsCells || layers.includes("sites")) ? [classList(classes, fillsCells)] : []),
  ];
  const width = Math.ceil(page.width + Math.max(0, ...keys.map((key) => key.width)));
  const titleLines = view.title ? wrapped(view.title, width / TITLE_SIZE - 2) : [];
  const titleHeight = titleLines.length > 0 ? (titleLines.length + 0.5) * TITLE_LINE : 0;
  const height = Math.ceil(
    titleHeight +
      Math.max(
        page.height,
        keys.reduce((sum, key) => sum + key.height, page.margins.top),
      ),
  );
  const border = `${page.polyline(frame.vertices)}Z`;
  const clipped = frame.isZoomed ? ' clip-path="url(#frame)"' : "";
  const lettering = new Lettering(page.width, page.height);

  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 ${-titleHeight} ${width} ${height}"`;
  yield ' font-family="Helvetica, Arial, sans-serif" fill="none" stroke-linejoin="round" stroke-linecap="round">\n';
  yield `<title>${view.title ? escapeXml(view.title) : titleOf(from, classes)}</title>\n`;
  yield `<rect y="${-titleHeight}" width="100%" height="100%" fill="#fff"/>\n`;
  if (view.title) {
    const texts = titleLines.map((line, k) => textAt([width / 2, (k - titleLines.length + 0.75) * TITLE_LINE], line));
    yield* group("title", `font-size="${TITLE_SIZE}" font-weight="600" fill="${INK}" text-anchor="middle"`, texts);
  }
  if (frame.isZoomed) yield `<clipPath id="frame"><path d="${border}"/></clipPath>\n`;
  yield `<g${clipped}>\n`;
  yield* drawFills(page, cellOf, contours, fillsCells ? classes : undefined);
  yield "</g>\n";
  yield* drawAxes(page, frame, from.columns, lettering);
  yield `<g${clipped}>\n`;
  yield* drawLines(
    page,
    delaunay,
    layers.filter((layer) => !(fillsCells && layer === "cells")),
    cellOf,
    contours,
    fillsCells || Boolean(contours?.bands.length),
  );
  yield "</g>\n";
  yield* group(
    "domain",
    'stroke="#344054" stroke-width="1.4"',
    paths(1, () => border),
  );
  const scene = {
    page,
    coords: delaunay.coords,
    from,
    classes,
    contours: showsValue ? contours : undefined,
    hasFills: classes ? fillsCells : layers.includes("bands"),
    representatives: delaunay.representatives,
    radius: weightOf(delaunay, 2.4),
  };
  if (layers.includes("sites")) yield* drawSites(scene);
  if (layers.includes("labels")) yield* drawLabels(scene, lettering, view);
  for (let k = 0, top = page.margins.top + 12; k < keys.length; top += keys[k++].height)
    yield* keys[k].draw([page.width, top]);
  yield "</svg>\n";
};
