/** A pseudorandom rank for a number: 0 for most, and each higher rank 2^bits times as rare as the one before. */
export function rankOf(number: number, seed: number, bits: number): number {
  let hash = Math.imul(number, 0x9e3779b9) + seed;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (Math.clz32(hash) / bits) | 0;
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
