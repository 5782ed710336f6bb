import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/*", "!templates/", "!templates/web/", "!templates/web/**", "!templates/site/", "!templates/site/**"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } },
    rules: { eqeqeq: ["error", "smart"], "no-eval": "error", "no-new-func": "error", "no-var": "error", "prefer-const": "error" },
  },
];
