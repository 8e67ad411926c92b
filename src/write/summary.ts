import type { HilbertDelaunay } from "../index.js";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The numbers of sites, triangles and hull entries, in words. */
export function summarize(result: Pick<HilbertDelaunay, "coords" | "triangles" | "hull">): string[] {
  const { coords, triangles, hull } = result;
  const count = coords.length / 2;
  // Euler's formula gives the number of distinct sites.
  const distinct = hull.length < 2 ? hull.length : (triangles.length / 3 + hull.length + 2) / 2;
  const sites = `${counted(count, "site")}${distinct < count ? ` (${distinct} distinct)` : ""}`;
  return [sites, counted(triangles.length / 3, "triangle"), `${hull.length} on the hull`];
}
