import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** The floors of server/src from the bottom up. A folder imports only from the floors below its own. */
const FLOORS = [
  ["text"],
  ["c", "zone"],
  ["project"],
  ["readers"],
  ["rules"],
  ["lint"],
  ["features", "workspace"],
  ["lsp", "cli"],
];
const FLOORS_OF_C = [["lex"], ["syntax"], ["preprocess"], ["meaning"], ["evaluate"], ["flow"]];
const WITH_IO = ["workspace", "lsp", "cli"];

const IO = { regex: "^(node:(?!path$)|vscode)", message: "The core does no I/O and knows no protocol." };
const CLOCK = { object: "Date", property: "now", message: "The core is handed the clock." };

function notBelow(floors, folder) {
  const floor = floors.findIndex((folders) => folders.includes(folder));
  const forbidden = floors.slice(floor).flatMap((folders) => folders.filter((other) => other !== folder));
  const message = "Imports run one way: see docs/architecture.md.";
  return forbidden.length > 0 ? [{ regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message }] : [];
}

function floor(path, patterns) {
  const isPure = !WITH_IO.includes(path);
  return {
    files: [`server/src/${path}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: isPure ? [...patterns, IO] : patterns }],
      "no-restricted-properties": isPure ? ["error", CLOCK] : "off",
    },
  };
}

const layers = [
  ...FLOORS.flat().map((folder) => floor(folder, notBelow(FLOORS, folder))),
  ...FLOORS_OF_C.flat().map((folder) =>
    floor(`c/${folder}`, [...notBelow(FLOORS, "c"), ...notBelow(FLOORS_OF_C, folder)]),
  ),
];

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
