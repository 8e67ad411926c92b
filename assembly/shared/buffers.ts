// The flat buffers that TypeScript and the kernels share. docs/architecture.md has the map.

/** A kernel works on up to four sites, held in numbered slots. */
export const A: i32 = 0;
export const B: i32 = 1;
export const C: i32 = 2;
export const QUERY: i32 = 3;

export const BATCH_SIZE: i32 = 1024;

/** x, y for each slot. */
export const POINTS: usize = memory.data(4 * 2 * 8, 16);
/** In a triangle: ln(l₀/l₂), ln(l₁/l₂) for each slot. */
export const LOGS: usize = memory.data(4 * 2 * 8, 16);
/** For compositions: l₀, l₁, l₂ for each slot. */
export const PARTS: usize = memory.data(4 * 3 * 8, 16);
/** The side of a ball that each slot lies on, as two edge numbers: ahead, behind. */
export const SIDES: usize = memory.data(4 * 2 * 4, 16);
/** x, y, a measure (a radius, a weight, or a position along an edge), their error, and the point's point error. */
export const RESULT: usize = memory.data(5 * 8, 16);
/** The sites of a batch: x and y for each, or three heights. */
export const BATCH: usize = __heap_base + 16 - (__heap_base & 15);
/** Two chart coordinates for each of them. */
export const CHART: usize = BATCH + BATCH_SIZE * 3 * 8;
/** The rest of the memory holds the records of polygons. */
export const POLYGONS: usize = CHART + BATCH_SIZE * 2 * 8;

/** What a filtered test answers. */
export const INSIDE: i32 = 1;
export const OUTSIDE: i32 = -1;
export const UNSURE: i32 = 0;

export function siteAt(slot: i32): v128 {
  return v128.load(POINTS + (slot << 4));
}

export function siteX(slot: i32): f64 {
  return load<f64>(POINTS + (slot << 4));
}

export function siteY(slot: i32): f64 {
  return load<f64>(POINTS + (slot << 4), 8);
}

/** The edge that the ray from the site through the centre hits. */
export function aheadOf(slot: i32): i32 {
  return load<i32>(SIDES + (slot << 3));
}

/** The edge that the ray from the centre through the site hits. */
export function behindOf(slot: i32): i32 {
  return load<i32>(SIDES + (slot << 3), 4);
}

export function setSide(slot: i32, ahead: i32, behind: i32): void {
  store<i32>(SIDES + (slot << 3), ahead);
  store<i32>(SIDES + (slot << 3), behind, 4);
}

/** Both edge numbers as one value, for comparing sides. */
export function sideKey(slot: i32): i64 {
  return load<i64>(SIDES + (slot << 3));
}

/** A point's point error is its error before it is rounded, as a share of the domain's width or height. */
export function setResult(x: f64, y: f64, measure: f64, error: f64, pointError: f64): void {
  store<f64>(RESULT, x);
  store<f64>(RESULT, y, 8);
  store<f64>(RESULT, measure, 16);
  store<f64>(RESULT, error, 24);
  store<f64>(RESULT, pointError, 32);
}

export function isResultWithin(error: f64, pointError: f64): bool {
  return load<f64>(RESULT, 24) <= error && load<f64>(RESULT, 32) <= pointError;
}
