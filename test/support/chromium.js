import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** The shell has no windows to make, so it opens a page sooner. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const folders = (process.env.PATH ?? "").split(delimiter);
const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));

/** The browser that CHROMIUM names, or one on the PATH; undefined if there is none. */
export const chromiumPath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));

/** Each of these would start a process for every page, which no test needs. */
const UNUSED =
  "SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI";

export const launch = () =>
  chromium.launch({
    executablePath: chromiumPath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--in-process-gpu",
      "--disable-software-rasterizer",
      `--disable-features=${UNUSED}`,
    ],
  });
