import { allocate } from "../base/allocate.js";
import { type Faces, readEdges, readFaces, readTeeth, relabel } from "../mesh/arrays.js";
import { NONE } from "../mesh/mesh.js";
import type { Model } from "./model.js";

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
  const { result } = space.kernel;
  for (let face = 0; face < mesh.size; face += 3) {
    const triangle = places[face / 3] / 3;
    if (triangle < 0) continue;
    space.solveCircumball(mesh.corners[face], mesh.corners[face + 1], mesh.corners[face + 2]);
    centers[2 * triangle] = result[0];
    centers[2 * triangle + 1] = result[1];
    radii[triangle] = result[2];
  }
  return { centers, radii };
}

/** A model as flat arrays, each made on first use. After an edit new ones are made, and the old ones are left alone. */
export class Snapshot {
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
  }

  /** A function that computes its value when first called, and again after each edit. */
  #untilEdited<T>(compute: () => T): () => T {
    let latest: { value: T; edits: number } | undefined;
    return () => {
      const { edits } = this.#model;
      if (latest?.edits !== edits) latest = { value: compute(), edits };
      return latest.value;
    };
  }

  readonly coords = this.#untilEdited(() => readCoords(this.#model));
  readonly faces = this.#untilEdited(() => readFaces(this.#model.triangulation.mesh, this.#model.table.labels));
  readonly edges = this.#untilEdited(() =>
    relabel(readEdges(this.#model.triangulation.mesh), this.#model.table.labels),
  );
  readonly circumballs = this.#untilEdited(() => readCircumballs(this.#model, this.faces()));
  readonly representatives = this.#untilEdited(() => this.#model.table.representatives());
  /** The base halfedge of each tooth, in the order of the hull. */
  readonly teeth = this.#untilEdited(() => readTeeth(this.#model.triangulation.mesh, this.#model.table.labels));
  /** For the base of each tooth, its place in that order. */
  readonly toothNumbers = this.#untilEdited(() => new Map(this.teeth().map((base, number) => [base, number])));
  readonly hull = this.#untilEdited(() => {
    const { mesh, loneSite } = this.#model.triangulation;
    return relabel(
      loneSite === NONE ? this.teeth().map((base) => mesh.end(base)) : [loneSite],
      this.#model.table.labels,
    );
  });
}
