// Lays out a figure: fills at the bottom, then the grid, the lines, the sites, and the keys at the right.

import type { DenseRegion, Point } from "../../index.js";
import { describeDisputes, describeUnseenClasses } from "../view/class-notes.js";
import type { AnyDelaunay } from "../view/content.js";
import { type Layer, layersForData, liveSites, type Provenance, type Settings, type Writer } from "../view/content.js";
import { type Contours, contoursOf } from "../view/levels.js";
import { Page } from "../view/page.js";
import { type Classes, classesOf } from "../view/palette.js";
import type { Picture } from "../view/picture.js";
import { describeHiddenSites, pictureOf } from "../view/views.js";
import { drawAxes } from "./axes.js";
import { densityKey, fillRegions, outlineRegions } from "./density.js";
import { drawVeil, reachOf, veilEntry } from "./fade.js";
import { classList, colorBar, compass, entryList, type Key } from "./legend.js";
import { Lettering } from "./lettering.js";
import { CENTER_ENTRY, drawCenters, drawRim, RIM_ENTRY } from "./marks.js";
import { escapeXml, group, hashOf, INK, paths, textAt, wrapped } from "./markup.js";
import { drawFills, drawLines, weightOf } from "./shapes.js";
import { drawLabels, drawSites, type Scene } from "./svg-sites.js";

const PLAIN_LAYERS: Layer[] = ["triangles", "hull", "sites"];
/** Up to this many sites, labels are printed without being asked for. */
const MOST_PRINTED_LABELS = 60;
const TITLE_SIZE = 20;
const TITLE_LINE = 26;

/** All that a figure shows. What is undefined or empty here is not drawn. */
interface Contents {
  delaunay: AnyDelaunay;
  from: Provenance;
  picture: Picture;
  layers: readonly Layer[];
  contours?: Contours;
  /** Whether the bands or the marks have the colours of the value. */
  showsValue: boolean;
  classes?: Classes;
  /** The same classes, if they fill the cells. */
  fills?: Classes;
  /** The distance from its site at which a filled cell fades. */
  reach?: number;
  regions: DenseRegion[];
  /** Whether bands or classes colour the background. */
  isColored: boolean;
  centers: Point[];
}

function contentsOf(delaunay: AnyDelaunay, from: Provenance, settings: Settings): Contents {
  const usual = layersForData(delaunay, from) ?? PLAIN_LAYERS;
  const layers =
    settings.layers ?? (from.labels && from.lines.length <= MOST_PRINTED_LABELS ? [...usual, "labels"] : usual);
  const picture = pictureOf(delaunay, settings);
  const contours = contoursOf(delaunay, picture, from, settings, layers);
  const classes = classesOf(from, delaunay.representatives);
  const hasBands = Boolean(contours?.bands.length);
  const fills = layers.includes("cells") && !hasBands ? classes : undefined;
  const hasLevels = contours !== undefined && contours.levels.length > 1;
  const { centers = [], parts } = from.means ?? {};
  return {
    delaunay,
    from,
    picture,
    layers,
    contours,
    showsValue: hasLevels && (layers.includes("bands") || (layers.includes("sites") && !classes)),
    classes,
    fills,
    reach: fills && reachOf(delaunay),
    regions: layers.includes("density") ? picture.denseRegions() : [],
    isColored: hasBands || fills !== undefined,
    centers: parts?.map((own) => picture.pointOf(own, true)) ?? centers,
  };
}

function notesOn({ delaunay, from, picture, classes, fills, regions }: Contents): string[] {
  const empty = regions.filter(({ coordinates }) => coordinates.length === 0).map(({ share }) => `${100 * share}%`);
  return [
    ...(classes ? describeDisputes(delaunay, from, classes.verdicts) : []),
    ...(fills ? describeUnseenClasses(picture, fills) : []),
    ...(empty.length > 0 ? [`The dense regions for ${empty.join(", ")} of the sites have no area to show.`] : []),
  ];
}

function keysOf(contents: Contents): Key[] {
  const { from, picture, layers, contours, showsValue, classes, fills, reach, regions, centers } = contents;
  const marks = [
    ...(fills && reach ? [veilEntry(reach, fills, picture)] : []),
    ...(centers.length > 0 ? [CENTER_ENTRY] : []),
    ...(picture.rim.size > 0 && layers.includes("sites") ? [RIM_ENTRY] : []),
  ];
  return [
    ...(picture.view === "log" ? [compass(from.columns)] : []),
    ...(contours && showsValue ? [colorBar(from.value?.name ?? "", contours.levels)] : []),
    ...(classes && (fills || layers.includes("sites")) ? [classList(classes, fills !== undefined)] : []),
    ...(regions.length > 0 ? [densityKey(regions, !contents.isColored)] : []),
    ...(marks.length > 0 ? [entryList("key", "Key", marks)] : []),
  ];
}

