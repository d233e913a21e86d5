import assert from "node:assert/strict";
import fc from "fast-check";
import { Lines } from "../../server/src/text/lines";
import { placesOf } from "../../server/src/text/search";

const PIECES = ["zone", "zo", "ne", "\r", "\n", "\r\n", " ", ""];
const piece = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((parts) => parts.join(""));
const edits = fc.array(fc.tuple(fc.nat(60), fc.nat(6), piece), { minLength: 1, maxLength: 6 });

describe("a search of a long text after an edit", () => {
  it("finds what a search from scratch finds", () => {
    const property = fc.property(edits, fc.constantFrom(0, 20000, 40000), (changes, around) => {
      let text = "a zone\r\nzo".repeat(4000);
      for (const [distance, removed, typed] of changes) {
        const at = Math.max(0, around - 30) + distance;
        text = text.slice(0, at) + typed + text.slice(at + removed);
        assert.deepEqual(
          placesOf(text, "zone"),
          Array.from(text.matchAll(/zone/g), ({ index }) => index),
        );
        assert.equal(new Lines(text).lineOf(text.length), text.match(/\r\n?|\n/g).length);
      }
    });
    fc.assert(property, { seed: 2027, numRuns: 60 });
  });
});

describe("the line around an offset", () => {
  it("is the same with and without the table of lines", () => {
    const texts = fc.array(fc.constantFrom(...PIECES, "x".repeat(400))).map((parts) => parts.join(""));
    const property = fc.property(texts, (text) => {
      const counted = new Lines(text);
      for (let offset = 0; offset <= text.length + 1; offset++)
        assert.deepEqual(new Lines(text).spanAround(offset), counted.span(counted.lineOf(offset)));
    });
    fc.assert(property, { seed: 2027, numRuns: 100 });
  });
});
