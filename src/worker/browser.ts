import { THREAD_SOURCE } from "../generated/thread.js";
import { entryFor } from "./client.js";

export type { WorkerOptions, WorkerResult } from "./client.js";

let script: string | undefined;

export const { triangulate, triangulateCompositions } = entryFor((onReply, onFailure) => {
  script ??= URL.createObjectURL(new Blob([THREAD_SOURCE, "thread.serve(self);"], { type: "text/javascript" }));
  const worker = new Worker(script);
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = (event) => {
    event.preventDefault();
    const advice = "If it was blocked, add blob: to worker-src in the content security policy.";
    onFailure(new Error(`The hilbert-delaunay worker failed: ${event.message ?? "it did not start"}. ${advice}`));
  };
  return worker;
});
