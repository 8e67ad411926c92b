import { execFileSync } from "node:child_process";

export const RUNS = 3;

export const trial = (...args) => JSON.parse(execFileSync(process.execPath, ["bench/trial.js", ...args.map(String)]));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of each field over several runs. */
export function medians(measure, runs = RUNS) {
  const results = Array.from({ length: runs }, measure);
  return Object.fromEntries(Object.keys(results[0]).map((key) => [key, median(results.map((result) => result[key]))]));
}

/** Three significant digits. */
export const figure = (value) => value.toLocaleString("en", { maximumSignificantDigits: value < 1 ? 2 : 3 });

export const table = (heading, rows) =>
  [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** The median of some ratios, and their least and largest. */
export const withRange = (ratios) =>
  `${figure(median(ratios))} (${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))})`;
