// A small scene in the page's address: #v=1&domain=x,y_x,y_…&sites=x,y_…&layers=a,b. Compositions have
// parts=a,b,c_… and three columns=… in place of the domain and the sites.

import { Domain, type Point } from "../src/index.js";
import { SmallScene } from "./scene.js";

const VERSION = "1";
/** Longer addresses do not survive every mail client. */
const LONGEST_ADDRESS = 8000;

const pack = (rows: readonly (readonly number[])[]): string => rows.join("_").replaceAll("+", "");

function unpack(text: string | null, width: number): number[][] {
  const rows = text
    ? text.split("_").map((row) => row.split(",").map((cell) => (cell === "" ? Number.NaN : Number(cell))))
    : [];
  if (rows.some(({ length }) => length !== width)) throw new Error("It has been cut short.");
  return rows;
}

/** The hash for a scene; empty if the scene is too large for one. */
export function toAddress(scene: SmallScene, layers: ReadonlySet<string>): string {
  const content =
    scene.columns.length === 3
      ? `parts=${pack(scene.rows)}&${new URLSearchParams(scene.columns.map((name) => ["columns", name]))}`
      : `domain=${pack(scene.domain.vertices)}&sites=${pack(scene.rows)}`;
  const hash = `#v=${VERSION}&${content}&layers=${[...layers].map(encodeURIComponent)}`;
  return hash.length <= LONGEST_ADDRESS ? hash : "";
}

export function fromAddress(hash: string): { scene: SmallScene; layers: Set<string> } {
  const fields = new URLSearchParams(hash.slice(1));
  if (fields.get("v") !== VERSION) throw new Error(`It is not of version ${VERSION}, which this playground reads.`);
  const layers = new Set((fields.get("layers") ?? "triangles").split(",").filter(Boolean));
  if (fields.has("parts")) {
    const columns = [0, 1, 2].map((k) => fields.getAll("columns")[k] ?? `part ${k + 1}`);
    return { scene: SmallScene.ofRows(Domain.simplex(), unpack(fields.get("parts"), 3), columns), layers };
  }
  const domain = new Domain(unpack(fields.get("domain"), 2).map(([x, y]): Point => [x, y]));
  return { scene: SmallScene.ofRows(domain, unpack(fields.get("sites"), 2), ["x", "y"]), layers };
}
