// The words above and below the picture.

import { groups } from "d3-array";
import { lengthScale } from "../../src/io/common/site-rows.js";
import { counted } from "../../src/io/common/wording.js";
import { DENSE_SHARES } from "../../src/io/view/content.js";
import { formatNumber } from "../../src/io/view/levels.js";
import { bandColor, REGION_LINES } from "../../src/io/view/palette.js";
import { summarize } from "../../src/io/write/summary.js";
import { shownClasses } from "../canvas/layers.js";
import { hasPair, hoveredTriangle, nearestSites } from "../canvas/overlays.js";
import { byId, element, grouped, setText } from "../dom.js";
import { packRuns } from "../scene/address.js";
import { type Dataset, hasParts, rowAt } from "../scene/dataset.js";
import { MOST_EDITABLE, type Scene } from "../scene/scene.js";
import type { Handle, State } from "../state.js";
import type { Stepper } from "../steps/stepper.js";

const LETTERS_UNDER_BAR = 40;
const MOST_SHARE_DIGITS = 9;

/** Enough digits to find a row in its file, and few enough to read. */
const ROW_DIGITS = 6;

const shortly = (value: number, digits: number): string => formatNumber(Number(value.toPrecision(digits)));

/** It starts with the index that the site has in every saved file. */
function describeSite({ data }: Scene, site: number): string {
  const { labels, lines, value, group, columns } = data;
  const name = [labels?.[site], lines[site] > 0 && `line ${lines[site]}`].filter(Boolean);
  const row = rowAt(data, site);
  const parts = row.map(
    (part, k) => `${columns[k]} ${Number.isInteger(part) ? formatNumber(part) : shortly(part, ROW_DIGITS)}`,
  );
  const facts = [value, group].flatMap((column) => (column ? `${column.name} ${column.cells[site]}` : []));
  return `${site} (${[...name, ...parts, ...facts].join(", ")})`;
}

function describeFocus({ scene }: State, { kind, index }: Handle): string {
  if (kind === "site") return `Site ${describeSite(scene, index)}.`;
  return `Corner ${index}, at ${scene.data.domain.vertices[index].map((own) => shortly(own, ROW_DIGITS)).join(" and ")}.`;
}

const isChosen = ({ chosen }: State, { kind, index }: Handle): boolean => kind === "site" && chosen.includes(index);

function describeChosen(state: State): string | undefined {
  const { scene, chosen } = state;
  if (hasPair(state))
    return `The chosen sites are ${(lengthScale(scene.data) * scene.delaunay.distance(chosen[0], chosen[1])).toPrecision(4)} apart.`;
  if (chosen.length !== 1) return undefined;
  return `Chosen: site ${describeSite(scene, chosen[0])}.${scene.isEditable ? " Choose another to see their bisector." : ""}`;
}

function hintFor(state: State, lacksCells: boolean): string {
  const { scene, chosen, hover, pointed, focus } = state;
  const { delaunay } = scene;
  if (state.stepper) return "";
  const advice = lacksCells ? "Zoom in to see cells. " : "";
  const [triangle, { indices, distances }] = [hoveredTriangle(state), nearestSites(state)];
  const ofBall =
    triangle === undefined
      ? ""
      : `This triangle’s circumball has radius ${delaunay.circumball(triangle).radius.toPrecision(4)}.`;
  if (focus && !hover && !isChosen(state, focus)) return `${describeFocus(state, focus)} ${ofBall}`.trim();
  if (ofBall) return ofBall;
  if (hover && pointed !== undefined && !chosen.includes(pointed) && (pointed !== indices[0] || chosen.length > 0))
    return `This is site ${describeSite(scene, pointed)}.`;
  const ofChosen = describeChosen(state);
  if (ofChosen) return ofChosen;
  if (indices.length > 0)
    return `${advice}Nearest: site ${describeSite(scene, indices[0])}, ${(lengthScale(scene.data) * distances[0]).toPrecision(3)} away.`;
  if (state.canEdit)
    return `Click to add a site, or choose two. Drag a site${state.canMoveCorners ? " or a corner" : ""} to move it.`;
  if (scene.isEditable) return "A file is read-only. Drag to pan, and click to choose a site.";
  return `${advice}Editing needs ${grouped(MOST_EDITABLE)} sites or fewer.`;
}

/** A share next to 100% gets as many digits as show that it is less. */
function sharesAtPointer({ hover, plot, scene: { data } }: State): string {
  const shares = hover && hasParts(data) ? plot.rowAt(hover) : undefined;
  const digitsFor = (share: number): number =>
    Math.min(MOST_SHARE_DIGITS, Math.max(3, 2 - Math.floor(Math.log10(1 - share))));
  return shares?.map((share, k) => `${data.columns[k]} ${shortly(100 * share, digitsFor(share))}%`).join("\n") ?? "";
}

