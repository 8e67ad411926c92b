import TinyQueue from "tinyqueue";
import { allocate, withRoom } from "../base/allocate.js";
import { InputError } from "../base/errors.js";
import { NONE } from "../mesh/mesh.js";
import type { Store } from "./store.js";

/**
 * Links the caller's indices with the sites of the mesh, which are numbered in insertion order to keep neighbours close
 * in memory. Of several sites at one place the mesh holds one, their host.
 */
export class SiteTable {
  count: number;
  /** For each host, the lowest index at its place; NONE for other sites. */
  labels: Int32Array;
  /** For each site, its index. */
  #indices: Int32Array;
  /** For each site, its host; NONE once it is removed. */
  #hosts: Int32Array;
  #sites: Int32Array | undefined;
  /**
   * For each host with repeats, their indices other than its label. Those that have left are dropped when they surface.
   * Only removals need it, so the first one makes it.
   */
  #repeats: Map<number, TinyQueue<number>> | undefined;

  constructor({ indices, labels, hosts }: Store) {
    this.count = indices.length;
    this.#indices = indices;
    this.labels = labels;
    this.#hosts = hosts;
  }

  indexOf(site: number): number {
    return this.#indices[site];
  }

  hostOf(site: number): number {
    return this.#hosts[site];
  }

  /** The site with a caller's index, which must be there and not removed. */
  liveSiteAt(index: number): number {
    const site = this.siteAt(index);
    if (this.#hosts[site] === NONE) throw new InputError("no-such-site", `Site ${index} has been removed.`, index);
    return site;
  }

  /** The host whose label is this index; NONE for a repeated or removed site. */
  representedBy(index: number): number {
    const host = this.#hosts[this.siteAt(index)];
    return host !== NONE && this.labels[host] === index ? host : NONE;
  }

  siteAt(index: number): number {
    if (!(Number.isInteger(index) && index >= 0 && index < this.count)) {
      const advice = this.count > 0 ? `Give a whole number from 0 to ${this.count - 1}.` : "There are no sites.";
      throw new InputError(
        "no-such-site",
        `There is no site ${typeof index === "number" ? index : `with an index of type ${typeof index}`}. ${advice}`,
        typeof index === "number" ? index : undefined,
      );
    }
    if (!this.#sites) {
      this.#sites = allocate(Int32Array, this.count);
      for (let site = 0; site < this.count; site++) this.#sites[this.#indices[site]] = site;
    }
    return this.#sites[index];
  }

  /** Makes room for site `count`, whose index is `count` too. */
  reserve(): void {
    this.#indices = withRoom(this.#indices, this.count + 1);
    this.#hosts = withRoom(this.#hosts, this.count + 1);
    this.labels = withRoom(this.labels, this.count + 1);
    this.#indices[this.count] = this.count;
    if (!this.#sites) return;
    this.#sites = withRoom(this.#sites, this.count + 1);
    this.#sites[this.count] = this.count;
  }

  /** Records that a site is now in the mesh, or is a repeat of the host. */
  settle(site: number, host: number): void {
    const index = this.#indices[site];
    this.#hosts[site] = host;
    if (host === site) {
      this.labels[site] = index;
      return;
    }
    this.labels[site] = NONE;
    this.#noteRepeat(host, Math.max(index, this.labels[host]));
    this.labels[host] = Math.min(index, this.labels[host]);
  }

  /** Removes a site. Returns whether it was the last one at its place. */
  release(site: number): boolean {
    const host = this.#hosts[site];
    this.#hosts[site] = NONE;
    if (this.labels[host] !== this.#indices[site]) return false;
    this.labels[host] = this.#lowestRepeat(host);
    if (this.labels[host] === NONE) this.#repeats?.delete(host);
    else this.#repeats?.get(host)?.pop();
    return this.labels[host] === NONE;
  }

  /** Swaps the indices of a host and of a repeat of it, if it has one. Returns the site that now has the host's index. */
  handOver(host: number): number {
    const own = this.#indices[host];
    const other = this.labels[host] === own ? this.#lowestRepeat(host) : this.labels[host];
    if (other === NONE) return host;
    const repeat = this.siteAt(other);
    const sites = this.#sites as Int32Array;
    [this.#indices[host], this.#indices[repeat], sites[own], sites[other]] = [other, own, repeat, host];
    return repeat;
  }

  #noteRepeat(host: number, index: number): void {
    if (this.#repeats?.has(host) === false) this.#repeats.set(host, new TinyQueue());
    this.#repeats?.get(host)?.push(index);
  }

  #listRepeats(): Map<number, TinyQueue<number>> {
    this.#repeats = new Map();
    for (let site = 0; site < this.count; site++) {
      const [host, index] = [this.#hosts[site], this.#indices[site]];
      if (host !== NONE && this.labels[host] !== index) this.#noteRepeat(host, index);
    }
    return this.#repeats;
  }

  /** The lowest index at a host's place other than its label, left at the head of the queue; NONE if there is none. */
  #lowestRepeat(host: number): number {
    const repeats = (this.#repeats ?? this.#listRepeats()).get(host);
    for (let index = repeats?.peek(); index !== undefined; index = repeats?.peek()) {
      if (index !== this.labels[host] && this.#hosts[this.siteAt(index)] === host) return index;
      repeats?.pop();
    }
    return NONE;
  }

  /** Whether the mesh holds this site. */
  isHost(site: number): boolean {
    return this.labels[site] !== NONE;
  }

  *hosts(): Generator<number> {
    for (let site = 0; site < this.count; site++) if (this.isHost(site)) yield site;
  }

  representatives(): Int32Array {
    const result = allocate(Int32Array, this.count);
    for (let site = 0; site < this.count; site++) {
      result[this.#indices[site]] = this.#hosts[site] === NONE ? NONE : this.labels[this.#hosts[site]];
    }
    return result;
  }
}
