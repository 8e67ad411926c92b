// Allocation of typed arrays whose size depends on the input.

import { InputError } from "./errors.js";

type NumberArray = Float64Array | Int32Array | Uint32Array | Uint8Array;

export function allocate<T extends NumberArray>(Kind: new (length: number) => T, length: number): T {
  try {
    return new Kind(length);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = `Out of memory for an array of ${length} numbers. Use fewer sites, or allow about 250 bytes a site.`;
    throw new InputError("out-of-memory", message);
  }
}

/** The array itself if it is long enough, or else a longer copy. */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const longer = allocate(array.constructor as new (length: number) => T, Math.max(length, 16, 2 * array.length));
  longer.set(array);
  return longer;
}
