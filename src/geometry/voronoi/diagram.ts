// The cells of a model in one geometry: each on demand, or all at once when many are wanted.

import { allocate } from "../../base/allocate.js";
import { PointList } from "../../base/point-list.js";
import { toRunningTotals } from "../../base/sort.js";
import type { CellArrays, Point } from "../../base/types.js";
import { NONE } from "../../core/mesh/mesh.js";
import type { Model } from "../../core/model/model.js";
import { Adjacency, hasPlainBorders } from "./adjacent.js";
import { Borders } from "./borders.js";
import type { CellGeometry } from "./geometry.js";
import { Outline } from "./outline.js";
import { allRings, RingMaker, type Rings } from "./rings.js";

/**
 * A cell alone costs about ten times its share of them all. So all are made once one in ten has been asked for, or
 * sooner when a long run of consecutive indices shows a loop over the sites.
 */
const MOST_SCATTERED = 1 / 10;
const LONGEST_RUN = 1 / 1024;
/** This many cells are always made one by one. */
const FEW = 32;

/** Valid until the model next changes. */
export class Diagram {
  readonly #newGeometry: () => CellGeometry;
  readonly #model: Model;
  #maker: RingMaker | undefined;
  #requests = 0;
  #run = 0;
  #lastIndex = NONE;
  #all: Rings | undefined;
  /** A geometry that is only asked for single junctions. */
  #probing: CellGeometry | undefined;
  #adjacency: Adjacency | undefined;

  constructor(model: Model, newGeometry: () => CellGeometry) {
    this.#model = model;
    this.#newGeometry = newGeometry;
  }

  /** The closed ring of the site with an index; empty if it has no cell. */
  ring(index: number): Point[] {
    const { table } = this.#model;
    const site = table.representedBy(index);
    this.#run = index === this.#lastIndex + 1 ? this.#run + 1 : 0;
    this.#lastIndex = index;
    if (site === NONE) return [];
    if (
      this.#all ||
      ++this.#requests > FEW + MOST_SCATTERED * table.count ||
      this.#run > FEW + LONGEST_RUN * table.count
    ) {
      const { points, ranges } = this.#everyRing();
      return points.toPoints(ranges[2 * site], ranges[2 * site + 1]);
    }
    const points = new PointList();
    this.#append(site, points);
    return points.toPoints();
  }

  /** The sites whose rings share a side with that of a site, counterclockwise. */
  neighbors(index: number): number[] {
    const { table, triangulation } = this.#model;
    const joinedTo = (own: number): number[] =>
      triangulation.mesh.neighbors(table.representedBy(own)).map((site) => table.lowestIndices[site]);
    const site = table.representedBy(index);
    this.#probing ??= this.#newGeometry();
    if (site !== NONE && hasPlainBorders(this.#probing, triangulation.mesh, site)) return joinedTo(index);
    this.#adjacency ??= new Adjacency((own) => this.ring(own), joinedTo);
    return this.#adjacency.neighbors(index);
  }

  arrays(): CellArrays {
    const { table } = this.#model;
    const { points, ranges } = this.#everyRing();
    const offsets = allocate(Uint32Array, table.count + 1);
    for (let site = 0; site < table.count; site++) {
      if (table.isInMesh(site)) offsets[table.lowestIndices[site] + 1] = ranges[2 * site + 1] - ranges[2 * site];
    }
    toRunningTotals(offsets);
    const coords = allocate(Float64Array, 2 * offsets[table.count]);
    for (const site of table.meshSites()) {
      const shift = 2 * (offsets[table.lowestIndices[site]] - ranges[2 * site]);
      for (let k = 2 * ranges[2 * site]; k < 2 * ranges[2 * site + 1]; k++) coords[k + shift] = points.coords[k];
    }
    return { coords, offsets };
  }

  /** Each border between two cells, once. */
  *lines(): Generator<Point[]> {
    const { mesh } = this.#model.triangulation;
    const [borders, outline] = [new Borders(this.#newGeometry(), mesh, true), new Outline()];
    for (let edge = 0; edge < mesh.size; edge++) {
      if (!(edge < mesh.twins[edge] && mesh.joinsSites(edge))) continue;
      borders.goAlong(edge, outline);
      yield outline.toArray().map((point): Point => [borders.x(point), borders.y(point)]);
    }
  }

  #append(site: number, to: PointList): void {
    const { triangulation } = this.#model;
    if (triangulation.mesh.size === 0) {
      for (const [x, y] of this.#newGeometry().boundary()) to.push(x, y);
      return;
    }
    this.#maker ??= new RingMaker(triangulation.mesh, new Borders(this.#newGeometry(), triangulation.mesh, false));
    this.#maker.append(site, to);
  }

  #everyRing(): Rings {
    if (this.#all) return this.#all;
    const { table, triangulation } = this.#model;
    if (triangulation.mesh.size > 0) {
      this.#all = allRings(this.#model, this.#newGeometry());
      this.#maker = undefined;
    } else {
      this.#all = { points: new PointList(), ranges: allocate(Uint32Array, 2 * table.count) };
      for (const site of table.meshSites()) {
        this.#append(site, this.#all.points);
        this.#all.ranges[2 * site + 1] = this.#all.points.count;
      }
    }
    return this.#all;
  }
}

/** Keeps the cells at the default tolerance, and at the last other one that was asked for, until an edit. */
export class Diagrams {
  readonly usualTolerance: number;
  readonly #geometryAt: (tolerance: number) => CellGeometry;
  readonly #model: Model;
  readonly #kept = new Map<number, Diagram>();
  #edits = 0;

  constructor(model: Model, usualTolerance: number, geometryAt: (tolerance: number) => CellGeometry) {
    this.usualTolerance = usualTolerance;
    this.#geometryAt = geometryAt;
    this.#model = model;
  }

  at(tolerance: number): Diagram {
    const { edits } = this.#model;
    if (this.#edits !== edits) this.#kept.clear();
    this.#edits = edits;
    const known = this.#kept.get(tolerance);
    if (known) return known;
    const usual = this.usualTolerance;
    if (tolerance !== usual) for (const other of this.#kept.keys()) if (other !== usual) this.#kept.delete(other);
    const diagram = new Diagram(this.#model, () => this.#geometryAt(tolerance));
    this.#kept.set(tolerance, diagram);
    return diagram;
  }
}
