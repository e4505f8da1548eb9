// node page.mjs FOLDER
// Opens the example with each kind of tile file, and saves its canvases as FOLDER/API-KIND.png.

import { join } from "node:path";
import { withPage } from "./browser.mjs";

await withPage("examples/shader/?still", async (page) => {
  for (const kind of ["ktx2", "png"]) {
    if (kind === "png") {
      const fetched = page.waitForResponse("**/tiles.png");
      await page.goto(`${page.url()}&tiles=png`);
      await fetched;
    }
    for (const api of ["webgl", "webgpu"]) {
      await page.locator(`#${api} .drawn`).screenshot({ path: join(process.argv[2], `${api}-${kind}.png`) });
    }
  }
});
