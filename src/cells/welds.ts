// Ties give a cell corners that coincide, and whiskers of no width. Rounding would make such a ring cross itself.
//
//         a                        a               Points that their errors cannot tell apart are merged. A point that
//     ────x────────y           ────x──z─────y      lies on a side is added to that side, for both of its cells. The
//      b     z─────y     →      b     │            whisker of b then runs out and back through the same points, and
//            │  c                     │  c         drops out, and a and c share what is left.
//
// All that is decided here depends only on the traced points nearby, so cells agree in whatever order they are asked for.

import { PagedMap } from "../base/paged-map.js";
import { PointList } from "../base/point-list.js";
import { squaredGap } from "../base/points.js";
import type { Point } from "../base/types.js";
import { faceOf, INFINITE, type Mesh, NONE } from "../mesh/mesh.js";
import { someNearSides } from "../plane/near-sides.js";
import type { Space } from "../space/space.js";
import type { Borders } from "./borders.js";
import { isClearlySimple, liesAlongBoundary } from "./clearance.js";
import { Clumps } from "./merged-points.js";
import { Walk } from "./walk.js";

/** A point that lies on a side of one of its cells, away from the side's ends. */
interface Contact {
  point: number;
  from: number;
  to: number;
  /** The side's border, and those of the point. */
  borders: Touched[];
  /** The last border for which this was looked at. */
  seenFor: number;
}

/** A border that has contacts. */
interface Touched {
  key: number;
  contacts: Contact[];
  /** The last border from which this was reached; NONE until its own two cells have been surveyed for that. */
  reachedFrom: number;
}

/** What a survey finds a cell to be: surely simple as it was traced, in need of care, or as good as on the boundary. None is 0. */
export const CLEARLY_SIMPLE = 1;
const TIGHT = 2;
export const ALONG_BOUNDARY = 3;

const NO_BORDERS: readonly Touched[] = [];

export class Welds {
  readonly #space: Space;
  readonly #mesh: Mesh;
  readonly #borders: Borders;
  readonly #resolution: Point;
  readonly #perX: number;
  readonly #perY: number;
  /** For each site, what is known of its cell: in an array if the caller has one, and otherwise in a map. */
  readonly #findings: Uint8Array | undefined;
  readonly #sparseFindings = new Map<number, number>();
  readonly #clumps: Clumps;
  readonly #touched = new PagedMap<Touched>();
  readonly #welded = new PagedMap<number[]>();
  readonly #touchedAtEnds = new PagedMap<readonly Touched[]>();
  readonly #walk = new Walk();
  readonly #ring = new PointList();

  constructor(space: Space, mesh: Mesh, borders: Borders, findings?: Uint8Array) {
    this.#space = space;
    this.#mesh = mesh;
    this.#borders = borders;
    this.#resolution = space.resolution;
    this.#perX = 1 / space.resolution[0];
    this.#perY = 1 / space.resolution[1];
    this.#findings = findings;
    this.#clumps = new Clumps(borders);
  }

