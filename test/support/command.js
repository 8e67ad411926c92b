// Runs the command line in a folder of its own.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import Papa from "papaparse";

/** The files are given by their names, and the words as one text with blanks between them. */
export function runWith(files, words, ...more) {
  const cwd = mkdtempSync(join(tmpdir(), "hilbert-command-"));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
  const args = [resolve("dist/cli.js"), ...words.split(" "), ...more];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  rmSync(cwd, { recursive: true });
  return {
    status,
    stdout,
    stderr,
    json: () => JSON.parse(stdout),
    rows: () => Papa.parse(stdout, { header: true, dynamicTyping: true, skipEmptyLines: true }).data,
  };
}
