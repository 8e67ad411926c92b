import { allocate } from "./allocate.js";

const LARGEST_DIGIT = 12;
/** Up to this many keys, an insertion sort is done before a radix sort has its arrays. */
const FEW = 128;

function sortFewByKey(keys: Int32Array, items: Int32Array): void {
  for (let k = 1; k < keys.length; k++) {
    const key = keys[k];
    const item = items[k];
    let place = k;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      items[place] = items[place - 1];
    }
    keys[place] = key;
    items[place] = item;
  }
}

// Each loop has a function of its own, so that it is compiled once, and not again when the next one starts.

function countDigits(keys: Int32Array, shift: number, counts: Int32Array): void {
  const mask = counts.length - 1;
  for (let k = 0; k < keys.length; k++) counts[(keys[k] >>> shift) & mask]++;
}

/** Replaces each count by the total of those before it. */
function accumulate(counts: Int32Array): void {
  for (let digit = 0, total = 0; digit < counts.length; digit++) {
    total += counts[digit];
    counts[digit] = total - counts[digit];
  }
}

/** Replaces each count by the total of itself and those before it. */
export function toRunningTotals(counts: Int32Array | Uint32Array): void {
  for (let k = 1; k < counts.length; k++) counts[k] += counts[k - 1];
}

function deal(
  keys: Int32Array,
  items: Int32Array,
  shift: number,
  starts: Int32Array,
  toKeys: Int32Array,
  toItems: Int32Array,
): void {
  const mask = starts.length - 1;
  for (let k = 0; k < keys.length; k++) {
    const place = starts[(keys[k] >>> shift) & mask]++;
    toKeys[place] = keys[k];
    toItems[place] = items[k];
  }
}

/** A stable sort of both arrays by the keys, which differ only in their lowest `bits` bits. Two spare arrays save it making them. */
export function sortByKey(keys: Int32Array, items: Int32Array, bits: number, spare: Int32Array[] = []): void {
  if (keys.length <= FEW) {
    sortFewByKey(keys, items);
    return;
  }
  const passes = Math.ceil(bits / Math.min(LARGEST_DIGIT, 33 - Math.clz32(keys.length)));
  const digitBits = Math.ceil(bits / passes);
  const starts = new Int32Array(2 ** digitBits);
  let [fromKeys, fromItems] = [keys, items];
  let [toKeys = allocate(Int32Array, keys.length), toItems = allocate(Int32Array, keys.length)] = spare;
  for (let shift = 0; shift < bits; shift += digitBits) {
    countDigits(fromKeys, shift, starts.fill(0));
    accumulate(starts);
    deal(fromKeys, fromItems, shift, starts, toKeys, toItems);
    [fromKeys, fromItems, toKeys, toItems] = [toKeys, toItems, fromKeys, fromItems];
  }
  if (fromKeys !== keys) {
    keys.set(fromKeys);
    items.set(fromItems);
  }
}
