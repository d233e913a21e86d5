// Builds when npm installs or packs the project. It is JavaScript because it may have to run before any tool is there.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { env } from "node:process";

// For `npm install --global` of a git URL, npm leaves the development dependencies out.
const local = {
  stdio: "inherit",
  env: { ...env, npm_config_global: "false", npm_config_location: "project" },
};
if (!existsSync("node_modules/tsx")) execSync("npm ci --ignore-scripts --include=dev", local);
execSync("npm run build --silent", local);
