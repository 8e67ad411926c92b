function hashOf(number: number, seed: number): number {
  const hash = Math.imul(number, 0x9e3779b9) + seed;
  const mixed = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
}

/** A pseudorandom rank for a number: 0 for most, and each higher rank 2^bits times as rare as the one before. */
export function rankOf(number: number, seed: number, bits: number): number {
  return (Math.clz32(hashOf(number, seed)) / bits) | 0;
}

/**
 * Ranks that are as rare as those of `rankOf`, but evenly spread. Of each 2^bits consecutive numbers, one is drawn for rank 1 or
 * more. Of each 2^bits of those, one is drawn for rank 2 or more, and so on up to `highest`.
 */
export function stratifiedRankOf(number: number, seed: number, bits: number, highest: number): number {
  let rank = 0;
  for (let place = number; rank < highest; place >>= bits, rank++) {
    const block = place >> bits;
    const drawn = (block << bits) + (hashOf(block, seed + rank) >>> (32 - bits));
    if (place !== drawn) break;
  }
  return rank;
}

/** Sites in random rounds that double in size, each in the given order. */
export function inRandomRounds(sites: readonly number[]): number[] {
  const rounds: number[][] = [];
  for (const [place, site] of sites.entries()) {
    const rank = rankOf(place, 1, 1);
    rounds[rank] ??= [];
    rounds[rank].push(site);
  }
  return rounds.reverse().flat();
}
