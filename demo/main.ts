// Starts the playground and wires its controls.

import { fromAddress, toAddress } from "./address.js";
import { layerBoxes, shownLayers, startDisplay } from "./display.js";
import { byId, notify, onClick } from "./dom.js";
import { saveJson, saveSvg } from "./files.js";
import { listenToPointers } from "./gestures.js";
import { cancelJob, generate, openFile } from "./jobs.js";
import { listenToKeys, ZOOM_STEP } from "./keys.js";
import { carry, FIRST_SITES, PRESETS } from "./presets.js";
import { SmallScene } from "./scene.js";
import { State } from "./state.js";

const firstScene = (): SmallScene =>
  new SmallScene(
    PRESETS.pentagon,
    FIRST_SITES.map((point) => ({ point })),
  );

function followAddress(state: State, redraw: () => void): void {
  const addressOf = (): string => (state.small ? toAddress(state.small, state.layers) : "");
  let saved = "";

  function open(): void {
    cancelJob();
    try {
      const { scene, layers } = location.hash
        ? fromAddress(location.hash)
        : { scene: firstScene(), layers: state.layers };
      state.layers = layers;
      state.show(scene);
    } catch (error) {
      notify(`This link cannot be opened. ${(error as Error).message}`);
    }
    saved = addressOf();
    redraw();
  }

  state.changed = (isCommitted) => {
    redraw();
    if (!isCommitted || addressOf() === saved) return;
    saved = addressOf();
    history.pushState(null, "", saved || location.pathname);
  };
  addEventListener("popstate", open);
  open();
}

function wireTheme(redraw: () => void): void {
  const preference = matchMedia("(prefers-color-scheme: dark)");
  function apply(isDark: boolean): void {
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
    byId("theme").textContent = isDark ? "Light" : "Dark";
    redraw();
  }
  preference.addEventListener("change", () => apply(preference.matches));
  onClick("theme", () => apply(document.documentElement.dataset.theme !== "dark"));
  apply(preference.matches);
}

function wireScene(state: State): void {
  const onEdit = (id: string, edit: () => void): void =>
    onClick(id, () => {
      edit();
      state.changed(true);
    });
  onEdit("zoom-in", () => state.view.zoomBy(ZOOM_STEP));
  onEdit("zoom-out", () => state.view.zoomBy(1 / ZOOM_STEP));
  onEdit("fit", () => state.view.fit(state.scene.result.domain));
  onEdit("delete", () => state.deleteFocus());
  onEdit("clear", () => {
    cancelJob();
    state.show(new SmallScene(state.scene.result.domain, []));
  });
  onClick("generate", () => generate(state, state.scene.result.domain, Number(byId<HTMLSelectElement>("count").value)));
  onClick("cancel", cancelJob);
  onClick("dismiss", () => notify());

  for (const box of layerBoxes()) {
    box.addEventListener("change", () => {
      state.layers[box.checked ? "add" : "delete"](box.value);
      state.changed(true);
    });
  }
  for (const button of byId("presets").querySelectorAll("button")) {
    button.addEventListener("click", () => {
      const [{ small }, domain] = [state, PRESETS[button.value]];
      if (!small) return generate(state, domain, state.scene.result.coords.length / 2);
      cancelJob();
      state.show(
        new SmallScene(
          domain,
          small.sites.map((site) => ({ ...site, parts: undefined, point: carry(site.point, small.domain, domain) })),
        ),
      );
      return state.changed(true);
    });
  }
}

function wireFiles(state: State): void {
  const [picker, columns] = [byId<HTMLInputElement>("file"), byId<HTMLInputElement>("columns")];
  const [form, decimal] = [byId<HTMLFormElement>("reread"), byId<HTMLSelectElement>("decimal")];
  const target = document.querySelector("main") as HTMLElement;

  function take(file: File | undefined): void {
    if (!file) return;
    form.reset();
    form.hidden = false;
    form.onsubmit = (event) => {
      event.preventDefault();
      const names = columns.value.trim() ? columns.value.split(",").map((name) => name.trim()) : undefined;
      openFile(state, file, { columns: names, decimal: (decimal.value || undefined) as "." | "," | undefined });
    };
    openFile(state, file, { simplex: state.scene.result.domain.vertices.length === 3 });
  }

  onClick("open", () => picker.click());
  picker.addEventListener("change", () => {
    take(picker.files?.[0]);
    picker.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      event.preventDefault();
      target.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(event.dataTransfer?.files[0]);
    });
  }
  onClick("export-svg", () => saveSvg(state, shownLayers(state)));
  onClick("export-json", () => saveJson(state));
}

// Above all, this shows why nothing is drawn where WebAssembly is blocked.
addEventListener("error", ({ message }) => notify(message));

const canvas = byId<HTMLCanvasElement>("canvas");
const state = new State(firstScene());
const redraw = startDisplay(canvas, state);
followAddress(state, redraw);
wireTheme(redraw);
wireScene(state);
wireFiles(state);
listenToPointers(canvas, state);
listenToKeys(canvas, state);
