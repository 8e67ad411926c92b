/** How many in-circle tests a filter makes at a time, each in a lane of its own. */
export const LANES = 4;

/** All that the mesh knows of geometry. Sites are numbers; every answer is exact and follows the tie rule. */
export interface Predicates {
  /** Positive if a, b, c turn counterclockwise; zero if they are in line. */
  orient(a: number, b: number, c: number): number;
  /**
   * A filter in some plane in which balls are convex. It sets a bit for each of the edges ab, bc and ca that surely has the query
   * on its left, and three bits higher, one for each that surely has it on its right.
   */
  turnsInChart(a: number, b: number, c: number, query: number): number;
  coincide(a: number, b: number): boolean;
  /**
   * Whether the circumball of the counterclockwise triangle abc, which has one, holds another site. `isAcross` says that the query
   * is known to be right of a → b or on that segment.
   */
  inBall(a: number, b: number, c: number, query: number, isAcross?: boolean): boolean;
  /** Puts a triangle that has a ball in a lane, for the next `testLanes`. */
  loadLane(lane: number, a: number, b: number, c: number): void;
  /**
   * A filter for the lanes whose bits are set. It sets a bit for each ball that surely holds the query, and `LANES` higher, a
   * bit for each that surely does not.
   */
  testLanes(wanted: number, query: number): number;
  /** Whether the ball at infinity through a and b, centred left of a → b, holds another site. */
  inTooth(a: number, b: number, query: number): boolean;
  estimateDistance(a: number, b: number): number;
  /** Whether a is nearer to the query than b is, given what `estimateDistance` says of both. */
  isNearer(query: number, a: number, toA: number, b: number, toB: number): boolean;
}

/**
 * The sites of one of several threads. It changes only triangles with three corners of its own, and so reads only faces
 * with two, which no other thread can change. Infinity is nobody's.
 */
export interface Territory {
  owns(site: number): boolean;
}
