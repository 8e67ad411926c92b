import { Query } from "../sites/query.js";
import { descendToNearest, faceAt, hubDegrees, isHub, isNearer } from "./around.js";
import { Fan } from "./fan.js";
import { Cavity, isInBallOf } from "./insertion/cavity.js";
import { insertCommon } from "./insertion/common.js";
import { faceOf, INFINITE, Mesh, NONE, next, previous } from "./mesh.js";
import type { Filters, Predicates, Territory } from "./predicates.js";
import { Walk } from "./walk.js";

/** A site is "blocked" if its insertion would leave the territory. Only one that is "inserted" has changed the mesh. */
export type Insertion = { outcome: "inserted" } | { outcome: "repeated"; meshSite: number } | { outcome: "blocked" };

const INSERTED: Insertion = { outcome: "inserted" };
const BLOCKED: Insertion = { outcome: "blocked" };

/** The site that the mesh has at the place of one that was not blocked. */
export const meshSiteAfter = (insertion: Insertion, site: number): number =>
  insertion.outcome === "repeated" ? insertion.meshSite : site;

/**
 * Beside a hub, the nearest site is found either among its neighbours or on the rim of the query's cavity. A ball costs much more
 * than a distance, and far from a line of sites a cavity can have most of the faces. So only a small one is worth finding.
 */
const SMALL_CAVITY = 24;

/** A Delaunay mesh that takes and gives up sites one at a time. */
export class Triangulation {
  readonly mesh: Mesh;
  readonly cavity: Cavity;
  /** The only site, while there are too few for a face. */
  loneSite = NONE;
  /** A halfedge between two sites, near the last change, from which a search starts. */
  recent = NONE;
  /** Set while other threads work on the same mesh. `recent` must then be in a triangle of it. */
  territory: Territory | undefined;
  /** How many distances have been measured in long searches among the neighbours of hubs. */
  hubWork = 0;
  readonly #space: Predicates & Filters;
  readonly #walk: Walk;
  /** The place of the site that is being inserted. */
  readonly #newSite = new Query();
  /** Triangulates the neighbours of a site that is being removed. */
  #filling: Triangulation | undefined;
  /** By their sites, the hubs that searches have met since the last edit, and how often they have met any. */
  readonly #fans = new Map<number, Fan>();
  #hubVisits = 0;

  constructor(space: Predicates & Filters, mesh = new Mesh()) {
    this.#space = space;
    this.mesh = mesh;
    this.#walk = new Walk(mesh, space);
    this.cavity = new Cavity(mesh, space);
  }

  /** Starts again, with no sites, in other arrays. */
  adopt(corners: Int32Array, twins: Int32Array): void {
    this.mesh.adopt(corners, twins);
    this.loneSite = this.recent = NONE;
    this.#forgetHubs();
  }

