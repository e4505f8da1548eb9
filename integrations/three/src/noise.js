import { EventDispatcher } from "three";
import facts from "../generated/facts.js";
import { decodeText, defaultDescription, merge, parseDescription } from "./description.js";
import { VECTORS, numbersOf, optionsOf, writeTime } from "./numbers.js";
import { loadTiles } from "./tiles.js";

/** @typedef {import("./description.js").Description} Description */

/** @type {Record<string, Description>} */
const DESCRIPTIONS = facts.presets;

/** The presets' names. */
export const PRESETS = Object.freeze(Object.keys(DESCRIPTIONS));

/**
 * A material's noise, colours and finish. Any number of three.js materials may share one.
 * It dispatches `options` when an edit needs another shader.
 * @extends {EventDispatcher<{options: object}>}
 */
export class AnisoNoise extends EventDispatcher {
  #description = defaultDescription();
  #seconds = 0;

  /**
   * @param {import("three").DataArrayTexture} tiles From `loadTiles`.
   * @param {string | Description} [material] A preset's name, a material file's text, or its tables.
   */
  constructor(tiles, material = "grey") {
    super();
    /** @readonly */
    this.tiles = tiles;
    /** What the shader reads. @readonly */
    this.numbers = new Float32Array(4 * VECTORS);
    /** The bits that choose the shader's code. */
    this.options = 0;
    /** Under temporal antialiasing, set it to another number between 0 and 1 in each frame. */
    this.jitter = 0;
    this.reset(material);
  }

  /** A copy of the material's tables, with every key. */
  get description() {
    return structuredClone(this.#description);
  }

  /** Whether its lengths are in the model's own units, not in bounding radii. */
  get inWorldUnits() {
    return this.#description.units === "world";
  }

  /** The animation's time, in seconds. */
  get time() {
    return this.#seconds;
  }

  set time(seconds) {
    this.#seconds = Number.isFinite(seconds) ? seconds : 0;
    writeTime(this.numbers, this.#description, this.#seconds);
  }

  /**
   * Changes some keys, as in `set({ noise: { frequency: 3 } })`. Numbers and colours need no new
   * shader. If a value is bad this throws, and nothing changes.
   * @param {Description} changes
   */
  set(changes) {
    return this.#take(merge(this.#description, changes));
  }

  /**
   * Becomes another material.
   * @param {string | Description} material A preset's name, a material file's text, or its tables.
   */
  reset(material) {
    if (typeof material !== "string") return this.#take(merge(defaultDescription(), material));
    const name = material.trim().toLowerCase();
    if (!PRESETS.includes(name) && !material.includes("=")) {
      throw new Error(`there is no preset \`${material}\`: give a material file's text, or one of ${PRESETS.join(", ")}`);
    }
    return this.#take(merge(defaultDescription(), PRESETS.includes(name) ? DESCRIPTIONS[name] : parseDescription(material)));
  }

  /** @param {Description} description */
  #take(description) {
    this.numbers.set(numbersOf(description));
    this.#description = description;
    writeTime(this.numbers, description, this.#seconds);
    const before = this.options;
    this.options = optionsOf(description);
    if (this.options !== before) this.dispatchEvent({ type: "options" });
    return this;
  }
}

/** @type {ReturnType<typeof loadTiles> | undefined} */
let sharedTiles;

/**
 * @param {string | URL | Blob} material A preset's name, or a material file or its URL.
 * @returns {Promise<AnisoNoise>}
 */
export async function loadAnisoNoise(material) {
  sharedTiles ??= loadTiles().catch((error) => {
    sharedTiles = undefined;
    throw error;
  });
  const tiles = await sharedTiles;
  if (typeof material === "string" && !/[./:]/.test(material)) return new AnisoNoise(tiles, material);
  const file = material instanceof Blob ? new Response(material) : await fetch(material);
  if (!file.ok) throw new Error(`cannot fetch ${material}: ${file.status}`);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  try {
    return new AnisoNoise(tiles, parseDescription(text));
  } catch (cause) {
    throw new Error(`${material instanceof File ? material.name : material}: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}
