import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import * as library from "vscode-languageserver/node";
import { BUNDLE } from "../../scripts/build";
import { leanProtocol } from "../../scripts/lean-protocol";
import { folderWith, ROOT } from "../support/tools";

const kindsIn = (exported) =>
  Object.entries(exported)
    .filter(([name]) => name !== "default")
    .map(([name, value]) => `${name} ${typeof value}`)
    .sort();

describe("the protocol's library as it is bundled", () => {
  let bundled;
  before(async () => {
    const outfile = join(folderWith(), "library.js");
    const stdin = { contents: 'module.exports = require("vscode-languageserver/node");', resolveDir: ROOT };
    await build({ ...BUNDLE, stdin, outfile, plugins: [leanProtocol] });
    bundled = createRequire(outfile)(outfile);
  });

  it("has every export of the original, so none was copied before it was set", () => {
    assert.deepEqual(kindsIn(bundled), kindsIn(library));
  });

  it("forwards them without getters", () => {
    assert.equal(Object.getOwnPropertyDescriptor(bundled, "ResponseError").value, bundled.ResponseError);
  });
});
