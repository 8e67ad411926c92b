import { withRoom } from "../../base/allocate.js";

/** The points around a cell or along a border, and for each, the halfedge along whose border the next one follows. */
export class Outline {
  points: Int32Array = new Int32Array(0);
  edges: Int32Array = new Int32Array(0);
  count = 0;

  push(point: number, edge: number): void {
    if (this.count === this.points.length) {
      this.points = withRoom(this.points, this.count + 1);
      this.edges = withRoom(this.edges, this.count + 1);
    }
    this.points[this.count] = point;
    this.edges[this.count++] = edge;
  }

  toArray(): number[] {
    const points = [];
    for (let k = 0; k < this.count; k++) points.push(this.points[k]);
    return points;
  }
}
