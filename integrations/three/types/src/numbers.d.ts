/**
 * The bits that choose the shader's code.
 * @param {Description} description
 */
export function optionsOf({ model, noise, solid, color, finish }: Description): number;
/**
 * @param {Description} description
 * @returns {Float32Array} `VECTORS` vectors, at time zero.
 */
export function numbersOf(description: Description): Float32Array;
/**
 * Writes the time in two parts, which keeps it precise for years.
 * @param {Float32Array} numbers
 * @param {Description} description
 * @param {number} seconds
 */
export function writeTime(numbers: Float32Array, { noise: { period } }: Description, seconds: number): void;
/** @typedef {import("./description.js").Description} Description */
export const VECTORS: number;
export type Description = import("./description.js").Description;
