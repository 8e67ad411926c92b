// The closed form for triangular domains. In the logarithms X = ln(l₀/l₂) and Y = ln(l₁/l₂), every ball is a
// hexagon with the same six outward directions:
//
//     direction     0       1       2       3       4       5
//     reach         X       Y     Y − X    −X      −Y     X − Y
//     side       (0, 2)  (1, 2)  (1, 0)  (2, 0)  (2, 1)  (0, 1)
//
// Among a few sites, the one that reaches farthest in a direction owns it, and only it can lie on that side of
// a ball around them all. Sets of directions are masks of six bits.

import { A, B, C, INSIDE, LOGS, OUTSIDE, QUERY, setResult, setSide, UNSURE } from "./buffers";
import { isBeyondExactly } from "./host";
import { smaller } from "./precision";

const AHEAD: usize = memory.data<u8>([0, 1, 1, 2, 2, 0]);
const BEHIND: usize = memory.data<u8>([2, 2, 0, 0, 1, 1]);
const PER_X: usize = memory.data<f64>([1, 0, -1, -1, 0, 1]);
const PER_Y: usize = memory.data<f64>([0, 1, 1, 0, -1, -1]);
/** The cross product of two directions, by their difference plus 5. */
const SINES: usize = memory.data<f64>([1, 1, 0, -1, -1, 0, 1, 1, 0, -1, -1]);
const ALL: i32 = 63;

/** A reach between two sites adds four logarithms; one more error covers its own rounding. */
const REACH_ERRORS: f64 = 5;
/** The weights of the three reaches in `slack` sum to at most 7; the rest covers its rounding. */
const SLACK_ERRORS: f64 = 10 * REACH_ERRORS;

function logX(slot: i32): f64 {
  return load<f64>(LOGS + (slot << 4));
}

function logY(slot: i32): f64 {
  return load<f64>(LOGS + (slot << 4), 8);
}

function perX(direction: i32): f64 {
  return load<f64>(PER_X + (direction << 3));
}

function perY(direction: i32): f64 {
  return load<f64>(PER_Y + (direction << 3));
}

/** How much farther the site in `slot` reaches than the other. */
function reach(direction: i32, slot: i32, other: i32): f64 {
  return perX(direction) * (logX(slot) - logX(other)) + perY(direction) * (logY(slot) - logY(other));
}

function sine(from: i32, to: i32): f64 {
  return load<f64>(SINES + ((to - from + 5) << 3));
}

/** Twice the area of the triangle of three directions. */
function area(first: i32, second: i32, third: i32): f64 {
  return sine(first, second) + sine(second, third) + sine(third, first);
}

/** On a true tie the later site is beyond the other in both of two opposite directions. */
function leadsNearTie(slot: i32, other: i32, logError: f64): i32 {
  let mask = 0;
  for (let direction = 0; direction < 6; direction++) {
    const lead = reach(direction, slot, other);
    const isAhead =
      abs(lead) > REACH_ERRORS * logError
        ? lead > 0
        : isBeyondExactly(slot, other, load<u8>(AHEAD + direction), load<u8>(BEHIND + direction));
    mask |= i32(isAhead) << direction;
  }
  return mask;
}

/**
 * The directions in which the site in `slot` reaches farther than the other. A near tie goes to the exact stage,
 * which reads the sites themselves; if they are not loaded, the answer is −1.
 */
function leads(slot: i32, other: i32, logError: f64, areLoaded: bool = true): i32 {
  const dx = logX(slot) - logX(other);
  const dy = logY(slot) - logY(other);
  const closest = smaller(smaller(abs(dy - dx), abs(dx)), abs(dy));
  if (!(closest > REACH_ERRORS * logError)) return areLoaded ? leadsNearTie(slot, other, logError) : -1;
  const mask = i32(dx > 0) | (i32(dy > 0) << 1) | (i32(dy > dx) << 2);
  return mask | ((mask ^ 7) << 3);
}

/** Positive if the hexagon with A, B and C on the given sides keeps the site in `slot` within side `direction`. */
function slack(a: i32, b: i32, c: i32, direction: i32, slot: i32): f64 {
  const fromEdge = area(direction, b, c) * reach(a, A, slot) + area(a, direction, c) * reach(b, B, slot);
  return fromEdge + area(a, b, direction) * reach(c, C, slot);
}

