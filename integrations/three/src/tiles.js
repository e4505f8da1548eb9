// The tile set as a texture. Its bytes go to the GPU as they are: all four channels are data, which
// a picture loader would flip, premultiply or take for sRGB.

import { DataArrayTexture, LinearFilter, RepeatWrapping } from "three";

const KTX2_MAGIC = 0xab4b5458;

/**
 * Loads the built-in volume. Pass a URL only if you serve this package's `volume.ktx2` yourself.
 * @param {string | URL} [url]
 * @returns {Promise<DataArrayTexture>}
 */
export async function loadTiles(url = new URL("../generated/volume.ktx2", import.meta.url)) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot fetch ${url}: ${response.status}`);
  const file = await response.arrayBuffer();
  const header = new DataView(file);
  if (file.byteLength < 104 || header.getUint32(0) !== KTX2_MAGIC) throw new Error(`${url} is not a KTX2 file`);
  const [size, start] = [20, 80].map((at) => header.getUint32(at, true));
  if (start + 4 * size * size !== file.byteLength) throw new Error(`${url} is cut short, or is not the volume`);

  const texture = new DataArrayTexture(new Uint8Array(file, start), size, size, 1);
  texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}
