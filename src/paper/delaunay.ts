// Algorithm 1. In this folder, a comment that starts with "Departure" marks a place where the paper is wrong or silent.

import { shuffler } from "d3-array";
import { randomLcg } from "d3-random";
import { checkNoExtra, checkOptionNames } from "../base/arguments.js";
import { checkArgument } from "../base/input.js";
import { checkSeed } from "../base/options.js";
import { Delaunay } from "../delaunay/base.js";
import type { Domain, HilbertDelaunay } from "../index.js";
import { type Input, inputOfPoints, inputOfTriangulation } from "./input.js";
import { insert } from "./insert.js";
import { AugmentedTriangulation, newGap } from "./triangulation.js";
import type { FlipOptions, FlipResult } from "./types.js";

function delaunay([a, b, ...others]: readonly number[], T: AugmentedTriangulation): void {
  if (b === undefined) return;
  const [gapAtA, gapAtB] = [newGap(a), newGap(b)];
  const teeth = [T.addTooth(gapAtA, gapAtB), T.addTooth(gapAtB, gapAtA)];
  T.buckets.fill(others, [...teeth, gapAtA, gapAtB]);
  T.report({ kind: "start", site: b, joined: [a], addedTeeth: teeth });
  for (const p of others) insert(p, T);
}

function run({ space, P }: Input, options: FlipOptions = {}, ...extra: never[]): FlipResult {
  checkNoExtra("triangulateByFlips", extra);
  checkOptionNames(options, ["seed", "order", "onStep", "onTest"]);
  const seed = checkSeed(options.seed ?? 0);
  const { order = "random", onStep, onTest } = options;
  checkArgument(order === "random" || order === "input", "The order", '"random" or "input"', order);
  for (const [name, listener] of Object.entries({ onStep, onTest }))
    checkArgument(listener === undefined || typeof listener === "function", name, "a function", listener);

  const T = new AugmentedTriangulation(space, space.sites.coords.length / 2, { onStep, onTest });
  if (order === "random") shuffler(randomLcg((seed >>> 0) / 2 ** 32))(P);
  delaunay(P, T);
  return T.result(P);
}

/**
 * Triangulates flat coordinates by the paper's own algorithm, in expected time O(n (log n + log³ m)) for n sites and m
 * vertices. The result is that of `HilbertDelaunay`, which is much quicker. This one counts its work and shows its steps.
 *
 * @throws {InputError} If a site is not strictly inside the domain. Its `index` says which.
 * @example triangulateByFlips(Domain.rectangle(0, 0, 10, 10), [3, 3, 7, 4, 5, 7]).counts.endpoints
 */
export function triangulateByFlips(domain: Domain, coords: ArrayLike<number>, options?: FlipOptions): FlipResult;
/**
 * The same for the sites of a triangulation. Compositions keep their ties in this way, which their rounded x and y would break.
 *
 * @throws {InputError} If the x and y of a composition round to the boundary.
 */
export function triangulateByFlips(sites: HilbertDelaunay, options?: FlipOptions): FlipResult;
export function triangulateByFlips(first: Domain | HilbertDelaunay, ...rest: unknown[]): FlipResult {
  const input =
    first instanceof Delaunay ? inputOfTriangulation(first) : inputOfPoints(first, rest.shift() as ArrayLike<number>);
  return run(input, ...(rest as [FlipOptions?]));
}
