import { createReadStream, createWriteStream, realpathSync, renameSync, rmSync, type Stats, statSync } from "node:fs";
import { access, constants } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { getSystemErrorMap } from "node:util";
import { checkFileSize, FileError } from "../read/source.js";
import { UsageError } from "./options.js";

const CHUNK_BYTES = 2 ** 22;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

async function explained<T>(action: string, run: () => Promise<T>): Promise<T> {
  try {
    return await run();
  } catch (error) {
    const { errno, code } = error as NodeJS.ErrnoException;
    if (errno === undefined || code === "EPIPE") throw error;
    throw new FileError(`Cannot ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? code}.`);
  }
}

const statOf = (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false });

/** The bytes of a file, or of standard input. */
export function readInput(path?: string): Promise<Uint8Array> {
  return explained(`read ${path ?? "standard input"}`, async () => {
    if (path !== undefined) checkFileSize(statSync(path).size);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === undefined
      ? process.stdin
      : createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
      size += chunk.length;
      checkFileSize(size);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  });
}

/** Fails before any work is done if the output cannot be written, or would replace an input. */
export function checkOutput(path: string, inputs: readonly (string | undefined)[]): Promise<void> {
  return explained(`write ${path}`, async () => {
    const target = statOf(path);
    const isInput = (input?: Stats): boolean =>
      target?.isFile() === true && input?.ino === target.ino && input.dev === target.dev;
    if (inputs.some((input) => input !== undefined && isInput(statOf(input)))) {
      throw new UsageError(`The output ${path} is also an input. Choose another name.`);
    }
    await access(target ? path : dirname(path), constants.W_OK);
  });
}

/** Writes beside the file and renames, so that an existing one is replaced whole or not at all. */
async function replaceFile(path: string, mode: number | undefined, pieces: Iterable<string>): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  const discard = (): void => rmSync(draft, { force: true });
  const onSignal = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    await pipeline(pieces, createWriteStream(draft, { flags: "wx", mode, highWaterMark: CHUNK_BYTES }));
    renameSync(draft, path);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

export function writeOutput(path: string | undefined, pieces: Iterable<string>): Promise<void> {
  return explained(`write ${path ?? "standard output"}`, () => {
    if (path === undefined) return pipeline(pieces, process.stdout);
    const target = statOf(path);
    if (target && !target.isFile()) return pipeline(pieces, createWriteStream(path));
    return replaceFile(target ? realpathSync(path) : path, target?.mode, pieces);
  });
}
