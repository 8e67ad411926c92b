import type { Query } from "../sites/query.js";

/** Two computed distances that differ by less than this share may be in the wrong order: four times their error. */
export const DISTANCE_DOUBT = 2 ** -37;

/**
 * All that the mesh knows of geometry. Sites are numbers, and the mesh passes a query on without looking into it. Every answer is
 * exact and follows the tie rule, so all of them are true of one and the same Voronoi diagram.
 */
export interface Predicates {
  /** A site as a query. A caller that needs many gives it the same one to fill again. */
  queryOf(site: number, into?: Query): Query;
  /** Positive if a, b, c turn counterclockwise; zero if they are in line. Swapping two of them changes the sign. */
  orient(a: number, b: number, c: number): number;
  /** The same with a query in the place of c. */
  turn(a: number, b: number, query: Query): number;
  isAt(site: number, query: Query): boolean;
  /**
   * Whether the circumball of the counterclockwise triangle abc holds a query. The triangle must have a ball, and the query must be
   * at none of its corners. `isAcross` says that the query is known to be right of a → b or on that segment.
   */
  inBall(a: number, b: number, c: number, query: Query, isAcross?: boolean): boolean;
  /** Whether the ball at infinity through a and b, centred left of a → b, holds a query that is at neither. */
  inTooth(a: number, b: number, query: Query): boolean;
  /** The distance, with a relative error below 2⁻³⁹. */
  estimateFrom(query: Query, site: number): number;
  /**
   * Whether a is nearer to the query than b is, given what `estimateFrom` says of both. For one query this is a strict total order
   * of distinct places, so a search that always moves to a nearer site ends.
   */
  isNearer(query: Query, a: number, toA: number, b: number, toB: number): boolean;
}

/** Quick tests that answer only where they are sure. A space that never is sure is slower, and just as right. */
export interface Filters {
  /**
   * Looks at a triangle in some plane in which balls are convex. It sets a bit for each of the edges ab, bc and ca that surely has
   * the query on its left, and three bits higher, one for each that surely has it on its right.
   */
  turnsInChart(a: number, b: number, c: number, query: Query): number;
  /** Puts a triangle that has a ball in a lane, for the next `testLanes`. */
  loadLane(lane: number, a: number, b: number, c: number): void;
  /**
   * Tests the lanes whose bits are set. It sets a bit for each ball that surely holds the query, and `LANES` higher, a bit for
   * each that surely does not.
   */
  testLanes(wanted: number, query: Query): number;
}

/**
 * The sites of one of several threads. It changes only triangles with three corners of its own, and so reads only faces
 * with two, which no other thread can change. Infinity is nobody's.
 */
export interface Territory {
  owns(site: number): boolean;
}
