import { checkArgument, checkOptions, notADomain, readCompositions, readCoords } from "../base/input.js";
import type { BuildOptions, Compositions } from "../base/types.js";
import { Domain, InputError } from "../index.js";
import type { Reply, Request, TriangulationArrays } from "./protocol.js";

/** An `AbortSignal`, described so that a program needs the types of neither the DOM nor Node. */
export interface Signal {
  readonly aborted: boolean;
}

export interface WorkerOptions extends BuildOptions {
  /** Aborting stops the worker at once, and rejects the promise with the signal's reason. */
  signal?: Signal;
  /** Whether to compute `circumcenters` and `circumradii` too. */
  circumballs?: boolean;
}

export interface WorkerResult extends TriangulationArrays {
  domain: Domain;
}

export interface Thread {
  postMessage(request: Request, transfer: ArrayBuffer[]): void;
  terminate(): unknown;
}

export type Spawn = (onReply: (reply: Reply) => void, onFailure: (error: unknown) => void) => Thread;

/** Each call has a worker of its own, so that calls run side by side and cancelling one leaves the others. */
function run(
  spawn: Spawn,
  request: Pick<Request, "vertices" | "values">,
  options: WorkerOptions,
): Promise<TriangulationArrays> {
  const seed = checkOptions(options);
  const { onProgress, circumballs = false } = options;
  const signal = options.signal instanceof AbortSignal ? options.signal : undefined;
  checkArgument(signal === options.signal, "signal", "an AbortSignal", options.signal);
  signal?.throwIfAborted();
  return new Promise((resolve, reject) => {
    let isRunning = true;
    const stop = (): void => {
      isRunning = false;
      signal?.removeEventListener("abort", abort);
      thread.terminate();
    };
    const fail = (error: unknown): void => {
      stop();
      reject(error);
    };
    const abort = (): void => fail(signal?.reason);
    const receive = (reply: Reply): void => {
      if (reply.kind === "progress") {
        onProgress?.(reply.done, reply.total);
      } else if (reply.kind === "error") {
        fail(reply.code ? new InputError(reply.code, reply.message, reply.index) : new Error(reply.message));
      } else {
        stop();
        resolve(reply.arrays);
      }
    };
    signal?.addEventListener("abort", abort);
    const thread = spawn((reply) => {
      try {
        if (isRunning) receive(reply);
      } catch (error) {
        fail(error);
      }
    }, fail);
    thread.postMessage({ ...request, seed, circumballs }, [request.values.buffer as ArrayBuffer]);
  });
}

export interface WorkerEntry {
  /** `new HilbertDelaunay` in a worker. The coordinates are copied, and the result's arrays are transferred. */
  triangulate(domain: Domain, coords: ArrayLike<number>, options?: WorkerOptions): Promise<WorkerResult>;
  /** `HilbertDelaunay.fromCompositions` in a worker. */
  triangulateCompositions(rows: Compositions, options?: WorkerOptions): Promise<WorkerResult>;
}

export function entryFor(spawn: Spawn): WorkerEntry {
  return {
    async triangulate(domain, coords, options = {}) {
      if (!(domain instanceof Domain)) throw notADomain(domain);
      const values = new Float64Array(readCoords(coords));
      return { domain, ...(await run(spawn, { vertices: domain.vertices, values }, options)) };
    },
    async triangulateCompositions(rows, options = {}) {
      return {
        domain: Domain.simplex(),
        ...(await run(spawn, { vertices: null, values: readCompositions(rows) }, options)),
      };
    },
  };
}
