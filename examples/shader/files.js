// Fetches shader text, and the files that `anisonoise tilegen` writes.

/**
 * @typedef {object} Tiles
 * @property {number} size Texels along a side of each layer.
 * @property {number} layers
 * @property {Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | ImageBitmap} texels
 *   RGBA bytes, RGBA half floats, or a picture with the layers stacked.
 */

/** @param {string} url */
async function get(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot fetch ${url}: run examples/shader/generate.sh`);
  return response;
}

/**
 * The files' text, joined.
 * @param {string[]} urls
 */
export async function loadText(...urls) {
  const texts = await Promise.all(urls.map(async (url) => (await get(url)).text()));
  return texts.join("\n");
}

/**
 * @param {string} url A `.ktx2`, or an 8-bit `.png`.
 * @returns {Promise<Tiles>}
 */
export async function loadTiles(url) {
  const response = await get(url);
  return url.endsWith(".png") ? readPng(await response.blob()) : readKtx2(await response.arrayBuffer());
}

/** @param {Blob} file */
async function readPng(file) {
  // Alpha is a band of noise like the others. A 2D canvas would premultiply by it.
  const texels = await createImageBitmap(file, {
    premultiplyAlpha: "none",
    colorSpaceConversion: "none",
  });
  return { size: texels.width, layers: texels.height / texels.width, texels };
}

/**
 * A tile file has one uncompressed mip level, so its bytes go to the GPU as they are.
 * @param {ArrayBuffer} file
 */
function readKtx2(file) {
  const header = new DataView(file);
  const [channelBytes, size, layers, start] = [16, 20, 32, 80].map((at) => header.getUint32(at, true));
  const Channels = channelBytes === 2 ? Uint16Array : Uint8Array;
  return { size, layers, texels: new Channels(file, start, size * size * layers * 4) };
}
