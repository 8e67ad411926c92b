// The functions of the worker entry, on any platform.

import { allocate } from "../../base/allocate.js";
import {
  checkArgument,
  checkFlatShape,
  checkOptions,
  checkSiteCount,
  checkZeros,
  notADomain,
  readCoords,
} from "../../base/input.js";
import { MAX_THREADS, SITES_PER_THREAD } from "../../base/limits.js";
import type { CompositionOptions, Compositions } from "../../base/types.js";
import { HANDOVER, type Handover } from "../../core/model/handover.js";
import { allocateCircumballs } from "../../core/model/snapshot.js";
import { allocateInput } from "../../core/model/store.js";
import { countCompositions, readCompositions, type ZeroRule } from "../../core/space/compositions.js";
import { Domain, HilbertDelaunay, HyperbolicDelaunay } from "../../index.js";
import { COUNTER_COUNT, giveSignal } from "../parallel/team.js";
import { allocateWorkspace } from "../parallel/workspace.js";
import type { Products, Request } from "./protocol.js";
import { runThreads, type Spawn } from "./threads.js";
import type { HyperbolicResult, WorkerEntry, WorkerOptions, WorkerResult } from "./types.js";

export interface Platform {
  spawn: Spawn;
  cores(): number;
  canShareMemory(): boolean;
}

/** Whether it had zeros is known once its input has been read. */
interface Job extends ZeroRule {
  /** Undefined for the hyperbolic disk. */
  domain?: Domain;
  count: number;
  holdsParts: boolean;
  /** Checks and copies the input, while the workers start. */
  read(into: Float64Array): void;
}

type Settings = Pick<Request, "seed" | "wanted" | "reportsProgress">;

const ARRAYS = ["coords", "triangles", "halfedges", "edges", "hull", "representatives"] as const;

type PolygonJob = Job & { domain: Domain };

function jobOfCoords(coords: ArrayLike<number>): Job {
  checkFlatShape(coords);
  // Doubles are checked by a worker, which spares the page a pause.
  const read: Job["read"] = (into) => into.set(coords instanceof Float64Array ? coords : readCoords(coords));
  return { count: coords.length / 2, holdsParts: false, read };
}

function jobOfPoints(domain: Domain, coords: ArrayLike<number>): PolygonJob {
  if (!(domain instanceof Domain)) throw notADomain(domain);
  return { domain, ...jobOfCoords(coords) };
}

function jobOfCompositions(rows: Compositions, options: CompositionOptions = {}): PolygonJob {
  const zeros = checkZeros(options);
  const kind = { domain: Domain.simplex(), holdsParts: true, zeros };
  const count = countCompositions(rows);
  if (count === undefined) {
    const { values, hadZeros } = readCompositions(rows, zeros);
    return { ...kind, hadZeros, count: values.length / 3, read: (into) => into.set(values) };
  }
  checkSiteCount(count);
  const job: PolygonJob = {
    ...kind,
    count,
    read(into) {
      job.hadZeros = readCompositions(rows, zeros, into).hadZeros;
    },
  };
  return job;
}

function threadCount(platform: Platform, count: number, threads: number | undefined): number {
  const isValid = threads === undefined || (Number.isInteger(threads) && threads >= 1);
  checkArgument(isValid, "threads", "a whole number from 1 up", threads);
  const suitable = Math.min(platform.cores(), Math.floor(count / SITES_PER_THREAD));
  return platform.canShareMemory() ? Math.max(1, Math.min(MAX_THREADS, threads ?? suitable)) : 1;
}

function requestFor({ domain, count, holdsParts }: Job, settings: Settings, isTeam: boolean): Request {
  const input = allocateInput(count, holdsParts, isTeam);
  const request: Request = { vertices: Float64Array.from(domain?.vertices.flat() ?? []), input, ...settings };
  if (isTeam) {
    request.shared = {
      workspace: allocateWorkspace(input, domain?.vertices.length === 3),
      counters: allocate(Int32Array, COUNTER_COUNT, true),
      circumballs: allocateCircumballs(settings.wanted.includes("circumballs") ? 2 * count : 0, true),
    };
  }
  return request;
}

/** A team gets its request before the input is in it, and prepares its memory meanwhile. */
function brief(job: Job, request: Request, send: (request: Request) => void): void {
  if (request.shared) send(request);
  job.read(request.input.values);
  if (request.shared) giveSignal(request.shared.counters);
  else send(request);
}

function run(platform: Platform, job: Job, names: Request["wanted"], options: WorkerOptions): Promise<Products> {
  const seed = checkOptions(options);
  const signal = options.signal instanceof AbortSignal ? options.signal : undefined;
  checkArgument(signal === options.signal, "signal", "an AbortSignal", options.signal);
  const size = threadCount(platform, job.count, options.threads);
  signal?.throwIfAborted();
  const wanted: Request["wanted"] = options.circumballs ? ["circumballs", ...names] : names;
  const settings = { seed, wanted, reportsProgress: options.onProgress !== undefined };
  return runThreads(
    platform.spawn,
    size,
    (send) => brief(job, requestFor(job, settings, size > 1), send),
    options.onProgress,
    signal,
  );
}

async function handoverOf(platform: Platform, job: Job, options: WorkerOptions = {}): Promise<Handover> {
  const { model, ...readings } = await run(platform, job, ["triangles", "halfedges", "model"], options);
  return {
    kind: HANDOVER,
    size: model.size,
    store: { ...model.store, zeros: job.zeros, hadZeros: job.hadZeros },
    readings,
  };
}

async function arraysOf(platform: Platform, job: Job, options: WorkerOptions = {}): Promise<HyperbolicResult> {
  const { coords, triangles, halfedges, edges, hull, representatives, circumballs } = await run(
    platform,
    job,
    ARRAYS,
    options,
  );
  const result = { coords, triangles, halfedges, edges, hull, representatives };
  return circumballs ? { ...result, circumcenters: circumballs.centers, circumradii: circumballs.radii } : result;
}

export async function buildInDisk(
  platform: Platform,
  coords: ArrayLike<number>,
  options?: WorkerOptions,
): Promise<HyperbolicDelaunay> {
  return new HyperbolicDelaunay(await handoverOf(platform, jobOfCoords(coords), options));
}

export async function triangulateInDisk(
  platform: Platform,
  coords: ArrayLike<number>,
  options?: WorkerOptions,
): Promise<HyperbolicResult> {
  return arraysOf(platform, jobOfCoords(coords), options);
}

export function entryFor(platform: Platform): WorkerEntry {
  const alive = async (job: PolygonJob, options?: WorkerOptions): Promise<HilbertDelaunay> =>
    new HilbertDelaunay(job.domain, await handoverOf(platform, job, options));
  const plain = async (job: PolygonJob, options?: WorkerOptions): Promise<WorkerResult> => ({
    domain: job.domain,
    ...(await arraysOf(platform, job, options)),
  });

  return {
    build: async (domain, coords, options) => alive(jobOfPoints(domain, coords), options),
    buildCompositions: async (rows, options) => alive(jobOfCompositions(rows, options), options),
    triangulate: async (domain, coords, options) => plain(jobOfPoints(domain, coords), options),
    triangulateCompositions: async (rows, options) => plain(jobOfCompositions(rows, options), options),
  };
}
