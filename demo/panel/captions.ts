// The words above and below the picture.

import { counted } from "../../src/base/wording.js";
import { formatNumber } from "../../src/view/levels.js";
import { bandColor } from "../../src/view/palette.js";
import { summarize } from "../../src/write/summary.js";
import { shownClasses } from "../canvas/layers.js";
import { chosenPair, hoveredTriangle, nearestSites } from "../canvas/overlays.js";
import { byId, element, grouped, setText } from "../dom.js";
import { hasParts } from "../scene/dataset.js";
import { MOST_EDITABLE, type Scene } from "../scene/scene.js";
import type { State } from "../state.js";

const LETTERS_UNDER_BAR = 40;

function describeSite({ data }: Scene, site: number): string {
  const { labels, lines, value, group } = data;
  const name = [labels?.[site], lines[site] > 0 ? `line ${lines[site]}` : ""].filter(Boolean).join(", ");
  const facts = [value, group].flatMap((column) => (column ? `${column.name} ${column.cells[site]}` : []));
  return [name || `number ${site}`, ...facts].join(", ");
}

function hintFor(state: State, lacksCells: boolean): string {
  const { scene, chosen, hover, pointed } = state;
  const { delaunay, data } = scene;
  const advice = lacksCells ? "Zoom in to see cells. " : "";
  const [triangle, [nearest]] = [hoveredTriangle(state), nearestSites(state)];
  if (triangle !== undefined)
    return `This triangle’s circumball has radius ${delaunay.circumball(triangle).radius.toPrecision(4)}.`;
  if (chosenPair(state)) return `The chosen sites are ${delaunay.distance(chosen[0], chosen[1]).toPrecision(4)} apart.`;
  if (chosen.length === 1) return "Choose a second site to see their bisector.";
  if (hover && pointed !== undefined && pointed !== nearest) return `This site: ${describeSite(scene, pointed)}.`;
  if (hover && nearest !== undefined) {
    // A composition can lie so near the boundary that its picture is on it.
    const point = scene.pointOf(nearest);
    const distance = data.domain.contains(point) ? `, ${data.domain.distance(hover, point).toPrecision(3)} away` : "";
    return `${advice}Nearest site: ${describeSite(scene, nearest)}${distance}.`;
  }
  if (scene.isEditable) return "Click to add a site, or choose two. Drag sites and corners.";
  return `${advice}Editing needs ${grouped(MOST_EDITABLE)} sites or fewer.`;
}

function subtitleOf({ scene: { data }, view }: State, canBeShared: boolean): string {
  const [x, y] = data.columns;
  return [
    hasParts(data) || (x === "x" && y === "y") ? "" : `${x} across, ${y} up`,
    view.isStretched ? "Stretched to fit" : "",
    data.isEditedFile ? "Edited" : "",
    data.skipped.length > 0 ? `${grouped(counted(data.skipped.length, "row"))} skipped` : "",
    canBeShared ? "" : "Too large to share as a link",
  ]
    .filter(Boolean)
    .join(" · ");
}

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

function legendOf(state: State): HTMLElement[] {
  const { scene, layers } = state;
  const classes = shownClasses(state);
  if (classes) {
    const entries = classes.list.map(({ name, color }) => element("span", "", swatch(color), name));
    return [
      element("b", "", classes.title),
      ...entries,
      ...scene.notesOn(classes).map((note) => element("em", "", note)),
    ];
  }
  if (!layers.has("contours")) return [];
  return [element("b", "", scene.data.value?.name ?? ""), colorBar(scene.scale().levels)];
}

let legendShows: Partial<Pick<State, "scene" | "look">> = {};

export function updateCaptions(state: State, lacksCells: boolean, canBeShared: boolean): void {
  const { scene, look } = state;
  const time = scene.milliseconds === undefined || scene.isEditable ? [] : [`${Math.ceil(scene.milliseconds)} ms`];
  setText("title", scene.data.title ?? "");
  setText("subtitle", subtitleOf(state, canBeShared));
  setText("status", grouped([...summarize(scene.delaunay), ...time].join(" · ")));
  setText("hint", state.remark || hintFor(state, lacksCells));
  if (legendShows.scene !== scene || legendShows.look !== look) byId("legend").replaceChildren(...legendOf(state));
  legendShows = { scene, look };
}
