import type { Readings } from "./snapshot.js";
import type { Store } from "./store.js";

/** A string marks a handover. `instanceof` would fail, since the worker entry bundles its own copy of this module. */
export const HANDOVER = "hilbert-delaunay handover";

/** A model that other threads have built. */
export interface Handover {
  kind: typeof HANDOVER;
  store: Store;
  /** The number of halfedges in the mesh. */
  size: number;
  seed: number;
  readings: Readings;
}

export const isHandover = (value: unknown): value is Handover => (value as Handover | undefined)?.kind === HANDOVER;
