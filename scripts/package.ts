// Writes the extension's package: npm run package [-- --repository URL]
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import manifest from "../package.json";
import { messageOf } from "../server/src/text/words";
import { buildAll, ROOT } from "./build";

export const VSIX_NAME = `${manifest.name}-${manifest.version}.vsix`;

const ASSETS = ["syntaxes", "schemas", "LICENSE", manifest.icon];

/** Takes the address as git does, and gives it as a browser does. */
export function webAddress(repository: string): string {
  const [, host, path] =
    /^(?:(?:git\+)?https:\/\/(?:[^@/]+@)?|(?:(?:git\+)?ssh:\/\/)?git@)([\w.-]+(?::\d+)?)[:/]([\w.~-]+(?:\/[\w.~-]+)+)\/?$/.exec(
      repository,
    ) ?? [];
  if (!host || !path)
    throw new Error(`"${repository}" is not a repository's address, such as https://github.com/OWNER/NAME.`);
  return `https://${host}/${path.replace(/\.git$/, "")}`;
}

/** The editor and the marketplaces load a page's pictures from the web only, so without an address it has none. */
export function extensionPage(address: string | undefined): string {
  const page = readFileSync(join(ROOT, "docs/extension-page.md"), "utf8");
  if (address === undefined) return page.replace(/^!\[.*\n\n/gm, "").replace(/\[([^\]]*)\]\([^)]*\)/g, "$1");
  const base = address.includes("//gitlab.") ? `${address}/-` : address;
  return page.replace(
    /\]\(([^)]*)\)/g,
    (_, path: string) => `](${base}/${path.endsWith(".png") ? "raw" : "blob"}/HEAD/docs/${path})`,
  );
}

function packagedManifest(address: string | undefined): object {
  return {
    ...manifest,
    ...(address && { repository: { type: "git", url: address }, homepage: address }),
    files: ["dist/{extension,server,server.bundle}.js", "dist/*.{json,txt}", "README.md", ...ASSETS],
    bin: undefined,
    scripts: undefined,
    devDependencies: undefined,
  };
}

export async function writeVsix(packagePath = join(ROOT, VSIX_NAME), repository?: string): Promise<string> {
  const address = repository === undefined ? undefined : webAddress(repository);
  await buildAll();
  // The package has a page and a manifest of its own, so it is put together outside the checkout.
  const cwd = mkdtempSync(join(tmpdir(), "getzone-vsix-"));
  try {
    for (const path of ["dist", ...ASSETS]) cpSync(join(ROOT, path), join(cwd, path), { recursive: true });
    writeFileSync(join(cwd, "README.md"), extensionPage(address));
    writeFileSync(join(cwd, "package.json"), JSON.stringify(packagedManifest(address), undefined, 2));
    await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
  return packagePath;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { repository: { type: "string" } },
    allowPositionals: true,
  });
  const { repository } = manifest as { repository?: string | { url: string } };
  const recorded = typeof repository === "object" ? repository.url : repository;
  await writeVsix(undefined, values.repository ?? positionals[0] ?? recorded);
}

if (require.main === module) {
  main().catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 1;
  });
}
