import assert from "node:assert/strict";
import { memoizeText } from "../../server/src/text/collections";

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

  it("forgets them sooner when they are long", () => {
    const [of, asked] = counted(100);
    for (const text of ["a", "b".repeat(1 << 20), "c", "a", "c"]) of(text);
    assert.equal(asked.join(""), "abca");
  });
});
