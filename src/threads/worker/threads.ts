// The workers of one call, from their start until none is left running.

import { InputError } from "../../base/errors.js";
import { PROGRESS_STEP } from "../../base/limits.js";
import type { BuildOptions } from "../../base/types.js";
import { countOf } from "../../core/model/store.js";
import { dismiss } from "../parallel/team.js";
import type { Products, Reply, Request } from "./protocol.js";

export interface Thread {
  postMessage(request: Request, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
}

export type Spawn = (onReply: (reply: Reply) => void, onFailure: (error: unknown) => void) => Thread;

/** Turns counts of added sites, from any threads, into the calls that a build on one thread makes. */
function progressOf(total: number, onProgress: BuildOptions["onProgress"], isRunning: () => boolean) {
  let [done, reported] = [0, 0];
  return (added: number): void => {
    done += added;
    while (isRunning() && reported < total && done >= Math.min(reported + PROGRESS_STEP, total)) {
      reported = Math.min(reported + PROGRESS_STEP, total);
      onProgress?.(reported, total);
    }
  };
}

/** Each call has workers of its own, so that calls run side by side and cancelling one leaves the others. */
export function runThreads(
  spawn: Spawn,
  size: number,
  brief: (send: (request: Request) => void) => void,
  onProgress: BuildOptions["onProgress"],
  signal: AbortSignal | undefined,
): Promise<Products> {
  return new Promise((resolve, reject) => {
    const threads: Thread[] = [];
    const products: Partial<Products> = {};
    let isRunning = true;
    let wanted: Request["wanted"];
    let counters: Int32Array | undefined;
    let advance: (added: number) => void;

    function stop(): Promise<unknown> {
      isRunning = false;
      signal?.removeEventListener("abort", abort);
      if (counters) dismiss(counters);
      return Promise.allSettled(threads.map((thread) => thread.terminate()));
    }
    function fail(error: unknown): void {
      if (isRunning) stop().then(() => reject(error));
    }
    function abort(): void {
      fail(signal?.reason);
    }
    function receive(reply: Reply): void {
      if (reply.kind === "error")
        throw reply.code ? new InputError(reply.code, reply.message, reply.index) : new Error(reply.message);
      if (reply.kind === "product") Object.assign(products, reply.product);
      const isComplete = wanted.every((name) => name in products);
      // The final result may arrive before another thread's last report of progress, so all sites then count as done.
      advance(isComplete ? Infinity : reply.kind === "progress" ? reply.added : 0);
      if (!(isComplete && isRunning)) return;
      stop();
      resolve(products as Products);
    }
    function guarded(action: () => void): void {
      try {
        if (isRunning) action();
      } catch (error) {
        fail(error);
      }
    }

    signal?.addEventListener("abort", abort);
    guarded(() => {
      while (threads.length < size) threads.push(spawn((reply) => guarded(() => receive(reply)), fail));
      brief((request) => {
        wanted = request.wanted;
        counters = request.shared?.counters;
        advance = progressOf(countOf(request.input), onProgress, () => isRunning);
        for (const thread of threads)
          thread.postMessage(request, request.shared ? [] : [request.input.values.buffer as ArrayBuffer]);
      });
    });
  });
}