function sceneOf(
  page: Page,
  { delaunay, from, picture, layers, contours, showsValue, classes, fills }: Contents,
): Scene {
  const coords = picture.rim.size > 0 ? picture.coords.slice() : picture.coords;
  for (const [site, place] of picture.rim) coords.set(place, 2 * site);
  return {
    page,
    coords,
    sites: liveSites(delaunay),
    from,
    classes,
    contours: showsValue ? contours : undefined,
    hasFills: classes ? fills !== undefined : layers.includes("bands"),
    representatives: delaunay.representatives,
    radius: weightOf(delaunay, 2.4),
  };
}

function* drawContents(page: Page, contents: Contents, settings: Settings): Generator<string> {
  const { delaunay, from, picture, layers, contours, fills, reach, regions, isColored, centers } = contents;
  const border = page.polygon(picture.frame.vertices);
  // Ids are shared by all figures in a page, so only figures with the same frame may have the same one.
  const frameId = `frame-${hashOf(border)}`;
  const clipped = picture.frame.isCut ? ` clip-path="url(#${frameId})"` : "";
  const lettering = new Lettering(page.width, page.height);
  if (clipped) yield `<clipPath id="${frameId}"><path d="${border}"/></clipPath>\n`;
  yield `<g${clipped}>\n`;
  yield* drawFills(page, picture, contours, fills);
  if (reach) yield* drawVeil(page, delaunay, picture, reach);
  if (regions.length > 0 && !isColored) yield* fillRegions(page, regions);
  yield "</g>\n";
  yield* drawAxes(page, picture, from.columns, lettering);
  yield `<g${clipped}>\n`;
  const outlined = layers.filter((layer) => !(fills && layer === "cells"));
  yield* drawLines(page, delaunay, picture, outlined, contours, isColored || regions.length > 0);
  yield "</g>\n";
  yield* group(
    "domain",
    'stroke="#344054" stroke-width="1.4"',
    paths(1, () => border),
  );
  const scene = sceneOf(page, contents);
  if (layers.includes("sites")) yield* drawSites(scene);
  if (layers.includes("sites") && picture.rim.size > 0) yield* drawRim(page, picture);
  // A crowd of sites would hide these outlines.
  if (regions.length > 0) yield* [`<g${clipped}>\n`, ...outlineRegions(page, regions), "</g>\n"];
  if (centers.length > 0) yield* drawCenters(page, centers, lettering);
  if (layers.includes("labels")) yield* drawLabels(scene, lettering, settings);
}

function titleOf({ delaunay, from, picture, classes }: Contents): string {
  const subject =
    [from.value?.name, classes?.title].filter(Boolean).join(" and ") ||
    `${picture.metric.replace(/^h/, "H")} Delaunay triangulation`;
  return `${subject} of ${liveSites(delaunay).length} sites`;
}

export const writeSvg: Writer = function* (delaunay, from, settings) {
  const { title, onNote } = settings;
  const contents = contentsOf(delaunay, from, settings);
  const page = new Page(contents.picture.frame);
  for (const note of [...notesOn(contents), ...describeHiddenSites(delaunay, contents.picture, settings, page.scale)])
    onNote?.(note);
  const keys = keysOf(contents);
  const width = Math.ceil(page.width + Math.max(0, ...keys.map((key) => key.width)));
  const titleLines = title ? wrapped(title, width / TITLE_SIZE - 2) : [];
  const titleHeight = titleLines.length > 0 ? (titleLines.length + 0.5) * TITLE_LINE : 0;
  const keysHeight = keys.reduce((sum, key) => sum + key.height, page.margins.top);
  const height = Math.ceil(titleHeight + Math.max(page.height, keysHeight));

  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 ${-titleHeight} ${width} ${height}"`;
  yield ' font-family="Helvetica, Arial, sans-serif" fill="none" stroke-linejoin="round" stroke-linecap="round">\n';
  yield `<title>${escapeXml(title || titleOf(contents))}</title>\n`;
  yield `<rect y="${-titleHeight}" width="100%" height="100%" fill="#fff"/>\n`;
  if (title) {
    const texts = titleLines.map((line, k) => textAt([width / 2, (k - titleLines.length + 0.75) * TITLE_LINE], line));
    yield* group("title", `font-size="${TITLE_SIZE}" font-weight="600" fill="${INK}" text-anchor="middle"`, texts);
  }
  yield* drawContents(page, contents, settings);
  for (let k = 0, top = page.margins.top + 12; k < keys.length; top += keys[k++].height)
    yield* keys[k].draw([page.width, top]);
  yield "</svg>\n";
};
