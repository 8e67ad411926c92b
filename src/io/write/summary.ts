import { counted } from "../common/wording.js";
import type { AnyDelaunay } from "../view/content.js";

/** The numbers of sites, triangles and hull edges, in words. */
export function summarize(result: Pick<AnyDelaunay, "coords" | "triangles" | "hull">): string[] {
  const { coords, triangles, hull } = result;
  const count = coords.length / 2;
  // Euler's formula gives the number of distinct sites.
  const distinct = hull.length < 2 ? hull.length : (triangles.length / 3 + hull.length + 2) / 2;
  const sites = `${counted(count, "site")}${distinct < count ? ` (${distinct} distinct)` : ""}`;
  return [sites, counted(triangles.length / 3, "triangle"), counted(hull.length < 2 ? 0 : hull.length, "hull edge")];
}

/** Why there is no triangle, if there is none. */
export function explainNoTriangles({ triangles, hull }: Pick<AnyDelaunay, "triangles" | "hull">): string[] {
  if (triangles.length > 0) return [];
  if (hull.length <= 2) return ["A triangle needs three distinct sites."];
  return [
    "There is no triangle, because no empty ball passes through three sites: they are nearly in line, or near the boundary. " +
      "Their edges form a tree, and the hull runs along both sides of each.",
  ];
}
