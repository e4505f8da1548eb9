// node page-probe.mjs FOLDER WIDTH HEIGHT (SHADER TILES)...
// Runs each fragment shader in Chromium, and writes its RGBA floats to FOLDER/SHADER.floats.

import { writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { withPage } from "./browser.mjs";

const [folder, width, height, ...files] = process.argv.slice(2);

await withPage("tests/web/page-probe.html", async (page) => {
  await page.route("**/scratch/*", (route) => route.fulfill({ path: join(folder, basename(route.request().url())) }));
  for (let index = 0; index < files.length; index += 2) {
    const [shader, tiles] = files.slice(index);
    const job = { shader: `/scratch/${shader}`, tiles: `/scratch/${tiles}`, width: +width, height: +height };
    /** @type {number[]} */
    const floats = await page.evaluate(`import("./page-draw.mjs").then((module) => module.draw(${JSON.stringify(job)}))`);
    await writeFile(join(folder, `${shader}.floats`), new Float32Array(floats));
  }
});
