import { isInDisk } from "../../../core/exact/disk.js";

/** Why a point cannot be a site of the Poincaré disk, if it cannot. */
export const faultInDisk = ([x, y]: readonly number[]): string | undefined =>
  isInDisk(x, y) ? undefined : "a point on or outside the unit circle";
