// Builds when npm installs or packs the project. It is JavaScript because it may have to run before any tool is there.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { cwd, env, platform } from "node:process";

const local = {
  stdio: "inherit",
  env: { ...env, npm_config_global: "false", npm_config_location: "project" },
};

// For `npm install --global` of a git URL, npm prepares its temporary clone in global mode too. It then leaves
// the development dependencies out, and turns our install folder into a link to the clone that it is about to delete.
if (env.npm_config_global === "true" && basename(cwd()).startsWith("git-clone")) {
  const home = join(
    env.npm_config_global_prefix,
    platform === "win32" ? "" : "lib",
    "node_modules",
    env.npm_package_name,
  );
  if (existsSync(home) && lstatSync(home).isSymbolicLink() && realpathSync(home) === realpathSync(cwd())) {
    unlinkSync(home);
    mkdirSync(home);
  }
}

if (!existsSync("node_modules/tsx")) execSync("npm ci --ignore-scripts --include=dev", local);
execSync("npm run build --silent", local);
