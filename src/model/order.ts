// The insertion order: random rounds of growing size, each along a Hilbert curve (Amenta, Choi and Rote's biased
// randomized order). The rounds keep the expected work of a random order, and the curve keeps each walk short.

import { allocate } from "../base/allocate.js";
import { rankOf } from "../mesh/rank.js";

/** Each round has about 2^ROUND_BITS times the sites of the one before. */
const ROUND_BITS = 3;
const ROUND_COUNT = 11;
/** A cell of the curve's grid that holds more sites than this gets a finer grid of its own. */
const CROWDED = 16;
const LARGEST_DIGIT = 12;

/** For a state of the curve and four bits each of u and v: the next eight bits of the key, then the next state. */
function curveSteps(): Uint16Array {
  const [SWAPPED, FLIPPED] = [1, 2];
  return new Uint16Array(4 * 256).map((_, entry) => {
    let [state, key] = [entry >> 8, 0];
    for (let bit = 3; bit >= 0; bit--) {
      const flip = state & FLIPPED ? 1 : 0;
      const u = ((entry >> (state & SWAPPED ? bit : bit + 4)) & 1) ^ flip;
      const v = ((entry >> (state & SWAPPED ? bit + 4 : bit)) & 1) ^ flip;
      key = (key << 2) | ((3 * u) ^ v);
      if (v === 0) state ^= u ? SWAPPED | FLIPPED : SWAPPED;
    }
    return (key << 2) | state;
  });
}

let steps: Uint16Array | undefined;

/** The places of sites along a curve through their bounding square, of `bits` bits an axis; null if that is a point. */
function curveKeys(chart: Float64Array, sites: Int32Array, bits: number): Int32Array | null {
  let [minU, minV, maxU, maxV] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let k = 0; k < sites.length; k++) {
    const u = chart[2 * sites[k]];
    const v = chart[2 * sites[k] + 1];
    if (u < minU) minU = u;
    if (u > maxU) maxU = u;
    if (v < minV) minV = v;
    if (v > maxV) maxV = v;
  }
  const scale = (2 ** bits - 1) / Math.max(maxU - minU, maxV - minV);
  if (!(scale > 0 && scale < Infinity)) return null;
  steps ??= curveSteps();
  const table = steps;
  const keys = allocate(Int32Array, sites.length);
  for (let k = 0; k < sites.length; k++) {
    const u = ((chart[2 * sites[k]] - minU) * scale) | 0;
    const v = ((chart[2 * sites[k] + 1] - minV) * scale) | 0;
    let key = 0;
    for (let shift = bits - 4, step = 0; shift >= 0; shift -= 4) {
      step = table[((step & 3) << 8) | (((u >> shift) & 15) << 4) | ((v >> shift) & 15)];
      key = (key << 8) | (step >> 2);
    }
    keys[k] = key;
  }
  return keys;
}

/** Up to this many keys, an insertion sort is done before a radix sort has its arrays. */
const FEW = 128;

function sortFewByKey(keys: Int32Array, sites: Int32Array): void {
  for (let k = 1; k < keys.length; k++) {
    const key = keys[k];
    const site = sites[k];
    let place = k;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      sites[place] = sites[place - 1];
    }
    keys[place] = key;
    sites[place] = site;
  }
}

/** A stable radix sort of both arrays by the lowest `bits` bits of the keys. */
function sortByKey(keys: Int32Array, sites: Int32Array, bits: number): void {
  const passes = Math.ceil(bits / Math.min(LARGEST_DIGIT, 33 - Math.clz32(keys.length)));
  const digitBits = Math.ceil(bits / passes);
  const mask = 2 ** digitBits - 1;
  const starts = new Int32Array(mask + 1);
  let [fromKeys, fromSites] = [keys, sites];
  let [toKeys, toSites]: Int32Array[] = [allocate(Int32Array, keys.length), allocate(Int32Array, keys.length)];
  for (let shift = 0; shift < bits; shift += digitBits) {
    starts.fill(0);
    for (let k = 0; k < keys.length; k++) starts[(fromKeys[k] >>> shift) & mask]++;
    for (let digit = 0, total = 0; digit <= mask; digit++) {
      total += starts[digit];
      starts[digit] = total - starts[digit];
    }
    for (let k = 0; k < keys.length; k++) {
      const place = starts[(fromKeys[k] >>> shift) & mask]++;
      toKeys[place] = fromKeys[k];
      toSites[place] = fromSites[k];
    }
    [fromKeys, fromSites, toKeys, toSites] = [toKeys, toSites, fromKeys, fromSites];
  }
  if (fromKeys !== keys) {
    keys.set(fromKeys);
    sites.set(fromSites);
  }
}

function sortAlongCurve(chart: Float64Array, sites: Int32Array): void {
  const bits = sites.length <= 2 ** 7 ? 4 : sites.length <= 2 ** 12 ? 8 : sites.length <= 2 ** 21 ? 12 : 16;
  const keys = curveKeys(chart, sites, bits);
  if (!keys) return;
  if (sites.length <= FEW) sortFewByKey(keys, sites);
  else sortByKey(keys, sites, 2 * bits);
  for (let start = 0, end = 1; end <= sites.length; end++) {
    if (end < sites.length && keys[end] === keys[start]) continue;
    if (end - start > CROWDED) sortAlongCurve(chart, sites.subarray(start, end));
    start = end;
  }
}

/** The indices of the sites, given two chart coordinates for each, in the order in which to insert them. */
export function insertionOrder(chart: Float64Array, seed: number): Int32Array {
  const count = chart.length / 2;
  const sites = allocate(Int32Array, count);
  for (let k = 0; k < count; k++) sites[k] = k;
  sortAlongCurve(chart, sites);

  const cursors = new Int32Array(ROUND_COUNT);
  for (let k = 0; k < count; k++) cursors[rankOf(k, seed, ROUND_BITS)]++;
  // Round 0 comes last. Odd rounds run backward, so that each starts where the one before it ended.
  for (let round = ROUND_COUNT - 1, start = 0; round >= 0; round--) {
    const size = cursors[round];
    cursors[round] = round % 2 ? start + size - 1 : start;
    start += size;
  }
  const order = allocate(Int32Array, count);
  for (let k = 0; k < count; k++) {
    const round = rankOf(k, seed, ROUND_BITS);
    order[cursors[round]] = sites[k];
    cursors[round] += 1 - 2 * (round & 1);
  }
  return order;
}
