// The Poincaré disk, in which edges are arcs.

import { isInDisk } from "../../core/exact/disk.js";
import { circleCorners, circleOfBall, pointsBetween } from "../../core/plane/geodesics.js";
import { type HyperbolicDelaunay, InputError, type Point, recenter } from "../../index.js";
import { liveSites, POLYGON_LAYERS } from "./content.js";
import { frameOf } from "./frame.js";
import { cornersOf, type Picture, pointIn, WITHOUT_PARTS } from "./picture.js";
import { ZoomedLine, zoomedCell } from "./zoomed-arcs.js";

/** That of the cells, and one that keeps the frame's polygon within a hundredth of a pixel of the rim. */
const USUAL_TOLERANCE = 2e-4;
const RIM_TOLERANCE = 2e-5;

function refuseLayer(): never {
  throw new InputError("bad-argument", `The layers ${POLYGON_LAYERS.join(", ")} need a polygon, and not the disk.`);
}

/** The same sites after a translation. A cell is drawn from these, since one near the rim has too few digits to be moved. */
function recentered(delaunay: HyperbolicDelaunay, center: Point): HyperbolicDelaunay {
  const { coords, representatives } = delaunay;
  // A bundle for polygons need not hold the class of the disk.
  const kind = delaunay.constructor as typeof HyperbolicDelaunay;
  const moved = kind.from(Array.from(representatives, (_, site) => recenter(pointIn(coords, site), center)));
  for (const [site, place] of representatives.entries()) if (place < 0) moved.remove(site);
  return moved;
}

/** Triangles and lengths are those of the given sites wherever the centre is, so that no rounding changes them. */
export function diskPicture(given: HyperbolicDelaunay, zoom = false, center?: Point): Picture {
  const delaunay = center ? recentered(given, center) : given;
  const { coords } = delaunay;
  // This polygon lies around the rim, so that it holds every site.
  const vertices = circleCorners([0, 0], 1 + 2 * RIM_TOLERANCE, RIM_TOLERANCE);
  const around = (corners: Point[]): Point[] =>
    corners.flatMap((corner, k) => [
      corner,
      ...pointsBetween(corner, corners[(k + 1) % corners.length], USUAL_TOLERANCE),
    ]);
  const frame = frameOf({ vertices }, false, zoom ? liveSites(delaunay).map((site) => pointIn(coords, site)) : []);
  return {
    metric: "hyperbolic",
    frame,
    coords,
    rim: new Map(),
    isRough: false,
    ...WITHOUT_PARTS,
    bend(from, to, tolerance = USUAL_TOLERANCE) {
      const [p, q] = [pointIn(coords, from), pointIn(coords, to)];
      return frame.isCut
        ? new ZoomedLine(frame, tolerance, p).geodesicTo(q).points.slice(1, -1)
        : pointsBetween(p, q, tolerance);
    },
    cell: (site, tolerance) =>
      frame.isCut && tolerance
        ? zoomedCell(delaunay, site, frame, tolerance)
        : delaunay.voronoi().cellPolygon(site, tolerance),
    ball(site, distance) {
      const { center, radius } = circleOfBall(pointIn(coords, site), distance);
      return circleCorners(center, radius, USUAL_TOLERANCE * radius);
    },
    circumball(triangle) {
      const corners = Array.from(given.triangles.subarray(3 * triangle, 3 * triangle + 3), (site) =>
        pointIn(coords, site),
      );
      // Far from the centre, rounding may have left three sites no circle inside the disk.
      const own = center ? (given.constructor as typeof HyperbolicDelaunay).from(corners) : given;
      return own.triangles.length > 0
        ? cornersOf((context) => own.renderBall(center ? 0 : triangle, context)).slice(0, -1)
        : [];
    },
    teeth: () =>
      delaunay.teeth().map(({ sites, apex }) => ({
        sites,
        corners: around([...sites.map((site) => pointIn(coords, site)), apex.point]),
      })),
    moved: center && ((point) => (isInDisk(...point) ? recenter(point, center) : point)),
    surface: refuseLayer,
    denseRegions: refuseLayer,
  };
}
