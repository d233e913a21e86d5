// Inputs on which the fuzzer has broken a property.
import assert from "node:assert/strict";
import { outline } from "../../server/src/c/lex/outline";
import { sourceWith } from "../support/fixture";

describe("what the fuzzer found", () => {
  it("a cut before a large table goes when an edit makes the table small", () => {
    const text = (size) => `int d;\nint large[] = {${" ".repeat(size)}};\nint e[] = {};\n`;
    assert.deepEqual(sourceWith(text(10), sourceWith(text(5000))).outline.cuts, outline(text(10)).cuts);
  });
});
