// Input far beyond real use must end, and must not hide an ordinary fault beside it. `npm run bench` measures how fast.
import assert from "node:assert/strict";
import { SHAPES } from "../bench/workloads";
import { analyzed, found, getzone, PITFALL } from "../support/fixture";

describe("extreme input", () => {
  for (const [name, make] of Object.entries(SHAPES)) {
    it(`with ${name} still has its last string checked`, () => {
      const source = `${make(500)}\nconst char *last = "${PITFALL}";`;
      assert.equal(analyzed(source).findings.at(-1).span.start, source.lastIndexOf("033102-0"));
    });
  }
  it("with macros that refer to themselves or to each other raises nothing", () => {
    assert.deepEqual(
      found('#define A A ":"\n#define B C\n#define C B\nconst char *__getzone(void) { return x ? A : B; }'),
      [],
    );
  });
  it("with helpers and variables in a cycle is followed once", () => {
    const source =
      'char *a = b, *b = a;\nchar *f(int n) { return n ? f(n - 1) : n ? a : "KST"; }\nconst char *__getzone(void) { return f(9); }';
    assert.deepEqual(found(source), ["malformed-zone KST"]);
  });
  it("with too many zones or tokens is refused, and says which", () => {
    assert.throws(
      () => analyzed(`char *t[] = {${'":UTC+1:UTC+1:100",'.repeat(50001)}};`),
      /limit of 50000 zone strings/,
    );
    assert.throws(
      () => analyzed(`char *__getzone() { ${";".repeat(4_000_000)} }`),
      /limit of 4000000 tokens/,
    );
  });
  it("with millions of tokens that have nothing to do with its zone is checked", () => {
    const ballast = `int font[] = {${"0,".repeat(2_100_000)}};${"int a;".repeat(1_400_000)}${"void f(){}".repeat(900_000)}`;
    assert.deepEqual(found(`const char z[] = "KST";${ballast}const char *__getzone(void) { return z; }`), [
      "malformed-zone KST",
    ]);
  });
  it("with a string past the limit leaves it alone", () => {
    assert.deepEqual(
      [1024, 1025].map((length) => found(getzone("x".repeat(length))).length),
      [1, 0],
    );
  });
});
