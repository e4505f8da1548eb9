// Runs the Khronos validator on each file named. Fails on any error or warning.

import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

/** @typedef {{ numErrors: number, numWarnings: number, messages: object[] }} Issues */

/** @type {{ validateBytes(bytes: Uint8Array): Promise<{ issues: Issues }> }} */
const validator = createRequire(import.meta.url)("gltf-validator");

for (const path of process.argv.slice(2)) {
  const { issues } = await validator.validateBytes(await readFile(path));
  console.log(`${path}: ${issues.numErrors} errors, ${issues.numWarnings} warnings`);
  if (issues.numErrors + issues.numWarnings > 0) {
    console.error(issues.messages.slice(0, 10));
    process.exitCode = 1;
  }
}
