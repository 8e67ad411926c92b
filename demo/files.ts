// Opening and saving, with the command line's reader and writers.

import { readFile } from "../src/read/records.js";
import { type Sites, selectSites } from "../src/read/sites.js";
import { checkFileSize, FileError, type ReadOptions } from "../src/read/source.js";
import { writeJson } from "../src/write/json.js";
import { LAYERS, type Provenance } from "../src/write/result.js";
import { writeSvg } from "../src/write/svg.js";
import type { State } from "./state.js";

/** Without columns, reads the file as what it clearly holds; if that is both, as parts when `simplex` is set. */
export async function readSites(
  file: File,
  { columns, decimal, simplex: prefersParts = false }: ReadOptions,
): Promise<Sites> {
  checkFileSize(file.size);
  if (columns && columns.length !== 2 && columns.length !== 3)
    throw new FileError("Name two columns, or three for parts.");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const read = async (simplex: boolean): Promise<Sites> =>
    selectSites(await readFile(bytes, { simplex, columns, decimal }), {});
  if (columns) return read(columns.length === 3);
  try {
    return await read(prefersParts);
  } catch (error) {
    try {
      return await read(!prefersParts);
    } catch {
      throw error;
    }
  }
}

function provenanceOf({ scene }: State): Provenance {
  const lines = (): number[] => new Array(scene.result.coords.length / 2).fill(0);
  return scene.provenance ?? { columns: ["x", "y"], values: [], lines: lines(), skipped: [] };
}

function download(name: string, type: string, pieces: Iterable<string>): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([...pieces], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveJson(state: State): void {
  download("hilbert-delaunay.json", "application/json", writeJson(state.scene.result as never, provenanceOf(state)));
}

export function saveSvg(state: State, shown: ReadonlySet<string>): void {
  const layers = LAYERS.filter((layer) => layer === "sites" || shown.has(layer));
  download(
    "hilbert-delaunay.svg",
    "image/svg+xml",
    writeSvg(state.scene.result as never, provenanceOf(state), { layers }),
  );
}
