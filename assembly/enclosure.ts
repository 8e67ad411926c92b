// Proves that guessed sides are those of a circumball or of a tooth's ball, and tests sites against that ball.

import { Bounded, bounded, determinant, exactly, middle, minus, over, plus, signOf, spread, times } from "./bounded";
import { A, aheadOf, B, behindOf, C, INSIDE, OUTSIDE, QUERY, siteX, siteY, UNSURE } from "./buffers";
import {
  boundedHeight,
  climbAcross,
  climbAlong,
  climbToOrigin,
  findChordToCentre,
  relativeSize,
  reportCentre,
  rise,
  setAxes,
  setCentre,
  sideOfVertex,
} from "./centre";
import { edgeAhead, edgeBehind } from "./chord";
import { acrossX, acrossY, spareSlot, stretch } from "./circumball";
import { slopeAt } from "./cubic";
import { searchEndpoint } from "./endpoint";
import { vertexX, vertexY, wrap } from "./polygon";
import { ROUNDOFF } from "./precision";
import { isBeyond } from "./side";
import { recalledValue, recallTooth, rememberTooth } from "./tooth-cache";

/** The lines of circumball.ts with error bounds: for each site, three fixed and three moving coefficients. */
const LINES: usize = memory.data(3 * 6 * 16, 16);

/** The last slot on the ball's boundary: C for a triangle, B for a tooth. */
let lastOwner: i32 = C;
let provenStretch: Bounded = f64x2(0, 0);
/** For a tooth, H(A) and H(B): the limits of exp(2r)·lᵢ(centre) for the edges i ahead of them. */
let levelA: Bounded = f64x2(0, 0);
let levelB: Bounded = f64x2(0, 0);

function heightAt(edge: i32, slot: i32): Bounded {
  return boundedHeight(edge, siteX(slot), siteY(slot));
}

function remoteness(slot: i32, ahead: i32, behind: i32): Bounded {
  return times(heightAt(ahead, slot), plus(exactly(1), rise(behind, slot)));
}

/** Whether a site is within the line of one side of the ball. */
function testSide(slot: i32, ahead: i32, behind: i32): i32 {
  for (let owner = A; owner <= lastOwner; owner++) {
    if (aheadOf(owner) === ahead && behindOf(owner) === behind) {
      return owner !== slot && isBeyond(slot, owner, ahead, behind) ? OUTSIDE : INSIDE;
    }
  }
  if (lastOwner === B) return signOf(minus(ahead === aheadOf(A) ? levelA : levelB, remoteness(slot, ahead, behind)));
  const riseAhead = rise(ahead, slot);
  return signOf(minus(times(provenStretch, plus(exactly(1), riseAhead)), minus(rise(behind, slot), riseAhead)));
}

/** How many edges to add, in one direction, to be sure of the edge that a ray hits: 0, 1, or −1 for more. */
function doubt(vertex: i32, direction: i32, facing: i32, slot: i32): i32 {
  if (sideOfVertex(vertex, slot) === direction * facing) return 0;
  return sideOfVertex(wrap(vertex + direction), slot) === direction * facing ? 1 : -1;
}

/** Tests a site on the given side and on every other that might face it. */
function testSite(slot: i32, ahead: i32, behind: i32): i32 {
  const verdict = testSide(slot, ahead, behind);
  if (verdict !== INSIDE) return verdict;
  const isTooth = lastOwner === B;
  const aheadBefore = isTooth ? i32(ahead !== aheadOf(A)) : doubt(ahead, -1, 1, slot);
  const aheadAfter = isTooth ? i32(ahead !== aheadOf(B)) : doubt(ahead + 1, 1, 1, slot);
  const behindBefore = doubt(behind, -1, -1, slot);
  const behindAfter = doubt(behind + 1, 1, -1, slot);
  if ((aheadBefore | aheadAfter | behindBefore | behindAfter) < 0) return UNSURE;
  let worst = INSIDE;
  for (let i = -aheadBefore; i <= aheadAfter; i++) {
    for (let j = -behindBefore; j <= behindAfter; j++) {
      if (i | j) worst = min(worst, testSide(slot, wrap(ahead + i), wrap(behind + j)));
    }
  }
  return worst;
}

function ownersStand(): bool {
  for (let slot = A; slot <= lastOwner; slot++) {
    if (testSite(slot, aheadOf(slot), behindOf(slot)) !== INSIDE) return false;
  }
  return true;
}

function coefficientAt(slot: i32, term: i32): usize {
  return LINES + ((6 * slot + 2 * term) << 4);
}

function writeTerm(slot: i32, term: i32, riseAhead: Bounded, riseBehind: Bounded): void {
  v128.store(coefficientAt(slot, term), minus(riseBehind, riseAhead));
  v128.store(coefficientAt(slot, term), term === 2 ? plus(exactly(1), riseAhead) : riseAhead, 16);
}

