// Reads and checks a material, as the Rust crate does.

import { parse } from "smol-toml";
import facts from "../generated/facts.js";

/**
 * A material, laid out as its file is: `{ model, noise: { frequency, … }, color: { stops, … }, … }`.
 * @typedef {Record<string, any>} Description
 */

/** @type {Record<string, {kind: string | string[], default: any, limits: number[]}>} */
const KEYS = facts.keys;
const NEWEST_VERSION = 2;
const MOST_STOPS = 64;
const VERBATIM_KEYS = ["tiles", "map", "image", "color"];

/** @param {string} name */
const normalise = (name) => name.trim().toLowerCase().replace(/[_ ]/g, "-");

/**
 * Respells keys and choices our way.
 * @param {any} value
 * @returns {any}
 */
function tidy(value, verbatim = false) {
  if (typeof value === "string") return verbatim ? value : normalise(value);
  if (Array.isArray(value)) return value.map((item) => tidy(item, verbatim));
  if (value === null || typeof value !== "object") return value;
  const entries = Object.entries(value).map(([key, item]) => {
    const name = normalise(key).replace("colour", "color");
    return [name, tidy(item, VERBATIM_KEYS.includes(name))];
  });
  const table = Object.fromEntries(entries);
  if (Object.keys(table).length < entries.length) throw new Error("a key is given twice");
  return table;
}

/**
 * UTF-8 or UTF-16, with or without a byte-order mark.
 * @param {Uint8Array} bytes
 */
export function decodeText(bytes) {
  const [first, second] = bytes;
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder(first === 0xff || second === 0 ? "utf-16le" : "utf-8").decode(bytes);
}

/**
 * @param {string} text A material file.
 * @returns {Description}
 */
export function parseDescription(text) {
  const clean = text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const { version, ...description } = tidy(parse(clean, { integersAsBigInt: "asNeeded" }));
  if (!Number.isInteger(version) || version < 1) throw new Error("a material must start with `version = 1` or `version = 2`");
  if (version > NEWEST_VERSION) throw new Error(`this release reads material versions up to ${NEWEST_VERSION}`);
  return description;
}

/** @returns {Description} */
export function defaultDescription() {
  /** @type {Description} */
  const description = { model: "anisotropic", units: "fitted" };
  for (const [path, key] of Object.entries(KEYS)) {
    const [table, name] = path.split(".");
    (description[table] ??= {})[name] = key.default;
  }
  description.color.stops = facts.presets.grey.color.stops;
  return description;
}

/**
 * A checked copy of `base` with `changes` laid over it.
 * @param {Description} base
 * @param {Description} changes
 * @returns {Description}
 */
export function merge(base, changes) {
  const merged = structuredClone(base);
  for (const [table, value] of Object.entries(tidy(changes))) {
    if (["model", "units", "tiles"].includes(table)) {
      merged[table] = value;
      continue;
    }
    if (typeof value !== "object" || !Object.hasOwn(merged, table)) throw new Error(`there is no table \`${table}\``);
    for (const [name, item] of Object.entries(value)) {
      checkKey(`${table}.${name}`, item);
      merged[table][name] = item;
    }
  }
  checkWhole(merged);
  return merged;
}

/**
 * @param {any} holds
 * @param {string} path
 * @param {string} problem
 */
function demand(holds, path, problem) {
  if (!holds) throw new Error(`\`${path}\` ${problem}`);
}

/**
 * @param {any} list
 * @param {number} length
 */
const isNumbers = (list, length) => Array.isArray(list) && list.length === length && list.every(Number.isFinite);

/**
 * @param {string} path
 * @param {any} value
 */
function checkKey(path, value) {
  demand(Object.hasOwn(KEYS, path), path, "is not a key of a material");
  const { kind, default: usual, limits: [low, high] } = KEYS[path];
  if (kind === "other" || (value === null && usual === null)) return;
  if (Array.isArray(kind)) return demand(kind.includes(value), path, `must be one of ${kind.join(", ")}`);
  if (kind === "switch") return demand(typeof value === "boolean", path, "must be true or false");
  const isWhole = Number.isInteger(value) || typeof value === "bigint";
  if (kind === "seed") return demand(isWhole && value >= 0 && value < 2n ** 64n, path, "must be a whole number from 0 up");
  demand(kind !== "count" || isWhole, path, "must be a whole number");
  const [numbers, length] = kind === "vector" ? [value, usual.length] : [[value], 1];
  demand(isNumbers(numbers, length), path, length > 1 ? `must be ${length} numbers` : "must be a number");
  demand(Math.min(...numbers) >= low && Math.max(...numbers) <= high, path, `must be from ${low} to ${high}`);
}

/** @param {Description} description */
function checkWhole({ model, units, tiles, noise, steering, solid, color, texture }) {
  demand(Object.hasOwn(facts.models, model), "model", `must be one of ${Object.keys(facts.models).join(", ")}`);
  demand(["fitted", "world"].includes(units), "units", "must be fitted or world");
  const isBuiltIn = facts.tileSets.includes(normalise(String(tiles ?? "volume")));
  demand(isBuiltIn, "tiles", "names a file, but this package has only the built-in volume");
  demand(!steering.map, "steering.map", "needs a surface set, but this package has only the volume");
  demand(!texture.image, "texture.image", "is not supported by this package");
  demand(steering.direction.some(Boolean), "steering.direction", "must not be zero");
  demand(noise.lacunarity ** (noise.octaves - 1) <= 2 ** 23, "noise.lacunarity", "makes the last octave too fine");
  if (model !== "anisotropic") {
    demand(noise.warp === 0, "noise.warp", "needs the anisotropic model");
    demand(steering.strength === 1, "steering.strength", "needs the anisotropic model");
  }

  const { stops, repeat } = color;
  demand(Array.isArray(stops) && stops.length > 0 && stops.length <= MOST_STOPS, "color.stops", `must have from 1 to ${MOST_STOPS} entries`);
  let before = repeat ? 0 : -Infinity;
  for (const stop of stops) {
    demand(Number.isFinite(stop?.at) && stop.at >= before, "color.stops", "must be in rising order of `at`");
    demand(!repeat || stop.at <= 1, "color.stops", "must be from 0 to 1 in a map that repeats");
    demand(/^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(String(stop.color).trim()), "color.stops", 'must have colours like "#rrggbb"');
    before = stop.at;
  }
  demand(Array.isArray(solid.terms ?? []), "solid.terms", "must be a list");
  for (const { amplitude = 1, rows, offset = [0, 0, 0], ...unknown } of solid.terms ?? []) {
    const isSound = isNumbers([amplitude, ...offset], 4) && (!rows || isNumbers(rows.flat(), 9));
    demand(isSound && Object.keys(unknown).length === 0, "solid.terms", "may have an amplitude, three rows and an offset");
  }
}
