import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, Registry } from "vscode-textmate";
import { ROOT } from "../support/tools";

const read = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));
const GRAMMARS = [
  ...["c", "cpp", "cpp-macro"].map((name) => read(`node_modules/tm-grammars/grammars/${name}.json`)),
  ...read("package.json").contributes.grammars.map(({ path }) => read(path)),
];

async function tokenizer(scope, injections) {
  await loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new Registry({
    onigLib: Promise.resolve({
      createOnigScanner: (sources) => new OnigScanner(sources),
      createOnigString: (text) => new OnigString(text),
    }),
    loadGrammar: async (name) => GRAMMARS.find(({ scopeName }) => scopeName === name),
    getInjections: () => injections,
  });
  const grammar = await registry.loadGrammar(scope);
  return (line) =>
    grammar
      .tokenizeLine(line, INITIAL)
      .tokens.map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex), scopes.at(-1)]);
}

/** The fields that we colour, as `kind=text`. */
function fields(tokens) {
  const ours = tokens.filter(([, scope]) => scope.endsWith(".getzone") && !scope.startsWith("punctuation"));
  return ours.map(([text, scope]) => `${scope.split(".").at(-2)}=${text}`).join(" ");
}

for (const scope of ["source.c", "source.cpp"]) {
  describe(`the injection into ${scope}`, () => {
    let injected, plain;
    before(async () => {
      [injected, plain] = [await tokenizer(scope, ["getzone.injection"]), await tokenizer(scope, [])];
    });
    const coloured = {
      'const char *f() { return ":CET:CEST:0100:(1996)032502+0:1025"; }':
        "zone=CET zone=CEST offset=0100 year=(1996) date=0325 time=02 weekday=+0 date=1025",
      '#define ZONE ":GMT+8:GMT+8:0800"': "zone=GMT+8 zone=GMT+8 offset=0800",
      'const char *z[] = { HEAD ":033102-0" };': "date=0331 time=02 weekday=-0",
      'char *z = "<+01>-1CEST,M3.5.0,J300/3";':
        "zone=<+01> offset=-1 zone=CEST date=M3 weekday=.5.0 date=J300 time=3",
      'void f() { setenv("TZ", "CST-8", 1); }': "zone=CST offset=-8",
      'void f() { putenv("TZ=IST-5:30"); }': "zone=IST offset=-5:30",
    };
    for (const [line, expected] of Object.entries(coloured)) {
      it(`colours ${line}`, () => {
        assert.equal(fields(injected(line)), expected);
        assert.deepEqual(injected(line).at(-1), plain(line).at(-1));
      });
    }
    it("leaves other strings and comments alone", () => {
      const line =
        'char *a[] = { "::1", ":00:1A:2B:3C", ":SOUR:VOLT:1000", "UTF-8", "SHA256", "%d\\n", "033102-0" }; // ":CET:CEST:0100"';
      assert.deepEqual(injected(line), plain(line));
    });
  });
}

describe("the grammar of a TZ file", () => {
  it("colours its line", async () =>
    assert.equal(fields((await tokenizer("source.posix-tz", []))("JST-9")), "zone=JST offset=-9"));
});
