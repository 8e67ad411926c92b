// The circumball of slots A, B and C, given the side of it that each lies on.
//
// Write the centre as c = A + u·U + v·V, and rₑ = lₑ(c)/lₑ(s) − 1 for the rise of edge e from the site s. A site on
// side (i, j) of a ball with stretch k puts c on the line (rⱼ − rᵢ) − k·(1 + rᵢ) = 0. The three lines meet when their
// determinant, a cubic in k, vanishes.

import { A, aheadOf, B, behindOf, C, setSide, sideKey, siteX, siteY } from "./buffers";
import { edgeAhead, edgeBehind, findChord } from "./chord";
import { nextRoot, setCubic } from "./cubic";
import { fitFrame, fromFrameX, fromFrameY, toFrameU, toFrameV } from "./frame";
import { climb, extent, normalX, normalY, siteHeight } from "./polygon";
import { isBeyond, turnSide } from "./side";

const ROUND_LIMIT: i32 = 8;
const TURN_LIMIT: i32 = 8;

/** For each site, the line rⱼ − rᵢ and then the line 1 + rᵢ, as coefficients of u, v and 1. */
const LINES: usize = memory.data(3 * 6 * 8, 16);
const LINE_BYTES: usize = 24;
const CURRENT: usize = memory.data(3 * 3 * 8, 16);

/** V is the normal of the nearest edge and U its direction, so that a ball flattened against it keeps its digits. */
export let acrossX: f64 = 0;
export let acrossY: f64 = 0;
export let stretch: f64 = 0;
/** The site whose line is left out when the other two are intersected. */
export let spareSlot: i32 = 0;
let offsetX: f64 = 0;
let offsetY: f64 = 0;

function fixedLine(slot: i32): usize {
  return LINES + 2 * LINE_BYTES * slot;
}

function movingLine(slot: i32): usize {
  return fixedLine(slot) + LINE_BYTES;
}

function setLine(line: usize, u: f64, v: f64, constant: f64): void {
  store<f64>(line, u);
  store<f64>(line, v, 8);
  store<f64>(line, constant, 16);
}

function minor(first: usize, second: usize, left: usize, right: usize): f64 {
  return load<f64>(first + left) * load<f64>(second + right) - load<f64>(first + right) * load<f64>(second + left);
}

function determinant(first: usize, second: usize, third: usize): f64 {
  const withU = load<f64>(first) * minor(second, third, 8, 16);
  return withU + load<f64>(first, 8) * minor(second, third, 16, 0) + load<f64>(first, 16) * minor(second, third, 0, 8);
}

function chooseAxes(): void {
  let least = Infinity;
  for (let k = 0; k < 6; k++) {
    const edge = k & 1 ? behindOf(k >> 1) : aheadOf(k >> 1);
    const clearance = siteHeight(edge, k >> 1);
    if (clearance < least) {
      least = clearance;
      acrossX = extent * normalX(edge);
      acrossY = extent * normalY(edge);
    }
  }
}

function writeLines(slot: i32): void {
  const ahead = aheadOf(slot);
  const behind = behindOf(slot);
  const dx = siteX(A) - siteX(slot);
  const dy = siteY(A) - siteY(slot);
  const perAhead = 1 / siteHeight(ahead, slot);
  const perBehind = 1 / siteHeight(behind, slot);
  const u = climb(ahead, acrossY, -acrossX) * perAhead;
  const v = climb(ahead, acrossX, acrossY) * perAhead;
  const constant = climb(ahead, dx, dy) * perAhead;
  setLine(movingLine(slot), u, v, 1 + constant);
  setLine(
    fixedLine(slot),
    climb(behind, acrossY, -acrossX) * perBehind - u,
    climb(behind, acrossX, acrossY) * perBehind - v,
    climb(behind, dx, dy) * perBehind - constant,
  );
}

function expandCubic(): void {
  const a = fixedLine(A);
  const b = fixedLine(B);
  const c = fixedLine(C);
  const da = movingLine(A);
  const db = movingLine(B);
  const dc = movingLine(C);
  // Two sites with the same edge ahead have proportional moving lines. Rounding would leave a false, huge root.
  const aWithB = f64(aheadOf(A) !== aheadOf(B));
  const bWithC = f64(aheadOf(B) !== aheadOf(C));
  const cWithA = f64(aheadOf(C) !== aheadOf(A));
  setCubic(
    determinant(a, b, c),
    -(determinant(da, b, c) + determinant(a, db, c) + determinant(a, b, dc)),
    bWithC * determinant(a, db, dc) + cWithA * determinant(da, b, dc) + aWithB * determinant(da, db, c),
    -aWithB * bWithC * cWithA * determinant(da, db, dc),
  );
}