function writeLines(slot: i32): void {
  const ahead = aheadOf(slot);
  const behind = behindOf(slot);
  const perAhead = over(exactly(1), heightAt(ahead, slot));
  const perBehind = over(exactly(1), heightAt(behind, slot));
  writeTerm(slot, 0, times(climbAlong(ahead), perAhead), times(climbAlong(behind), perBehind));
  writeTerm(slot, 1, times(climbAcross(ahead), perAhead), times(climbAcross(behind), perBehind));
  writeTerm(slot, 2, times(climbToOrigin(ahead, slot), perAhead), times(climbToOrigin(behind, slot), perBehind));
}

function coefficient(slot: i32, term: i32, k: Bounded): Bounded {
  return minus(v128.load(coefficientAt(slot, term)), times(k, v128.load(coefficientAt(slot, term), 16)));
}

/** Puts the centre where two of the lines meet at stretch k, and evaluates the third there, times their minor. */
function intersectLines(k: Bounded): Bounded {
  const first = (spareSlot + 1) % 3;
  const second = (spareSlot + 2) % 3;
  const firstU = coefficient(first, 0, k);
  const firstV = coefficient(first, 1, k);
  const firstConstant = coefficient(first, 2, k);
  const secondU = coefficient(second, 0, k);
  const secondV = coefficient(second, 1, k);
  const secondConstant = coefficient(second, 2, k);
  const u = determinant(firstV, firstConstant, secondV, secondConstant);
  const v = determinant(firstConstant, firstU, secondConstant, secondU);
  const minor = determinant(firstU, firstV, secondU, secondV);
  setCentre(over(u, minor), over(v, minor));
  const withoutConstant = plus(times(coefficient(spareSlot, 0, k), u), times(coefficient(spareSlot, 1, k), v));
  return plus(withoutConstant, times(coefficient(spareSlot, 2, k), minor));
}

/** Proves the ball that `solveSides` found, by a change of the cubic's sign across its root. */
export function encloseCircumball(): bool {
  lastOwner = C;
  setAxes(siteX(A), siteY(A), acrossY, -acrossX);
  for (let slot = A; slot <= C; slot++) writeLines(slot);
  const residual = intersectLines(exactly(stretch));
  const width = (2 * (abs(middle(residual)) + spread(residual))) / abs(slopeAt(stretch)) + 4 * ROUNDOFF * stretch;
  if (!(width < stretch)) return false;
  const signBelow = signOf(intersectLines(exactly(stretch - width)));
  if (signBelow * signOf(intersectLines(exactly(stretch + width))) >= 0) return false;
  provenStretch = bounded(stretch, width + 2 * ROUNDOFF * stretch);
  intersectLines(provenStretch);
  return ownersStand();
}

export function reportCircumball(): void {
  const diameter = Math.log1p(stretch);
  reportCentre(diameter / 2, max(relativeSize(), spread(provenStretch) / (1 + stretch) / diameter));
}

/** H(A) − H(B) at a vertex of the edge ahead, on the guessed sides. It is linear along the edge. */
function leadAt(vertex: i32): Bounded {
  const x = vertexX(vertex);
  const y = vertexY(vertex);
  const toA = over(times(heightAt(aheadOf(A), A), boundedHeight(behindOf(A), x, y)), heightAt(behindOf(A), A));
  return minus(toA, over(times(heightAt(aheadOf(B), B), boundedHeight(behindOf(B), x, y)), heightAt(behindOf(B), B)));
}

function placeTooth(along: Bounded): void {
  const edge = aheadOf(B);
  lastOwner = B;
  setAxes(vertexX(edge), vertexY(edge), vertexX(edge + 1) - vertexX(edge), vertexY(edge + 1) - vertexY(edge));
  setCentre(along, exactly(0));
  reportCentre(middle(along), spread(along));
}

/** Finds and proves the ball at infinity left of A → B, and reports its centre and that centre's place along its edge. */
export function encloseTooth(): bool {
  if (recallTooth()) {
    placeTooth(recalledValue(0));
    levelA = recalledValue(1);
    levelB = recalledValue(2);
    return true;
  }
  searchEndpoint();
  const edge = aheadOf(B);
  let along = exactly(0);
  if (aheadOf(A) === edge) {
    const atStart = leadAt(edge);
    const atEnd = leadAt(edge + 1);
    if (signOf(atStart) <= 0 || signOf(atEnd) >= 0) return false;
    along = over(atStart, minus(atStart, atEnd));
  }
  placeTooth(along);
  levelA = remoteness(A, aheadOf(A), behindOf(A));
  levelB = aheadOf(A) === edge ? levelA : remoteness(B, edge, behindOf(B));
  if (!ownersStand()) return false;
  rememberTooth(along, levelA, levelB);
  return true;
}

/** Tests the query against the ball that was proven last. */
export function testQuery(): i32 {
  findChordToCentre(QUERY);
  return testSite(QUERY, lastOwner === B ? aheadOf(A) : edgeAhead, edgeBehind);
}
