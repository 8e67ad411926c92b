// Insertion into one mesh by several threads, without locks, after Marot, Pellerin and Remacle (2019).
//
//     first pass   | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 |      Each round's curve is cut into sections, and each of those is
//     second pass  |       0       |       1       |      a territory. A site whose walk or cavity would leave its own
//     last pass    |               0               |      waits for the next pass, which has longer ones.
//
// Territories do not meet, so the mesh is the same whichever thread takes which, and when.

import { faceOf, INFINITE, NONE } from "../mesh/mesh.js";
import type { Territory } from "../mesh/predicates.js";
import { BLOCKED } from "../mesh/triangulation.js";
import type { Model } from "../model/model.js";
import { ROUND_COUNT } from "../model/order.js";
import { HALFEDGES_PER_SITE } from "../model/store.js";
import type { Team } from "./team.js";
import { BLOCK_BITS, RUN_COUNT, runStart, type Workspace } from "./workspace.js";

/** More sections keep more threads busy, and leave more sites waiting: about 20·√(sections / sites) of a round. */
const PASSES = [
  { sections: 32, smallestRound: 2 ** 21 },
  { sections: 8, smallestRound: 2 ** 13 },
  { sections: 2, smallestRound: 2 ** 8 },
];
/** On a ring nearly every site is blocked. A section is given up when its failures lead by this share of its sites. */
const PATIENCE = 1 / 64;
/** A section reports its progress after this many sites. */
const SITES_PER_REPORT = 4096;

class Section implements Territory {
  readonly #places: Int32Array;
  readonly #first: number;
  readonly #end: number;

  constructor(places: Int32Array, first: number, end: number) {
    this.#places = places;
    this.#first = first;
    this.#end = end;
  }

  owns(site: number): boolean {
    return site !== INFINITE && this.#places[site] >= this.#first && this.#places[site] < this.#end;
  }
}

/** Has the next search start from the hint for a block, if that is in the territory. */
function takeHint({ triangulation }: Model, hint: number, section: Section | undefined): void {
  const { mesh } = triangulation;
  const face = faceOf(hint);
  const isUsable = section
    ? section.owns(mesh.corners[face]) && section.owns(mesh.corners[face + 1]) && section.owns(mesh.corners[face + 2])
    : hint !== 0 || triangulation.recent === NONE;
  if (isUsable) triangulation.recent = mesh.baseOf(face);
}

/** Tries each site of a run that is still waiting. With no section, all of the mesh is open and none is left. */
function insertWaiting(
  model: Model,
  { places, hints }: Workspace,
  [first, end]: readonly number[],
  section: Section | undefined,
  report: (count: number) => void,
): void {
  const { table, triangulation } = model;
  let [lastBlock, unreported, patience] = [-Infinity, 0, PATIENCE * (end - first)];
  triangulation.territory = section;
  triangulation.recent = NONE;
  for (let site = first; site < end && patience >= 0; site++) {
    if (table.meshSiteOf(site) !== NONE) continue;
    const block = places[site] >> BLOCK_BITS;
    if (Math.abs(block - lastBlock) > 1) takeHint(model, hints[block], section);
    if (triangulation.recent === NONE) continue;
    // Each site has its own two faces, so that threads need not agree on the next free one.
    triangulation.mesh.size = HALFEDGES_PER_SITE * (site - 1);
    const meshSite = triangulation.insert(site);
    lastBlock = meshSite === BLOCKED ? -Infinity : block;
    patience += meshSite === BLOCKED ? -1 : 1;
    if (meshSite === BLOCKED) continue;
    table.settle(site, meshSite);
    hints[block] = triangulation.recent;
    if (++unreported === SITES_PER_REPORT) {
      report(unreported);
      unreported = 0;
    }
  }
  triangulation.territory = undefined;
  if (unreported > 0) report(unreported);
}

/** Inserts the sites of an arranged store, whose boundaries `arrangeTogether` gave. Each report counts more sites. */
export function insertTogether(
  team: Team,
  model: Model,
  workspace: Workspace,
  boundaries: readonly Int32Array[],
  report: (count: number) => void,
): void {
  const { table, triangulation } = model;
  team.share(1, () => {
    let site = 0;
    for (; site < table.count && triangulation.mesh.size === 0; site++) table.settle(site, triangulation.insert(site));
    report(site);
  });

  for (let round = ROUND_COUNT - 1; round >= 0; round--) {
    const sitesOf = (firstRun: number, endRun: number): number[] =>
      [boundaries[firstRun][round], boundaries[endRun][round]].sort((a, b) => a - b);
    const [first, end] = sitesOf(0, RUN_COUNT);
    for (const { sections } of PASSES.filter(({ smallestRound }) => end - first >= smallestRound)) {
      team.share(sections, (number) => {
        const [firstRun, endRun] = [number, number + 1].map((k) => (k * RUN_COUNT) / sections);
        const section = new Section(workspace.places, runStart(firstRun, table.count), runStart(endRun, table.count));
        insertWaiting(model, workspace, sitesOf(firstRun, endRun), section, report);
      });
    }
    team.share(1, () => insertWaiting(model, workspace, [first, end], undefined, report));
  }

  const hasFaces = table.count > 0 && triangulation.mesh.corners[0] !== triangulation.mesh.corners[1];
  model.resume(hasFaces ? HALFEDGES_PER_SITE * (table.count - 1) : 0);
}
