export type Point = readonly [x: number, y: number];

export interface Ball {
  center: Point;
  radius: number;
}

/** A point at infinity. Balls centred at one vertex differ by the direction from which their centres approach it. */
export interface BoundaryPoint {
  /** The edge from vertex `edge` to the next. */
  edge: number;
  /** The share of the edge that lies before the point, from 0 to 1. */
  along: number;
  /** At vertex `edge`, where `along` is 0: a vector from the vertex into the domain. */
  direction?: Point;
}

/** The end of a bisector. */
export interface Endpoint extends BoundaryPoint {
  point: Point;
}

export interface BuildOptions {
  /** Picks the insertion order, and so the order of `triangles`. Which triangles there are does not depend on it. */
  seed?: number;
  /** Called after every 16,384 sites and after the last. Throwing from it abandons the build. */
  onProgress?(done: number, total: number): void;
}
