// The size of a figure, and the places of its page, its keys and its title. All lengths are in units in which the usual type is
// 12 high. So a figure for print is not shrunk: it has fewer units, and is laid out anew in them.

import type { Point } from "../../index.js";
import type { Settings } from "../view/content.js";
import type { Frame } from "../view/frame.js";
import { Page, rounded } from "../view/page.js";
import { NARROWEST, POINTS_PER_UNIT, PRINT_FONT_SIZE } from "../view/style.js";
import { wrapped } from "../view/text-width.js";
import { type Key, TEXT_SIZE } from "./legend.js";

/** The keys go below the page if they would leave it less than this beside them, or be taller than it. */
const LEAST_PAGE_WIDTH = 480;
const PADDING = 12;
/** In print, a title is nearer to the size of the other type. */
const TITLE_SIZES = { screen: 20, print: 16 };
const TITLE_LEADING = 1.3;

export interface Layout {
  page: Page;
  keys: { key: Key; corner: Point }[];
  /** The title lies above the page, at negative y. */
  title: { lines: string[]; size: number; leading: number; height: number };
  width: number;
  height: number;
  /** The same two, as the document states them. */
  lengths: [width: string, height: string];
}

/** The keys for a place beside the page, or with a width, for one below it. */
type KeysFor = (room?: number) => Key[];

type Body = Pick<Layout, "page" | "keys" | "width" | "height">;

const widthOf = (keys: readonly Key[]): number => Math.max(0, ...keys.map(({ width }) => width));

function keysBeside(page: Page, keys: readonly Key[]): Body {
  let bottom = page.margins.top;
  const placed = keys.map((key) => {
    bottom += key.height;
    return { key, corner: [page.width, bottom - key.height + TEXT_SIZE] as const };
  });
  return { page, keys: placed, width: page.width + widthOf(keys), height: Math.max(page.height, bottom) };
}

/** Keys share a row as long as they fit. */
function keysBelow(page: Page, keys: readonly Key[]): Body {
  let [left, top, bottom] = [PADDING, page.height, page.height];
  const placed = keys.map((key) => {
    if (left + key.width > page.width) [left, top] = [PADDING, bottom];
    const corner: Point = [rounded(left), top + TEXT_SIZE];
    [left, bottom] = [left + key.width, Math.max(bottom, top + key.height - PADDING / 2)];
    return { key, corner };
  });
  return { page, keys: placed, width: page.width, height: bottom };
}

function bodyAt(width: number, frame: Frame, hasAxes: boolean, keysFor: KeysFor): Body {
  const keys = keysFor();
  const beside =
    width - widthOf(keys) >= LEAST_PAGE_WIDTH && keysBeside(new Page(frame, hasAxes, width - widthOf(keys)), keys);
  if (beside && beside.height === beside.page.height) return beside;
  return keysBelow(new Page(frame, hasAxes, width), keysFor(width - 2 * PADDING));
}

export function layOut(frame: Frame, hasAxes: boolean, keysFor: KeysFor, settings: Settings): Layout {
  const usual = keysBeside(new Page(frame, hasAxes), keysFor());
  const { width: given, fontSize = PRINT_FONT_SIZE } = settings;
  const isSized = given !== undefined || settings.fontSize !== undefined;
  const { amount, unit } = given ?? {
    amount: Math.ceil(Math.max(usual.width, (NARROWEST * fontSize) / POINTS_PER_UNIT.px)),
    unit: "px",
  };
  const width = isSized ? rounded((amount * POINTS_PER_UNIT[unit] * TEXT_SIZE) / fontSize) : amount;
  const body = isSized ? bodyAt(width, frame, hasAxes, keysFor) : usual;

  const size = TITLE_SIZES[isSized ? "print" : "screen"];
  const lines = settings.title ? wrapped(settings.title, width / size - 2) : [];
  const leading = Math.round(TITLE_LEADING * size);
  const title = { lines, size, leading, height: lines.length > 0 ? (lines.length + 0.5) * leading : 0 };
  const height = Math.ceil(title.height + body.height);
  const suffix = unit === "px" ? "" : unit;
  return {
    ...body,
    title,
    width,
    height,
    lengths: [`${amount}${suffix}`, `${rounded((amount * height) / width)}${suffix}`],
  };
}
