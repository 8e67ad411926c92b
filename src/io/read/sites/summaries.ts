// Rows that sum up the samples, or describe the method. Only a label can say so, and its place must bear it out.

import { range } from "d3-array";
import { placesOf } from "../../common/decimals.js";
import { quote } from "../../common/wording.js";
import { isFilled, type Row } from "../cells/grid.js";
import { isWord, startsAsNumber } from "../cells/numbers.js";
import { FileError } from "../errors.js";
import type { Table } from "../table/table.js";

/** Matches the whole of a label, in any case, with what may follow it: "Mean (n = 5)", "Total:", "Average of all". */
const label = (names: string): RegExp =>
  new RegExp(`^(${names})(\\s*([([±]|\\+/-).*|\\s+(of|for|all|values?|n\\s*=)\\b.*|\\s*[:.=*%]+)?$`, "i");

const TOTAL = "a total";
/** A dot stands for an accented letter, which may not have been decoded. */
const LABELS: [reason: string, pattern: RegExp][] = [
  [
    TOTAL,
    label(
      "(.+ )?(grand ?|sub-? ?)?total|totals|total (g.n.ral|votes|sum)|totaal|totale|summe|(ins)?gesamt(summe)?|合计|合計|итого",
    ),
  ],
  // In capitals SUM is as likely to be a station's code, and Lod is a town.
  [TOTAL, /^[Ss]um:?$/],
  [
    "a mean",
    label(
      "(arithmetic |geometric |weighted |overall )?(mean|average|avg|median)|mittelwert|durchschnitt|moyenne|promedio",
    ),
  ],
  [
    "a deviation",
    label("(standard|std?\\.?) ?(dev(iation)?|err(or)?)|std|s\\.d|rsd|variance|standardabweichung|.cart[- ]type"),
  ],
  [
    "detection limits",
    label(
      "(lower |method )?(detection|reporting|quantification) limits?|limits? of \\w+tion|det\\.? lim(it)?|mdl|loq|nachweisgrenze",
    ),
  ],
  ["detection limits", /^L[Oo]D\b\s*([([].*)?$/],
];
/** These are also names of places and people. They count only beyond one of the labels above, or as Min beside Max. */
const STATISTIC = label("min(imum)?|max(imum)?|sd|sem?|cv|var|range|count|n|sum|(25|50|75)%");
/** One test that spares the label of a sample all those above. */
const ANY_LABEL = new RegExp([...LABELS.map(([, { source }]) => source), STATISTIC.source].join("|"), "i");
const LONGEST_LABEL = 60;

interface Labelled {
  text: string;
  line: number;
  /** Undefined for a name that a sample may have too. */
  reason?: string;
  /** Its place among the sites, and the numbers in its columns. */
  site: number;
  terms: number[];
}

/** Watches the rows go by, and then says which of the sites are no samples. */
export class Summaries {
  /** A label counts in the first column of text, or where a column of numbers before that has a word. */
  readonly #labelColumns: number[];
  readonly #labelled: Labelled[] = [];
  /** The sums of the rows that were chosen, and of all. A cell with no number counts as 0, as it does in a spreadsheet. */
  readonly #sums: [chosen: number[], all: number[]] = [[], []];
  #rowCount = 0;

  constructor({ sample, width }: Table, exempt: readonly (number | undefined)[]) {
    const isText = (column: number): boolean =>
      2 * sample.filter((cells) => isWord(cells[column])).length >
      sample.filter((cells) => isFilled(cells[column])).length;
    const first = range(width).find(isText);
    // A label that all rows have, as in a table of means, says nothing.
    const isConstant =
      first !== undefined && sample.length > 1 && sample.every((cells) => cells[first] === sample[0][first]);
    const end = first === undefined ? width : isConstant ? first : first + 1;
    this.#labelColumns = range(end).filter((column) => !exempt.includes(column));
  }

  /** Takes each row with the numbers in its columns, and its place among the sites if it has one. Returns what its label says. */
  see({ cells, line }: Row, terms: readonly number[], site: number | undefined, isChosen: boolean): string | undefined {
    for (const column of this.#labelColumns) {
      const cell = cells[column] ?? "";
      if (startsAsNumber(cell) && !cell.includes("%")) continue;
      const text = cell.trim();
      if (text.length > LONGEST_LABEL || !ANY_LABEL.test(text) || !/^[^\d.-]|%$/.test(text)) continue;
      const reason = LABELS.find(([, pattern]) => pattern.test(text))?.[0];
      if (!reason && !STATISTIC.test(text)) continue;
      if (site !== undefined) this.#labelled.push({ text, line, reason, site, terms: [...terms] });
      if (reason) return reason;
      break;
    }
    this.#rowCount++;
    for (const sums of isChosen ? this.#sums : this.#sums.slice(1))
      for (let k = 0; k < terms.length; k++) sums[k] = (sums[k] ?? 0) + (terms[k] || 0);
    return undefined;
  }

  /** The reason for each site that is no sample. Throws if a label is not borne out. */
  conclude(siteCount: number): Map<number, string> {
    const all = this.#labelled;
    const [above, below] = [
      all.filter(({ site }, k) => site === k).reverse(),
      all.filter(({ site }, k) => siteCount - site === all.length - k),
    ];
    // Each of the two runs starts next to the samples.
    const startsRun = (row: Labelled, k: number, run: Labelled[]): boolean =>
      row.reason !== undefined || /^(min\w* max|max\w* min)/i.test(`${row.text} ${run[k + 1]?.text}`);
    const outside = [above, below].flatMap((run) => (run.some(startsRun) ? run.slice(run.findIndex(startsRun)) : []));
    const dropped = new Map(outside.map(({ site, reason = "a statistic" }) => [site, `${reason} (see --all-rows)`]));
    for (const row of all.filter(({ reason }) => reason)) {
      const doubt =
        !dropped.has(row.site) || dropped.size === siteCount
          ? "it stands among the samples"
          : row.reason === TOTAL && !this.#addsUp(row, outside) && "the other rows do not add up to it";
      if (doubt)
        throw new FileError(
          `Line ${row.line} has the label ${quote(row.text)}, but ${doubt}. Leave it out with --where, or keep it with --all-rows.`,
        );
    }
    return dropped;
  }

  /** Each row may be off by half the last decimal place of the total, unless those are counts. */
  #addsUp({ terms }: Labelled, outside: readonly Labelled[]): boolean {
    const places = Math.max(...terms.map(placesOf));
    const rounding = places > 0 ? 10 ** -places / 2 : 0;
    const statistics = outside.filter(({ reason }) => !reason);
    return this.#sums.some((sums) =>
      terms.every((term, k) => {
        const sum = statistics.reduce((rest, row) => rest - row.terms[k], sums[k]);
        return Math.abs(sum - term) <= this.#rowCount * (rounding + Number.EPSILON * Math.abs(term));
      }),
    );
  }
}
