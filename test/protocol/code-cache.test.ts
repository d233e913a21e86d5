import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { startServer } from "../support/lsp-client";
import { folderWith, ROOT } from "../support/tools";

/** The codes that a server, started from `dist` with its cache in `home`, gives for one faulty string. */
async function codesFrom(dist, home, more = {}) {
  const env = { ...process.env, NODE_DISABLE_COMPILE_CACHE: "", XDG_CACHE_HOME: home, ...more };
  const server = await startServer(process.execPath, [join(dist, "server.js"), "--stdio"], {}, {}, env);
  await server.open("untitled:a.c", 'void f(void) { setenv("TZ", "Europe/Paris", 1); }');
  const found = await server.diagnostics("untitled:a.c");
  await server.stop();
  return found.map(({ code }) => code);
}

const cacheIn = (home) => join(home, "getzone-lint", readdirSync(join(home, "getzone-lint"))[0]);

describe("the server's code cache", () => {
  const dist = join(ROOT, "dist");

  it("is written once, and again when it is damaged", async () => {
    const home = folderWith();
    assert.deepEqual(await codesFrom(dist, home), ["tz-database-name"]);
    const { mtimeMs, size } = statSync(cacheIn(home));
    assert.deepEqual(await codesFrom(dist, home), ["tz-database-name"]);
    assert.equal(statSync(cacheIn(home)).mtimeMs, mtimeMs);

    writeFileSync(cacheIn(home), readFileSync(cacheIn(home)).subarray(0, size >> 3));
    assert.deepEqual(await codesFrom(dist, home), ["tz-database-name"]);
    assert.ok(statSync(cacheIn(home)).size > size >> 1);
  });

  it("is not used for another bundle of the same length", async () => {
    const [home, copy] = [folderWith(), folderWith()];
    cpSync(dist, copy, { recursive: true, filter: (path) => !path.endsWith(".map") });
    await codesFrom(copy, home);
    const bundle = join(copy, "server.bundle.js");
    writeFileSync(bundle, readFileSync(bundle, "utf8").replaceAll("tz-database-name", "tz-database-mane"));
    assert.deepEqual(await codesFrom(copy, home), ["tz-database-mane"]);
  });

  it("is done without where it cannot be written, or is switched off", async () => {
    const home = folderWith({ file: "" });
    assert.deepEqual(await codesFrom(dist, join(home, "file")), ["tz-database-name"]);
    assert.deepEqual(await codesFrom(dist, home, { NODE_DISABLE_COMPILE_CACHE: "1" }), ["tz-database-name"]);
    assert.deepEqual(readdirSync(home), ["file"]);
  });
});
