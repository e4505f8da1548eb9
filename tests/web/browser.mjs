// Opens a page of this repository in headless Chromium, with WebGL2 and WebGPU on SwiftShader.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--enable-unsafe-webgpu",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-webgpu-adapter=swiftshader",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
];

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".mjs": "text/javascript",
  ".png": "image/png",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

/** @returns {string} */
function findChromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!found) throw new Error("no Chromium on PATH: install it, or name it in $CHROMIUM");
  return found;
}

/** @type {import("node:http").RequestListener} */
async function serveFile(request, response) {
  try {
    const route = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
    const path = join(ROOT, route, route.endsWith("/") ? "index.html" : "");
    if (!path.startsWith(ROOT)) throw new Error("outside the repository");
    const body = await readFile(path);
    const type = MEDIA_TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type }).end(body);
  } catch {
    // Chromium asks for an icon unprompted, and would log its absence as an error.
    response.writeHead(request.url === "/favicon.ico" ? 204 : 404).end();
  }
}

/**
 * Opens `path` and awaits `job`. Fails as soon as the page throws, logs an error or crashes.
 *
 * @template T
 * @param {string} path From the repository's root, with any query; or a `file:` URL.
 * @param {(page: import("playwright-core").Page) => Promise<T>} job
 * @returns {Promise<T>} What `job` returned.
 */
export async function withPage(path, job) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const server = createServer(serveFile);
  try {
    await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(undefined)));
    const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
    const page = await browser.newPage();
    // Software shader compilers are slow on a busy machine.
    page.setDefaultTimeout(180_000);

    /** @type {Promise<never>} */
    const failure = new Promise((_, fail) => {
      page.on("pageerror", fail);
      page.on("crash", () => fail(new Error("the page crashed")));
      page.on("console", (message) => {
        if (message.type() !== "error") return;
        fail(new Error(`${message.text()} (${message.location().url})`));
      });
    });
    const url = new URL(path, `http://127.0.0.1:${port}/`);
    return await Promise.race([failure, page.goto(url.href).then(() => job(page))]);
  } finally {
    await browser.close();
    server.closeAllConnections();
    server.close();
  }
}
