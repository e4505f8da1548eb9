/**
 * @param {string | URL | Blob} material A preset's name, or a material file or its URL.
 * @returns {Promise<AnisoNoise>}
 */
export function loadAnisoNoise(material: string | URL | Blob): Promise<AnisoNoise>;
/** The presets' names. */
export const PRESETS: readonly string[];
/**
 * A material's noise, colours and finish. Any number of three.js materials may share one.
 * It dispatches `options` when an edit needs another shader.
 * @extends {EventDispatcher<{options: object}>}
 */
export class AnisoNoise extends EventDispatcher<{
    options: object;
}> {
    /**
     * @param {import("three").DataArrayTexture} tiles From `loadTiles`.
     * @param {string | Description} [material] A preset's name, a material file's text, or its tables.
     */
    constructor(tiles: import("three").DataArrayTexture, material?: string | Description);
    /** @readonly */
    readonly tiles: import("three").DataArrayTexture;
    /** What the shader reads. @readonly */
    readonly numbers: Float32Array<ArrayBuffer>;
    /** The bits that choose the shader's code. */
    options: number;
    /** Under temporal antialiasing, set it to another number between 0 and 1 in each frame. */
    jitter: number;
    /** A copy of the material's tables, with every key. */
    get description(): import("./description.js").Description;
    /** Whether its lengths are in the model's own units, not in bounding radii. */
    get inWorldUnits(): boolean;
    set time(seconds: number);
    /** The animation's time, in seconds. */
    get time(): number;
    /**
     * Changes some keys, as in `set({ noise: { frequency: 3 } })`. Numbers and colours need no new
     * shader. If a value is bad this throws, and nothing changes.
     * @param {Description} changes
     */
    set(changes: Description): this;
    /**
     * Becomes another material.
     * @param {string | Description} material A preset's name, a material file's text, or its tables.
     */
    reset(material: string | Description): this;
    #private;
}
export type Description = import("./description.js").Description;
import { EventDispatcher } from "three";
