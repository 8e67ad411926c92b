// The latest proven teeth. A hull edge is tested many times before an insertion replaces it.

import { POINTS, SIDES } from "../shared/buffers";

const HASH_BITS: i32 = 8;
const HASH_FACTOR: i32 = 0x2545f491;
/** An entry is the two sites, their sides, a stamp, and three values that the proof left. */
const ENTRY_BYTES: i32 = 7 * 16;
const SECOND_SITE: usize = 16;
const ENTRY_SIDES: usize = 32;
const STAMP: usize = 48;
const VALUES: usize = 64;
const ENTRIES: usize = memory.data((1 << HASH_BITS) * ENTRY_BYTES, 16);

/** Entries with another stamp belong to earlier domains. */
let stamp: i64 = 0;
let entry: usize = ENTRIES;

export function forgetTeeth(): void {
  stamp++;
}

/** Selects the entry for slots A and B. If it holds their tooth, restores their sides and returns true. */
export function recallTooth(): bool {
  let hash = 0;
  for (let offset: usize = 0; offset < 32; offset += 8) {
    hash = (hash + load<i32>(POINTS + offset) + load<i32>(POINTS + offset, 4)) * HASH_FACTOR;
    hash ^= hash >>> 15;
  }
  entry = ENTRIES + (hash >>> (32 - HASH_BITS)) * ENTRY_BYTES;
  const sameFirst = f64x2.eq(v128.load(entry), v128.load(POINTS));
  const sameSecond = f64x2.eq(v128.load(entry, SECOND_SITE), v128.load(POINTS, SECOND_SITE));
  if (!(i64x2.all_true(v128.and(sameFirst, sameSecond)) && load<i64>(entry, STAMP) === stamp)) return false;
  v128.store(SIDES, v128.load(entry, ENTRY_SIDES));
  return true;
}

export function recalledValue(index: i32): v128 {
  return v128.load(entry + (index << 4), VALUES);
}

/** Fills the selected entry. */
export function rememberTooth(first: v128, second: v128, third: v128): void {
  v128.store(entry, v128.load(POINTS));
  v128.store(entry, v128.load(POINTS, SECOND_SITE), SECOND_SITE);
  v128.store(entry, v128.load(SIDES), ENTRY_SIDES);
  store<i64>(entry, stamp, STAMP);
  v128.store(entry, first, VALUES);
  v128.store(entry + 16, second, VALUES);
  v128.store(entry + 32, third, VALUES);
}
