/**
 * UTF-8 or UTF-16, with or without a byte-order mark.
 * @param {Uint8Array} bytes
 */
export function decodeText(bytes: Uint8Array): string;
/**
 * @param {string} text A material file.
 * @returns {Description}
 */
export function parseDescription(text: string): Description;
/** @returns {Description} */
export function defaultDescription(): Description;
/**
 * A checked copy of `base` with `changes` laid over it.
 * @param {Description} base
 * @param {Description} changes
 * @returns {Description}
 */
export function merge(base: Description, changes: Description): Description;
/**
 * A material, laid out as its file is: `{ model, noise: { frequency, … }, color: { stops, … }, … }`.
 */
export type Description = Record<string, any>;
