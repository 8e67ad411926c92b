import { allocate } from "../base/allocate.js";
import { Diagram } from "../cells/diagram.js";
import { type Faces, readEdges, readFaces, readTeeth, relabel } from "../mesh/arrays.js";
import { NONE } from "../mesh/mesh.js";
import type { Model } from "./model.js";

function lazy<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

function readCoords({ space, table }: Model): Float64Array {
  const coords = allocate(Float64Array, 2 * table.count);
  for (let site = 0; site < table.count; site++) {
    const point = space.point(site);
    coords[2 * table.indexOf(site)] = point[0];
    coords[2 * table.indexOf(site) + 1] = point[1];
  }
  return coords;
}

function readCircumballs({ space, triangulation: { mesh } }: Model, { triangles, places }: Faces) {
  const centers = allocate(Float64Array, (2 * triangles.length) / 3);
  const radii = allocate(Float64Array, triangles.length / 3);
  for (let face = 0; face < mesh.size; face += 3) {
    const triangle = places[face / 3] / 3;
    if (triangle < 0) continue;
    const { center, radius } = space.circumball(mesh.corners[face], mesh.corners[face + 1], mesh.corners[face + 2]);
    centers[2 * triangle] = center[0];
    centers[2 * triangle + 1] = center[1];
    radii[triangle] = radius;
  }
  return { centers, radii };
}

/** What is derived from a model, each part on first use. An edit drops the snapshot and leaves its arrays alone. */
export class Snapshot {
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
  }

  readonly coords = lazy(() => readCoords(this.#model));
  readonly faces = lazy(() => readFaces(this.#model.triangulation.mesh, this.#model.table.labels));
  readonly edges = lazy(() => relabel(readEdges(this.#model.triangulation.mesh), this.#model.table.labels));
  readonly circumballs = lazy(() => readCircumballs(this.#model, this.faces()));
  readonly representatives = lazy(() => this.#model.table.representatives());
  readonly diagram = lazy(() => new Diagram(this.#model));
  /** The base halfedge of each tooth, in the order of the hull. */
  readonly teeth = lazy(() => readTeeth(this.#model.triangulation.mesh, this.#model.table.labels));
  /** For the base of each tooth, its place in that order. */
  readonly toothNumbers = lazy(() => new Map(this.teeth().map((base, number) => [base, number])));
  readonly hull = lazy(() => {
    const { mesh, loneSite } = this.#model.triangulation;
    return relabel(
      loneSite === NONE ? this.teeth().map((base) => mesh.end(base)) : [loneSite],
      this.#model.table.labels,
    );
  });
}
