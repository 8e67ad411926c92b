// Starts the playground.

import { startAnalyses } from "./analysis/analyses.js";
import { startDisplay } from "./canvas/display.js";
import { listenToPointers } from "./canvas/gestures.js";
import { listenToKeys } from "./canvas/keys.js";
import { byId, notify } from "./dom.js";
import { FileDialog } from "./files/dialog.js";
import { setAfterJob } from "./jobs.js";
import { updateButtons, wireFiles, wireScene, wireTimeline } from "./panel/buttons.js";
import { announce, updateCaptions } from "./panel/captions.js";
import { updateFields, wireFields } from "./panel/fields.js";
import { LayerList } from "./panel/layer-list.js";
import { wireTheme } from "./panel/theme.js";
import { EXAMPLES } from "./scene/examples.js";
import { keptLook, lookFor } from "./scene/look.js";
import { State } from "./state.js";
import { updateSteps, wireSteps } from "./steps/controls.js";
import { Timeline } from "./timeline.js";

// Above all, this shows why nothing is drawn where WebAssembly is blocked.
addEventListener("error", ({ message }) => notify(message));

const { data, look } = EXAMPLES.metric();
const state = new State(data, look);
const timeline = new Timeline(state);
const layerList = new LayerList(state);
const dialog = new FileDialog((opened, isReopened) =>
  state.load(() => opened, isReopened ? (own) => keptLook(state.look, state.scene.data, own) : lookFor),
);
const analyse = startAnalyses(state);
const redraw = startDisplay(state, (lacksCells) => {
  updateCaptions(state, lacksCells, timeline.address !== undefined);
  updateButtons(state, timeline, dialog);
  updateFields(state);
  updateSteps(state);
  layerList.update();
});
state.changed = (isCommitted) => {
  redraw();
  if (state.remark || isCommitted) announce(state);
  if (!isCommitted) return;
  timeline.commit();
  analyse();
};
setAfterJob(() => state.changed(true));
analyse();

wireTheme(redraw);
wireScene(state);
wireTimeline(state, timeline);
wireFiles(state, timeline, dialog);
wireFields(state);
wireSteps(state);
listenToPointers(byId("canvas"), state);
listenToKeys(byId("canvas"), state);
