// What TypeScript may call. Sites arrive in the slots of buffers.ts; only numbers cross the boundary.

import { searchSides } from "./bisector/nested-search";
import { resetChart } from "./chord/chart";
import { edgeAhead, edgeBehind, findChord, resetChords } from "./chord/chord";
import { resetFrame } from "./chord/frame";
import { forgetGradients } from "./chord/nearby-stretch";
import { guessSliverSides, iterateSides, nextSolution, separateSides, solveSides } from "./circumball/circumball";
import {
  areSidesPlausible,
  encloseCarefully,
  encloseCircumball,
  encloseTooth,
  reportCircumball,
  testQuery,
} from "./circumball/enclosure";
import { forgetTeeth } from "./circumball/tooth-cache";
import { resetZone } from "./in-circle/euclidean-zone";
import { prepareScan } from "./in-circle/scan";
import { isResultWithin, setSide, UNSURE } from "./shared/buffers";
import { selectPolygon } from "./shared/polygon";

export { setAccuracy } from "./bisector/accuracy";
export { prepareBorder, tracePieces, tracePolyline } from "./bisector/border";
export { POLYLINE, POLYLINE_SIZE } from "./bisector/polyline";
export { rayHit } from "./bisector/ray-hit";
export { STATION_BYTES, STATION_COUNT, STATIONS } from "./bisector/stations";
export { chartLogs, chartPolygon } from "./chord/chart";
export { searchExit, takeProbes } from "./chord/chord";
export { distance } from "./chord/distance";
export { nearbyStretch } from "./chord/nearby-stretch";
export { roundedStretch } from "./chord/rounded-stretch";
export { pointOnSpoke } from "./chord/spoke-point";
export { encloseTooth, reportCircumball } from "./circumball/enclosure";
export { circumballInLogs, compositionCircumball, hexagonCircumball } from "./hexagon/ball";
export { hexagonInTooth, hexagonTooth } from "./hexagon/hexagon";
export { hexagonInCircle, hexagonInCircleQuickly } from "./hexagon/in-circle";
export {
  logsFromParts,
  orientParts,
  partsCoincide,
  partsDistance,
  roundedPartsStretch,
  testNearerByParts,
  useParts,
} from "./hexagon/parts";
export { searchWitness, testByWitness, testToothByWitness } from "./in-circle/witness";
export { BATCH, BATCH_SIZE, CHART, LOGS, PARTS, POINTS, POLYGONS, RESULT, SIDES } from "./shared/buffers";
export { accurateHeight, RECORD_BYTES } from "./shared/polygon";
export { testNearerOnSide } from "./shared/side";

export function usePolygon(address: usize, count: i32, spanX: f64, spanY: f64, isNew: bool): void {
  selectPolygon(address, count, spanX, spanY, isNew);
  resetChords();
  prepareScan();
  resetFrame();
  resetChart();
  resetZone();
  forgetTeeth();
  forgetGradients();
}

/** exp(−2·radius), to within a unit in the last place whatever the engine. */
export function decayOf(radius: f64): f64 {
  return Math.exp(-2 * radius);
}

/** Writes the edges ahead of and behind an interior point as the first side. Tells whether they are certain. */
export function chord(x: f64, y: f64, dx: f64, dy: f64): bool {
  const isCertain = findChord(x, y, dx, dy);
  setSide(0, edgeAhead, edgeBehind);
  return isCertain;
}

/** The circumball of a counterclockwise triangle by the fast path. Tells whether it is proven. */
export function circumballByCubic(): bool {
  return iterateSides() && (encloseCircumball() || encloseCarefully());
}

/** The same by the sure path. If it is not proven, its sides are still a good start for the exact stage. */
export function circumballBySearch(): bool {
  searchSides();
  separateSides();
  for (let isSolved = solveSides(); isSolved; isSolved = nextSolution()) {
    if (encloseCircumball() || encloseCarefully()) return true;
  }
  return false;
}

function circumballOfSliver(): bool {
  return guessSliverSides() && (encloseCircumball() || encloseCarefully());
}

function circumball(): bool {
  if (circumballByCubic()) return true;
  if (solveSides() && areSidesPlausible()) {
    if (encloseCarefully()) return true;
    if (areSidesPlausible()) return false;
  }
  return circumballBySearch() || circumballOfSliver();
}

/** Reports the circumball, and tells whether it is proven to within a relative error and a point error. */
export function solveCircumball(error: f64, pointError: f64): bool {
  if (!circumball()) return false;
  reportCircumball();
  if (isResultWithin(error, pointError)) return true;
  if (!encloseCarefully()) return false;
  reportCircumball();
  return isResultWithin(error, pointError);
}

/** The in-circle test for a query anywhere. */
export function testByCircumball(): i32 {
  return circumball() ? testQuery() : UNSURE;
}

/** The in-circle test for the tooth left of A → B. */
export function testByTooth(): i32 {
  return encloseTooth() ? testQuery() : UNSURE;
}
