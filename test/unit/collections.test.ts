import assert from "node:assert/strict";
import { memoizeText, memoizeTexts } from "../../server/src/text/collections";

describe("a function that remembers its texts", () => {
  function counted(most) {
    const asked = [];
    return [memoizeText((text) => void asked.push(text[0]), most), asked];
  }

  it("is asked once for each, until it has too many", () => {
    const [of, asked] = counted(2);
    for (const text of "ababca") of(text);
    assert.equal(asked.join(""), "abca");
  });

  it("takes the names that every object has for texts like any other", () => {
    const of = memoizeText((text) => text.length);
    const texts = ["__proto__", "constructor", "toString", "0", ""];
    assert.deepEqual([...texts, ...texts].map(of), [9, 11, 8, 1, 0, 9, 11, 8, 1, 0]);
  });

  it("forgets them sooner when they are long", () => {
    const [of, asked] = counted(100);
    for (const text of ["a", "b".repeat(1 << 20), "c", "a", "c"]) of(text);
    assert.equal(asked.join(""), "abca");
  });
});

describe("a function that remembers its lists of texts", () => {
  it("tells apart lists that would join to one text", () => {
    const of = memoizeTexts((texts) => ({ texts }));
    const lists = [[], [""], ["a"], ["a", ""], ["a", "b"], ["ab"], ["b", "a"]];
    const results = lists.map(of);
    assert.deepEqual(
      results.map(({ texts }) => texts),
      lists,
    );
    for (const [index, list] of lists.entries()) assert.equal(of([...list]), results[index]);
  });

  it("forgets them when it has too many", () => {
    const of = memoizeTexts((texts) => ({ texts }));
    const first = of(["a", "b"]);
    for (let count = 0; count < 40000; count++) of([String(count >> 8), String(count & 255)]);
    assert.notEqual(of(["a", "b"]), first);
  });
});
