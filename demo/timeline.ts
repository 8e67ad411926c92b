// Undo and redo, kept in step with the address and with the browser's Back and Forward.

import { notify } from "./dom.js";
import { forgetWrite, type Method, writeHistory } from "./history.js";
import { runJob } from "./jobs.js";
import { type Address, fromAddress, toAddress } from "./scene/address.js";
import { type Dataset, isFromFile } from "./scene/dataset.js";
import { EXAMPLES } from "./scene/examples.js";
import type { Look } from "./scene/look.js";
import { Scene } from "./scene/scene.js";
import { keep, restore } from "./scene/storage.js";
import type { State } from "./state.js";

interface Step {
  readonly data: Dataset;
  look: Look;
  /** The step that this is an edit of. */
  readonly earlier?: Step;
  /** Whether it would outlive the tab: it has been saved, or the browser's history has an address that holds all of it. */
  isSafe?: boolean;
}

/** What an entry of the browser's history holds. After a reload its step is gone, unless it is the one in storage. */
interface Entry {
  visit: number;
  step: number;
  isInAddress: boolean;
}

/** Older large scenes keep only their datasets, and are built again when they come back. */
const MOST_KEPT_SCENES = 2;
const LOST = "That scene was too large to outlive the page. If it came from a file, open that again.";

const nameOf = ({ visit, step }: Entry): string => `${visit} ${step}`;

/** Whoever has an edit needs none of those on the way to it. */
function markSafe(step: Step | undefined): void {
  for (let own = step; own; own = own.earlier) own.isSafe = true;
}

export class Timeline {
  /** Undefined while the scene is too large for one. */
  address: Address | undefined;
  readonly #state: State;
  /** Tells the entries made since the page was loaded from earlier ones. */
  readonly #visit = Math.random();
  /** Every step of this visit, also those that a later edit has cut from the path. */
  readonly #steps: Step[] = [];
  /** The steps that undo and redo run through. */
  #path: Step[] = [];
  #cursor = -1;
  /** The step that is being built, from which a further undo or redo goes on. */
  #aim: Step | undefined;
  #largeScenes: Scene[] = [];
  /** The step that is in the tab's storage. */
  #stored: Step | undefined;

  constructor(state: State) {
    this.#state = state;
    addEventListener("popstate", () => {
      forgetWrite();
      this.#follow();
    });
    addEventListener("beforeunload", (event) => {
      if (this.#wouldLoseWork()) event.preventDefault();
    });
    this.#follow();
  }

  get link(): string {
    return location.href.split("#")[0] + (this.address?.hash ?? "");
  }

  get canUndo(): boolean {
    return this.#cursor > 0;
  }

  get canRedo(): boolean {
    return this.#cursor < this.#path.length - 1;
  }

  undo(): void {
    this.#stepBy(-1);
  }

  redo(): void {
    this.#stepBy(1);
  }

  /** A new dataset is a step. A new look only changes the step that it belongs to. */
  commit(method: Method = "pushState"): void {
    const { scene, look } = this.#state;
    const current = this.#path[this.#cursor];
    if (current?.data !== scene.data) {
      const isEdit = current?.data.title === scene.data.title && current?.data.opening === scene.data.opening;
      const step = { data: scene.data, look, earlier: isEdit ? current : undefined };
      this.#steps.push(step);
      this.#arrive(step, method);
    } else if (current.look !== look) {
      current.look = look;
      this.#arrive(current, "replaceState");
    }
  }

  /** The scene has been saved in a form that holds all its numbers. */
  noteSaved(): void {
    this.commit();
    markSafe(this.#path[this.#cursor]);
  }

  /** A page cannot tell a reload from the closing of its tab, which takes the tab's storage with it. So that saves no edit. */
  #wouldLoseWork(): boolean {
    this.commit();
    const current = this.#path[this.#cursor];
    return (
      (!current.isSafe && current !== this.#stored) ||
      this.#steps.some(({ data, isSafe }) => data.isEditedFile && !isSafe)
    );
  }

  #follow(): void {
    const entry: Entry | null = history.state;
    if (entry?.visit === this.#visit) {
      this.#goTo(this.#steps[entry.step], "replaceState");
      return;
    }
    try {
      const kept = entry ? restore(nameOf(entry)) : undefined;
      const { data, look } = kept ?? (location.hash ? fromAddress(location.hash) : EXAMPLES.metric());
      this.#state.open(data, look);
      notify(!kept && entry?.isInAddress === false ? LOST : "");
    } catch (error) {
      notify(`This link cannot be opened. ${(error as Error).message}`);
    }
    // The address stays as it was given, so that a faulty one can be mended.
    const given = location.href;
    this.commit("replaceState");
    writeHistory("replaceState", this.#entryOf(this.#path[this.#cursor]), given);
    this.#state.changed(true);
  }

  #stepBy(offset: number): void {
    const step = this.#path[(this.#aim ? this.#path.indexOf(this.#aim) : this.#cursor) + offset];
    if (step) this.#goTo(step, "pushState");
  }

  async #goTo(step: Step, method: Method): Promise<void> {
    this.#aim = step;
    await runJob(
      async (job) => this.#largeScenes.find(({ data }) => data === step.data) ?? Scene.of(step.data, job),
      (scene) => {
        this.#state.show(scene, step.look);
        this.#arrive(step, method);
        this.#state.changed();
      },
    );
    if (this.#aim !== step) return;
    this.#aim = undefined;
    // Back has changed the address even if the build was cancelled.
    const current = this.#path[this.#cursor];
    if (this.#steps[history.state?.step] !== current) this.#arrive(current, "pushState");
  }

  /** A new step ends what could be redone. Another file that was undone moves behind the cursor, to stay within reach. */
  #append(step: Step): void {
    const [before, [current, ...undone]] = [
      this.#path.slice(0, Math.max(0, this.#cursor)),
      this.#path.slice(this.#cursor),
    ];
    const files = undone.filter(({ data }) => isFromFile(data) && data.title !== current.data.title);
    this.#path = current ? [...before, ...files, current, step] : [step];
  }

  #arrive(step: Step, method: Method): void {
    const { scene } = this.#state;
    if (!this.#path.includes(step)) this.#append(step);
    this.#cursor = this.#path.indexOf(step);
    if (!scene.isEditable)
      this.#largeScenes = [...this.#largeScenes.filter((other) => other !== scene), scene].slice(-MOST_KEPT_SCENES);
    this.address = toAddress(step.data, step.look);
    const [entry, isWhole] = [this.#entryOf(step), this.address?.isWhole];
    if (!isWhole && keep(nameOf(entry), step)) this.#stored = step;
    writeHistory(method, entry, this.link, () => isWhole && markSafe(step));
  }

  #entryOf(step: Step): Entry {
    return { visit: this.#visit, step: this.#steps.indexOf(step), isInAddress: this.address !== undefined };
  }
}
