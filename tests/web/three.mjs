// node three.mjs FOLDER SIZE TIME
// Draws each FOLDER/NAME.toml as API-NAME.png and model.glb as API-lit.png, and tries the playground.

import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { withPage } from "./browser.mjs";

const [folder, size, time] = process.argv.slice(2);
const bytes = (/** @type {string} */ name) => [...readFileSync(join(folder, name))];
const files = readdirSync(folder).filter((name) => name.endsWith(".toml"));
const materials = Object.fromEntries(files.map((name) => [basename(name, ".toml"), bytes(name)]));
const job = { size: Number(size), time: Number(time), materials, model: bytes("model.glb") };

await withPage("tests/web/three.html", async (page) => {
  for (const api of ["webgl", "webgpu"]) {
    const pictures = await page.evaluate(async ({ api, job }) => (await import("./three-draw.mjs")).draw(api, job), { api, job });
    for (const [name, url] of Object.entries(pictures)) {
      writeFileSync(join(folder, `${api}-${name}.png`), url.split(",")[1], "base64");
    }
  }
  for (const [text, cause] of [
    ["[noise]\noctaves = 3", "version"],
    ["version = 1\nnoise.octave = 3", "`noise.octave` is not a key"],
    ["version = 1\nnoise.octaves = 99", "from 1 to 24"],
    ["version = 1\nsteering.map = 'flow.png'", "surface set"],
    ["version = 1\ncolor.stops = [{ at = 0, color = 'red' }]", "#rrggbb"],
  ]) {
    const message = await page.evaluate(async (text) => (await import("./three-draw.mjs")).refusal(text), text);
    assert.ok(message.includes(cause), `${text}: ${message}`);
  }
});

await withPage("examples/web/?still", async (page) => {
  await page.setViewportSize({ width: 800, height: 520 });
  await page.locator("body.drawn").waitFor();
  const look = () => page.locator("canvas").screenshot();
  const first = await look();
  await page.locator("#frequency").fill("4");
  assert.notDeepEqual(await look(), first);
  await page.evaluate((model) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(model)], "model.glb"));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, job.model);
  await page.selectOption("#preset", "magma");
  assert.equal(await page.locator("#problem").textContent(), "");
  await page.screenshot({ path: join(folder, "playground.png") });
});
