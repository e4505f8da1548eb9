// node wasm.mjs MODULE NATIVE: checks that examples/wasm gives the values that it does natively.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const value = /** @type {(index: number) => number} */ (instance.exports.noise_value);
/** @type {number[]} */
const native = JSON.parse(readFileSync(process.argv[3], "utf8"));
const worst = Math.max(...native.map((expected, index) => Math.abs(value(index) - expected)));
console.log(`${native.length} values in WebAssembly are within ${worst} of the native ones`);
assert.ok(native.length > 300 && worst < 1e-4);
