// The text and the elements of an SVG figure.

import type { Point } from "../../index.js";
import { INK } from "../common/colors.js";
import { joined } from "../common/pieces.js";
import { rounded } from "../view/page.js";

/** XML parsers refuse very long attributes, so long paths are cut into elements of this many parts. */
const PARTS_PER_PATH = 2000;

/** Users' text as XML text. XML has no way to write most control characters. */
export const escapeXml = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const textAt = ([x, y]: Point, text: string, attributes = ""): string =>
  `<text x="${rounded(x)}" y="${rounded(y)}"${attributes && ` ${attributes}`}>${escapeXml(text)}</text>\n`;

/** The path elements of `count` parts, with some attributes. A function returns the data of each part. */
export function* paths(count: number, pathOf: (part: number) => string, attributes = ""): Generator<string> {
  for (const data of joined(count, pathOf, PARTS_PER_PATH))
    yield `<path ${attributes && `${attributes} `}d="${data}"/>\n`;
}

export function* group(id: string, style: string, content: Iterable<string>): Generator<string> {
  yield `<g id="${id}" ${style}>\n`;
  yield* content;
  yield "</g>\n";
}

/** The halos are a group of their own under the texts, since some renderers paint a stroke over its fill whatever they are told. */
export const withHalos = (id: string, style: string, texts: readonly string[]): string[] => [
  ...group(`${id}-halos`, `${style} stroke="#fff" stroke-opacity="0.8" stroke-width="2.5" aria-hidden="true"`, texts),
  ...group(id, `${style} fill="${INK}"`, texts),
];

/** A short name for a text, by the FNV-1a hash. */
export function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let k = 0; k < text.length; k++) hash = Math.imul(hash ^ text.charCodeAt(k), 0x01000193);
  return (hash >>> 0).toString(36);
}
