import type { Point } from "../src/index.js";
import { View } from "./canvas/view.js";
import { cancelJob, type Job, runJob } from "./jobs.js";
import { type Dataset, hasParts, withNewSite, withoutSite } from "./scene/dataset.js";
import { type Look, shownLayers } from "./scene/look.js";
import { moveVertex } from "./scene/reshape.js";
import { Scene } from "./scene/scene.js";

/** Something that can be dragged. */
export interface Handle {
  kind: "site" | "vertex";
  index: number;
}

const REMARK_MILLISECONDS = 5000;
const BLOCKED = "The domain must stay convex, with every site inside.";
const PARTS_ARE_POINTS = "In another domain the parts are plain x and y. Undo brings them back.";

/** The scene and how it is being looked at, with the actions that the pointer, the keys and the buttons share. */
export class State {
  readonly view = new View();
  scene: Scene;
  look: Look;
  /** What the pointer shows. */
  pointer: "ball" | "circumball" = "ball";
  hover: Point | null = null;
  /** The site whose dot is under the pointer, which near the boundary need not be the nearest. */
  pointed: number | undefined;
  /** Up to two sites. */
  chosen: number[] = [];
  /** What the keys move. */
  focus: Handle | null = null;
  /** Replaces the usual hint for a few seconds. */
  remark = "";
  /** Called after any change, with true if an edit is complete. */
  changed: (isCommitted?: boolean) => void = () => {};
  #remarkTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(data: Dataset, look: Look) {
    this.scene = new Scene(data);
    this.look = look;
    this.view.fit(data.domain);
  }

  get layers(): Set<string> {
    return shownLayers(this.look, this.scene.data);
  }

  show(scene: Scene, look: Look): void {
    if (scene.data.domain !== this.scene.data.domain) this.view.fit(scene.data.domain);
    [this.scene, this.look, this.remark] = [scene, look, ""];
    this.letGo();
  }

  /** Shows a small dataset at once. */
  open(data: Dataset, look: Look): void {
    cancelJob();
    this.show(new Scene(data), look);
  }

  /** Makes a dataset and shows it, as a step that can be undone. */
  load(make: (job: Job) => Dataset | Promise<Dataset>, lookOf = (_data: Dataset): Look => this.look): Promise<void> {
    return runJob(
      async (job) => Scene.of(await make(job), job),
      (scene) => {
        const { data } = this.scene;
        this.show(scene, lookOf(scene.data));
        if (hasParts(data) && !hasParts(scene.data) && scene.data.lines === data.lines) this.say(PARTS_ARE_POINTS);
        this.view.fit(scene.data.domain);
        this.changed(true);
      },
    );
  }

  say(remark: string): void {
    this.remark = remark;
    clearTimeout(this.#remarkTimer);
    if (remark) this.#remarkTimer = setTimeout(() => this.say(""), REMARK_MILLISECONDS);
    this.changed();
  }

  letGo(): void {
    [this.chosen, this.focus, this.hover, this.pointed] = [[], null, null, undefined];
  }

  positionOf({ kind, index }: Handle): Point {
    return kind === "site" ? this.scene.pointOf(index) : this.scene.data.domain.vertices[index];
  }

  /** The sites, then the vertices. */
  handles(): Handle[] {
    const { isEditable, count, data } = this.scene;
    const list = (kind: Handle["kind"], length: number): Handle[] =>
      Array.from({ length }, (_, index) => ({ kind, index }));
    return isEditable ? [...list("site", count), ...list("vertex", data.domain.vertices.length)] : [];
  }

  move({ kind, index }: Handle, pixel: Point): void {
    const point = this.view.toShortPoint(pixel);
    if (kind === "site") {
      if (this.scene.data.domain.contains(point)) this.#edit(this.scene.moved(index, point));
      return;
    }
    const { data, isBlocked } = moveVertex(this.scene, index, point);
    if (data && hasParts(this.scene.data)) this.say(PARTS_ARE_POINTS);
    else if (this.remark !== PARTS_ARE_POINTS) this.say(isBlocked ? BLOCKED : "");
    if (data) this.#edit(new Scene(data));
  }

  add(pixel: Point): void {
    const { data, delaunay, count, isEditable } = this.scene;
    const point = this.view.toShortPoint(pixel);
    if (!isEditable || !data.domain.contains(point)) {
      this.letGo();
      return;
    }
    this.#edit(new Scene(withNewSite(data, point, delaunay.find(...point))));
    this.focus = { kind: "site", index: count };
    const copied = [data.value, data.group].flatMap((column) => column?.name ?? []);
    if (copied.length > 0 && count > 0) this.say(`The new site has the ${copied.join(" and ")} of the nearest one.`);
  }

  choose(site: number): void {
    this.chosen = this.chosen.includes(site)
      ? this.chosen.filter((other) => other !== site)
      : [...this.chosen, site].slice(-2);
  }

  deleteFocus(): void {
    if (this.focus?.kind !== "site") return;
    this.#edit(new Scene(withoutSite(this.scene.data, this.focus.index)));
    this.letGo();
  }

  /** A job that ended later would take the scene from under the edit. */
  #edit(scene: Scene): void {
    cancelJob();
    this.scene = scene;
  }
}