function currentLine(slot: i32): usize {
  return CURRENT + LINE_BYTES * (slot % 3);
}

/** Intersects the two lines that cross most steeply at stretch k. Tells whether that can be a centre. */
function placeCentre(k: f64): bool {
  for (let slot = A; slot <= C; slot++) {
    for (let term: usize = 0; term < LINE_BYTES; term += 8) {
      store<f64>(currentLine(slot) + term, load<f64>(fixedLine(slot) + term) - k * load<f64>(movingLine(slot) + term));
    }
  }
  let steepest: f64 = 0;
  for (let slot = A; slot <= C; slot++) {
    const crossing = minor(currentLine(slot + 1), currentLine(slot + 2), 0, 8);
    if (abs(crossing) > abs(steepest)) {
      steepest = crossing;
      spareSlot = slot;
    }
  }
  const u = minor(currentLine(spareSlot + 1), currentLine(spareSlot + 2), 8, 16) / steepest;
  const v = minor(currentLine(spareSlot + 1), currentLine(spareSlot + 2), 16, 0) / steepest;
  offsetX = u * acrossY + v * acrossX;
  offsetY = v * acrossY - u * acrossX;
  stretch = k;
  for (let slot = A; slot <= C; slot++) {
    // 1 + rⱼ exceeds 1 at a true centre. It is 0 at the false root where the lines of two edges meet.
    const line = movingLine(slot);
    if (!((1 + k) * (load<f64>(line) * u + load<f64>(line, 8) * v + load<f64>(line, 16)) > 0.5)) return false;
  }
  return true;
}

/** Moves on to the next larger ball that the same sides give. */
export function nextSolution(): bool {
  for (let root = nextRoot(); root > 0; root = nextRoot()) {
    if (placeCentre(root)) return true;
  }
  return false;
}

/** Solves for the smallest ball that the current sides give. */
export function solveSides(): bool {
  chooseAxes();
  for (let slot = A; slot <= C; slot++) writeLines(slot);
  expandCubic();
  return nextSolution();
}

/** Moves a site to its next side. If the other site is farther out there too, that one follows. */
function giveWay(slot: i32, other: i32, sense: i32): void {
  turnSide(slot, sense);
  if (isBeyond(other, slot, aheadOf(slot), behindOf(slot))) setSide(other, aheadOf(slot), behindOf(slot));
}

/** Two sites cannot share a side. The one that is less far out moves on, away from the other. */
export function separateSides(): void {
  for (let turns = 0; turns < TURN_LIMIT; turns++) {
    const slot = sideKey(A) === sideKey(B) ? A : sideKey(B) === sideKey(C) ? B : sideKey(C) === sideKey(A) ? C : -1;
    if (slot < 0) return;
    const next = (slot + 1) % 3;
    if (isBeyond(slot, next, aheadOf(slot), behindOf(slot))) giveWay(next, slot, 1);
    else giveWay(slot, next, -1);
  }
}

function lookUpSides(): void {
  for (let slot = A; slot <= C; slot++) {
    findChord(siteX(slot), siteY(slot), siteX(A) - siteX(slot) + offsetX, siteY(A) - siteY(slot) + offsetY);
    setSide(slot, edgeAhead, edgeBehind);
  }
  separateSides();
}

/** The Euclidean circumcentre in a frame fitted to the triangle. */
function guessCentre(): void {
  const bx = siteX(B) - siteX(A);
  const by = siteY(B) - siteY(A);
  const cx = siteX(C) - siteX(A);
  const cy = siteY(C) - siteY(A);
  fitFrame(siteX(A) + (bx + cx) / 3, siteY(A) + (by + cy) / 3);
  const bu = toFrameU(bx, by);
  const bv = toFrameV(bx, by);
  const cu = toFrameU(cx, cy);
  const cv = toFrameV(cx, cy);
  const inverse = 0.5 / (bu * cv - bv * cu);
  const u = ((bu * bu + bv * bv) * cv - (cu * cu + cv * cv) * bv) * inverse;
  const v = ((cu * cu + cv * cv) * bu - (bu * bu + bv * bv) * cu) * inverse;
  offsetX = fromFrameX(u, v);
  offsetY = fromFrameY(u, v);
}

/** The fast path: guess the centre, look up the sides, solve, and repeat until the sides stand. */
export function iterateSides(): bool {
  guessCentre();
  lookUpSides();
  for (let round = 0; round < ROUND_LIMIT; round++) {
    if (!solveSides()) return false;
    const sideA = sideKey(A);
    const sideB = sideKey(B);
    const sideC = sideKey(C);
    lookUpSides();
    if (sideA === sideKey(A) && sideB === sideKey(B) && sideC === sideKey(C)) return true;
  }
  return false;
}
