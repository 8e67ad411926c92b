// Work that takes a while: generating sites and reading files. One job runs at a time.

import type { Domain } from "../src/index.js";
import { compositionsOf, messagesOf } from "../src/read/sites.js";
import type { ReadOptions } from "../src/read/source.js";
import { triangulate, triangulateCompositions, type WorkerOptions } from "../src/worker/browser.js";
import { byId, notify } from "./dom.js";
import { readSites } from "./files.js";
import { scatter } from "./presets.js";
import { MOST_EDITABLE, type Scene, SmallScene } from "./scene.js";
import type { State } from "./state.js";

/** Prepares its input, and returns the triangulation to time and what to tell the user. */
type Job = (options: WorkerOptions & { signal: AbortSignal }) => Promise<{ build(): Promise<Scene>; message?: string }>;

let running: AbortController | undefined;

export function cancelJob(): void {
  running?.abort();
}

function rowsOf(values: ArrayLike<number>, width: number): number[][] {
  return Array.from({ length: values.length / width }, (_, i) =>
    Array.from({ length: width }, (_, k) => values[width * i + k]),
  );
}

async function run(state: State, job: Job): Promise<void> {
  cancelJob();
  const controller = new AbortController();
  const progress = byId<HTMLProgressElement>("progress");
  running = controller;
  progress.value = 0;
  byId("working").hidden = false;
  notify();
  try {
    const onProgress = (done: number, total: number): void => progress.setAttribute("value", String(done / total));
    const { build, message } = await job({ signal: controller.signal, onProgress });
    const start = performance.now();
    const scene = await build();
    controller.signal.throwIfAborted();
    state.show(scene, performance.now() - start);
    state.changed(true);
    notify(message);
  } catch (error) {
    if (!controller.signal.aborted) notify((error as Error).message);
  } finally {
    if (running === controller) byId("working").hidden = true;
  }
}

export function generate(state: State, domain: Domain, count: number): Promise<void> {
  return run(state, async (options) => {
    const coords = await scatter(domain, count, options.signal);
    if (count <= MOST_EDITABLE) return { build: async () => SmallScene.ofRows(domain, rowsOf(coords, 2), ["x", "y"]) };
    return { build: async () => ({ result: await triangulate(domain, coords, options) }) };
  });
}

export function openFile(state: State, file: File, readOptions: ReadOptions): Promise<void> {
  return run(state, async (options) => {
    const sites = await readSites(file, readOptions);
    const { domain, values, columns, lines } = sites;
    const summary = `Read ${lines.length} sites from ${file.name}: ${columns.join(", ")}.`;
    async function build(): Promise<Scene> {
      if (lines.length <= MOST_EDITABLE)
        return SmallScene.ofRows(domain, rowsOf(values, columns.length), columns, sites);
      const result =
        columns.length === 3
          ? triangulateCompositions(compositionsOf(sites), options)
          : triangulate(domain, values, options);
      return { result: await result, provenance: sites };
    }
    return {
      build,
      message: [summary, ...messagesOf(sites)].join("\n"),
    };
  });
}
