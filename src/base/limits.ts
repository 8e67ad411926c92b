export const MAX_SITES = 50_000_000;
/** The kernels' memory has room for this many. */
export const MAX_VERTICES = 2 ** 20;
/** Within these, the product of two lengths of the domain neither overflows nor underflows. */
export const MAX_COORDINATE = 1e100;
export const MIN_EXTENT = 1e-100;
