import assert from "node:assert/strict";
import { WordIndex } from "../../server/src/workspace/word-index";

const namesOf = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}_${index}`);

function indexOf(text) {
  const index = new WordIndex();
  index.add("a.c", Buffer.from(text));
  return { slots: index.filtersOf("a.c")[0].slots, search: index.searchIn(["a.c"]) };
}

describe("the word index", () => {
  for (const count of [1, 7, 100, 3000]) {
    for (const padding of [0, 1000, 40_000]) {
      it(`finds each of ${count} names and macros beside ${padding} bytes of an image, and few others`, () => {
        const [names, macros] = [namesOf("name", count), namesOf("MACRO", count)];
        const { search } = indexOf(
          macros.map((macro, at) => `#define ${macro} 1\nint ${names[at]};\n`).join("") +
            "0x00, ".repeat(padding),
        );
        const lost = [
          ...[...names, ...macros].filter((name) => search(name).size === 0),
          ...macros.filter((macro) => search(macro, true).size === 0),
        ];
        assert.deepEqual(lost, []);
        assert.ok(namesOf("absent", 1000).filter((name) => search(name).size > 0).length < 100);
      });
    }
  }

  it("keeps little of a large file with few names", () => {
    assert.ok(indexOf(`const char image[] = { ${"0x00, ".repeat(20_000)} };`).slots <= 32);
  });
});
