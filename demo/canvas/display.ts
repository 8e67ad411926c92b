// Brings the two canvases in line with the state, once a frame.

import { byId } from "../dom.js";
import type { State } from "../state.js";
import { drawStep } from "../steps/draw.js";
import { LayerPainter } from "./layers.js";
import { drawOverlays } from "./overlays.js";
import { Pen } from "./pen.js";
import { drawTransition } from "./transition.js";

/** Returns the function that asks for a redraw. `afterFrame` hears whether there are too many sites in view for cells. */
export function startDisplay(state: State, afterFrame: (lacksCells: boolean) => void): () => void {
  const { viewport } = state;
  const [backdrop, canvas] = ["backdrop", "canvas"].map(byId<HTMLCanvasElement>);
  const [layerPen, overlayPen] = [new Pen(backdrop, viewport), new Pen(canvas, viewport)];
  const painter = new LayerPainter(layerPen, state);
  let drawn: unknown[] = [];
  let isScheduled = false;

  function frame(): void {
    isScheduled = false;
    [viewport.width, viewport.height] = [canvas.clientWidth, canvas.clientHeight];
    const wanted = [
      state.scene,
      state.scene.takenCount,
      state.stepper?.frame ?? state.stepper,
      state.look,
      state.canEdit,
      viewport.key,
      devicePixelRatio,
      document.documentElement.dataset.theme,
    ];
    if (wanted.some((part, k) => part !== drawn[k])) {
      layerPen.clear();
      if (state.stepper) drawStep(layerPen, state.stepper);
      drawn = state.stepper || (!drawTransition(layerPen, state) && painter.draw()) ? wanted : [];
      if (drawn !== wanted) redraw();
    }
    overlayPen.clear();
    if (!state.transition && !state.stepper) drawOverlays(overlayPen, state);
    afterFrame(painter.lacksCells);
    canvas.ariaBusy = String(isScheduled);
  }

  function redraw(): void {
    if (!isScheduled) requestAnimationFrame(frame);
    isScheduled = true;
    canvas.ariaBusy = "true";
  }

  new ResizeObserver(redraw).observe(canvas);
  return redraw;
}
