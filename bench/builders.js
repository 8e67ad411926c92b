// The builds that are timed, each from the input to triangles, halfedges and hull.

export const loadLibrary = () => import("../dist/index.js");

/** The library with its counters and kernels exposed. run.js builds it. */
export const loadInternals = () => import("../build/internals.js");

export function builderOf({ Domain, HilbertDelaunay, HyperbolicDelaunay }) {
  return ({ vertices, coords, rows, isDisk, domain = vertices && new Domain(vertices) }) => {
    const result = isDisk
      ? new HyperbolicDelaunay(coords)
      : rows
        ? HilbertDelaunay.fromCompositions(rows)
        : new HilbertDelaunay(domain, coords);
    if (result.triangles.length !== result.halfedges.length || result.hull.length === 0) throw new Error("No result");
    return result;
  };
}

export const ownBuilder = async () => builderOf(await loadLibrary());

export async function peerBuilder() {
  const { default: Delaunator } = await import("delaunator");
  return ({ coords }) => new Delaunator(coords);
}
