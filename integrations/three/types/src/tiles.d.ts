/**
 * Loads the built-in volume. Pass a URL only if you serve this package's `volume.ktx2` yourself.
 * @param {string | URL} [url]
 * @returns {Promise<DataArrayTexture>}
 */
export function loadTiles(url?: string | URL): Promise<DataArrayTexture>;
import { DataArrayTexture } from "three";
