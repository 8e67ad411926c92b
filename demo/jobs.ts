// Work that takes a while, with its progress and a way to cancel it. One job runs at a time.

import { byId, notify, setText } from "./dom.js";

export interface Job {
  signal: AbortSignal;
  onProgress(done: number, total: number): void;
}

/** How many items are handled between two turns of the event loop. */
const ITEMS_PER_TURN = 30_000;

export interface JobOptions {
  /** What is being done, for the user. */
  words?: string;
  /** Set for work on a layer, which gives way to any edit. It is called if the user cancels. */
  onCancel?(): void;
}

let running: (JobOptions & { controller: AbortController }) | undefined;
let afterJob = (): void => {};

export function setAfterJob(action: () => void): void {
  afterJob = action;
}

export const isWorking = (): boolean => running !== undefined;

/** Whether the job that runs will replace the scene. */
export const isLoading = (): boolean => running !== undefined && !running.onCancel;

/** For a job that has become needless. */
export function dropJob(): void {
  running?.controller.abort();
  running = undefined;
  byId("working").hidden = true;
}

/** At the user's wish. */
export function cancelJob(): void {
  const onCancel = running?.onCancel;
  dropJob();
  onCancel?.();
  afterJob();
}

/** Hands over the result, unless the work has failed or been cancelled. */
export async function runJob<Result>(
  work: (job: Job) => Promise<Result>,
  finish: (result: Result) => void,
  options: JobOptions = {},
): Promise<void> {
  dropJob();
  const [own, progress] = [{ ...options, controller: new AbortController() }, byId<HTMLProgressElement>("progress")];
  const { signal } = own.controller;
  running = own;
  // With no value it shows only that work goes on.
  progress.removeAttribute("value");
  byId("working").hidden = false;
  setText("doing", options.words ?? "Triangulating…");
  if (!options.onCancel) notify();
  try {
    const onProgress = (done: number, total: number): void => progress.setAttribute("value", String(done / total));
    const result = await work({ signal, onProgress });
    signal.throwIfAborted();
    dropJob();
    finish(result);
    afterJob();
  } catch (error) {
    if (running === own) cancelJob();
    if (error !== signal.reason) notify((error as Error).message);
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
