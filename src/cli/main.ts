import { existsSync } from "node:fs";
import { listTexts } from "../base/wording.js";
import { writeSvg } from "../figure/svg.js";
import { type HilbertDelaunay, InputError } from "../index.js";
import { readRecords } from "../read/records.js";
import { NOT_CHOSEN } from "../read/rows.js";
import { describeFirstSite, describeSkipped, messagesOf, type Sites, selectSites } from "../read/sites.js";
import { FileError } from "../read/source.js";
import type { Writer } from "../view/content.js";
import { writeCsv } from "../write/csv.js";
import { writeGeoJson } from "../write/geojson.js";
import { writeJson } from "../write/json.js";
import { explainNoTriangles, summarize } from "../write/summary.js";
import { describeClusters, findClusters } from "./clusters.js";
import { loadDomain } from "./domain.js";
import { HELP } from "./help.js";
import { readInput } from "./input.js";
import { type Format, type Options, parseOptions, UsageError } from "./options.js";
import { checkOutput, writeOutput } from "./output.js";
import { triangulate } from "./triangulate.js";

/** Set by the build. */
declare const PACKAGE_VERSION: string;

const WRITERS: Record<Format, Writer> = { json: writeJson, csv: writeCsv, geojson: writeGeoJson, svg: writeSvg };
/** Inputs with more bytes than this take long enough to show progress. */
const LONG_RUN_BYTES = 2 ** 20;
const CLEAR_LINE = "\r\x1b[K";

let showsProgress = false;

function showProgress(text: string): void {
  if (showsProgress) process.stderr.write(`${CLEAR_LINE}${text}`);
}

function say(message: string): void {
  showProgress("");
  process.stderr.write(`${message}\n`);
}

function report(delaunay: HilbertDelaunay, { columns }: Sites): string {
  const [sites, ...shape] = summarize(delaunay);
  return `${sites} from ${listTexts(columns)}: ${shape.join(", ")}.`;
}

async function loadSites(options: Options): Promise<Sites> {
  const { domain, notes } = await loadDomain(options);
  const bytes = await readInput(options.file);
  showsProgress = process.stderr.isTTY === true && !options.quiet && bytes.length > LONG_RUN_BYTES;
  showProgress("Reading…");
  const records = readRecords(bytes, options.read);
  if (domain && records.saved?.simplex)
    throw new FileError("The file holds parts, whose domain is the simplex. Give no other.");
  return selectSites({ ...records, notes: [...notes, ...records.notes] }, { domain, zeros: options.read.zeros });
}

async function run(options: Options): Promise<void> {
  const { file, output, domain } = options;
  if (file === undefined && process.stdin.isTTY) throw new UsageError("Give an input file, or pipe one in.");
  await checkOutput(output, domain && existsSync(domain) ? [file, domain] : [file]);
  const sites = await loadSites(options);
  const faulty = options.strict ? sites.skipped.filter(({ reason }) => reason !== NOT_CHOSEN) : [];
  if (faulty.length > 0) throw new FileError(["--strict refuses the input:", ...describeSkipped(faulty)].join("\n  "));
  const { levels, layers = [] } = options.view;
  if (!sites.value && (levels !== undefined || layers.includes("bands") || layers.includes("contours")))
    throw new UsageError("--levels, and the layers bands and contours, need --value.");
  if (options.names && (options.names.length !== sites.columns.length || options.names.includes("")))
    throw new UsageError(`--names needs ${sites.columns.length} names, one for each of ${listTexts(sites.columns)}.`);
  for (const message of messagesOf(sites)) say(message);

  const delaunay = await triangulate(sites, options.threads, (done, total) =>
    showProgress(`Triangulating… ${Math.floor((100 * done) / total)}%`),
  );
  const { names = sites.columns } = options;
  const clusters = options.clusters && findClusters(delaunay, options.clusters);
  showProgress(output === undefined && process.stdout.isTTY ? "" : "Writing…");
  await writeOutput(
    output,
    WRITERS[options.format](delaunay, { ...sites, clusters, columns: names }, { ...options.view, onNote: say }),
  );
  if (options.quiet) return;
  const summary = `${report(delaunay, sites)}${output === undefined ? "" : ` Wrote ${output}.`}`;
  for (const message of [
    ...describeFirstSite(sites),
    summary,
    ...describeClusters(clusters),
    ...explainNoTriangles(delaunay),
  ])
    say(message);
}

async function main(): Promise<number> {
  try {
    const options = parseOptions(process.argv.slice(2));
    if (typeof options === "string") await writeOutput(undefined, [options === "help" ? HELP : `${PACKAGE_VERSION}\n`]);
    else await run(options);
    return 0;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EPIPE") return 0;
    if (!(error instanceof UsageError || error instanceof FileError || error instanceof InputError)) throw error;
    say(`hilbert-delaunay: ${error.message}${error instanceof UsageError ? "\nSee hilbert-delaunay --help." : ""}`);
    return error instanceof UsageError ? 2 : 1;
  }
}

// Messages to a closed pipe have no reader left to miss them.
process.stderr.on("error", () => {});
process.exitCode = await main();
