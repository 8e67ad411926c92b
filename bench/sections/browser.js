// The playground and the worker in headless Chromium, beside Node.
import { readFileSync } from "node:fs";
import { serveDemo } from "../../scripts/demo.js";
import { chromiumPath, launch } from "../../test/support/chromium.js";
import { sceneOf } from "../cases.js";
import { figure, IS_TINY, MILLION, median, RUNS, table } from "../measure.js";
import { timeBuild } from "./building.js";

/** In the page: triangulates in the worker, and finds the longest time for which the page could not have answered. */
async function timeWorker({ vertices, base }) {
  const [{ Domain }, { build }] = await Promise.all([import(`${base}index.js`), import(`${base}worker.js`)]);
  const coords = new Float64Array(await (await fetch(`${base}coords`)).arrayBuffer());
  const start = performance.now();
  const building = build(new Domain(vertices), coords);
  let [last, longestPause] = [performance.now(), 0];
  const call = last - start;
  const timer = setInterval(() => {
    longestPause = Math.max(longestPause, performance.now() - last);
    last = performance.now();
  }, 4);
  const { hull } = await building;
  if (hull.length === 0) throw new Error("No result");
  const ms = performance.now() - start;
  // The last pause ends with the next tick.
  await new Promise((resolve) => setTimeout(resolve, 10));
  clearInterval(timer);
  return { ms, call, longestPause };
}

/** In the page: records the work of each frame, from any event of the pointer to finished pixels. */
function watchFrames() {
  const request = window.requestAnimationFrame;
  let [eventStart, handling] = [0, 0];
  [window.scriptTimes, window.frameTimes] = [[], []];
  addEventListener("pointermove", () => (eventStart = performance.now()), { capture: true });
  addEventListener("pointermove", () => (handling += performance.now() - eventStart));
  window.requestAnimationFrame = (draw) =>
    request((time) => {
      const start = performance.now();
      draw(time);
      window.scriptTimes.push(performance.now() - start);
      // Drawing the canvas onto another makes the browser paint it now.
      const probe = new OffscreenCanvas(1, 1).getContext("2d");
      for (const canvas of document.querySelectorAll("canvas")) probe.drawImage(canvas, 0, 0);
      probe.getImageData(0, 0, 1, 1);
      window.frameTimes.push(handling + performance.now() - start);
      handling = 0;
    });
}

async function timeDrag(page) {
  await page.uncheck("#layers [value=euclidean]");
  await page.check("#layers [value=cells]");
  await page.selectOption("#count", "1000");
  await page.click("#generate");
  await page.locator("#status", { hasText: "1,000 sites" }).waitFor();
  const { x, y, width, height } = await page.locator("#canvas").boundingBox();
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  // This adds a site, unless one is there already.
  await page.mouse.click(middleX, middleY);
  await page.mouse.down();
  await page.evaluate(watchFrames);
  for (let step = 1; step <= 200; step++)
    await page.mouse.move(middleX + step * Math.cos(step / 20), middleY + step * Math.sin(step / 20));
  return (await page.evaluate(() => window.frameTimes)).slice(20).sort((a, b) => a - b);
}

/** Runs the manual's animation. Gives the time of each frame's own work, and that until its pixels are finished. */
async function timeAnimation(chromium) {
  const [, html] = /^```html\n(.*?)^```/ms.exec(readFileSync("docs/triangulation.md", "utf8"));
  const page = await chromium.newPage();
  await page.route("http://localhost/**", (route) => {
    const [, path] = route.request().url().split("/node_modules/hilbert-delaunay/");
    return route.fulfill(path ? { path } : { body: html, contentType: "text/html" });
  });
  await page.addInitScript(watchFrames);
  await page.goto("http://localhost/");
  await page.waitForFunction((count) => window.frameTimes.length >= count, IS_TINY ? 4 : 120, { polling: 500 });
  const times = await page.evaluate(() => [window.scriptTimes, window.frameTimes]);
  await page.close();
  return times.map((all) => median(all.slice(all.length / 2)));
}

export async function browser() {
  if (!chromiumPath) return "Chromium was not found. Put it on the PATH, or name it in CHROMIUM.";
  const [demo, chromium] = await Promise.all([serveDemo(0), launch()]);
  const page = await chromium.newPage({ viewport: { width: 1280, height: 800 } });
  const { vertices, coords } = sceneOf("8", MILLION);
  await page.route("**/package/*", (route) => {
    const name = route.request().url().split("/").at(-1);
    return route.fulfill({
      contentType: "text/javascript",
      body: name === "coords" ? Buffer.from(coords.buffer) : readFileSync(`dist/${name}`),
    });
  });
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    await page.goto(demo.url);
    const times = await page.evaluate(timeWorker, { vertices, base: `${demo.url}package/` });
    runs.push({ ...times, ratio: times.ms / timeBuild({ name: 8, n: MILLION }).ms });
  }
  const frames = await timeDrag(page);
  const [script, painted] = await timeAnimation(chromium);
  const version = chromium.version().split(".")[0];
  await Promise.all([demo.close(), chromium.close()]);
  const typical = (key) => figure(median(runs.map((run) => run[key])));
  return table(
    [`In Chromium ${version}`, "Result"],
    [
      [
        "`build` of 1,000,000 sites on two threads, with their start",
        `${typical("ms")} ms, ${typical("ratio")} × one thread in Node`,
      ],
      ["The call itself, which copies the sites", `${typical("call")} ms`],
      ["Longest pause of the page after that, up to the first read of `hull`", `${typical("longestPause")} ms`],
      ["A frame of a drag among 1,000 sites, with cells: median", `${figure(median(frames))} ms`],
      ["The same: 95th percentile", `${figure(frames[Math.floor(0.95 * frames.length)])} ms`],
      ["A frame of the manual's animation of 5,000 sites: moving, `update` and `render`", `${figure(script)} ms`],
      ["The same, with painting", `${figure(painted)} ms`],
    ],
  );
}
