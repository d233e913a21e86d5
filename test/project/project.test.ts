import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Ajv from "ajv";
import { parse } from "jsonc-parser";
import manifest from "../../package.json";
import schema from "../../schemas/getzone.schema.json";
import { generatedFiles } from "../../scripts/generated";
import { CONFIG_KEYS, readConfigValues } from "../../server/src/workspace/config-values";
import { folderWith, json, ROOT } from "../support/tools";

describe("the project", () => {
  it("has its generated files current (npm run generate)", async () => {
    for (const [path, text] of await generatedFiles()) assert.equal(readFileSync(path, "utf8"), text, path);
  });

  it("offers in the manifest just the settings that the server reads", () => {
    const { properties } = manifest.contributes.configuration;
    assert.deepEqual(
      Object.keys(properties).sort(),
      [...CONFIG_KEYS, "inlayHints"].map((key) => `getzone.${key}`).sort(),
    );
    const defaults = Object.fromEntries(
      CONFIG_KEYS.map((key) => [key, properties[`getzone.${key}`].default]),
    );
    assert.deepEqual(readConfigValues(defaults, [], assert.fail), defaults);
  });

  it("documents a config that both the schema and the reader accept", () => {
    const config = parse(
      /```jsonc\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/configuration.md"), "utf8"))[1],
    );
    const validate = new Ajv({ strict: false }).compile(schema);
    assert.deepEqual([validate(config), validate({ libc: "none" })], [true, false]);
    assert.equal(readConfigValues(config, [], assert.fail).libc, config.libc);
  });

  it("has no link in its docs that leads nowhere", () => {
    const pages = [
      "README.md",
      ...readdirSync(join(ROOT, "docs"))
        .filter((name) => name.endsWith(".md"))
        .map((name) => `docs/${name}`),
    ];
    for (const page of pages) {
      for (const [, target] of readFileSync(join(ROOT, page), "utf8").matchAll(
        /\]\((?!#|https?:)([^)#]+)/g,
      )) {
        assert.ok(existsSync(join(ROOT, dirname(page), target)), `${page} links to ${target}`);
      }
    }
  });

  it("has examples that show each system's faults", () => {
    const rules = json(["check", "examples", "--now", "2027-01-01"], { cwd: ROOT }).map(({ code }) => code);
    assert.deepEqual(rules.sort(), [
      "GZ104",
      "GZ107",
      "GZ112",
      "GZ201",
      "GZ202",
      "GZ302",
      "GZ303",
      "GZ304",
      "GZ401",
      "GZ402",
      "GZ403",
    ]);
  });

  it("packs a command that runs outside the checkout", () => {
    const cwd = folderWith({ "package.json": "{}" });
    const shell = (command, where) => execSync(command, { cwd: where, encoding: "utf8", stdio: "pipe" });
    shell(`npm pack --pack-destination "${cwd}"`, ROOT);
    shell(`npm install --offline ./${manifest.name}-${manifest.version}.tgz`, cwd);
    assert.equal(shell("npm exec --offline -- getzone generate Asia/Tokyo", cwd).trim(), ":JST:JST:0900");
  });
});
