import assert from "node:assert/strict";
import { Evaluator } from "../../server/src/c/evaluate/evaluator";
import { fold } from "../../server/src/c/evaluate/fold";
import { functionsNamed } from "../../server/src/c/meaning/calls";
import { sourceWith } from "../support/fixture";
import { next } from "../../server/src/c/syntax/tree";

/** The source, and the expression in its `probe(…)`. */
function probed(text) {
  const source = sourceWith(text);
  return { source, expression: next(source.occurrences("probe")[0]).children };
}

function resultOf(text, target = {}) {
  const { source, expression } = probed(text);
  return new Evaluator(source, { intBits: 32, ...target }).evaluate(expression);
}

function valueOf(prelude, expression, target = {}) {
  const result = resultOf(`${prelude}\nvoid user(void) { probe(${expression}); }`, target);
  return result.kind === "number" ? result.value : (result.text ?? result.kind);
}

function called(text, args, target = {}) {
  const source = sourceWith(text);
  return new Evaluator(source, { intBits: 32, ...target }).call(functionsNamed(source, "f")[0], args);
}

describe("the evaluator", () => {
  for (const [prelude, expression, expected] of [
    ["#define SUM 1 + 2", "SUM * 3", 7],
    ["", "'a' + '\\n' + .5 * 2", 108],
    ["", "(byte)300 + word(70000) + (boolean)7", 70045],
    ["", "static_cast<uint8_t>(-1) + int(2.9)", 257],
    ["", "not 0 and (1 or unseen)", 1],
    ["typedef unsigned char small; typedef small tiny;", "(tiny)511", 255],
    ["enum { A = 3, B, C = B * 2, D };", "D", 9],
    ["enum class Day : uint8_t { Sun = 1, Mon }; enum class Other { Mon };", "(int)Day::Mon", 2],
    ["static const short t[][2] = { 1, 2, { 3 }, [3] = { 7, 8 } };", "sizeof t + t[3][1] + t[1][1]", 24],
    ["struct s { char c; int n; }; const struct s v = { .n = 4 };", "sizeof v + v.n + v.c", 12],
    ["static uint8_t days[] = { 31, 28 }; int g(int m) { return days[m]; }", "g(1)", 28],
    ["const uint8_t days[] PROGMEM = { 31, 28 };", "pgm_read_byte(&days[1])", 28],
    ["void twice(int &n) { n *= 2; } int g(int n, int m = 5) { twice(n); return n + m; }", "g(4)", 13],
    ["int g(int n) { return 1; } int g(int n, int m) { return 2; }", "g(0, 0)", 2],
    ["int Clock::g() { return 3; } namespace x { const int k = 4; }", "Clock::g() + x::k", 7],
    ["int g(int n) { if (n) return unseen(); return 4; }", "g(0)", 4],
    ["int g(int n) { switch (n) { case 1 ... 4: return 1; } return 0; }", "g(3)", 1],
    ["int scratch; int g(int n) { scratch = n; return scratch + 1; }", "g(1)", 2],
    [
      "struct b { unsigned a : 3; int b : 2; }; int g() { b v; v.a = 9; v.b = 3; return v.a - v.b * 4; }",
      "g()",
      5,
    ],
    [
      "typedef struct { int a, b; } p; int g() { p v, w; memset(&v, 0, sizeof v); v.a = 2; w = v; return w.a + w.b; }",
      "g()",
      2,
    ],
    ["", 'strcmp("ab", "ac") < 0 && !strcasecmp("Ab", "aB") && atoi("-12") == -12', 1],
    ["", 'strchr("a=" "b", \'=\') + 1', "b"],
    [
      "#define TWICE(x) ((x) * 2)\n#define ON 1\nint g() {\n#if ON\nreturn TWICE(1 + 2);\n#endif\n}",
      "g()",
      6,
    ],
    ["int g() { auto half = [](int n) { return n / 2.0; }; return half(3) * 4; }", "g()", 6],
    ["struct p { int a, b; }; p g() { p v; v = (p){ 1, 2 }; return { v.b, v.a }; }", "g().a", 2],
    ["", 'strstr("abc", "x")', "null"],
  ]) {
    it(`gives ${expected} for ${expression}`, () => assert.equal(valueOf(prelude, expression), expected));
  }

  for (const [what, prelude, expression] of [
    ["a variable that is assigned", "static int n = 1; void g(void) { n = 2; }", "n"],
    ["one that other files see", "int n = 1;", "n"],
    ["a volatile one", "static volatile int n = 1;", "n"],
    ["one whose address is taken", "static int n = 1; void g(void) { read(&(n)); }", "n"],
    [
      "one that is passed by reference",
      "static int n = 1; void set(int &x) { x = 2; } void g() { set(n); }",
      "n",
    ],
    ["a table that is written", "static int t[] = { 1 }; void g(void) { t[0]++; }", "t[0]"],
    ["a table that is handed out", "static int t[] = { 1 }; void g(void) { fill(t); }", "t[0]"],
    ["a pointer to const that moves", 'static const char *p = "a"; void g(void) { p = "b"; }', "p"],
    ["a member with a default", "struct c { int n = 1; int g() { return n; } };", "g()"],
    ["a local that is not set", "int g(void) { int n; return n; }", "g()"],
    ["an index out of range", "const int t[2] = { 1, 2 };", "t[2]"],
    ["a read as another type", "const int n = 1;", "*(const char *)&n"],
    ["a division by zero", "", "1 / 0"],
    ["an endless loop", "int g(void) { for (;;); }", "g()"],
    ["endless recursion", "int g(void) { return g(); }", "g()"],
    ["a constant that needs itself", "const int a = b, b = a;", "a"],
    ["what a lambda captures", "int g(int n) { auto h = [&]() { return n; }; return h(); }", "g(1)"],
    ["a missing return", "int g(void) { }", "g()"],
    ["a goto", "int g(void) { goto out; return 1; out: return 2; }", "g()"],
    ["an open #if", "int g(void) {\n#ifdef X\nreturn 1;\n#endif\nreturn 2; }", "g()"],
    ["an enumerator after an #if", "enum { A,\n#ifdef X\nB,\n#endif\nC };", "C"],
    ["a very deep expression", "", `${"- ".repeat(50_000)}1`],
  ]) {
    it(`does not know ${what}`, () => assert.equal(valueOf(prelude, expression), "unknown"));
  }

  it("tells which literal a pointer points into", () => {
    const text = `
      static const struct { const char *key; char value[8]; void (*changed)(void); } settings[] = {
        { "name", "pump", on_name }, { "zone", "x:" "CET", on_zone } };
      const char *setting(const char *key) {
        for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
          if (!strcmp(settings[i].key, key)) return settings[i].value + 1;
        return NULL;
      }
      void user(void) { probe(setting("zone")); }`;
    const { literal, text: value } = resultOf(text);
    assert.deepEqual(
      [value, literal.offset, literal.tokens.map(({ start }) => start)],
      [":CET", 1, [text.indexOf('"x:"'), text.indexOf('"CET"')]],
    );
  });

  it("tells which object a pointer points into", () => {
    const seen = (text) => {
      const { kind, origin, duration, size, offset } = called(text, [15]);
      return kind === "pointer" ? [origin.text, duration, size, offset] : kind;
    };
    assert.deepEqual(seen("long pool[8]; void *f(size_t n) { return &pool[1]; }"), ["pool", "static", 32, 4]);
    assert.deepEqual(seen("char *f(int n) { char b[9]; return b; }"), ["b", "automatic", 9, 0]);
    assert.deepEqual(seen("rule_t *f(int n) { return (rule_t *)malloc(n); }"), [
      "malloc",
      "allocated",
      15,
      0,
    ]);
    assert.equal(seen("char *f(size_t n) { static char b[9]; return n > sizeof b ? 0 : b; }"), "null");
  });

  it("takes samples for variables, seen or not", () => {
    const samples = new Map(Object.entries({ offset: -330, config: { name: "IST" } }));
    const text =
      "void g(int16_t offset) { const int hours = offset / 60; probe(hours * (int)strlen(config.name)); }";
    assert.equal(resultOf(text, { samples }).value, -15);
  });

  it("keeps apart two samples of one type", () => {
    const samples = new Map(Object.entries({ a: 5, b: 3 }));
    assert.equal(valueOf("typedef short part; part a, b;", "a - b", { samples }), 2);
  });

  it("takes types and functions from a library, and leaves out harmless calls", () => {
    const libraries = ["struct pair { int a, b; }; int sum(struct pair p) { return p.a + p.b; }"];
    const text =
      "int f(const struct pair *p) {\n#ifdef DEBUG\nSerial.print(p->a);\n#endif\nreturn sum(*p); }";
    assert.equal(called(text, [{ a: 1, b: 2 }], { libraries, harmless: /^Serial$/ }).value, 3);
    assert.equal(called(text, [{ a: 1 }], { libraries, harmless: /^Serial$/ }).kind, "unknown");
    assert.equal(called(text, [{ a: 1, b: 2 }], { libraries }).kind, "unknown");
  });

  it("knows a static local only in the first call", () => {
    const text = "int f(void) { static int calls = 4; return ++calls; }";
    assert.equal(called(text, []).kind, "unknown");
    assert.equal(called(text, [], { isFirstCall: true }).value, 5);
  });

  it("folds with a 16-bit int, and tells what was meant", () => {
    const { source, expression } = probed("void user(void) { probe((long)(-10 * 60 * 60)); }");
    const value = fold(source, expression, { intBits: 16 });
    assert.deepEqual(value, { actual: 29536, ideal: -36000, bits: 32, unsigned: false });
  });
});