function subtitleOf({ scene: { data }, viewport, stepper }: State, canBeShared: boolean): string {
  const [x, y] = data.columns;
  return [
    hasParts(data) || (x === "x" && y === "y") ? "" : `${x} across, ${y} up`,
    viewport.isStretched ? "Stretched to fit" : "",
    stepper?.insertion?.isAgainstLemma ? "A counterexample to Lemma 17" : "",
    canBeShared ? "" : "Too large to share as a link",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** All lines that were skipped, by their reasons. */
export const listSkipped = ({ skipped }: Dataset): string =>
  groups(skipped, ({ reason }) => reason)
    .map(([reason, rows]) => {
      const lines = packRuns(rows.map(({ line }) => line)).replaceAll("_", ", ");
      return `${counted(rows.length, "row")} with ${reason}: ${rows.length > 1 ? "lines" : "line"} ${lines}.`;
    })
    .join("\n");

function swatch(color: string): HTMLElement {
  const made = element("i", "area");
  made.style.background = color;
  return made;
}

function colorBar(levels: readonly number[]): HTMLElement {
  const texts = levels.map(formatNumber);
  const stride = Math.ceil(texts.join("  ").length / LETTERS_UNDER_BAR);
  const steps = texts.map((text, k) => {
    const step = element("span", "", k % stride === 0 ? element("span", "", text) : "");
    if (k + 1 < levels.length) step.style.background = bandColor(k, levels.length - 1);
    return step;
  });
  return element("div", "color-bar", ...steps);
}

function keyToColors(state: State): HTMLElement[] {
  const { scene, layers } = state;
  const classes = shownClasses(state);
  if (classes) {
    const entries = classes.list.map(({ name, color }) => element("span", "", swatch(color), name));
    return [
      element("b", "", classes.title),
      ...entries,
      ...scene.notesOn(classes, state.view).map((note) => element("em", "", note)),
    ];
  }
  if (!layers.has("contours")) return [];
  return [element("b", "", scene.data.value?.name ?? ""), colorBar(scene.scale().levels)];
}

function lineOfRegion(region: number): HTMLElement {
  const [made, { width, dash }] = [element("i", "region"), REGION_LINES[region]];
  made.style.borderTopWidth = `${Math.round(width)}px`;
  made.style.borderTopStyle = dash.length === 0 ? "solid" : dash[0] > dash[1] ? "dashed" : "dotted";
  return made;
}

const entry = (mark: HTMLElement, text: string): HTMLElement => element("span", "", mark, text);

function keyToSteps({ frame }: Stepper): HTMLElement[] {
  const marks = {
    new: "New",
    ...(frame?.gap ? { gaps: "Gap" } : { ball: "Being tested" }),
    ...(frame?.test && { tested: "This edge" }),
    teeth: "Tooth",
    removed: "Removed",
  };
  return Object.entries(marks).map(([mark, text]) => entry(element("i", mark), text));
}

function keyToMarks({ plot, layers }: State): HTMLElement[] {
  const regions = DENSE_SHARES.map((share, k) => entry(lineOfRegion(k), `${100 * share}%`));
  return [
    ...(layers.has("density") ? [element("b", "", "Share of the sites"), ...regions] : []),
    ...(layers.has("teeth") ? [entry(element("i", "teeth"), "Tooth")] : []),
    ...(layers.has("teeth") && plot.isPlain ? [entry(element("i", "gaps"), "Gap")] : []),
    ...(plot.picture.rim.size > 0 ? [entry(element("i", "rim"), "A zero part, infinitely far away")] : []),
  ];
}

/** Tells a screen reader of a complete change. Nothing here depends on where the pointer is, so moving it says nothing. */
export function announce(state: State): void {
  const { remark, focus } = state;
  const subject = focus && !isChosen(state, focus) ? describeFocus(state, focus) : describeChosen(state);
  setText("spoken", [remark, subject].filter(Boolean).join(" "));
}

let legendShows: unknown[] = [];

export function updateCaptions(state: State, lacksCells: boolean, canBeShared: boolean): void {
  const { scene, look } = state;
  const time = scene.milliseconds === undefined || scene.isEditable ? [] : [`${Math.ceil(scene.milliseconds)} ms`];
  setText("title", scene.data.title ?? "");
  setText("subtitle", subtitleOf(state, canBeShared));
  setText("skipped", `${grouped(counted(scene.data.skipped.length, "row"))} skipped`);
  byId("skipped").hidden = scene.data.skipped.length === 0;
  setText("status", grouped([...(state.stepper?.frame?.counts ?? summarize(scene.delaunay)), ...time].join(" · ")));
  setText("shares", sharesAtPointer(state));
  setText("hint", state.remark || hintFor(state, lacksCells));
  const shown = [scene, scene.takenCount, look, state.stepper?.frame ?? state.stepper];
  if (shown.some((part, k) => part !== legendShows[k]))
    byId("legend").replaceChildren(
      ...(state.stepper ? keyToSteps(state.stepper) : [...keyToColors(state), ...keyToMarks(state)]),
    );
  legendShows = shown;
}
