// Writes the extension's package: npm run package
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { name, version } from "../package.json";
import { buildAll, ROOT } from "./build";

export const VSIX_NAME = `${name}-${version}.vsix`;

export async function writeVsix(packagePath = join(ROOT, VSIX_NAME)): Promise<string> {
  await buildAll();
  // Everything is bundled, and the project has no public address for links to be rewritten to.
  await createVSIX({
    cwd: ROOT,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  return packagePath;
}

if (require.main === module) void writeVsix();
