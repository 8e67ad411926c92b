// The benchmark's command.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { isFile, loadScene, SCENE_NAMES } from "./cases.js";
import { compare, compareWithCommit, describeMachine } from "./compare.js";
import { plot } from "./plot.js";
import { browser } from "./sections/browser.js";
import { cgal, growth, headline, shapes } from "./sections/builds.js";
import { cells } from "./sections/cells.js";
import { operations } from "./sections/operations.js";
import { command, size } from "./sections/package.js";
import { counts } from "./sections/paper.js";
import { hubs, queries } from "./sections/queries.js";
import { threads } from "./sections/threads.js";

function machine() {
  const { engine, cores, processor } = describeMachine();
  return `Measured with ${engine} on ${cores} cores of an ${processor}.`;
}

const TABLES = {
  machine,
  headline,
  growth,
  shapes,
  cgal,
  threads,
  queries,
  hubs,
  cells,
  counts,
  size,
  command,
  browser,
  operations,
};

const HELP = `Usage: npm run bench                              the headline table, in under three minutes
       npm run bench -- TABLE... [--write]        other tables, or all; --write puts them in the manual
       npm run bench -- compare [options]         races and checks other programs
       npm run bench -- commit COMMIT [options]   says whether the working tree is faster than a commit

Tables: ${Object.keys(TABLES).join(", ")}
Scenes: ${SCENE_NAMES.join(", ")}, file:PATH

  --scenes a,b,...    8-gon by default
  --sites a,b,...     1000,100000 by default
  --seed N            1 by default
  --read JSON         the options of readSites for a file, as in '{"simplex": true}'
Only for compare:
  --against PROGRAM   delaunator, flips, cgal, cgal-exact or any command; may be repeated
  --repeats N         5 by default
  --timeout SECONDS   for each run; 300 by default
  --json FILE         keep every sample, with the machine and the commit
  --export FOLDER     write each input and our triangles
  --plot FILE         where the SVG goes; build/compare.svg by default

A command gets m and n, then m vertices and n sites as x and y, on standard input. It prints its own time in
milliseconds, and then three site indices, from 0, for each triangle. See docs/benchmark.md.`;

const TEXT = { type: "string" };
const SWITCH = { type: "boolean" };
const FOR_SCENES = { scenes: TEXT, sites: TEXT, seed: TEXT, read: TEXT };
const FLAGS = {
  compare: {
    ...FOR_SCENES,
    against: { ...TEXT, multiple: true },
    repeats: TEXT,
    timeout: TEXT,
    json: TEXT,
    export: TEXT,
    plot: TEXT,
  },
  commit: FOR_SCENES,
  // With --tiny, the tables are made from a few hundred sites, which only shows that they work.
  tables: { write: SWITCH, tiny: SWITCH },
};

/** npm runs a script in the project's folder, and a user's paths start where the user is. */
const userPath = (path) => path && resolve(process.env.INIT_CWD ?? "", path);

function wholeOf(flag, text, least = 1) {
  if (!(Number.isInteger(Number(text)) && Number(text) >= least))
    throw new RangeError(`--${flag} needs a whole number from ${least} up, not "${text}".`);
  return Number(text);
}

async function optionsOf({
  scenes = "8-gon",
  sites = "1000,100000",
  seed = "1",
  repeats = "5",
  timeout = "300",
  read = "{}",
  ...flags
}) {
  const options = {
    scenes: scenes.split(",").map((name) => (isFile(name) ? `file:${userPath(name.slice("file:".length))}` : name)),
    sizes: sites.split(",").map((text) => wholeOf("sites", text, 3)),
    ...{
      seed: wholeOf("seed", seed, 0),
      repeats: wholeOf("repeats", repeats),
      timeout: wholeOf("timeout", timeout),
      read: JSON.parse(read),
    },
    ...{
      against: flags.against,
      json: userPath(flags.json),
      exportTo: userPath(flags.export),
      plotTo: userPath(flags.plot) ?? "build/compare.svg",
    },
  };
  // A scene that does not exist should stop the run before anything has been measured.
  for (const scene of options.scenes) await loadScene({ scene, sites: 9, seed: 1, read: options.read });
  return options;
}

async function printTables(names, shouldWrite) {
  const unknown = names.find((name) => !Object.hasOwn(TABLES, name));
  if (unknown) throw new RangeError(`There is no table or command "${unknown}".`);
  mkdirSync("build", { recursive: true });
  function saveFigure(name, title, panels) {
    writeFileSync(`${shouldWrite ? "docs" : "build"}/${name}`, plot(title, panels));
    return `![${title}](${name})`;
  }
  for (const name of names) {
    const text = await TABLES[name](saveFigure);
    console.log(`${text}\n`);
    const block = new RegExp(`(?<=<!-- ${name} -->\\n)[^]*?(?=<!-- end -->)`);
    for (const page of shouldWrite ? ["README.md", "docs/performance.md"] : [])
      writeFileSync(
        page,
        readFileSync(page, "utf8").replace(block, () => `${text}\n`),
      );
  }
}

async function main(args) {
  if (args.includes("--help") || args.includes("-h")) return console.log(HELP);
  const mode = ["compare", "commit"].includes(args[0]) ? args.shift() : "tables";
  const { values, positionals } = parseArgs({ args, options: FLAGS[mode], allowPositionals: mode !== "compare" });
  if (mode === "compare") return compare(await optionsOf(values));
  if (mode === "commit" && positionals.length !== 1) throw new RangeError("Name one commit.");
  if (mode === "commit") return compareWithCommit(positionals[0], await optionsOf(values));
  const names = positionals.includes("all")
    ? Object.keys(TABLES)
    : positionals.length > 0
      ? positionals
      : ["machine", "headline"];
  return printTables(names, values.write && !values.tiny);
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(`${error.message}\nSee npm run bench -- --help.`);
  process.exitCode = 1;
}