  /** Inserts a site, searching from its nearest site if that is given, or else from the last change. */
  insert(site: number, nearest = NONE): Insertion {
    const query = this.#space.queryOf(site, this.#newSite);
    if (this.#hubVisits > 0) this.#forgetHubs();
    return this.mesh.size === 0 ? this.#insertEarly(site, query) : this.#insertAmongFaces(site, query, nearest);
  }

  #insertAmongFaces(site: number, query: Query, nearest: number): Insertion {
    const { mesh, territory } = this;
    const walk = this.#walk;
    const isExact = walk.inChart(this.#startOf(nearest, query), query, territory) === "gave-up";
    if (isExact && walk.exactly(walk.edge, query, territory) === "left-territory") return BLOCKED;
    this.recent = walk.edge;
    const corner = isExact ? this.#cornerAt(query) : NONE;
    if (corner !== NONE) return { outcome: "repeated", meshSite: corner };

    const isInTriangle = mesh.corners[previous(walk.edge)] !== INFINITE;
    const isInBall = isInTriangle || isInBallOf(mesh, this.#space, walk.edge, query);
    const added = isInBall ? insertCommon(mesh, this.#space, walk.edge, site, query, isExact, territory) : NONE;
    if (added !== NONE) {
      this.recent = added;
      return INSERTED;
    }
    // A territory has no teeth, so there it was a border or a vast cavity that stopped the insertion.
    if (territory) return BLOCKED;
    // The general code needs the triangle that holds the site in the domain, which may not be the one in the chart.
    const present = isExact ? this.cavity.find(walk.edge, query) : this.#findCavity(query);
    if (present !== NONE) return { outcome: "repeated", meshSite: present };
    this.#fillCavity(site);
    return INSERTED;
  }

  /** Sets `cavity` for a query, in a mesh that has faces. Returns the site at the query's place, or NONE. */
  #findCavity(query: Query, mostFaces = Infinity): number {
    this.#walk.exactly(this.recent, query);
    this.recent = this.#walk.edge;
    const corner = this.#cornerAt(query);
    return corner === NONE ? this.cavity.find(this.recent, query, mostFaces) : corner;
  }

  /** The site nearest to a query; NONE if there is none, or if it is more than `limit` sites away from `near`. */
  nearest(query: Query, near: number, limit = Infinity): number {
    const { mesh } = this;
    if (mesh.size === 0) return this.loneSite;
    const start = near === NONE ? this.recent : mesh.edgeOf(near);
    // Each round goes on from a nearer site.
    for (let edge = start; ; ) {
      if (!this.#isKnownHub(edge)) edge = descendToNearest(mesh, this.#space, edge, query, hubDegrees.large, limit);
      if (edge === NONE) return NONE;
      if (!(this.#isKnownHub(edge) || isHub(mesh, edge, hubDegrees.large))) return mesh.corners[edge];
      const fan = this.#fanAt(edge);
      if (!fan) return this.#nearestBesideHub(query, edge, limit);
      const onward = fan.edgeToNearer(query);
      if (fan.work > hubDegrees.large) this.hubWork += fan.work;
      if (onward === NONE) return mesh.corners[edge];
      edge = mesh.twins[onward];
    }
  }

  /** The first triangle around a site, or failing that, a tooth. */
  faceAt(site: number): number {
    const edgeOut = this.mesh.edgeOf(site);
    return (isHub(this.mesh, edgeOut) ? this.#fanAt(edgeOut)?.face : undefined) ?? faceAt(this.mesh, site);
  }

  /** If a halfedge starts at a hub that has a fan, the edge of that hub from which a walk to a query is short. */
  shortcutAt(edgeOut: number, query: Query): number | undefined {
    return isHub(this.mesh, edgeOut) ? this.#fanAt(edgeOut)?.edgeBefore(query) : undefined;
  }

  /** The fan of the hub at which a halfedge starts, unless it is too soon after an edit for that to pay. */
  #fanAt(edgeOut: number): Fan | undefined {
    if (++this.#hubVisits <= hubDegrees.patience) return undefined;
    const hub = this.mesh.corners[edgeOut];
    if (!this.#fans.has(hub)) this.#fans.set(hub, new Fan(this.mesh, this.#space, edgeOut));
    return this.#fans.get(hub);
  }

  #isKnownHub(edgeOut: number): boolean {
    return this.#fans.size > 0 && this.#fans.has(this.mesh.corners[edgeOut]);
  }

  #forgetHubs(): void {
    this.#hubVisits = 0;
    this.#fans.clear();
  }

  #nearestBesideHub(query: Query, edge: number, limit: number): number {
    const { mesh } = this;
    // The query would be joined to its nearest site, so that is on the rim of its cavity.
    this.recent = mesh.baseOf(faceOf(edge));
    const present = this.#findCavity(query, SMALL_CAVITY);
    if (present !== NONE) return present;
    if (this.cavity.faceCount > SMALL_CAVITY) {
      const last = descendToNearest(mesh, this.#space, edge, query, Infinity, limit);
      return last === NONE ? NONE : mesh.corners[last];
    }
    return this.cavity.rimSites
      .slice(0, this.cavity.faceCount + 2)
      .filter((site) => site !== INFINITE)
      .reduce((best, site) => (site !== best && isNearer(this.#space, query, site, best) ? site : best));
  }

  /**
   * Removal undoes an insertion. The faces that the site would destroy in the triangulation of its neighbours
   * alone are the ones that fill its place, and their rim is its link. Returns a neighbour that it had, or NONE.
   */
  remove(site: number): number {
    const { mesh } = this;
    this.#forgetHubs();
    const link = mesh.size === 0 ? [] : mesh.fan(mesh.edgeOf(site)).map(next);
    const neighbors = link.map((edge) => mesh.corners[edge]).filter((corner) => corner !== INFINITE);
    const [neighbor = NONE] = neighbors;
    // If the site hangs from its only neighbour and the two gaps there are one, no other site is left.
    if (neighbor === NONE || (neighbors.length === 1 && mesh.twins[link[0]] === link[1])) {
      mesh.clear();
      this.loneSite = neighbor;
    } else if (neighbors.length === 1) {
      this.#removeLeaf(link);
    } else {
      this.#copyFilling(this.#fillingFor(site, neighbors), link);
    }
    return neighbor;
  }

  #startOf(nearest: number, query: Query): number {
    return nearest === NONE ? this.recent : this.mesh.baseOf(faceOf(this.#edgeNear(nearest, query)));
  }

  /** The corner at a query's place, of the face in which the last walk has ended; or NONE. */
  #cornerAt(query: Query): number {
    const [{ corners }, { edge }, space] = [this.mesh, this.#walk, this.#space];
    const apex = corners[previous(edge)];
    if (space.isAt(corners[edge], query)) return corners[edge];
    if (space.isAt(corners[next(edge)], query)) return corners[next(edge)];
    return apex !== INFINITE && space.isAt(apex, query) ? apex : NONE;
  }

  /**
   * A halfedge beside a query's nearest site. It depends on the mesh and the query alone, since it decides the order of the
   * triangles. Most edges of a hub are far from the query, so there it is the first of the cavity's rim.
   */
  #edgeNear(nearest: number, query: Query): number {
    const { mesh, cavity } = this;
    if (!isHub(mesh, mesh.edgeOf(nearest))) return mesh.edgeOf(nearest);
    if (this.#findCavity(query) !== NONE) return this.recent;
    return cavity.rimEdges.slice(0, cavity.faceCount + 2).reduce((first, edge) => Math.min(first, edge));
  }

  #insertEarly(site: number, query: Query): Insertion {
    const first = this.loneSite;
    if (first === NONE) {
      this.loneSite = site;
      return INSERTED;
    }
    if (this.#space.isAt(first, query)) return { outcome: "repeated", meshSite: first };
    const { mesh } = this;
    const [left, right] = [mesh.newFace(), mesh.newFace()];
    mesh.setFace(left, first, site, INFINITE);
    mesh.setFace(right, site, first, INFINITE);
    mesh.link(left, right);
    mesh.link(left + 1, right + 2);
    mesh.link(left + 2, right + 1);
    this.loneSite = NONE;
    this.recent = left;
    return INSERTED;
  }

  #fillCavity(site: number): void {
    const { mesh } = this;
    const { faces, faceCount, rimSites, rimTwins } = this.cavity;
    faces[faceCount] = mesh.newFace();
    faces[faceCount + 1] = mesh.newFace();
    for (let following = 0, k = faceCount + 1; following < faceCount + 2; k = following++) {
      mesh.setFace(faces[k], rimSites[k], rimSites[following], site);
      mesh.link(faces[k] + 1, faces[following] + 2);
      if (rimTwins[k] !== NONE) mesh.link(faces[k], rimTwins[k]);
      else if (rimSites[k] === INFINITE) mesh.link(faces[k], faces[following]);
    }
    this.recent = mesh.baseOf(faces[0]);
  }

  /** Joins the two gaps on either side of a site that hangs by one edge. */
  #removeLeaf(link: readonly number[]): void {
    const { mesh } = this;
    const outside = link.map((edge) => mesh.twins[edge]);
    mesh.link(outside[0], outside[1]);
    for (const edge of outside) mesh.setEdgeOut(edge);
    for (const edge of link) mesh.freeFace(faceOf(edge));
    this.recent = mesh.baseOf(faceOf(outside[0]));
  }

  #fillingFor(site: number, neighbors: readonly number[]): Triangulation {
    this.#filling ??= new Triangulation(this.#space);
    const filling = this.#filling;
    filling.mesh.clear();
    // Halving the stride spreads the insertions around the ring, which keeps each one's cavity small.
    for (let stride = 2 ** (32 - Math.clz32(neighbors.length)); stride >= 2; stride /= 2) {
      for (let k = stride / 2 - 1; k < neighbors.length; k += stride) {
        filling.mesh.reserveFor(neighbors[k]);
        filling.insert(neighbors[k]);
      }
    }
    filling.#findCavity(this.#space.queryOf(site));
    return filling;
  }

  #copyFilling({ mesh: source, cavity }: Triangulation, link: readonly number[]): void {
    const { mesh } = this;
    const targets = new Map<number, number>();
    for (let k = 0; k < cavity.faceCount; k++) targets.set(cavity.faces[k], faceOf(link[k]));
    const copyOf = (edge: number): number => (targets.get(faceOf(edge)) ?? Number.NaN) + (edge % 3);

    // A neighbour occurs once in the link, so it aligns the link with the rim.
    const shift = link.findIndex((edge) => mesh.corners[edge] !== INFINITE);
    const rimShift = cavity.rimSites.indexOf(mesh.corners[link[shift]]);
    const replacements = new Map<number, number>();
    for (let k = 0; k < link.length; k++) {
      replacements.set(link[(k + shift) % link.length], copyOf(cavity.rimEdges[(k + rimShift) % link.length]));
    }
    // The twin of a link edge is itself in the link where a neighbour hung from the removed site.
    const joins = [...replacements].map(([edge, copy]) => [
      copy,
      replacements.get(mesh.twins[edge]) ?? mesh.twins[edge],
    ]);

    for (const [face, target] of targets) {
      mesh.setFace(target, source.corners[face], source.corners[face + 1], source.corners[face + 2]);
      for (let corner = 0; corner < 3; corner++) mesh.twins[target + corner] = copyOf(source.twins[face + corner]);
    }
    for (const [edge, twin] of joins) mesh.link(edge, twin);
    for (const [, twin] of joins) mesh.setEdgeOut(twin);
    for (const edge of link.slice(cavity.faceCount)) mesh.freeFace(faceOf(edge));
    this.recent = mesh.baseOf(faceOf(joins[0][0]));
  }
}
