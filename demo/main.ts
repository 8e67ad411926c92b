// Starts the playground.

import { startDisplay } from "./canvas/display.js";
import { listenToPointers } from "./canvas/gestures.js";
import { listenToKeys } from "./canvas/keys.js";
import { byId, notify } from "./dom.js";
import { FileDialog } from "./files/dialog.js";
import { updateButtons, wireFiles, wireScene, wireTimeline } from "./panel/buttons.js";
import { updateCaptions } from "./panel/captions.js";
import { LayerList } from "./panel/layer-list.js";
import { wireTheme } from "./panel/theme.js";
import { EXAMPLES } from "./scene/examples.js";
import { lookFor } from "./scene/look.js";
import { State } from "./state.js";
import { Timeline } from "./timeline.js";

// Above all, this shows why nothing is drawn where WebAssembly is blocked.
addEventListener("error", ({ message }) => notify(message));

const { data, look } = EXAMPLES.metric();
const state = new State(data, look);
const timeline = new Timeline(state);
const layerList = new LayerList(state);
const dialog = new FileDialog((opened) => state.load(() => opened, lookFor));
const redraw = startDisplay(state, (lacksCells) => {
  updateCaptions(state, lacksCells, timeline.address !== undefined);
  updateButtons(state, timeline, dialog);
  layerList.update();
});
state.changed = (isCommitted) => {
  redraw();
  if (isCommitted) timeline.commit();
};

wireTheme(redraw);
wireScene(state);
wireTimeline(state, timeline);
wireFiles(state, dialog);
listenToPointers(byId("canvas"), state);
listenToKeys(byId("canvas"), state);
