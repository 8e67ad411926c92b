// A guess at where a ray from a site p meets its bisector with a site q. Callers check what they make of it. O(log² m).

import { edgeAhead, edgeBehind, findChord, findExit } from "../chord/chord";
import { siteX, siteY } from "../shared/buffers";
import { climb, siteHeight, vertexX, vertexY, wrap } from "../shared/polygon";
import { areNearlyTied, isBeyond } from "../shared/side";
import { countProbe } from "./probes";

/** A point with less than this share of p's height left counts as the ray's end, where distances are noise. */
const AT_BOUNDARY: f64 = 1e-11;

// The ray is p + t·(rayX, rayY). Along it an edge's height is l(p)·(1 + t·rate).
let rayX: f64 = 0;
let rayY: f64 = 0;
let rateAhead: f64 = 0;
let rateBehind: f64 = 0;

/**
 * The first t > 0 at which p and q are equally far, given the rates of the four edges of their sides and q's stretch
 * on its side at t = 0; Infinity if the ray leaves the domain first. The equation is
 *
 *     (1 + t·pBehind)(1 + t·qAhead) = (1 + stretch)(1 + t·pAhead)(1 + t·qBehind).
 */
function solveHit(pAhead: f64, pBehind: f64, qAhead: f64, qBehind: f64, stretch: f64): f64 {
  let hit: f64;
  if (areNearlyTied(-pAhead, -qAhead)) {
    // The common factor would give a false root on the boundary.
    hit = stretch / (pBehind - qBehind - stretch * qBehind);
  } else {
    const linear = pBehind - pAhead + (qAhead - qBehind) - stretch * (pAhead + qBehind);
    const quadratic = pBehind * qAhead - (1 + stretch) * pAhead * qBehind;
    const root = sqrt(linear * linear + 4 * quadratic * stretch);
    hit = linear >= 0 ? (2 * stretch) / (linear + root) : (root - linear) / (2 * quadratic);
  }
  return hit > 0 && hit * pAhead > -1 ? hit : Infinity;
}

function rate(edge: i32, p: i32): f64 {
  return climb(edge, rayX, rayY) / siteHeight(edge, p);
}

/** Whether q is nearer than p where the ray crosses q's spoke through a vertex. */
function isPastHit(p: i32, q: i32, vertex: i32, facing: f64): bool {
  const spokeX = facing * (vertexX(vertex) - siteX(q));
  const spokeY = facing * (vertexY(vertex) - siteY(q));
  const gapX = siteX(q) - siteX(p);
  const gapY = siteY(q) - siteY(p);
  const crossing = rayX * spokeY - rayY * spokeX;
  const alongRay = (gapX * spokeY - gapY * spokeX) / crossing;
  const alongSpoke = (gapX * rayY - gapY * rayX) / crossing;
  if (!(1 + alongRay * rateAhead > AT_BOUNDARY)) return true;

  // One end of the spoke is its vertex, where a height has fallen by all of itself.
  const across = findExit(siteX(q), siteY(q), -facing * spokeX, -facing * spokeY);
  const rateAcross = climb(across, spokeX, spokeY) / siteHeight(across, q);
  const spokeAhead = facing > 0 ? -1 : rateAcross;
  const spokeBehind = facing > 0 ? rateAcross : 1;
  const toP = (alongRay * (rateBehind - rateAhead)) / (1 + alongRay * rateAhead);
  const toQ = (alongSpoke * (spokeBehind - spokeAhead)) / (1 + alongSpoke * spokeAhead);
  if (!areNearlyTied(toP, toQ)) return toQ < toP;
  findChord(siteX(p), siteY(p), rayX, rayY);
  return isBeyond(p, q, edgeAhead, edgeBehind);
}

/** The edge that q sees ahead of the hit (`facing` = 1) or behind it (−1), by binary search on q's spokes. */
function searchEdge(p: i32, q: i32, facing: f64): i32 {
  const startX = siteX(p) - siteX(q);
  const startY = siteY(p) - siteY(q);
  const first = findExit(siteX(q), siteY(q), facing * startX, facing * startY);
  const endX = startX - rayX / rateAhead;
  const endY = startY - rayY / rateAhead;
  const last = findExit(siteX(q), siteY(q), facing * endX, facing * endY);
  const sense = startX * rayY >= startY * rayX ? 1 : -1;
  let low = 0;
  let high = wrap(sense * (last - first));
  while (low < high) {
    countProbe();
    const steps = (low + high) >> 1;
    if (isPastHit(p, q, wrap(first + sense * steps) + i32(sense > 0), facing)) high = steps;
    else low = steps + 1;
  }
  return wrap(first + sense * low);
}

/** The t at which p + t·(dx, dy) is on the bisector of slots p and q, or Infinity. */
export function rayHit(p: i32, q: i32, dx: f64, dy: f64): f64 {
  const gapX = siteX(q) - siteX(p);
  const gapY = siteY(q) - siteY(p);
  if (gapX * dy === gapY * dx && gapX * dx + gapY * dy < 0) return Infinity;
  rayX = dx;
  rayY = dy;
  findChord(siteX(p), siteY(p), dx, dy);
  rateAhead = rate(edgeAhead, p);
  rateBehind = rate(edgeBehind, p);

  const ahead = searchEdge(p, q, 1);
  const behind = searchEdge(p, q, -1);
  const alpha = climb(ahead, gapX, gapY) / siteHeight(ahead, p);
  const beta = -climb(behind, gapX, gapY) / siteHeight(behind, q);
  return solveHit(rateAhead, rateBehind, rate(ahead, p), rate(behind, p), alpha + beta + alpha * beta);
}
