import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const candidates = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)));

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
