// Turns a material into what the live library reads: the twin of `runtime/src/shading/tables.rs`.

import facts from "../generated/facts.js";

/** @typedef {import("./description.js").Description} Description */

export const VECTORS = facts.vectors;
const EPOCH_STEP = 256;
const MOST_GENERATIONS = 65536;
const PATTERN_EDGES = 64;
const WARP_SQUEEZE = 6;

/** @param {number} key */
function hash(key) {
  let x = Math.imul(key ^ (key >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return (x ^ (x >>> 16)) >>> 0;
}

/**
 * @param {string} model
 * @returns {{solid: boolean, pattern: boolean, shapes: Record<string, any>}}
 */
const modelFacts = (model) => facts.models[/** @type {keyof typeof facts.models} */ (model)];

/** @param {Description} noise */
const moves = (noise) => noise.evolve > 0 || noise.scroll.some(Boolean);

/**
 * Patterns a second, and how many before they loop.
 * @param {Description} noise
 */
function generations(noise) {
  if (!noise.period || !moves(noise)) return [noise.evolve, MOST_GENERATIONS];
  const count = Math.min(Math.max(Math.round(noise.evolve * noise.period), 2), MOST_GENERATIONS);
  return [count / noise.period, count];
}

/**
 * The bits that choose the shader's code.
 * @param {Description} description
 */
export function optionsOf({ model, noise, solid, color, finish }) {
  /** @type {Record<string, boolean>} */
  const options = {
    filter: noise.filter !== "none",
    isotropic: noise.filter === "isotropic",
    per_octave: noise.shape !== "fractal",
    gradient: noise.gradient || finish.bump !== 0,
    smooth: noise.smooth,
    evolve: generations(noise)[0] > 0,
    epoch: moves(noise) || color.swell !== 0,
    domain_warp: noise.warp > 0,
    probed: noise.probes > 1,
    repeat: color.repeat,
    solid: modelFacts(model).solid,
    pattern: modelFacts(model).pattern,
    fade: solid.fade,
    solid_loops: Boolean(noise.period) && moves(noise),
    color_filtered: color.filter !== "none",
    [model]: true,
  };
  return facts.options.reduce((bits, name, bit) => bits | (Number(options[name]) << bit), 0);
}

/**
 * Linear, with premultiplied alpha.
 * @param {string} text
 */
function linear(text) {
  const digits = text.trim().replace("#", "");
  const pairs = (digits.length < 6 ? digits.replace(/./g, "$&$&") : digits).padEnd(8, "f").match(/../g) ?? [];
  const [r, g, b, a] = pairs.map((pair) => parseInt(pair, 16) / 255);
  return [...[r, g, b].map((x) => a * (x <= 0.04045 ? x / 12.92 : ((x + 0.055) / 1.055) ** 2.4)), a];
}

/**
 * The colour map over indices from 0 to 1.
 * @param {{stops: {at: number, color: string}[], repeat: boolean}} map
 */
function colorsOf({ stops, repeat }) {
  const [low, high] = [stops[0].at, stops[stops.length - 1].at];
  const [start, span] = repeat ? [0, 1] : high === low ? [low - 0.5, 1] : [low, Math.max(high - low, 1e-6)];
  const points = stops.map(({ at, color }) => ({ at: (at - start) / span, color: linear(color) }));
  const [first, last] = [points[0].color, points[points.length - 1].color];
  if (repeat) points.push({ at: 1, color: last }, { at: 1, color: first });

  const ramps = [];
  let middle = first;
  for (const [index, to] of points.slice(1).entries()) {
    const from = points[index];
    const change = to.color.map((channel, i) => channel - from.color[i]);
    if (change.some(Boolean)) ramps.push(from.at, to.at, 0, 0, ...change);
    const share = to.at > from.at ? Math.min(Math.max((0.5 - from.at) / (to.at - from.at), 0), 1) : (1 + Math.sign(0.5 - to.at)) / 2;
    middle = middle.map((channel, i) => channel + share * change[i]);
  }
  return { start, span, palette: [...first, ...middle, ...last], ramps };
}

/**
 * A solid's terms, and its finest frequency as a multiple of `frequency`.
 * @param {Description} description
 * @param {{lattice: number[], depth: number}} constants
 */
function termsOf({ noise, solid }, { lattice: [, cyclesPerCell], depth }) {
  const axes = [0, 1, 2];
  const diagonal = (/** @type {number} */ x) => axes.map((row) => axes.map((column) => (row === column ? x : 0)));
  const octaves = Array.from({ length: noise.octaves }, (_, k) => ({ amplitude: noise.persistence ** k, rows: diagonal(noise.lacunarity ** k) }));
  /** @type {{amplitude: number, rows: number[][], offset: number[]}[]} */
  const terms = (solid.terms?.length ? solid.terms : octaves).map((/** @type {object} */ term) => ({ amplitude: 1, rows: diagonal(1), offset: [0, 0, 0], ...term }));
  const deviation = Math.max(Math.hypot(...terms.map((term) => term.amplitude)), 1e-18);
  const vectors = terms.flatMap(({ amplitude, rows, offset }, index) => {
    const cycles = axes.map((column) => rows.map((row) => row[column] * noise.frequency * solid.scale[column]));
    const slopeVariance = Math.min((2 * Math.PI * Math.hypot(...cycles.flat())) ** 2 / 3, 1e30);
    const shift = [...[0, 1].map((axis) => (hash(axis + Math.imul(index, 0x9e3779b9)) >>> 8) / 2 ** 24), depth];
    return [
      ...cycles.flatMap((column, axis) => [...column.map((x) => x / cyclesPerCell), axis === 0 ? slopeVariance : 0]),
      ...offset.map((x, axis) => x / cyclesPerCell + shift[axis]),
      amplitude / deviation,
    ];
  });
  const largest = (/** @type {number[]} */ numbers) => Math.max(...numbers.map(Math.abs));
  return { vectors, finest: largest(terms.flatMap((term) => term.rows.flat())) * largest(solid.scale) };
}

/**
 * @param {Description} description
 * @returns {Float32Array} `VECTORS` vectors, at time zero.
 */
export function numbersOf(description) {
  const { model, noise, steering, solid, quadric, color, finish } = description;
  const { solid: isSolid, pattern: isPattern, shapes } = modelFacts(model);
  const constants = shapes[noise.shape];
  const { start, span, palette, ramps } = colorsOf(description.color);
  const squeezed = noise.lacunarity ** (noise.octaves - 1) * (1 + WARP_SQUEEZE * noise.warp * noise["warp-frequency"]);
  const terms = isSolid ? termsOf(description, constants) : { vectors: [], finest: isPattern ? PATTERN_EDGES : squeezed };
  if (4 * facts.offsets.lists + terms.vectors.length + ramps.length > 4 * VECTORS) {
    throw new Error("this material has too many octaves and colour stops together; use fewer of either");
  }

  const bigSeed = BigInt(noise.seed);
  const seed = hash(Number(bigSeed & 0xffffffffn) ^ hash(Number(bigSeed >> 32n)));
  const growth = color.swell / span;
  const rate = noise.period ? Math.ceil(Math.abs(growth) * noise.period) / noise.period : Math.abs(growth);
  const constant = quadric.constant - start;
  const bits = solid["fixed-point-bits"];
  /** @type {Record<keyof typeof facts.offsets, number[]>} */
  const parts = {
    spectrum: [noise.frequency, noise.persistence, noise.octaves, noise.lacunarity],
    clock: [0, 0, ...generations(noise)],
    scroll_and_seed: [...noise.scroll, seed >>> 16, seed & 0xffff],
    warp_and_sigma: [noise.warp, noise["warp-frequency"], noise["warp-octaves"], noise.sigma],
    steering: [...steering.direction.map((/** @type {number} */ x) => x / Math.hypot(...steering.direction)), steering.strength],
    fit: [0, 0, 0, 1],
    shape: constants.shape,
    lattice: constants.lattice,
    timing: [rate, rate > 0 ? growth / rate : 0],
    probes: [noise.probes, terms.finest],
    finish: [finish.bump, finish.roughness, finish.metallic, finish.emission],
    counts: [ramps.length / 8, terms.vectors.length / 16, bits === null ? 0 : 2 ** bits],
    quadric: [...quadric.squares, constant, ...quadric.products, color.amplitude, ...quadric.linear].map((x) => x / span),
    palette: [...palette, ...constants.shares],
    lists: [...terms.vectors, ...ramps],
  };
  const numbers = new Float32Array(4 * VECTORS);
  for (const [name, offset] of Object.entries(facts.offsets)) {
    numbers.set(parts[/** @type {keyof typeof parts} */ (name)], 4 * offset);
  }
  return numbers;
}

/**
 * Writes the time in two parts, which keeps it precise for years.
 * @param {Float32Array} numbers
 * @param {Description} description
 * @param {number} seconds
 */
export function writeTime(numbers, { noise: { period } }, seconds) {
  const looped = period ? seconds - Math.floor(seconds / period) * period : seconds;
  const steps = Math.trunc(looped / EPOCH_STEP);
  numbers[4 * facts.offsets.clock] = looped - steps * EPOCH_STEP;
  numbers[4 * facts.offsets.clock + 1] = steps;
}
