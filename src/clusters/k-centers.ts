import TinyQueue from "tinyqueue";
import { allocate } from "../base/allocate.js";
import { checkArgument } from "../base/input.js";
import type { Centers } from "../base/types.js";
import { type HilbertDelaunay, stateOf } from "../delaunay.js";
import { compareFractions, type Fraction } from "../exact/integers.js";
import type { Model } from "../model/model.js";
import { areInDoubt, DISTANCE_DOUBT } from "../space/space.js";
import { smallestBall } from "./enclosing-ball.js";
import { labelsByIndex } from "./labels.js";

/** A site that may be the farthest from its seed, with exp(2d) for that distance. */
interface Candidate {
  site: number;
  owner: number;
  dilation: Fraction;
}

/** Gonzalez's seeds: each is the site farthest from those before it. Returns, for each host, the number of its nearest. */
function seedFarthestFirst({ space, table }: Model, hosts: Int32Array, k: number): Int32Array {
  const seeds = [hosts.reduce((first, host) => (table.labels[host] < table.labels[first] ? host : first))];
  const [owners, distances] = [allocate(Int32Array, table.count), allocate(Float64Array, table.count)];
  for (const host of hosts) distances[host] = space.estimateDistance(host, seeds[0]);

  // On a lattice many sites tie for the farthest, round after round. A queue remembers their exact order.
  const candidates = new TinyQueue<Candidate>(
    [],
    (a, b) => compareFractions(b.dilation, a.dilation) || (space.precedes(b.site, a.site) ? -1 : 1),
  );
  const queuedWith = allocate(Int32Array, table.count).fill(-1);

  function findFarthest(): number {
    let most = 0;
    for (let place = 0; place < hosts.length; place++) most = Math.max(most, distances[hosts[place]]);
    for (let place = 0; place < hosts.length; place++) {
      const site = hosts[place];
      if (!areInDoubt(most, distances[site]) || queuedWith[site] === owners[site]) continue;
      queuedWith[site] = owners[site];
      candidates.push({ site, owner: owners[site], dilation: space.dilation(site, seeds[owners[site]]) });
    }
    for (;;) {
      const { site, owner } = candidates.pop() as Candidate;
      if (owner === owners[site]) return site;
    }
  }

  while (seeds.length < k) {
    const seed = findFarthest();
    // By the triangle inequality, a site that is within half of this of its own seed stays with that.
    const reaches = seeds.map((other) => (space.estimateDistance(seed, other) * (1 - DISTANCE_DOUBT)) / 2);
    for (let place = 0; place < hosts.length; place++) {
      const host = hosts[place];
      if (distances[host] < reaches[owners[host]]) continue;
      const distance = space.estimateDistance(host, seed);
      if (!space.isNearer(host, seed, distance, seeds[owners[host]], distances[host])) continue;
      owners[host] = seeds.length;
      distances[host] = distance;
    }
    seeds.push(seed);
  }
  return owners;
}

/** Covers the sites with k balls, the largest of which has at most twice the least radius that would do. O(nk). */
export function kCenters(delaunay: HilbertDelaunay, k: number): Centers {
  const { model } = stateOf(delaunay);
  const { space, table, query } = model;
  const hosts = Int32Array.from(table.hosts());
  const isValid = Number.isInteger(k) && k >= 1 && k <= hosts.length;
  checkArgument(isValid, "k", `a whole number from 1 to the number of distinct sites (${hosts.length})`, k);
  const owners = seedFarthestFirst(model, hosts, k);
  const members = Array.from({ length: k }, (): number[] => []);
  for (const host of hosts) members[owners[host]].push(host);
  return {
    labels: labelsByIndex(table, (host) => owners[host]),
    balls: members.map((own) => smallestBall(space, own, query)),
  };
}
