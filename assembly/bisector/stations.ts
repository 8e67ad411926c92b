// A station is a point of the bisector of slots A and B, with the sides on which its ball has the two sites.
//
//                 │ to            Toward the left of A → B, the centre turns counterclockwise about A and clockwise
//          A      │      B        about B. Each spoke that it crosses moves one edge of one side on by one, so two
//                 │ from          stations tell which spokes lie between them.

import { Bounded } from "../numerics/bounded";
import { A, B } from "../shared/buffers";
import { vertexCount, wrap } from "../shared/polygon";

/** A border's two ends, and a joint for each time that one of its four runs of at most 2²⁰ edges can be halved. */
export const STATION_COUNT: i32 = 2 + 4 * 21;
/** A record is x, y, the decay and its error; then as integers, four edges, and the run, vertex and facing of a spoke. */
export const STATION_BYTES: i32 = 64;
export const STATIONS: usize = memory.data(STATION_COUNT * STATION_BYTES, 16);
const EDGES: usize = 32;
const SPOKE: usize = 48;

/** The four runs of edges are numbered 2·slot + role. */
export const AHEAD: i32 = 0;
export const BEHIND: i32 = 1;

/** The point error that a station may have, and the resolution in x and y that follows from it; see `Space`. */
export let pointError: f64 = 0;
export let resolution: v128 = f64x2(0, 0);

export function setAccuracy(share: f64, x: f64, y: f64): void {
  pointError = share;
  resolution = f64x2(x, y);
}

function record(station: i32): usize {
  return STATIONS + station * STATION_BYTES;
}

export function stationX(station: i32): f64 {
  return load<f64>(record(station));
}

export function stationY(station: i32): f64 {
  return load<f64>(record(station), 8);
}

/** exp(−2·radius), which is 0 at infinity. */
export function decayAt(station: i32): Bounded {
  return v128.load(record(station), 16);
}

export function placeStation(station: i32, x: f64, y: f64, decay: Bounded): void {
  v128.store(record(station), f64x2(x, y));
  v128.store(record(station), decay, 16);
}

export function edgeAt(station: i32, run: i32): i32 {
  return load<i32>(record(station) + (run << 2), EDGES);
}

export function setEdge(station: i32, run: i32, edge: i32): void {
  store<i32>(record(station) + (run << 2), edge, EDGES);
}

/** Puts a joint on a spoke, with its own site on the side before that. */
export function setSpoke(station: i32, run: i32, vertex: i32): void {
  setEdge(station, run, wrap(vertex - i32(senseOf(run) > 0)));
  store<i32>(record(station), run, SPOKE);
  store<i32>(record(station), vertex, SPOKE + 4);
  store<i32>(record(station), (run & 1) === AHEAD ? 1 : -1, SPOKE + 8);
}

export function haveSameSides(first: i32, second: i32): bool {
  return i32x4.all_true(i32x4.eq(v128.load(record(first), EDGES), v128.load(record(second), EDGES)));
}

/** Which way a run moves. */
export function senseOf(run: i32): i32 {
  return 1 - (run & 2);
}

/** How many spokes of a run lie between a station and an edge. */
export function stepsTo(edge: i32, from: i32, run: i32): i32 {
  return wrap(senseOf(run) * (edge - edgeAt(from, run)));
}

export function isBetween(edge: i32, from: i32, to: i32, run: i32): bool {
  return stepsTo(edge, from, run) <= stepsTo(edgeAt(to, run), from, run);
}

/** Keeps a site's side between those that it has at two stations, at the nearer end if it is outside. */
export function clampSides(joint: i32, from: i32, to: i32, slot: i32): void {
  if (vertexCount === 3) {
    const turn = turnTo(joint, from, slot);
    const excess = turn - turnTo(to, from, slot);
    if (excess > 0) copySide(joint, excess < 6 - turn ? to : from, slot);
    return;
  }
  for (let run = 2 * slot; run < 2 * slot + 2; run++) {
    const steps = stepsTo(edgeAt(joint, run), from, run);
    const excess = steps - stepsTo(edgeAt(to, run), from, run);
    if (excess > 0) setEdge(joint, run, edgeAt(excess < vertexCount - steps ? to : from, run));
  }
}

function copySide(station: i32, source: i32, slot: i32): void {
  store<i64>(record(station) + (slot << 3), load<i64>(record(source) + (slot << 3), EDGES), EDGES);
}

/** Moves a joint from the side before its spoke to the side after it. */
export function passJoint(station: i32): void {
  const run = load<i32>(record(station), SPOKE);
  setEdge(station, run, wrap(edgeAt(station, run) + senseOf(run)));
}

/** Keeps the edges that the exact stage gave a joint before its own spoke, and between those of its neighbours. */
export function fitJoint(joint: i32, from: i32, to: i32): void {
  setSpoke(joint, load<i32>(record(joint), SPOKE), load<i32>(record(joint), SPOKE + 4));
  for (let slot = A; slot <= B; slot++) clampSides(joint, from, to, slot);
}

/** In a triangle, the place of a site's side among the six of hexagon.ts, which run counterclockwise. */
function directionAt(station: i32, slot: i32): i32 {
  const ahead = edgeAt(station, 2 * slot + AHEAD);
  return 2 * ahead - i32(edgeAt(station, 2 * slot + BEHIND) === wrap(ahead + 1));
}

function sixthsBetween(start: i32, end: i32, slot: i32): i32 {
  const steps = senseOf(2 * slot) * (end - start);
  return steps + select(6, 0, steps < 0);
}

/** In a triangle, how many sides a site moves on from one station to another. */
function turnTo(station: i32, from: i32, slot: i32): i32 {
  return sixthsBetween(directionAt(from, slot), directionAt(station, slot), slot);
}

/**
 * A hexagon's centre within rounding of a spoke may have the side of either bank, so a short border can seem to turn
 * back. That shows, because going forward instead would take a site through the other one's side.
 */
export function settleEnds(from: i32, to: i32): void {
  for (let slot = A; slot <= B; slot++) {
    const room = sixthsBetween(directionAt(from, slot), directionAt(from, A + B - slot), slot);
    if (turnTo(to, from, slot) > room) copySide(to, from, slot);
  }
}
