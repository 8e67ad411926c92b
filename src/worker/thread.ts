// What runs inside the worker. The build embeds it as text, so that no bundler has a second file to find.

import { Domain, HilbertDelaunay, InputError } from "../index.js";
import type { Reply, Request, TriangulationArrays } from "./protocol.js";

interface Port {
  onmessage: ((event: { data: Request }) => void) | null;
  postMessage(reply: Reply, transfer?: ArrayBufferLike[]): void;
}

function* rowsOf(heights: Float64Array): Generator<number[]> {
  for (let k = 0; k < heights.length; k += 3) yield [heights[k + 1], heights[k + 2], heights[k]];
}

function build({ vertices, values, seed, circumballs }: Request, port: Port): TriangulationArrays {
  const options = {
    seed,
    onProgress: (done: number, total: number) => port.postMessage({ kind: "progress", done, total }),
  };
  const delaunay = vertices
    ? new HilbertDelaunay(new Domain(vertices), values, options)
    : HilbertDelaunay.fromCompositions(rowsOf(values), options);
  const { triangles, halfedges, edges, hull, representatives } = delaunay;
  const arrays = { coords: vertices ? values : delaunay.coords, triangles, halfedges, edges, hull, representatives };
  return circumballs ? { ...arrays, circumcenters: delaunay.circumcenters, circumradii: delaunay.circumradii } : arrays;
}

export function serve(port: Port): void {
  port.onmessage = ({ data }) => {
    try {
      const arrays = build(data, port);
      port.postMessage(
        { kind: "result", arrays },
        Object.values(arrays).map((array) => array.buffer),
      );
    } catch (error) {
      const details = error instanceof InputError ? { code: error.code, index: error.index } : {};
      port.postMessage({ kind: "error", message: (error as Error).message, ...details });
    }
  };
}
