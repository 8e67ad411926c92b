import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { HyperbolicDelaunay } from "../../index.js";
import { buildInDisk, entryFor, triangulateInDisk } from "./client.js";
import { DISK_THREAD_SOURCE, THREAD_SOURCE } from "./generated/thread.js";
import { Pool } from "./pool.js";
import type { HyperbolicResult, WorkerEntry, WorkerOptions } from "./types.js";

const pool = /* @__PURE__ */ new Pool({
  cores: availableParallelism,
  canShareMemory: () => typeof SharedArrayBuffer === "function",
  spawn(program, { onReply, onFailure }) {
    const source = `${program}thread.serve(require("node:worker_threads").parentPort);`;
    // The parent's flags, such as --input-type, would change how the source is read.
    // A worker prints nothing, and piping many to the parent's streams would draw Node's warning about a leak.
    return new Worker(source, { eval: true, execArgv: [], stdout: true, stderr: true })
      .on("message", onReply)
      .on("error", onFailure)
      .on("exit", (code) => onFailure(new Error(`A hilbert-delaunay worker stopped early, with code ${code}.`)));
  },
});

export const { build, buildCompositions, triangulate, triangulateCompositions }: WorkerEntry = entryFor({
  pool,
  program: THREAD_SOURCE,
});

export function buildHyperbolic(coords: ArrayLike<number>, options?: WorkerOptions): Promise<HyperbolicDelaunay> {
  return buildInDisk({ pool, program: DISK_THREAD_SOURCE }, coords, options);
}

export function triangulateHyperbolic(coords: ArrayLike<number>, options?: WorkerOptions): Promise<HyperbolicResult> {
  return triangulateInDisk({ pool, program: DISK_THREAD_SOURCE }, coords, options);
}
