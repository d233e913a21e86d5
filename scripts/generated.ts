// Writes the files that are derived from the source: npm run generate. A test holds that they are current.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import wabt from "wabt";
import { allRulePages } from "../server/src/features/rule-pages";
import { ROOT } from "./build";
import { CONFIG_PROPERTIES, CONFIG_SCHEMA } from "./config-schema";
import { INJECTION, TZ_FILE } from "./grammar";

interface Manifest {
  contributes: { configuration: { properties: Record<string, object> } };
}

function manifestWithSettings(): Manifest {
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as Manifest;
  for (const [key, schema] of Object.entries(CONFIG_PROPERTIES)) {
    const description = `${schema.description} A .getzone.json overrides this.`;
    manifest.contributes.configuration.properties[`getzone.${key}`] = {
      scope: "resource",
      ...schema,
      description,
    };
  }
  return manifest;
}

async function assemble(path: string): Promise<string> {
  const module = (await wabt()).parseWat(path, readFileSync(join(ROOT, path), "utf8"), { simd: true });
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString("base64");
}

/** By path. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const texts = {
    "docs/rules.md": allRulePages(),
    "schemas/getzone.schema.json": JSON.stringify(CONFIG_SCHEMA),
    "syntaxes/getzone.injection.json": JSON.stringify(INJECTION),
    "syntaxes/posix-tz.tmLanguage.json": JSON.stringify(TZ_FILE),
    "server/src/workspace/probe.json": JSON.stringify({
      base64: await assemble("server/src/workspace/probe.wat"),
    }),
    "package.json": JSON.stringify(manifestWithSettings()),
  };
  const files = new Map<string, string>();
  for (const [name, text] of Object.entries(texts)) {
    const filepath = join(ROOT, name);
    files.set(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
  }
  return files;
}

if (require.main === module) {
  void generatedFiles().then((files) => {
    for (const [path, text] of files) writeFileSync(path, text);
  });
}
