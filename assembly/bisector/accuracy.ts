// How accurate the stations of the current bisector must be.

/** The point error that a station may have, and the resolution in x and y that follows from it; see `Space`. */
export let pointError: f64 = 0;
export let resolution: v128 = f64x2(0, 0);

export function setAccuracy(share: f64, x: f64, y: f64): void {
  pointError = share;
  resolution = f64x2(x, y);
}
