// Builds, shows the findings in examples/, and packages the extension: npm start
import { spawnSync } from "node:child_process";
import { ROOT } from "./build";
import { VSIX_NAME, writeVsix } from "./package";

async function start(): Promise<void> {
  await writeVsix();
  console.log("\nThe examples are wrong on purpose. This is `getzone check examples`:\n");
  const { status } = spawnSync(process.execPath, ["dist/cli.js", "check", "examples"], {
    cwd: ROOT,
    stdio: "inherit",
  });
  if (status !== 1)
    throw new Error(`getzone check should have found the faults in examples/, but exited with ${status}.`);
  console.log(`\nInstall the extension:  code --install-extension ${VSIX_NAME}`);
  console.log("Install the command:    npm install --global .");
}

void start();
