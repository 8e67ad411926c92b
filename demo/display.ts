// Brings the canvas and the controls in line with the state, once a frame.

import type { Point } from "../src/index.js";
import { summarize } from "../src/write/summary.js";
import { byId } from "./dom.js";
import { chosenPair, drawCornerNames, drawSmall, hoveredTriangle } from "./draw.js";
import { LargePicture } from "./large-picture.js";
import { Pen } from "./pen.js";
import { PRESETS } from "./presets.js";
import { type LargeScene, MOST_EDITABLE } from "./scene.js";
import type { State } from "./state.js";

const LARGE_LAYERS = ["triangles", "hull"];

export const layerBoxes = (): HTMLInputElement[] => [...byId("layers").querySelectorAll("input")];

export const shownLayers = ({ layers, small }: State): Set<string> =>
  new Set([...layers].filter((layer) => small || LARGE_LAYERS.includes(layer)));

/** Puts commas between the thousands of each number in a text. */
const grouped = (text: string): string => text.replace(/\d+/g, (digits) => Number(digits).toLocaleString("en"));

function hintFor(state: State, triangle?: number): string {
  const { small, chosen } = state;
  if (!small) return `Zoom in to see the edges. Editing needs ${MOST_EDITABLE.toLocaleString("en")} sites or fewer.`;
  if (triangle !== undefined)
    return `This triangle’s circumball has radius ${small.result.circumball(triangle).radius.toPrecision(4)}.`;
  if (chosenPair(state))
    return `The chosen sites are ${small.result.distance(chosen[0], chosen[1]).toPrecision(4)} apart.`;
  return chosen.length === 1
    ? "Choose a second site to see their bisector."
    : "Click to add a site. Drag sites and corners.";
}

function setText(id: string, text: string): void {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

function updateControls(state: State, triangle?: number): void {
  const { result } = state.scene;
  const time = state.milliseconds === undefined ? [] : [`${Math.ceil(state.milliseconds)} ms`];
  setText("status", grouped([...summarize(result), ...time].join(" · ")));
  setText("hint", state.warning || hintFor(state, triangle));
  state.warning = "";
  byId("delete").hidden = state.focus?.kind !== "site";
  for (const box of layerBoxes()) {
    box.checked = state.layers.has(box.value);
    box.disabled = !state.small && !LARGE_LAYERS.includes(box.value);
  }
  for (const button of byId("presets").querySelectorAll("button")) {
    button.ariaPressed = String(String(PRESETS[button.value].vertices) === String(result.domain.vertices));
  }
}

/** Returns the function that asks for a redraw. */
export function startDisplay(canvas: HTMLCanvasElement, state: State): () => void {
  const pen = new Pen(canvas.getContext("2d") as CanvasRenderingContext2D, state.view);
  let picture: LargePicture | undefined;
  let isScheduled = false;

  function drawLarge({ result }: LargeScene): boolean {
    if (picture?.result !== result) picture = new LargePicture(result);
    const isFinal = !state.layers.has("triangles") || picture.draw(pen);
    const hull = Array.from(result.hull, (i): Point => [result.coords[2 * i], result.coords[2 * i + 1]]);
    if (state.layers.has("hull")) pen.lines({ color: "hull", width: 1.5 }, [hull], true);
    pen.lines({ color: "quiet", width: 2 }, [result.domain.vertices], true);
    return isFinal;
  }

  function frame(): void {
    const { view, scene, small } = state;
    const { vertices } = scene.result.domain;
    const triangle = hoveredTriangle(state);
    isScheduled = false;
    [view.width, view.height] = [canvas.clientWidth, canvas.clientHeight];
    const [width, height] = [view.width, view.height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    pen.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.context.clearRect(0, 0, view.width, view.height);
    pen.lines({ color: "panel", fill: 1 }, [vertices], true);
    if (small) {
      picture = undefined;
      drawSmall(pen, state, small, triangle);
    } else if (!drawLarge(scene as LargeScene)) redraw();
    canvas.ariaBusy = String(isScheduled);
    const names = small ? small.columns : scene.provenance?.columns;
    if (names?.length === 3) drawCornerNames(pen, vertices, names);
    updateControls(state, triangle);
  }

  function redraw(): void {
    if (!isScheduled) requestAnimationFrame(frame);
    isScheduled = true;
  }

  new ResizeObserver(redraw).observe(canvas);
  return redraw;
}
