// The shapes of a triangulation in the coordinates of one view. Figures and GeoJSON draw from this, and so work in every view.

import { notCompositions } from "../../base/input.js";
import {
  ball,
  type DenseRegion,
  denseRegions,
  type HilbertDelaunay,
  type PathContext,
  type Point,
  type Surface,
  surface,
} from "../../index.js";
import { DENSE_SHARES, liveSites, type View } from "./content.js";
import { type DenseGroup, triangulationOfGroup } from "./dense-groups.js";
import { type Frame, frameOf } from "./frame.js";

export interface Picture {
  metric: "Hilbert" | "hyperbolic";
  /** Undefined unless the sites are compositions. */
  view?: View;
  frame: Frame;
  /** The x and y of each site. */
  coords: Float64Array;
  /** For each site that lies beyond the frame because a part is zero, the place on the frame that stands for it. */
  rim: ReadonlyMap<number, Point>;
  /** Whether rounding may make a ring cross itself. */
  isRough: boolean;
  /** The place of a composition. With `isShown`, one beyond the frame gets the place on the rim that stands for it. */
  pointOf(parts: readonly number[], isShown?: boolean): Point;
  /** The shares at a point. Outside a triangle, one is negative. */
  sharesAt(point: Point): number[];
  /** Where edges are curved, the points between two sites that follow their edge to within a tolerance. */
  bend?(from: number, to: number, tolerance?: number): Point[];
  /** A closed ring, with any curve followed to within a tolerance. */
  cell(site: number, tolerance?: number): Point[] | null;
  /** The corners of the ball around a site, and of the ball through the corners of a triangle. */
  ball(site: number, radius: number): Point[];
  circumball(triangle: number): Point[];
  /** The corners of the tooth of each edge of the hull. */
  teeth(): { sites: readonly number[]; corners: Point[] }[];
  /** Only the triangular views of compositions have a margin. */
  surface(values: ArrayLike<number>, margin?: number): Pick<Surface, "triangles" | "margin" | "isobands" | "isolines">;
  /** One for each of DENSE_SHARES. */
  denseRegions(group?: DenseGroup): DenseRegion[];
  /** Where the view moves a point of the domain, unless the sites are compositions. */
  moved?(point: Point): Point;
}

export const pointIn = (coords: Float64Array, site: number): Point => [coords[2 * site], coords[2 * site + 1]];

/** The points that a method draws. */
export function cornersOf(draw: (context: PathContext) => void): Point[] {
  const corners: Point[] = [];
  const add = (x: number, y: number): void => void corners.push([x, y]);
  draw({ moveTo: add, lineTo: add, closePath() {} });
  return corners;
}

function refuseParts(): never {
  throw notCompositions();
}

/** The members of a picture of points that only compositions have. */
export const WITHOUT_PARTS: Pick<Picture, "pointOf" | "sharesAt"> = { pointOf: refuseParts, sharesAt: refuseParts };

/** The domain as it is, with x and y for its axes. */
export function planePicture(delaunay: HilbertDelaunay, zoom = false): Picture {
  const { domain, coords } = delaunay;
  const voronoi = delaunay.voronoi();
  return {
    metric: "Hilbert",
    frame: frameOf(domain, false, zoom ? liveSites(delaunay).map((site) => pointIn(coords, site)) : []),
    coords,
    rim: new Map(),
    isRough: false,
    ...WITHOUT_PARTS,
    cell: (site, tolerance) => voronoi.cellPolygon(site, tolerance),
    ball: (site, radius) => ball(domain, pointIn(coords, site), radius),
    circumball: (triangle) => cornersOf((context) => delaunay.renderBall(triangle, context)),
    teeth: () =>
      delaunay
        .teeth()
        .map(({ sites, apex }) => ({ sites, corners: [...sites.map((site) => pointIn(coords, site)), apex.point] })),
    surface: (values) => surface(delaunay, values),
    denseRegions: (group) => denseRegions(triangulationOfGroup(delaunay, group), DENSE_SHARES),
  };
}

/** The points along the edges that join some sites in turn. */
export const lineThrough = ({ coords, bend }: Picture, sites: readonly number[], tolerance?: number): Point[] =>
  sites.flatMap((site, k) => [...((k > 0 && bend?.(sites[k - 1], site, tolerance)) || []), pointIn(coords, site)]);
