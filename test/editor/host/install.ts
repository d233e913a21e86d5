// Installs VS Code from npm, for machines that cannot download it: npm run editor:install
import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CODE_SERVER, INSTALLED_MARK, isInstalled } from "./web-editor";

if (!isInstalled()) {
  const npm = (cwd, command) => execSync(`npm ${command}`, { cwd, stdio: "inherit" });
  rmSync(INSTALLED_MARK, { force: true });
  // Its install scripts download things, so only the native modules that it needs are built.
  npm(__dirname, "ci --ignore-scripts");
  npm(__dirname, "rebuild argon2");
  npm(join(CODE_SERVER, "lib/vscode"), "install --ignore-scripts --omit=dev");
  npm(join(CODE_SERVER, "lib/vscode"), "rebuild @vscode/spdlog native-watchdog");
  writeFileSync(INSTALLED_MARK, "");
}
