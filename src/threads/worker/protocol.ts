// The messages between the calling thread and its workers.

import type { InputErrorCode } from "../../base/errors.js";
import type { Circumballs } from "../../core/model/snapshot.js";
import type { SiteValues, Store } from "../../core/model/store.js";
import type { Workspace } from "../parallel/workspace.js";
import type { WorkerResult } from "./types.js";

/** What can be asked for. Each comes in a message of its own, from the worker that made it. */
export interface Products extends Omit<WorkerResult, "domain" | "circumcenters" | "circumradii"> {
  circumballs: Circumballs;
  /** A lone worker gives its memory away with this, so it must be the last. */
  model: { store: Store; size: number };
}

export interface Request {
  /** x, y for each vertex of the domain. The disk has none. */
  vertices: Float64Array;
  input: SiteValues;
  seed: number;
  /** Whether workers report progress. Without `onProgress`, the reports would only keep the calling thread busy. */
  reportsProgress: boolean;
  wanted: readonly (keyof Products)[];
  /** The memory of a team. A lone worker has its own. */
  shared?: { workspace: Workspace; counters: Int32Array; circumballs: Circumballs };
}

export type Reply =
  | { kind: "progress"; added: number }
  | { kind: "product"; product: Partial<Products> }
  | { kind: "error"; message: string; code?: InputErrorCode; index?: number };
