// Rows that sum up the samples, or describe the method, and are no samples themselves.

import type { Source } from "../source.js";
import { type Category, categoryTest } from "./categories.js";
import { placesOf } from "./numbers.js";

interface Kind {
  reason: string;
  /** Names that say so wherever they stand. */
  names?: RegExp;
  /** Names that are also those of places or people, such as SD. They count only next to a row with a name of the first sort. */
  weakNames?: RegExp;
}

/** Matches the whole of a label, in any case, with what may follow it: "Mean (n = 5)", "Total:", "Average of all". */
const label = (...names: string[]): RegExp =>
  new RegExp(`^(${names.join("|")})(\\s*([([±]|\\+/-).*|\\s+(of|for|all|values?|n\\s*=)\\b.*|\\s*[:.=*%]+)?$`, "i");

const [TOTAL, LIMITS] = ["a total", "detection limits"];
/** Next to each other, these two vouch for one another. */
const [MINIMUM, MAXIMUM] = ["a minimum", "a maximum"];

const KINDS: Kind[] = [
  {
    reason: TOTAL,
    names: label(
      "(grand ?|sub-? ?)?totals?",
      ".+ (sub)?total",
      "total (g[eé]n[eé]ral|votes|sum)",
      "totaal|totale",
      "summe|(ins)?gesamt(summe)?",
      "合计|合計|итого",
    ),
    weakNames: label("sum", "all", "count", "n"),
  },
  {
    reason: "a mean",
    names: label(
      "(arithmetic |geometric |weighted |overall )?(mean|average|avg|median)",
      "mittelwert|durchschnitt",
      "moyenne",
      "promedio",
    ),
    weakNames: label("range", "(25|50|75)%", "media"),
  },
  { reason: MINIMUM, weakNames: label("min(imum)?") },
  { reason: MAXIMUM, weakNames: label("max(imum)?") },
  {
    reason: "a deviation",
    names: label(
      "(standard|std?\\.?) ?(dev(iation)?|err(or)?)",
      "std|s\\.d|rsd",
      "variance",
      "standardabweichung",
      "[ée]cart[- ]type",
    ),
    weakNames: label("sd", "sem?", "cv", "var", "[12]? ?(σ|sigma|sd)"),
  },
  {
    reason: LIMITS,
    names: label(
      "(lower |method )?(detection|reporting|quantification) limits?",
      "limits? of (detection|quanti(fic|t)ation)",
      "det\\.? lim(it)?",
      "mdl|loq",
      "nachweisgrenze",
    ),
    weakNames: label("dl"),
  },
];

/** In capitals SUM is as likely to be a station's code, and Lod is a town. */
const BY_CASE: [RegExp, string][] = [
  [/^[Ss]um:?$/, TOTAL],
  [/^L[Oo]D\b\s*([([].*)?$/, LIMITS],
];
const ANY_NAME = new RegExp(
  KINDS.flatMap(({ names, weakNames }) => [names?.source ?? [], weakNames?.source ?? []].flat()).join("|"),
  "i",
);
const LONGEST_NAME = 60;

export interface Finding {
  reason: string;
  isWeak: boolean;
  /** Set if the name may instead be a category, which only all the rows together can tell. */
  category?: Category;
}

/** A row with a telling name: its place among all rows, and among the records if it became one. */
export interface NamedRow extends Finding {
  place: number;
  record?: number;
}

export const asNoSample = (reason: string): string => `${reason} (see --all-rows)`;

function kindOfLabel(cell: string): Finding | undefined {
  const text = cell.trim();
  const sure = BY_CASE.find(([pattern]) => pattern.test(text))?.[1];
  if (sure) return { reason: sure, isWeak: false };
  if (text.length > LONGEST_NAME || !ANY_NAME.test(text)) return undefined;
  const strong = KINDS.find(({ names }) => names?.test(text));
  return { reason: (strong ?? (KINDS.find(({ weakNames }) => weakNames?.test(text)) as Kind)).reason, isWeak: !strong };
}

/** Tells by its labels whether a row is no sample. A name that all rows have, as in a table of means, says nothing. */
export function labelTest(source: Source, exempt: readonly number[]): (cells: string[]) => Finding | undefined {
  const { sample } = source;
  const categoryAt = categoryTest(source);
  const isConstant = (column: number): boolean =>
    sample.length > 1 && sample.every((cells) => cells[column] === sample[0][column]);
  const isExempt = (sample[0] ?? []).map((_, column) => exempt.includes(column) || isConstant(column));
  return (cells) => {
    let doubtful: Finding | undefined;
    for (let column = 0; column < cells.length; column++) {
      const finding = isExempt[column] ? undefined : kindOfLabel(cells[column]);
      const category = finding && categoryAt(cells, column);
      if (finding && !finding.isWeak && !category) return finding;
      if (finding && !finding.isWeak) doubtful = { ...finding, category };
      else doubtful ??= finding;
    }
    return doubtful;
  };
}

/** The records with sure names, and those with weak names that follow or lead, row by row, to a sure one. */
export function besideSureNames(named: readonly NamedRow[]): Map<number, string> {
  const dropped = new Map<number, string>();
  for (const order of [named, [...named].reverse()]) {
    let reached = Number.NaN;
    for (const [k, { place, isWeak, record, reason }] of order.entries()) {
      const isRange =
        reason === MINIMUM && order[k + 1]?.reason === MAXIMUM && Math.abs(order[k + 1].place - place) === 1;
      if (isWeak && !isRange && Math.abs(place - reached) !== 1) continue;
      reached = place;
      if (record !== undefined) dropped.set(record, asNoSample(reason));
    }
  }
  return dropped;
}

const FEWEST_SUMMED = 3;

/** Watches the numbers of the rows go by, to tell whether the last is their sum. */
export class Sums {
  #count = 0;
  #sums: number[] = [];
  #last: number[] = [];
  #hasNegative = false;

  /** A cell that holds no number counts as 0, as it does in a spreadsheet's sum. */
  add(terms: readonly number[]): void {
    for (let k = 0; k < terms.length; k++) {
      this.#sums[k] = (this.#sums[k] ?? 0) + (this.#last[k] ?? 0);
      this.#last[k] = terms[k] || 0;
      this.#hasNegative ||= terms[k] < 0;
    }
    this.#count++;
  }

  /**
   * Whether the last row is the sum of those above, over a divisor. Each row of parts may be off by half its last
   * decimal place. Points around the origin add up to anything, so negative numbers rule it out.
   */
  isLastTheSum(divisor: number, mayBeRounded: boolean): boolean {
    if (this.#count <= FEWEST_SUMMED || this.#hasNegative || this.#last.every((value) => value === 0)) return false;
    const places = Math.max(...this.#last.map(placesOf));
    const rounding = mayBeRounded && places > 0 ? 10 ** -places / 2 : 0;
    return this.#last.every(
      (value, k) => Math.abs(this.#sums[k] / divisor - value) <= this.#count * (rounding + Number.EPSILON * value),
    );
  }
}
