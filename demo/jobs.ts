// Work that takes a while, with its progress and a way to cancel it. One job runs at a time.

import { byId, notify } from "./dom.js";

export interface Job {
  signal: AbortSignal;
  onProgress(done: number, total: number): void;
}

/** How many items are handled between two turns of the event loop. */
const ITEMS_PER_TURN = 30_000;

let running: AbortController | undefined;

export function cancelJob(): void {
  running?.abort();
}

/** Hands over the result, unless the work has failed or been cancelled. */
export async function runJob<Result>(
  work: (job: Job) => Promise<Result>,
  finish: (result: Result) => void,
): Promise<void> {
  cancelJob();
  const controller = new AbortController();
  const progress = byId<HTMLProgressElement>("progress");
  running = controller;
  progress.value = 0;
  byId("working").hidden = false;
  notify();
  try {
    const onProgress = (done: number, total: number): void => progress.setAttribute("value", String(done / total));
    const result = await work({ signal: controller.signal, onProgress });
    controller.signal.throwIfAborted();
    finish(result);
  } catch (error) {
    if (!controller.signal.aborted) notify((error as Error).message);
  } finally {
    if (running === controller) byId("working").hidden = true;
  }
}

/** A loop that does not hold up the page. */
export async function inTurns(count: number, { signal }: Job, visit: (item: number) => void): Promise<void> {
  for (let first = 0; first < count; first += ITEMS_PER_TURN) {
    if (first > 0) await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    for (let item = first; item < Math.min(count, first + ITEMS_PER_TURN); item++) visit(item);
  }
}
