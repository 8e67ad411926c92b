// An edit is never lost without a question, and never passes for the file's own data.
import { describe, expect, test } from "vitest";
import { chromiumPath } from "../support/chromium.js";
import { evenRows, usePlayground } from "../support/playground.js";

const SOILS = "name,sand,silt,clay\nAsh,70,20,10\nBirch,20,70,10\nBad,?,1,1\nCedar,25,15,60\nElm,35,35,30\n";
const PICKS = { kind: "parts", first: 2, second: 3, third: 4, label: 1 };
const LARGE = `x,y,z\n${evenRows(900)
  .map(([x, y]) => [x, y, x + y])
  .join("\n")}\n`;
const EDITS = { moved: ["n", "ArrowDown"], added: ["Enter"], deleted: ["n", "Delete"] };

describe.skipIf(!chromiumPath)("edits in the playground", () => {
  const open = usePlayground();
  const wouldAsk = (page) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

  async function openEdited(name, text, picks, keys) {
    const { page, user } = await open();
    await user.load(name, text, picks);
    await user.click("#edits");
    await user.press(...keys);
    return { page, user };
  }

  test.each(Object.keys(EDITS))(
    "a sample that is %s stays marked after a reload, in a link and in files",
    async (edit) => {
      const { page, user } = await openEdited("soils.csv", SOILS, PICKS, EDITS[edit]);
      const [saved, link] = [await user.saved(), page.url()];
      expect(saved).toMatchObject({ edited: true, skipped: [{ line: 4 }] });
      expect(saved.lines).toEqual({ moved: [0, 3, 5, 6], added: [2, 3, 5, 6, 0], deleted: [3, 5, 6] }[edit]);
      for (const comeBack of [
        () => user.reload(),
        () => page.goto("about:blank").then(() => page.goto(link)),
        () => user.load("soils.json", JSON.stringify(saved)),
      ]) {
        await comeBack();
        await user.expectText("#subtitle").toBe("Edited · 1 row skipped");
        expect(await user.saved()).toEqual(saved);
        expect(await user.save("#export-svg")).toMatch(/>[^<]*edited[^<]*<\/text>/i);
      }
    },
  );

  test("a link with no room for the labels still has the marks", async () => {
    const rows = evenRows(100).map(([x, y], i) => `${"sample ".repeat(12)}${i},${x.toFixed(3)},${y.toFixed(3)}`);
    const { page, user } = await openEdited("long.csv", `name,x,y\n${rows.join("\n")}`, { label: 1 }, EDITS.moved);
    const link = page.url();
    await user.saved();
    await page.goto("about:blank");
    await page.goto(link);
    await user.expectText("#legend").toContain("Edited, and not from the file");
    expect([await user.inAddress("labels"), await user.inAddress("lines")]).toEqual([null, "0_3-101"]);
  });

  test.each([
    ["nothing", async () => {}],
    ["an undo", (user) => user.click("#undo")],
    ["other columns", (user) => user.reopen({ second: 3 })],
  ])("leaving asks about an edit of a large file, after %s", async (_, then) => {
    const { page, user } = await openEdited("large.csv", LARGE, { kind: "points", first: 1, second: 2 }, EDITS.moved);
    await then(user);
    const [question] = await Promise.all([
      page.waitForEvent("dialog"),
      page.evaluate(() => setTimeout(() => location.reload())),
    ]);
    expect(question.type()).toBe("beforeunload");
    await question.dismiss();
  });

  test("a large edit outlives a reload, and saving it ends the question", async () => {
    const { page, user } = await openEdited("large.csv", LARGE, { kind: "points", first: 1, second: 2 }, EDITS.deleted);
    await user.reload();
    await user.expectText("#subtitle").toContain("Edited");
    expect(await wouldAsk(page)).toBe(true);
    expect((await user.saved()).sites).toHaveLength(899);
    expect(await wouldAsk(page)).toBe(false);
  });

  test("a locked file keeps its parts when another domain is chosen", async () => {
    const { user } = await open();
    await user.load("soils.csv", SOILS, PICKS);
    const before = await user.saved();
    await user.click("#presets [value=square]");
    await user.expectText("#message").toContain("would replace this file’s parts");
    expect(await user.saved()).toEqual(before);
    await user.click("#edits");
    await user.click("#presets [value=square]");
    await user.reload();
    await user.expectText("#subtitle").toContain("Edited");
  });

  test("a drag from a corner's handle moves the corner, and not the site under it", async () => {
    const { user } = await open("#v=1&domain=0,0_10,0_10,10_0,10&sites=5,5_9.95,9.95");
    await user.drag([9.95, 9.95], [10.4, 10.4]);
    await user.reload();
    const { sites, domain } = await user.saved();
    expect(sites[1]).toEqual([9.95, 9.95]);
    expect(domain[2]).toEqual([expect.closeTo(10.4, 1), expect.closeTo(10.4, 1)]);
  });

  test("Columns… shows the file and the choices of the present step, and keeps the view", async () => {
    const { user } = await open();
    await user.load("soils.csv", SOILS, PICKS);
    await user.click("#views [value=log]");
    await user.click("#layers [value=hull]");
    const look = async () => [await user.inAddress("view"), await user.inAddress("layers")];
    const before = await look();
    await user.reopen({ label: "" });
    expect([await look(), (await user.saved()).labels]).toEqual([before, undefined]);
    await user.load("soils.csv", "p,q\n1,2\n3,5\n");
    for (let step = 0; step < 2; step++) await user.click("#undo");
    await user.reopen({});
    expect(await user.saved()).toMatchObject({ labels: ["Ash", "Birch", "Cedar", "Elm"] });
  });

  test("the pickers of a reopened JSON all count", async () => {
    const { page, user } = await open("#v=1&parts=1,2,3_3,2,1_2,5,1&value=v&values=1_2_3&labels=a&labels=b&labels=c");
    await user.load("saved.json", JSON.stringify(await user.saved()));
    await user.reopen({ label: "", value: "" });
    expect([await user.inAddress("labels"), await user.inAddress("value")]).toEqual([null, null]);
    await user.reopen({ kind: "points", first: 1, second: 2 });
    expect(await user.inAddress("sites")).toBe("1,2_3,2_2,5");
    expect([await page.isDisabled("[name=header]"), await page.isDisabled("[name=delimiter]")]).toEqual([true, true]);
  });

  test("a label is found, and the axes are named", async () => {
    const { page, user } = await open();
    await user.load("soils.csv", SOILS, PICKS);
    for (const [text, hint] of [
      ["cedar", "Site 3 of 4: Cedar, line 5"],
      ["oak", "No label has “oak” in it."],
    ]) {
      await page.fill("#search", text);
      await page.keyboard.press("Enter");
      await user.expectText("#hint").toContain(hint);
    }
    await page.click("summary:text('Names of the axes')");
    await page.fill("#names input:first-child", "<Sand> & grit");
    await page.keyboard.press("Enter");
    await user.reload();
    expect((await user.saved()).columns).toEqual(["<Sand> & grit", "silt", "clay"]);
    expect(await user.save("#export-svg")).toContain("&#60;Sand&#62; &#38; grit");
  });
});
