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

/** A stable sort of both arrays by the keys, which differ only in their lowest `bits` bits. Two spare arrays save it making them. */
export function sortByKey(keys: Int32Array, items: Int32Array, bits: number, spare: Int32Array[] = []): void {
  if (keys.length <= FEW) {
    sortFewByKey(keys, items);
    return;
  }
  const passes = Math.ceil(bits / Math.min(LARGEST_DIGIT, 33 - Math.clz32(keys.length)));
  const digitBits = Math.ceil(bits / passes);
  const mask = 2 ** digitBits - 1;
  const starts = new Int32Array(mask + 1);
  let [fromKeys, fromItems] = [keys, items];
  let [toKeys = allocate(Int32Array, keys.length), toItems = allocate(Int32Array, keys.length)] = spare;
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
      toItems[place] = fromItems[k];
    }
    [fromKeys, fromItems, toKeys, toItems] = [toKeys, toItems, fromKeys, fromItems];
  }
  if (fromKeys !== keys) {
    keys.set(fromKeys);
    items.set(fromItems);
  }
}
