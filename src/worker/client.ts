// The four functions of the worker entry, on any platform.

import { allocate, copyOf } from "../base/allocate.js";
import {
  checkArgument,
  checkFlatShape,
  checkOptions,
  checkZeros,
  countCompositions,
  notADomain,
  readCompositions,
  readCoords,
} from "../base/input.js";
import { MAX_THREADS, SITES_PER_THREAD } from "../base/limits.js";
import type { CompositionOptions, Compositions } from "../base/types.js";
import { Domain, HilbertDelaunay } from "../index.js";
import { HANDOVER } from "../model/handover.js";
import { allocateCircumballs } from "../model/snapshot.js";
import { countOf, type SiteValues } from "../model/store.js";
import { COUNTER_COUNT } from "../team/team.js";
import { allocateWorkspace } from "../team/workspace.js";
import { runCrew, type Spawn } from "./crew.js";
import type { Products, Request } from "./protocol.js";
import type { WorkerEntry, WorkerOptions, WorkerResult } from "./types.js";

export interface Platform {
  spawn: Spawn;
  cores(): number;
  canShareMemory(): boolean;
}

/** The input is read while the workers start. */
interface Job {
  domain: Domain;
  count: number;
  zeros?: number;
  /** The values are never the caller's own array. */
  read(isShared: boolean): SiteValues;
}

const ARRAYS = ["coords", "triangles", "halfedges", "edges", "hull", "representatives"] as const;

function jobOfPoints(domain: Domain, coords: ArrayLike<number>): Job {
  if (!(domain instanceof Domain)) throw notADomain(domain);
  checkFlatShape(coords);
  const count = coords.length / 2;
  function read(isShared: boolean): SiteValues {
    const values = allocate(Float64Array, 3 * count, isShared).subarray(0, 2 * count);
    // Doubles are checked by a worker, which spares the page a pause.
    values.set(coords instanceof Float64Array ? coords : readCoords(coords));
    return { values, holdsParts: false, hasRoom: true };
  }
  return { domain, count, read };
}

function jobOfCompositions(rows: Compositions, options: CompositionOptions = {}): Job {
  const zeros = checkZeros(options);
  const [domain, count] = [Domain.simplex(), countCompositions(rows)];
  if (count !== undefined)
    return {
      domain,
      count,
      zeros,
      read: (isShared) => ({ values: readCompositions(rows, zeros, isShared), holdsParts: true }),
    };
  const heights = readCompositions(rows, zeros);
  return {
    domain,
    count: heights.length / 3,
    zeros,
    read: (isShared) => ({ values: copyOf(heights, isShared), holdsParts: true }),
  };
}

function crewSize(platform: Platform, count: number, threads: number | undefined): number {
  const isValid = threads === undefined || (Number.isInteger(threads) && threads >= 1);
  checkArgument(isValid, "threads", "a whole number from 1 up", threads);
  const suitable = Math.min(platform.cores(), Math.floor(count / SITES_PER_THREAD));
  return platform.canShareMemory() ? Math.max(1, Math.min(MAX_THREADS, threads ?? suitable)) : 1;
}

function requestFor(
  { domain, read }: Job,
  settings: Pick<Request, "seed" | "wanted" | "reportsProgress">,
  isTeam: boolean,
): Request {
  const input = read(isTeam);
  const request: Request = { vertices: Float64Array.from(domain.vertices.flat()), input, ...settings };
  if (isTeam) {
    request.shared = {
      workspace: allocateWorkspace(input, domain.vertices.length),
      counters: allocate(Int32Array, COUNTER_COUNT, true),
      circumballs: allocateCircumballs(settings.wanted.includes("circumballs") ? 2 * countOf(input) : 0, true),
    };
  }
  return request;
}

function run(platform: Platform, job: Job, names: Request["wanted"], options: WorkerOptions): Promise<Products> {
  const seed = checkOptions(options);
  const signal = options.signal instanceof AbortSignal ? options.signal : undefined;
  checkArgument(signal === options.signal, "signal", "an AbortSignal", options.signal);
  const size = crewSize(platform, job.count, options.threads);
  signal?.throwIfAborted();
  const wanted: Request["wanted"] = options.circumballs ? ["circumballs", ...names] : names;
  const settings = { seed, wanted, reportsProgress: options.onProgress !== undefined };
  return runCrew(platform.spawn, size, () => requestFor(job, settings, size > 1), options.onProgress, signal);
}

export function entryFor(platform: Platform): WorkerEntry {
  async function alive(job: Job, options: WorkerOptions = {}): Promise<HilbertDelaunay> {
    const { model, ...readings } = await run(platform, job, ["triangles", "halfedges", "model"], options);
    return new HilbertDelaunay(job.domain, { kind: HANDOVER, ...model, readings, zeros: job.zeros });
  }

  async function plain(job: Job, options: WorkerOptions = {}): Promise<WorkerResult> {
    const { coords, triangles, halfedges, edges, hull, representatives, circumballs } = await run(
      platform,
      job,
      ARRAYS,
      options,
    );
    const result = { domain: job.domain, coords, triangles, halfedges, edges, hull, representatives };
    return circumballs ? { ...result, circumcenters: circumballs.centers, circumradii: circumballs.radii } : result;
  }

  return {
    build: async (domain, coords, options) => alive(jobOfPoints(domain, coords), options),
    buildCompositions: async (rows, options) => alive(jobOfCompositions(rows, options), options),
    triangulate: async (domain, coords, options) => plain(jobOfPoints(domain, coords), options),
    triangulateCompositions: async (rows, options) => plain(jobOfCompositions(rows, options), options),
  };
}
