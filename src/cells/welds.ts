// Ties give a cell corners that coincide, and whiskers of no width. Rounding would make such a ring cross itself.
//
//         a                        a               Points that their errors cannot tell apart are merged. A point that
//     ────x────────y           ────x──z─────y      lies on a side is added to that side, for both of its cells. The
//      b     z─────y     →      b     │            whisker of b then runs out and back through the same points, and
//            │  c                     │  c         drops out, and a and c share what is left.
//
// All that is decided here depends only on the traced points nearby, so cells agree in whatever order they are asked for.

import { PointList } from "../base/point-list.js";
import { squaredGap } from "../base/points.js";
import type { Point } from "../base/types.js";
import { INFINITE, type Mesh, NONE } from "../mesh/mesh.js";
import { someNearSides } from "../plane/near-sides.js";
import type { Space } from "../space/space.js";
import type { Borders } from "./borders.js";
import { Clumps } from "./clumps.js";
import { isAshore, isRoomy } from "./room.js";
import { Walk } from "./walk.js";

/** A point that lies on a side of one of its cells, away from the side's ends. */
interface Contact {
  point: number;
  from: number;
  to: number;
  /** The side's border, and those of the point. */
  borders: number[];
  /** The last border for which this was looked at. */
  seenFor: number;
}

/** What a survey finds a cell to be: surely simple as it was traced, in need of care, or as good as on the boundary. None is 0. */
export const ROOMY = 1;
const TIGHT = 2;
export const ASHORE = 3;

const NO_BORDERS: readonly number[] = [];

export class Welds {
  readonly #space: Space;
  readonly #mesh: Mesh;
  readonly #borders: Borders;
  readonly #resolution: Point;
  /** For each site, what is known of its cell: in an array if the caller has one, and otherwise in a map. */
  readonly #findings: Uint8Array | undefined;
  readonly #sparseFindings = new Map<number, number>();
  readonly #clumps: Clumps;
  readonly #contacts = new Map<number, Contact[]>();
  readonly #welded = new Map<number, number[]>();
  readonly #touchedAtEnds = new Map<number, readonly number[]>();
  readonly #walk = new Walk();
  readonly #ring = new PointList();

  constructor(space: Space, mesh: Mesh, borders: Borders, findings?: Uint8Array) {
    this.#space = space;
    this.#mesh = mesh;
    this.#borders = borders;
    this.#resolution = space.resolution;
    this.#findings = findings;
    this.#clumps = new Clumps(borders);
  }

  /** Notes what touches what in a cell, unless that has been done. */
  survey(site: number): number {
    if (site === INFINITE) return ROOMY;
    const known = this.#findings ? this.#findings[site] : this.#sparseFindings.get(site);
    if (known) return known;
    const [walk, ring, space] = [this.#walk, this.#ring, this.#space];
    this.#borders.goRound(site, walk);
    ring.count = 0;
    for (let k = 0; k < walk.count; k++) ring.push(this.#borders.x(walk.points[k]), this.#borders.y(walk.points[k]));
    const finding = isRoomy(space, ring, 0, space.point(site)) ? ROOMY : isAshore(space, ring) ? ASHORE : TIGHT;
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
      welded = this.#weld(key, [...atStart, ...atEnd]);
      this.#welded.set(key, welded);
    }
    return key === edge ? welded : [...welded].reverse();
  }

  /** The borders that have contacts, of those that meet at the end of a halfedge's own. */
  #touchedAt(edge: number): readonly number[] {
    const borders = this.#borders;
    const end = borders.endOf(edge);
    let touched = this.#touchedAtEnds.get(end);
    if (touched) return touched;
    this.#surveyAround(end);
    const members = this.#clumps.membersOf(this.leader(end));
    touched = NO_BORDERS;
    for (const member of members) {
      for (let face = borders.faceAt(member), own = face; own < face + 3; own++) {
        if (this.#contacts.has(borders.keyOf(own))) touched = [...touched, borders.keyOf(own)];
      }
    }
    if (members.length > 1) for (const member of members) this.#touchedAtEnds.set(member, touched);
    return touched;
  }

  readonly #surveyAround = (point: number): void => {
    const face = this.#borders.faceAt(point);
    for (let corner = face; corner < face + 3; corner++) this.survey(this.#mesh.corners[corner]);
  };

  #weld(key: number, nearby: readonly number[]): number[] {
    const borders = this.#borders;
    const [unitX, unitY] = this.#resolution;
    borders.goAlong(key, this.#walk);
    const own = this.#walk.toArray();
    const guests = this.#guestsOf(key, own, nearby);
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
    const perX = 1 / this.#resolution[0];
    const perY = 1 / this.#resolution[1];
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
    const borders = [side, place, (place || count) - 1].map((k) => this.#borders.keyOf(edges[k]));
    const contact = { point, from, to, borders, seenFor: NONE };
    for (const border of borders) {
      const contacts = this.#contacts.get(border);
      if (!contacts) this.#contacts.set(border, [contact]);
      else if (contacts.at(-1) !== contact) contacts.push(contact);
    }
  }

  /** The points that lie on a border: those of its own two cells, and of any thin cells stacked beyond them. */
  #guestsOf(key: number, own: readonly number[], nearby: readonly number[]): number[] {
    const guests = new Set<number>();
    const reached = new Set(nearby);
    for (const border of reached) {
      this.survey(this.#mesh.corners[border]);
      this.survey(this.#mesh.end(border));
      for (const contact of this.#contacts.get(border) ?? []) {
        if (contact.seenFor === key) continue;
        contact.seenFor = key;
        if (this.#isOnLine(contact.point, own)) guests.add(contact.point);
        else if (!own.some((end) => this.#touches(end, contact.from, contact.to))) continue;
        for (const other of contact.borders) reached.add(other);
      }
    }
    return [...guests];
  }

  #isOnLine(point: number, line: readonly number[]): boolean {
    for (let k = 1; k < line.length; k++) if (this.#touches(point, line[k - 1], line[k])) return true;
    return false;
  }
}
