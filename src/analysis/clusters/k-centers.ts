import TinyQueue from "tinyqueue";
import { allocate } from "../../base/allocate.js";
import { checkNoExtra } from "../../base/arguments.js";
import { checkArgument } from "../../base/input.js";
import type { Centers } from "../../base/types.js";
import { compareFractions, type Fraction } from "../../core/exact/integers.js";
import { DISTANCE_DOUBT } from "../../core/mesh/predicates.js";
import type { PolygonModel } from "../../core/model/model.js";
import { Query } from "../../core/sites/query.js";
import { areInDoubt } from "../../core/space/metric-space.js";
import { type HilbertDelaunay, polygonModelOf } from "../../delaunay/hilbert.js";
import { smallestBall } from "./enclosing-ball.js";
import { labelsByIndex } from "./labels.js";

/** A site that may be the farthest from its seed, with exp(2d) for that distance. */
interface Candidate {
  site: number;
  owner: number;
  dilation: Fraction;
}

/** Gonzalez's seeds: each is the site farthest from those before it. Returns, for each mesh site, the number of its nearest. */
function seedFarthestFirst({ space, table }: PolygonModel, meshSites: Int32Array, k: number): Int32Array {
  const seeds = [
    meshSites.reduce((first, meshSite) =>
      table.lowestIndices[meshSite] < table.lowestIndices[first] ? meshSite : first,
    ),
  ];
  const [owners, distances] = [allocate(Int32Array, table.count), allocate(Float64Array, table.count)];
  for (const meshSite of meshSites) distances[meshSite] = space.estimateDistance(meshSite, seeds[0]);

  // On a lattice many sites tie for the farthest, round after round. A queue remembers their exact order.
  const candidates = new TinyQueue<Candidate>(
    [],
    (a, b) => compareFractions(b.dilation, a.dilation) || (space.precedes(b.site, a.site) ? -1 : 1),
  );
  const queuedWith = allocate(Int32Array, table.count).fill(-1);

  function findFarthest(): number {
    let most = 0;
    for (let place = 0; place < meshSites.length; place++) most = Math.max(most, distances[meshSites[place]]);
    for (let place = 0; place < meshSites.length; place++) {
      const site = meshSites[place];
      if (!areInDoubt(most, distances[site]) || queuedWith[site] === owners[site]) continue;
      queuedWith[site] = owners[site];
      candidates.push({ site, owner: owners[site], dilation: space.exactLength(site, seeds[owners[site]]) });
    }
    // The farthest site has just been queued with its present owner, so the queue cannot run out first.
    for (;;) {
      const { site, owner } = candidates.pop() as Candidate;
      if (owner === owners[site]) return site;
    }
  }

  const query = new Query();
  while (seeds.length < k) {
    const seed = findFarthest();
    // By the triangle inequality, a site keeps its seed if it is within half the distance from that seed to the new one.
    const reaches = seeds.map((other) => (space.estimateDistance(seed, other) * (1 - DISTANCE_DOUBT)) / 2);
    for (let place = 0; place < meshSites.length; place++) {
      const meshSite = meshSites[place];
      if (distances[meshSite] < reaches[owners[meshSite]]) continue;
      const distance = space.estimateFrom(space.queryOf(meshSite, query), seed);
      if (!space.isNearer(query, seed, distance, seeds[owners[meshSite]], distances[meshSite])) continue;
      owners[meshSite] = seeds.length;
      distances[meshSite] = distance;
    }
    seeds.push(seed);
  }
  return owners;
}

/**
 * Covers the sites with k balls, and returns those and each site's number of ball. The largest radius is at most twice
 * the least that would do.
 *
 * @throws {InputError} If k is not a whole number from 1 to the number of distinct sites.
 */
export function kCenters(delaunay: HilbertDelaunay, k: number, ...extra: never[]): Centers {
  checkNoExtra("kCenters", extra);
  const model = polygonModelOf(delaunay);
  const { space, table } = model;
  const meshSites = Int32Array.from(table.meshSites());
  const isValid = Number.isInteger(k) && k >= 1 && k <= meshSites.length;
  checkArgument(isValid, "k", `a whole number from 1 to the number of distinct sites (${meshSites.length})`, k);
  const owners = seedFarthestFirst(model, meshSites, k);
  const members = Array.from({ length: k }, (): number[] => []);
  for (const meshSite of meshSites) members[owners[meshSite]].push(meshSite);
  return {
    labels: labelsByIndex(table, (meshSite) => owners[meshSite]),
    balls: members.map((own) => smallestBall(space, own)),
  };
}
