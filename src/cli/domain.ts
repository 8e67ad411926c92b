import { existsSync } from "node:fs";
import { Domain, InputError, type Point } from "../index.js";
import { UsageError } from "../io/common/options.js";
import { quote } from "../io/common/wording.js";
import { decode } from "../io/read/formats/decode.js";
import { ringsOf } from "../io/read/formats/geojson.js";
import { looksLikeJson, parseJson } from "../io/read/formats/json-text.js";
import { isNpy } from "../io/read/formats/npy.js";
import { parseWkt } from "../io/read/formats/wkt.js";
import { domainOfOutline } from "../io/read/outline.js";
import { readRecords } from "../io/read/records.js";
import { parseNumber } from "../io/read/rules/numbers.js";
import { describeSkipped } from "../io/read/sites.js";
import { FileError } from "../io/read/source.js";
import { readInput } from "./input.js";
import type { Options } from "./options.js";

interface Loaded {
  domain?: Domain;
  notes: string[];
}

function inlineVertices(text: string): Point[] {
  const vertices = text
    .trim()
    .replace(/\s*,\s*/g, ",")
    .split(/[\s;]+/)
    .filter(Boolean);
  return vertices.map((vertex) => {
    const numbers = vertex.split(",").map((cell) => parseNumber(cell, "."));
    if (numbers.length === 2 && numbers.every(Number.isFinite)) return [numbers[0], numbers[1]];
    throw new UsageError(`--domain is neither a file nor vertices "x,y x,y x,y": ${quote(vertex)} is not x,y.`);
  });
}

function verticesInFile(bytes: Uint8Array): { vertices: Point[]; lines?: number[] } {
  const { text } = isNpy(bytes) ? { text: "" } : decode(bytes);
  const rings = ringsOf(looksLikeJson(text) ? parseJson(text).root : parseWkt(text));
  if (rings.length > 1) throw new FileError(`It has ${rings.length} rings. Give one polygon, without holes.`);
  if (rings.length === 1) return { vertices: rings[0] as Point[] };
  const { values, lines, skipped } = readRecords(bytes, { allRows: true });
  if (skipped.length > 0) throw new FileError(`It has ${describeSkipped(skipped).join("; ")}.`);
  return { vertices: lines.map((_, k) => [values[2 * k], values[2 * k + 1]]), lines };
}

async function domainInFile(path: string): Promise<Loaded> {
  const bytes = await readInput(path);
  let lines: number[] | undefined;
  try {
    const found = verticesInFile(bytes);
    lines = found.lines;
    return domainOfOutline(found.vertices);
  } catch (error) {
    if (!(error instanceof FileError || error instanceof InputError)) throw error;
    const line = error instanceof InputError && error.index !== undefined ? lines?.[error.index] : undefined;
    throw new FileError(`In the domain ${path}${line ? `, line ${line}` : ""}: ${error.message}`);
  }
}

/** The domain that --domain or --regular names. */
export async function loadDomain({ domain, regular }: Options): Promise<Loaded> {
  if (regular !== undefined) return { domain: Domain.regular(regular), notes: [] };
  if (domain === undefined) return { notes: [] };
  return domain.includes(",") && !existsSync(domain) ? domainOfOutline(inlineVertices(domain)) : domainInFile(domain);
}
