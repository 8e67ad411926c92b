// The messages between the calling thread and the worker.

import type { InputErrorCode } from "../base/errors.js";
import type { Point } from "../base/types.js";

/** The arrays of a `HilbertDelaunay`, as plain data. */
export interface TriangulationArrays {
  coords: Float64Array;
  triangles: Uint32Array;
  halfedges: Int32Array;
  edges: Uint32Array;
  hull: Uint32Array;
  representatives: Int32Array;
  /** Only with the option `circumballs`. */
  circumcenters?: Float64Array;
  circumradii?: Float64Array;
}

export interface Request {
  /** Null for compositions, whose values are the third, first and second part of each. */
  vertices: readonly Point[] | null;
  values: Float64Array;
  seed: number | undefined;
  circumballs: boolean;
}

export type Reply =
  | { kind: "progress"; done: number; total: number }
  | { kind: "result"; arrays: TriangulationArrays }
  | { kind: "error"; message: string; code?: InputErrorCode; index?: number };
