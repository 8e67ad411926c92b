import { PagedMap } from "../base/paged-map.js";
import type { Borders } from "./borders.js";

interface Clump {
  /** The first of its points by x and y, whatever order they were joined in. */
  leader: number;
  members: number[];
  /** How many of its members have had their cells surveyed, which may bring more. */
  explored: number;
}

/** Sets of points that count as one. Most points are alone, and in none. */
export class Clumps {
  readonly #borders: Borders;
  readonly #clumps = new PagedMap<Clump>();

  constructor(borders: Borders) {
    this.#borders = borders;
  }

  /** The point that stands for a point, after `explore` has been called on every member of its clump. */
  leader(point: number, explore: (member: number) => void): number {
    let clump = this.#clumps.get(point);
    while (clump && clump.explored < clump.members.length) {
      explore(clump.members[clump.explored++]);
      clump = this.#clumps.get(point);
    }
    return clump ? clump.leader : point;
  }

  membersOf(point: number): readonly number[] {
    return this.#clumps.get(point)?.members ?? [point];
  }

  join(first: number, second: number): void {
    const [a, b] = [this.#clumpOf(first), this.#clumpOf(second)];
    if (a === b) return;
    const [large, small] = a.members.length >= b.members.length ? [a, b] : [b, a];
    const borders = this.#borders;
    if ((borders.x(small.leader) - borders.x(large.leader) || borders.y(small.leader) - borders.y(large.leader)) < 0)
      large.leader = small.leader;
    for (const member of small.members) {
      large.members.push(member);
      this.#clumps.set(member, large);
    }
  }

  #clumpOf(point: number): Clump {
    const clump = this.#clumps.get(point) ?? { leader: point, members: [point], explored: 0 };
    this.#clumps.set(point, clump);
    return clump;
  }
}
