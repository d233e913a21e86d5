import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Each layer of server/src, with the layers that it must not import. */
const FORBIDDEN = {
  text: ["source", "zone", "rules", "features", "workspace", "lsp", "cli"],
  source: ["zone", "rules", "features", "workspace", "lsp", "cli"],
  zone: ["source", "rules", "features", "workspace", "lsp", "cli"],
  rules: ["features", "workspace", "lsp", "cli"],
  features: ["workspace", "lsp", "cli"],
  workspace: ["features", "lsp", "cli"],
  lsp: ["cli"],
  cli: ["lsp"],
};
const PURE = ["text", "source", "zone", "rules", "features"];

const layers = Object.entries(FORBIDDEN).map(([layer, forbidden]) => {
  const isPure = PURE.includes(layer);
  const direction = {
    regex: `^(\\.\\./)+(${forbidden.join("|")})/`,
    message: "Imports run one way: see docs/architecture.md.",
  };
  const io = { regex: "^(node:|vscode)", message: "The core does no I/O and knows no protocol." };
  const clock = { object: "Date", property: "now", message: "The core is handed the clock." };
  return {
    files: [`server/src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: isPure ? [direction, io] : [direction] }],
      "no-restricted-properties": isPure ? ["error", clock] : "off",
    },
  };
});

export default defineConfig(
  { ignores: ["dist", ".vscode-test", "**/node_modules"] },
  js.configs.recommended,
  { files: ["test/**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["{client,server}/src/**/*.ts", "scripts/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "no-duplicate-imports": "error",
    },
  },
  ...layers,
);