/** The in-circle test for a query on or right of A → B, from logarithms with at most the given error. */
export function hexagonInCircle(logError: f64, areLoaded: bool): i32 {
  const aOverB = inline.always(leads(A, B, logError, areLoaded));
  const bOverC = inline.always(leads(B, C, logError, areLoaded));
  const cOverA = inline.always(leads(C, A, logError, areLoaded));
  const overA = inline.always(leads(QUERY, A, logError, areLoaded));
  const overB = inline.always(leads(QUERY, B, logError, areLoaded));
  const overC = inline.always(leads(QUERY, C, logError, areLoaded));
  if ((aOverB | bOverC | cOverA | overA | overB | overC) < 0) return UNSURE;
  const ofQuery = overA & overB & overC;
  const ofA = aOverB & ~cOverA & ~overA;
  const ofB = bOverC & ~aOverB & ~overB;
  const ofC = cOverA & ~bOverC & ~overC;
  // A site that owns nothing is inside every ball around the other three.
  if (ofQuery === 0) return INSIDE;
  if (i32(ofA === 0) | i32(ofB === 0)) return OUTSIDE;
  if (ofC === 0) return UNSURE;

  // The query is outside if, for some sides of it and of C, it sticks out whichever sides A and B take.
  let least = Infinity;
  for (let forQuery = ofQuery; forQuery; forQuery &= forQuery - 1) {
    for (let forC = ofC; forC; forC &= forC - 1) {
      let most = -Infinity;
      for (let forA = ofA; forA; forA &= forA - 1) {
        for (let forB = ofB; forB; forB &= forB - 1) {
          most = max(most, inline.always(slack(ctz(forA), ctz(forB), ctz(forC), ctz(forQuery), QUERY)));
        }
      }
      least = min(least, most);
    }
  }
  const error = SLACK_ERRORS * logError;
  return INSIDE * i32(least > error) + OUTSIDE * i32(least < -error);
}

function setDirection(slot: i32, direction: i32): void {
  setSide(slot, load<u8>(AHEAD + direction), load<u8>(BEHIND + direction));
}

/** Sets the sides of the ball at infinity left of A → B: a wedge of two neighbouring sides. Returns A's. */
export function hexagonTooth(logError: f64): i32 {
  const ofA = leads(A, B, logError);
  const direction = ctz(ofA & ~((ofA >> 1) | (ofA << 5)) & ALL);
  setDirection(A, direction);
  setDirection(B, (direction + 1) % 6);
  return direction;
}

export function hexagonInTooth(logError: f64): i32 {
  const direction = hexagonTooth(logError);
  const beyondA = leads(QUERY, A, logError) >> direction;
  return (beyondA | (leads(QUERY, B, logError) >> ((direction + 1) % 6))) & 1 ? OUTSIDE : INSIDE;
}

/** The least slack of A, B and C on the sides that they own but were not given. */
function leastSlack(a: i32, b: i32, c: i32, ofA: i32, ofB: i32): f64 {
  let least = Infinity;
  for (let direction = 0; direction < 6; direction++) {
    if (direction === a || direction === b || direction === c) continue;
    const owner = (ofA >> direction) & 1 ? A : (ofB >> direction) & 1 ? B : C;
    least = min(least, slack(a, b, c, direction, owner));
  }
  return least;
}

/** Reports the centre's logarithms less A's, and the radius. A side is at reach(centre) + 2·radius. */
function solveHexagon(a: i32, b: i32, c: i32, logError: f64): void {
  const levelB = reach(b, B, A);
  const levelC = reach(c, C, A);
  const size = area(a, b, c);
  const x = (levelB * (perY(c) - perY(a)) - levelC * (perY(b) - perY(a))) / size;
  const y = (levelC * (perX(b) - perX(a)) - levelB * (perX(c) - perX(a))) / size;
  const radius = -(perX(a) * x + perY(a) * y) / 2;
  setResult(x, y, radius, (SLACK_ERRORS * logError) / radius);
}

/** Sets the sides of the circumball of A, B and C and reports it. Tells whether the sides are certain. */
export function hexagonCircumball(logError: f64): bool {
  const aOverB = leads(A, B, logError);
  const bOverC = leads(B, C, logError);
  const cOverA = leads(C, A, logError);
  const ofA = aOverB & ~cOverA;
  const ofB = bOverC & ~aOverB;
  let best = -Infinity;
  for (let forA = ofA; forA; forA &= forA - 1) {
    for (let forB = ofB; forB; forB &= forB - 1) {
      for (let forC = cOverA & ~bOverC; forC; forC &= forC - 1) {
        const room = leastSlack(ctz(forA), ctz(forB), ctz(forC), ofA, ofB);
        if (!(room > best)) continue;
        best = room;
        setDirection(A, ctz(forA));
        setDirection(B, ctz(forB));
        setDirection(C, ctz(forC));
        solveHexagon(ctz(forA), ctz(forB), ctz(forC), logError);
      }
    }
  }
  return best > SLACK_ERRORS * logError;
}
