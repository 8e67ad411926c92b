const PAGE_BITS = 7;
const PAGE_SIZE = 2 ** PAGE_BITS;

/** Interleaves the negative numbers with the others. */
const placeOf = (key: number): number => (key << 1) ^ (key >> 31);

/** A map from 32-bit integers that come in clusters. A `Map` scatters them, and each lookup then misses the cache. */
export class PagedMap<Value> {
  readonly #pages: (Value | undefined)[][] = [];

  get(key: number): Value | undefined {
    const place = placeOf(key);
    return this.#pages[place >>> PAGE_BITS]?.[place & (PAGE_SIZE - 1)];
  }

  set(key: number, value: Value): void {
    const place = placeOf(key);
    this.#pages[place >>> PAGE_BITS] ??= new Array(PAGE_SIZE).fill(undefined);
    this.#pages[place >>> PAGE_BITS][place & (PAGE_SIZE - 1)] = value;
  }
}
