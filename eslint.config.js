import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", "demo/", "report/", "**/generated/", "**/types/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["examples/**/*.js", "integrations/three/**/*.js", "tools/**/*.js"],
    languageOptions: { globals: globals.browser },
  },
  {
    // Tests run in Node and hand functions to the page.
    files: ["tests/web/**/*.{js,mjs}"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
