// Inputs on which the fuzzer has broken a property.
import assert from "node:assert/strict";
import { outline } from "../../server/src/c/lex/outline";
import { SourceFile } from "../../server/src/c/preprocess/source-file";

describe("what the fuzzer found", () => {
  it("a cut before a large table goes when an edit makes the table small", () => {
    const text = (size) => `int d;\nint large[] = {${" ".repeat(size)}};\nint e[] = {};\n`;
    assert.deepEqual(
      new SourceFile(text(10), new SourceFile(text(5000))).outline.cuts,
      outline(text(10)).cuts,
    );
  });
});
