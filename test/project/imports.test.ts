import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../support/tools";

const SOURCE = join(ROOT, "server/src");

function importsOf(file) {
  const text = readFileSync(join(SOURCE, `${file}.ts`), "utf8");
  return [...text.matchAll(/from "(\.[^"]*?)(?<!\.json)"/g)].map(([, path]) => join(dirname(file), path));
}

describe("the server's source", () => {
  it("has no import circle, not even of types", () => {
    const cleared = new Set();
    const visit = (file, way) => {
      assert.ok(!way.includes(file), [...way.slice(way.indexOf(file)), file].join(" -> "));
      if (cleared.has(file)) return;
      for (const imported of importsOf(file)) visit(imported, [...way, file]);
      cleared.add(file);
    };
    const files = readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith(".ts"));
    for (const file of files) visit(file.slice(0, -".ts".length), []);
    assert.equal(cleared.size, files.length);
  });
});
