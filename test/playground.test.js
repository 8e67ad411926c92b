import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { serveDemo } from "../scripts/demo.js";
import { chromiumPath, launch } from "./support/chromium.js";

/** Version 1 of the address, which every later release must open. */
const SCENE = "#v=1&domain=0,0_10,0_10,10_0,10&sites=3,3_7,4_5,7&layers=triangles,cells";

describe.skipIf(!chromiumPath)("the playground", () => {
  let [demo, browser, page, errors] = [];

  beforeAll(async () => {
    [demo, browser] = await Promise.all([serveDemo(0), launch()]);
  });
  afterAll(() => Promise.all([demo.close(), browser.close()]));
  afterEach(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });

  async function open(hash = SCENE, options = {}) {
    page = await browser.newPage({ viewport: { width: 1100, height: 700 }, ...options });
    errors = [];
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(demo.url + hash);
    await page.waitForSelector("canvas[aria-busy=false]");
  }

  test("carries the notices of its libraries", async () => {
    await open();
    const notices = await page.evaluate(() => fetch("THIRD-PARTY-LICENSES.txt").then((response) => response.text()));
    for (const library of ["delaunator", "tinyqueue", "read-excel-file"]) expect(notices).toContain(`${library}\n`);
  });

  const expectText = (id) => expect.poll(() => page.textContent(id), { timeout: 60_000 });
  const inAddress = (field) => page.evaluate((name) => new URLSearchParams(location.hash.slice(1)).get(name), field);

  async function picture() {
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    return page.evaluate(() => document.querySelector("canvas").toDataURL());
  }

  /** The pixel of a point of SCENE. */
  async function at(x, y) {
    const box = await page.locator("canvas").boundingBox();
    const scale = (Math.min(box.width, box.height) - 68) / 10;
    return [box.x + box.width / 2 + (x - 5) * scale, box.y + box.height / 2 - (y - 5) * scale];
  }

  async function drag(from, to) {
    await page.mouse.move(...(await at(...from)));
    await page.mouse.down();
    await page.mouse.move(...(await at(...to)), { steps: 5 });
    await page.mouse.up();
  }

  async function drop(name, text) {
    const dataTransfer = await page.evaluateHandle(
      ([fileName, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], fileName));
        return transfer;
      },
      [name, text],
    );
    await page.dispatchEvent("main", "drop", { dataTransfer });
  }

  async function save(button) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
    return readFileSync(await download.path(), "utf8");
  }

  test("a drag changes the picture into that of its new address, and Back undoes it", async () => {
    await open();
    const before = await picture();
    await drag([3, 3], [2, 5]);
    await page.mouse.move(0, 0);
    const after = await picture();
    expect(after === before).toBe(false);
    const moved = (await inAddress("sites")).split("_")[0].split(",").map(Number);
    expect(Math.hypot(moved[0] - 2, moved[1] - 5)).toBeLessThan(0.05);
    await page.goBack();
    expect((await picture()) === before).toBe(true);
    await page.goForward();
    expect((await picture()) === after).toBe(true);
  });

  test("sites are added, chosen and deleted, and a triangle shows its ball", async () => {
    await open();
    await page.mouse.move(...(await at(5, 4.5)));
    await expectText("#hint").toContain("circumball has radius");
    for (const point of [
      [3, 3],
      [7, 4],
    ])
      await page.mouse.click(...(await at(...point)));
    await expectText("#hint").toMatch(/chosen sites are 0\.847\d apart/);
    await page.mouse.click(...(await at(8, 8)));
    await expectText("#status").toContain("4 sites");
    await page.mouse.click(...(await at(5, 7)), { button: "right" });
    await expectText("#status").toContain("3 sites");
  });

  test("a vertex stops where the domain would lose its convexity or a site", async () => {
    await open();
    await drag([10, 10], [2, 2]);
    const [x, y] = (await inAddress("domain")).split("_")[2].split(",").map(Number);
    expect([x > 6.2 && x < 6.5, y > 6.2 && y < 6.5]).toEqual([true, true]);
  });

  test("every layer and preset changes the picture", async () => {
    await open("");
    const pictures = new Set([await picture()]);
    const controls = await page.locator("#layers input, #presets button, #theme, #zoom-in").all();
    for (const control of controls) {
      await control.click();
      pictures.add(await picture());
    }
    expect(pictures.size).toBe(controls.length + 1);
  });

  test("the keyboard adds, moves and deletes", async () => {
    await open();
    await page.focus("canvas");
    for (const key of ["Enter", "Shift+ArrowRight", "n", "n", "n", "n", "n", "Delete"]) await page.keyboard.press(key);
    expect(await inAddress("sites")).toMatch(/^7,4_5,7_5\.3\d*,5$/);
  });

  test("at a phone's width nothing overflows, and a tap adds a site", async () => {
    await open(SCENE, { viewport: { width: 340, height: 640 }, hasTouch: true, colorScheme: "dark" });
    expect(
      await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.dataset.theme]),
    ).toEqual([340, "dark"]);
    await page.touchscreen.tap(...(await at(8, 8)));
    await expectText("#status").toContain("4 sites");
  });

  test("a dropped file is read, saved, and kept in the address", async () => {
    await open();
    await drop("<b>soil.csv", "<i>sand;silt;clay\n44,5;22,5;33\n69;21;10\n0;50;50\n11;79;10\n");
    await expectText("#message").toMatch(/3 sites from <b>soil.csv: <i>sand, silt, clay\.\nSkipped 1 row/);
    expect(JSON.parse(await save("#export-json"))).toMatchObject({
      version: 1,
      parts: [
        [44.5, 22.5, 33],
        [69, 21, 10],
        [11, 79, 10],
      ],
      lines: [2, 3, 5],
    });
    expect(await save("#export-svg")).toContain("&#60;i&#62;sand");
    await page.reload();
    expect(JSON.parse(await save("#export-json")).columns).toEqual(["<i>sand", "silt", "clay"]);
  });

  test("a bad file shows its message and keeps the scene, and columns can then be chosen", async () => {
    await open();
    await drop("wide.csv", "a,b,c,d\n1,2,3,4\n4,3,2,1\n");
    await expectText("#message").toContain("It is not clear which two columns");
    await expectText("#status").toContain("3 sites");
    await page.fill("#columns", "a, d");
    await page.keyboard.press("Enter");
    await expectText("#status").toContain("2 sites");
  });

  test("a bad address shows its message", async () => {
    await open("#v=1&domain=0,0_1,0_0,1&sites=5,5");
    await expectText("#message").toContain("This link cannot be opened. Site 0");
  });

  test("cancelling keeps the scene, and the next run finishes with its time", async () => {
    await open();
    await page.selectOption("#count", "1000000");
    const [worker] = await Promise.all([page.waitForEvent("worker"), page.click("#generate")]);
    await Promise.all([worker.waitForEvent("close"), page.click("#cancel")]);
    expect([await page.isVisible("#working"), await page.isVisible("#notice")]).toEqual([false, false]);
    await expectText("#status").toContain("3 sites");
    await page.selectOption("#count", "100000");
    await page.click("#generate");
    await expectText("#status").toMatch(/^100,000 sites .* ms$/);
    await page.waitForSelector("canvas[aria-busy=false]");
  });
});
