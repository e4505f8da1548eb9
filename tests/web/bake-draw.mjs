// Draws GLB files with three.js in Chromium. Each argument is a `View` in JSON.

import { readFile, writeFile } from "node:fs/promises";
import { withPage } from "./browser.mjs";

/** @type {import("./bake-scene.mjs").View[]} */
const views = process.argv.slice(2).map((argument) => JSON.parse(argument));

await withPage("tests/web/bake.html", async (page) => {
  for (const view of views) {
    const png = await page.evaluate(
      async ({ view, glb }) => (await import("./bake-scene.mjs")).draw(view, glb),
      { view, glb: await readFile(view.glb, "base64") },
    );
    await writeFile(view.png, png, "base64");
  }
});
