// Starts both canvases. `?tiles=png` loads the PNG instead of the KTX2; `?still` draws one frame.

import { loadTiles } from "./files.js";
import { startWebGl } from "./webgl.js";
import { startWebGpu } from "./webgpu.js";

const query = new URLSearchParams(location.search);
const tiles = loadTiles(query.get("tiles") === "png" ? "generated/tiles.png" : "generated/tiles.ktx2");

for (const [id, start] of Object.entries({ webgl: startWebGl, webgpu: startWebGpu })) {
  const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector(`#${id} canvas`));
  const problem = /** @type {HTMLOutputElement} */ (document.querySelector(`#${id} output`));
  try {
    const draw = await start(canvas, await tiles);
    /** @param {number} milliseconds */
    const animate = (milliseconds) => {
      draw(milliseconds / 1000);
      if (!query.has("still")) requestAnimationFrame(animate);
    };
    animate(0);
    canvas.classList.add("drawn");
  } catch (error) {
    // One API may work where the other does not.
    problem.value = String(error);
    console.error(error);
  }
}
