// Whatever happens to the files, and in whatever order, the list ends as the command's.
import { spawnSync } from "node:child_process";
import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { BERLIN, getzone, PITFALL } from "../support/fixture";
import { CLI } from "../support/tools";
import { CHANGED, CREATED, DELETED, isFault, startProject } from "./project-client";

const ZONES = ["JST-9", "GMT+3", "Europe/Paris"];
const TEXTS = {
  "src/clock.c": ['setenv("TZ", ZONE, 1)', "puts(ZONE)", 'setenv("TZ", zone, 1)'].map(
    (use) => `#include "config.h"\nextern const char zone[];\nvoid start(void) { ${use}; }\n`,
  ),
  "src/config.h": ZONES.map((zone) => `#define ZONE "${zone}"\n`),
  "inc/config.h": ZONES.map((zone) => `#define ZONE "${zone}"\n`),
  "lib/zone.c": ZONES.map((zone) => `const char zone[] = "${zone}";\n`),
  "lib/port.c": [getzone(BERLIN), getzone(PITFALL), "int x;\n"],
  "platformio.ini": ZONES.map((zone) => `[env:a]\nbuild_flags = -DZONE=\\"${zone}\\"\n`),
  ".gitignore": ["", "lib/\n", "old/\n"],
  ".getzone.json": ["{}", '{ "exclude": ["inc"] }', '{ "libc": "glibc" }'],
};

const step = fc.record({
  act: fc.constantFrom("write", "write", "write", "delete", "move", "try out"),
  name: fc.constantFrom(...Object.keys(TEXTS)),
  variant: fc.nat(2),
  pause: fc.constantFrom(0, 0, 10, 30, 150, 250),
});

async function take(editor, { act, name, variant, pause }) {
  const at = (path) => join(editor.root, path);
  const exists = existsSync(at(name));
  if (act === "write") {
    editor.write(name, TEXTS[name][variant]);
    await editor.tell([name, exists ? CHANGED : CREATED]);
  } else if (act === "delete" && exists) {
    rmSync(at(name));
    await editor.tell([name, DELETED]);
  } else if (act === "move" && existsSync(at("lib"))) {
    rmSync(at("old"), { recursive: true, force: true });
    renameSync(at("lib"), at("old"));
    await editor.tell(["lib", DELETED], ["old", DELETED], ["old", CREATED]);
  } else if (act === "try out" && !name.startsWith(".")) {
    await editor.open(name, "");
    await editor.edit(name, TEXTS[name][variant]);
    await setTimeout(pause);
    await editor.close(name);
  }
  await setTimeout(pause);
}

describe("Problems, after changes in any order", () => {
  for (const [index, steps] of fc
    .sample(fc.array(step, { minLength: 12, maxLength: 16 }), { seed: 7, numRuns: 4 })
    .entries())
    it(`holds what the command finds (${index + 1})`, async () => {
      const files = Object.fromEntries(Object.entries(TEXTS).map(([name, texts]) => [name, texts[0]]));
      const editor = await startProject(files, { pulls: index % 2 === 1 });
      try {
        await editor.server.request("getzone/checkWorkspace", {});
        for (const one of steps) await take(editor, one);
        const command = [CLI, "check", "--format", "json", "--now", "2027-01-01"];
        const found = JSON.parse(
          spawnSync(process.execPath, command, { cwd: editor.root }).stdout.toString(),
        );
        await editor.shows(
          ...found
            .filter(isFault)
            .map(({ file, rule }) => `${file.replaceAll("\\", "/")} ${rule}`)
            .sort(),
        );
      } finally {
        await editor.server.stop();
      }
    });
});
