import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { THREAD_SOURCE } from "../generated/thread.js";
import { entryFor } from "./client.js";
import type { WorkerEntry } from "./types.js";

export const { build, buildCompositions, triangulate, triangulateCompositions }: WorkerEntry = entryFor({
  cores: availableParallelism,
  canShareMemory: () => typeof SharedArrayBuffer === "function",
  spawn(onReply, onFailure) {
    const source = `${THREAD_SOURCE}thread.serve(require("node:worker_threads").parentPort);`;
    // The parent's flags, such as --input-type, would change how the source is read.
    // A worker prints nothing, and piping many to the parent's streams would draw Node's warning about a leak.
    return new Worker(source, { eval: true, execArgv: [], stdout: true, stderr: true })
      .on("message", onReply)
      .on("error", onFailure)
      .on("exit", (code) => onFailure(new Error(`A hilbert-delaunay worker stopped early, with code ${code}.`)));
  },
});
