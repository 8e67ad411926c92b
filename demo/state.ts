import type { Point } from "../src/index.js";
import { type Scene, SmallScene } from "./scene.js";
import { View } from "./view.js";

/** Something that can be dragged. */
export interface Handle {
  kind: "site" | "vertex";
  index: number;
}

/** The scene and how it is being looked at, with the actions that the pointer, the keys and the buttons share. */
export class State {
  readonly view = new View();
  scene: Scene;
  layers = new Set(["triangles", "cells", "hull"]);
  /** Up to two sites. */
  chosen: number[] = [];
  /** What the keys move. */
  focus: Handle | null = null;
  /** The point whose triangle shows its circumball. */
  hover: Point | null = null;
  /** Replaces the usual hint until the next change. */
  warning = "";
  /** How long the scene took to triangulate, if it was timed. */
  milliseconds: number | undefined;
  /** Called after any change, with true if an edit is complete. */
  changed: (isCommitted?: boolean) => void = () => {};

  constructor(scene: Scene) {
    this.scene = scene;
    this.view.fit(scene.result.domain);
  }

  get small(): SmallScene | null {
    return this.scene instanceof SmallScene ? this.scene : null;
  }

  show(scene: Scene, milliseconds?: number): void {
    this.scene = scene;
    this.milliseconds = milliseconds;
    this.view.fit(scene.result.domain);
    this.letGo();
  }

  letGo(): void {
    [this.chosen, this.focus, this.hover] = [[], null, null];
  }

  positionOf({ kind, index }: Handle): Point {
    const scene = this.scene as SmallScene;
    return kind === "site" ? scene.sites[index].point : scene.domain.vertices[index];
  }

  /** The sites, then the vertices. */
  handles(): Handle[] {
    const { sites = [], domain } = this.small ?? {};
    const list = (kind: Handle["kind"], length: number): Handle[] =>
      Array.from({ length }, (_, index) => ({ kind, index }));
    return [...list("site", sites.length), ...list("vertex", domain?.vertices.length ?? 0)];
  }

  move({ kind, index }: Handle, pixel: Point): void {
    const point = this.view.toShortPoint(pixel);
    this.milliseconds = undefined;
    if (kind === "site") this.small?.moveSite(index, point);
    else if (!this.small?.moveVertex(index, point))
      this.warning = "The domain must stay convex, with every site inside.";
  }

  add(pixel: Point): void {
    const { small } = this;
    this.milliseconds = undefined;
    if (small?.add(this.view.toShortPoint(pixel))) this.focus = { kind: "site", index: small.sites.length - 1 };
    else this.letGo();
  }

  choose(site: number): void {
    this.chosen = this.chosen.includes(site)
      ? this.chosen.filter((other) => other !== site)
      : [...this.chosen, site].slice(-2);
  }

  deleteFocus(): void {
    if (this.focus?.kind !== "site") return;
    this.small?.delete(this.focus.index);
    this.milliseconds = undefined;
    this.letGo();
  }
}
