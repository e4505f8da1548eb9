// Works a report's controls. Usage: node report.mjs INDEX.HTML NAME
// NAME is the stem of a noise's file and a mesh's that the report was made with.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { withPage } from "./browser.mjs";

const [path, name] = process.argv.slice(2);

await withPage(pathToFileURL(path).href, async (page) => {
  const links = await page
    .locator("[src], link[href]")
    .evaluateAll((all) => all.map((each) => each.getAttribute("src") ?? each.getAttribute("href")));
  assert.ok(links.length > 10 && links.every((link) => link?.startsWith("data:")), "self-contained");

  assert.equal(await page.locator("h2").first().innerText(), "Which should I use?");
  assert.equal(await page.locator("table").first().getAttribute("id"), "materials");
  assert.equal(await page.locator("h3").first().innerText(), `rust on ${name}.obj`);
  assert.match(await page.locator(".advice li").first().innerText(), /scores -?\d+\.\d dB/);
  const plot = page.locator(".advice svg:visible");
  assert.ok((await plot.locator(".point text").allTextContents()).includes(`${name}.wgsl`));
  await page.locator(".advice select").selectOption({ label: "Texture KiB" });
  assert.equal(await plot.getAttribute("aria-label"), "Mean SNR, dB by Texture KiB");

  assert.match(await page.locator("#command").innerText(), /^anisonoise compare /);
  assert.match(await page.locator("#adapter").innerText(), / on /);
  assert.ok((await page.locator("#summary tbody th").allInnerTexts()).includes(`${name}.wgsl`));
  assert.ok((await page.locator("h2").allInnerTexts()).includes(`Scene: ${name}.obj`));
  assert.equal(await page.locator("img:not([src])").count(), 0, "no name became markup");
  const lostTo = page.locator("#standings tbody td:nth-child(3)").first();
  assert.equal(await lostTo.innerText(), `${name}.wgsl`, "an exact filter beats ours");

  const viewer = page.locator("section", { hasText: "Scene: plane" }).locator(".viewer");
  const [wipe, slider] = [viewer.locator(".wipe"), viewer.locator(".slider")];
  /** @param {string} key */
  const wiped = async (key) => {
    await slider.press(key);
    return wipe.screenshot();
  };
  const [allRight, allLeft] = [await wiped("Home"), await wiped("End")];
  assert.ok(!allRight.equals(allLeft), "the slider changes the picture");
  await viewer.locator("select.right").selectOption({ label: "perlin: error" });
  assert.ok(allLeft.equals(await wiped("End")), "at the end, the right picture is hidden");
  assert.ok(!allRight.equals(await wiped("Home")), "at the start, it shows");

  const crop = viewer.locator(".crops canvas").first();
  const before = await crop.screenshot();
  await wipe.click({ position: { x: 100, y: 400 } });
  assert.ok(!before.equals(await crop.screenshot()), "a click moves the crops");

  const line = page.locator(".plot polyline").first();
  assert.ok(await line.isVisible());
  await page.locator(".legend input").first().uncheck();
  assert.ok(!(await line.isVisible()), "the legend hides a line");

  const clip = page.locator(".clip").first();
  const frames = await clip.evaluate((image) => {
    const [animation] = image.getAnimations();
    return [0, 499].map((time) => {
      animation.currentTime = time;
      return getComputedStyle(image).objectPosition;
    });
  });
  assert.deepEqual(frames, ["50% 0%", "50% 100%"], "a clip runs from its first frame to its last");
});