  /** Notes what touches what in a cell, unless that has been done. */
  survey(site: number): number {
    if (site === INFINITE) return CLEARLY_SIMPLE;
    const known = this.#findings ? this.#findings[site] : this.#sparseFindings.get(site);
    if (known) return known;
    const [walk, ring, space] = [this.#walk, this.#ring, this.#space];
    this.#borders.goRound(site, walk);
    ring.count = 0;
    for (let k = 0; k < walk.count; k++) ring.push(this.#borders.x(walk.points[k]), this.#borders.y(walk.points[k]));
    const finding = isClearlySimple(space, ring, 0, space.point(site))
      ? CLEARLY_SIMPLE
      : liesAlongBoundary(space, ring)
        ? ALONG_BOUNDARY
        : TIGHT;
    if (finding === TIGHT) this.#findContacts();
    if (this.#findings) this.#findings[site] = finding;
    else this.#sparseFindings.set(site, finding);
    return finding;
  }

  /** The point that stands for a point of a cell whose neighbours have been surveyed. */
  leader(point: number): number {
    return this.#clumps.leader(point, this.#surveyAround);
  }

  /** The leaders along a halfedge's border, with those of the points that lie on it; undefined if none can. */
  weldedBorder(edge: number): number[] | undefined {
    const key = this.#borders.keyOf(edge);
    let welded = this.#welded.get(key);
    if (!welded) {
      // A point on one border near a sharp corner lies on the corner's other border too.
      const [atStart, atEnd] = [this.#touchedAt(this.#mesh.twins[key]), this.#touchedAt(key)];
      if (atStart.length + atEnd.length === 0) return undefined;
      welded = this.#weld(key, atStart.concat(atEnd));
      this.#welded.set(key, welded);
    }
    return key === edge ? welded : [...welded].reverse();
  }

  /** The borders that have contacts, of those that meet at the end of a halfedge's own. */
  #touchedAt(edge: number): readonly Touched[] {
    const borders = this.#borders;
    // Only the survey of a tight cell finds contacts, or puts a point in a clump.
    if (!this.#surveyFace(faceOf(edge))) return NO_BORDERS;
    const end = borders.endOf(edge);
    const known = this.#touchedAtEnds.get(end);
    if (known) return known;
    const members = this.#clumps.membersOf(this.leader(end));
    const touched: Touched[] = [];
    for (const member of members) {
      for (let face = borders.faceAt(member), own = face; own < face + 3; own++) {
        const border = this.#touched.get(borders.keyOf(own));
        if (border) touched.push(border);
      }
    }
    for (const member of members) this.#touchedAtEnds.set(member, touched.length > 0 ? touched : NO_BORDERS);
    return touched;
  }

  /** Tells whether any of the face's cells is tight. */
  #surveyFace(face: number): boolean {
    let hasTight = false;
    for (let corner = face; corner < face + 3; corner++)
      if (this.survey(this.#mesh.corners[corner]) === TIGHT) hasTight = true;
    return hasTight;
  }

  readonly #surveyAround = (point: number): boolean => this.#surveyFace(this.#borders.faceAt(point));

  #weld(key: number, nearby: readonly Touched[]): number[] {
    const borders = this.#borders;
    borders.goAlong(key, this.#walk);
    const own = this.#walk.toArray();
    const guests = this.#guestsOf(key, own, nearby);
    if (guests.length === 0) return own.map((point) => this.leader(point));
    const [unitX, unitY] = this.#resolution;
    const welded = [this.leader(own[0])];
    for (let k = 1; k < own.length; k++) {
      const [from, to] = [own[k - 1], own[k]];
      const [first, last] = [this.leader(from), this.leader(to)];
      const [stepX, stepY] = [(borders.x(to) - borders.x(from)) / unitX, (borders.y(to) - borders.y(from)) / unitY];
      const order = (a: number, b: number): number => {
        const [dx, dy] = [(borders.x(a) - borders.x(b)) / unitX, (borders.y(a) - borders.y(b)) / unitY];
        return dx * stepX + dy * stepY || dx || dy;
      };
      const leaders = guests.filter((guest) => this.#touches(guest, from, to)).map((guest) => this.leader(guest));
      for (const leader of leaders.sort(order)) if (leader !== first && leader !== last) welded.push(leader);
      welded.push(last);
    }
    return welded;
  }

  #touches(point: number, from: number, to: number): boolean {
    const borders = this.#borders;
    const x = borders.x(point);
    const y = borders.y(point);
    const perX = this.#perX;
    const perY = this.#perY;
    return (
      squaredGap(
        (borders.x(from) - x) * perX,
        (borders.y(from) - y) * perY,
        (borders.x(to) - x) * perX,
        (borders.y(to) - y) * perY,
      ) <= 1
    );
  }

  #findContacts(): void {
    const { count } = this.#walk;
    someNearSides(this.#ring, this.#resolution, (first, second) => {
      if (second + 1 !== first + count) this.#compare(first, second);
      if (first + 1 !== second) this.#compare(second, first);
      return false;
    });
  }

  /** Compares a point of the walk with a side of it that does not end there. */
  #compare(place: number, side: number): void {
    const { points, edges, count } = this.#walk;
    const [point, from, to] = [points[place], points[side], points[(side + 1) % count]];
    if (!this.#touches(point, from, to)) return;
    const [isAtStart, isAtEnd] = [this.#touches(point, from, from), this.#touches(point, to, to)];
    if (isAtStart) this.#clumps.join(point, from);
    if (isAtEnd) this.#clumps.join(point, to);
    if (isAtStart || isAtEnd) return;
    const borders = [edges[side], edges[place], edges[(place || count) - 1]].map(this.#touchedBorder);
    const contact = { point, from, to, borders, seenFor: NONE };
    for (const { contacts } of borders)
      if (contacts.length === 0 || contacts[contacts.length - 1] !== contact) contacts.push(contact);
  }

  readonly #touchedBorder = (edge: number): Touched => {
    const key = this.#borders.keyOf(edge);
    const border = this.#touched.get(key) ?? { key, contacts: [], reachedFrom: NONE };
    this.#touched.set(key, border);
    return border;
  };

  /** The points that lie on a border, some more than once: those of its own two cells, and of thin cells stacked beyond. */
  #guestsOf(key: number, own: readonly number[], nearby: readonly Touched[]): number[] {
    const guests: number[] = [];
    const pending = nearby.slice();
    for (let border = pending.pop(); border; border = pending.pop()) {
      if (border.reachedFrom === key) continue;
      if (border.reachedFrom === NONE) {
        this.survey(this.#mesh.corners[border.key]);
        this.survey(this.#mesh.end(border.key));
      }
      border.reachedFrom = key;
      for (const contact of border.contacts) {
        if (contact.seenFor === key) continue;
        contact.seenFor = key;
        if (this.#isOnLine(contact.point, own)) guests.push(contact.point);
        else if (!this.#anyTouches(own, contact)) continue;
        for (const other of contact.borders) pending.push(other);
      }
    }
    return guests;
  }

  #anyTouches(points: readonly number[], { from, to }: Contact): boolean {
    for (const point of points) if (this.#touches(point, from, to)) return true;
    return false;
  }

  #isOnLine(point: number, line: readonly number[]): boolean {
    for (let k = 1; k < line.length; k++) if (this.#touches(point, line[k - 1], line[k])) return true;
    return false;
  }
}
