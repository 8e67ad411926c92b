export { InputError, type InputErrorCode } from "./base/errors.js";
export type {
  Accessor,
  Ball,
  BoundaryPoint,
  Bounds,
  BuildOptions,
  CellArrays,
  Centers,
  CompositionOptions,
  Compositions,
  ConicArc,
  Cut,
  DenseRegion,
  EnclosingBall,
  Endpoint,
  Face,
  Found,
  Gap,
  Isoband,
  Isoline,
  Location,
  Means,
  MeansOptions,
  Metric,
  Neighbors,
  Parts,
  Point,
  Position,
  Tooth,
  Zeros,
} from "./base/types.js";
export { dbscan } from "./clusters/dbscan.js";
export { enclosingBall } from "./clusters/enclosing-ball.js";
export { kCenters } from "./clusters/k-centers.js";
export { kMeans } from "./clusters/k-means.js";
export { cutLinkage, singleLinkage } from "./clusters/linkage.js";
export { HilbertDelaunay } from "./delaunay.js";
export type { Delaunay } from "./delaunay-base.js";
export { isolation, nearestNeighbors } from "./density/neighbors.js";
export { denseRegions } from "./density/regions.js";
export { Domain } from "./domain.js";
export { HyperbolicDelaunay, hyperbolicDistance, kleinOfPoincare, poincareOfKlein } from "./hyperbolic.js";
export { type LogPlane, logPlane } from "./logs/log-plane.js";
export { cellsOfOrder, farthestCells } from "./orders/cells.js";
export { logRatios, partsDistance, partsOfLogRatios, partsOfPoint, pointOfParts } from "./parts.js";
export { ball, circumball, inCircle } from "./shapes/balls.js";
export { bisector, bisectorEndpoint, bisectorPolyline, bisectorRayHit } from "./shapes/bisector.js";
export { chord, spokes } from "./shapes/chords.js";
export { largestEmptyBall } from "./shapes/empty-ball.js";
export { hilbertHull } from "./shapes/hull.js";
export { ballAtInfinity, outerRegion, overlapRegion } from "./shapes/infinity.js";
export type { ArcContext, PathContext } from "./shapes/render.js";
export { type SurfaceOptions, surface } from "./surface/in-domain.js";
export type { Surface } from "./surface/surface.js";
export type { Voronoi } from "./voronoi.js";
