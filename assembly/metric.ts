// A second, small entry with the distance alone, so that a program that only measures need not ship the rest.

import { resetChords } from "./chord";
import { selectPolygon } from "./polygon";

export { POINTS, POLYGONS } from "./buffers";
export { RECORD_BYTES } from "./polygon";
export { roundedStretch } from "./rounded-stretch";

export function usePolygon(address: usize, count: i32, spanX: f64, spanY: f64, isNew: bool): void {
  selectPolygon(address, count, spanX, spanY, isNew);
  resetChords();
}
