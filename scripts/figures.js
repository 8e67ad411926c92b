// Regenerates the pictures in docs/, other than the benchmark's plot. Needs Chromium.
import { execFileSync } from "node:child_process";
import { launch } from "../test/support/chromium.js";
import { serveDemo } from "./demo.js";

execFileSync(process.execPath, ["scripts/sample.js", "docs/sample.svg"], { stdio: "inherit" });

const [demo, browser] = await Promise.all([serveDemo(0), launch()]);
const page = await browser.newPage({ viewport: { width: 1160, height: 720 } });
await page.goto(demo.url);
await page.mouse.move(810, 335);
await page.getByText("circumball has radius").waitFor();
await page.screenshot({ path: "docs/playground.png" });
await Promise.all([demo.close(), browser.close()]);
