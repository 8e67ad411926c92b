// Lays out a figure: fills at the bottom, then the grid, the lines, the sites, and the keys.

import { INK } from "../common/colors.js";
import { lengthScale } from "../common/site-rows.js";
import { liveSites, type Settings, type Writer } from "../view/content.js";
import { Lettering } from "../view/lettering.js";
import { type Page, rounded } from "../view/page.js";
import { drawAxes } from "./axes.js";
import { drawClassNames } from "./class-names.js";
import { type Contents, contentsOf, notesOn } from "./contents.js";
import { densityKey, fillRegions, outlineRegions } from "./density.js";
import { drawVeil, veilEntry } from "./fade.js";
import { layOut } from "./layout.js";
import { classList, colorBar, compass, entryList, type Key } from "./legend.js";
import { CENTER_ENTRY, drawCenters, drawMiddle, drawRim, RIM_ENTRY } from "./marks.js";
import { escapeXml, group, hashOf, paths, textAt } from "./markup.js";
import { drawFills, drawLines, weightOf } from "./shapes.js";
import { drawLabels, drawSites, type SiteMarks } from "./svg-sites.js";

function keysOf(contents: Contents, { remarks = [], noLegend }: Settings, room?: number): Key[] {
  if (noLegend) return [];
  const { from, picture, layers, contours, showsValue, classes, fills, fillsByClass, reach, densities, centers } =
    contents;
  const marks = [
    ...(fills && reach ? [veilEntry(reach * lengthScale(from), fills, picture)] : []),
    ...(centers.length > 0 ? [CENTER_ENTRY] : []),
    ...(picture.rim.size > 0 && layers.includes("sites") ? [RIM_ENTRY] : []),
    ...remarks.map((text) => ({ text, symbol: () => "" })),
  ];
  const showsClasses = fillsByClass || layers.includes("sites") || densities[0]?.color !== undefined;
  return [
    ...(picture.view === "log" ? [compass(from.columns)] : []),
    ...(contours && showsValue ? [colorBar(from.value?.name ?? "", contours.levels, room)] : []),
    ...(classes && showsClasses ? [classList(classes, fillsByClass, room)] : []),
    ...(densities.length > 0 ? [densityKey(densities, !contents.isColored, room)] : []),
    ...(marks.length > 0 ? [entryList("key", "Key", marks, room)] : []),
  ];
}

function sceneOf(
  page: Page,
  { delaunay, from, picture, layers, contours, showsValue, classes, fills, fillsByClass }: Contents,
): SiteMarks {
  const coords = picture.rim.size > 0 ? picture.coords.slice() : picture.coords;
  for (const [site, place] of picture.rim) coords.set(place, 2 * site);
  return {
    page,
    coords,
    sites: liveSites(delaunay),
    from,
    classes,
    contours: showsValue ? contours : undefined,
    hasFills: classes ? fillsByClass : layers.includes("bands") || fills !== undefined,
    representatives: delaunay.representatives,
    radius: weightOf(page, delaunay, 2.4),
  };
}

function* drawContents(scene: SiteMarks, contents: Contents, settings: Settings): Generator<string> {
  const { page } = scene;
  const { delaunay, from, picture, layers, contours, classes, fills, reach, densities, isColored, centers } = contents;
  const border = page.polygon(picture.frame.vertices);
  // Ids are shared by all figures in a page, so only figures with the same frame may have the same one.
  const frameId = `frame-${hashOf(border)}`;
  const clipped = picture.frame.isCut ? ` clip-path="url(#${frameId})"` : "";
  const lettering = new Lettering(page.width, page.height);
  if (clipped) yield `<clipPath id="${frameId}"><path d="${border}"/></clipPath>\n`;
  yield `<g${clipped}>\n`;
  yield* drawFills(page, picture, contours, fills);
  if (reach) yield* drawVeil(page, delaunay, picture, reach);
  if (densities.length > 0 && !isColored) yield* fillRegions(page, densities);
  yield "</g>\n";
  if (contents.hasAxes) yield* drawAxes(page, picture, from.columns, lettering);
  yield `<g${clipped}>\n`;
  const outlined = layers.filter((layer) => !(fills && layer === "cells"));
  yield* drawLines(page, delaunay, picture, outlined, contours, isColored || densities.length > 0);
  if (densities.length > 0) yield* outlineRegions(page, densities, isColored);
  yield "</g>\n";
  yield* group(
    "domain",
    `stroke="#344054" stroke-width="${rounded(1.4 * page.markScale)}"`,
    paths(1, () => border),
  );
  if (layers.includes("sites")) yield* drawSites(scene);
  if (layers.includes("sites") && picture.rim.size > 0) yield* drawRim(page, picture);
  if (settings.center) yield* drawMiddle(page, settings.center.name, lettering);
  if (centers.length > 0) yield* drawCenters(page, centers, lettering);
  if (classes && contents.namesClasses) yield* drawClassNames(scene, classes, lettering, settings);
  if (layers.includes("labels")) yield* drawLabels(scene, lettering, settings);
}

function titleOf({ delaunay, from, picture, classes }: Contents): string {
  const subject =
    [from.value?.name, classes?.title].filter(Boolean).join(" and ") ||
    `${picture.metric.replace(/^h/, "H")} Delaunay triangulation`;
  return `${subject} of ${liveSites(delaunay).length} sites`;
}

export const writeSvg: Writer = function* (delaunay, from, settings) {
  const contents = contentsOf(delaunay, from, settings);
  const layout = layOut(contents.picture.frame, contents.hasAxes, (room) => keysOf(contents, settings, room), settings);
  const { page, title, width, height, lengths } = layout;
  const scene = sceneOf(page, contents);
  for (const note of notesOn(contents, scene, settings)) settings.onNote?.(note);

  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${lengths[0]}" height="${lengths[1]}" viewBox="0 ${-title.height} ${width} ${height}"`;
  yield ' font-family="Helvetica, Arial, sans-serif" fill="none" stroke-linejoin="round" stroke-linecap="round">\n';
  yield `<title>${escapeXml(settings.title || titleOf(contents))}</title>\n`;
  yield `<rect y="${-title.height}" width="${width}" height="${height + 1}" fill="#fff"/>\n`;
  if (title.lines.length > 0) {
    const texts = title.lines.map((line, k) =>
      textAt([width / 2, (k - title.lines.length + 0.75) * title.leading], line),
    );
    yield* group("title", `font-size="${title.size}" font-weight="600" fill="${INK}" text-anchor="middle"`, texts);
  }
  yield* drawContents(scene, contents, settings);
  for (const { key, corner } of layout.keys) yield* key.draw(corner);
  yield "</svg>\n";
};
