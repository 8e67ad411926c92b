export const MAX_SITES = 50_000_000;
/** The kernels' memory has room for this many. */
export const MAX_VERTICES = 2 ** 20;
/** Within these, the product of two lengths of the domain neither overflows nor underflows. */
export const MAX_COORDINATE = 1e100;
export const MIN_EXTENT = 1e-100;
/** A build reports its progress after this many sites. */
export const PROGRESS_STEP = 2 ** 14;
/** No more threads than this can insert sites at a time. */
export const MAX_THREADS = 32;
/** With fewer sites than this for each, a further thread takes longer to start than it saves. */
const SITES_PER_THREAD = 100_000;
/** Each thread of a team compiles its own code and writes to fresh shared memory, which fewer sites than these do not earn back. */
const FEWEST_FOR_TEAM = 1_000_000;

/** How many threads build these sites, unless the caller says. */
export const defaultThreads = (siteCount: number, cores: number): number =>
  siteCount < FEWEST_FOR_TEAM ? 1 : Math.min(cores, Math.floor(siteCount / SITES_PER_THREAD));
