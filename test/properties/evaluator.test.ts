// The evaluator against gcc, on random C.
import assert from "node:assert/strict";
import { join } from "node:path";
import fc from "fast-check";
import { Evaluator } from "../../server/src/c/evaluate/evaluator";
import { functionsNamed } from "../../server/src/c/meaning/calls";
import { sourceWith } from "../support/fixture";
import { folderWith, needProgram, run } from "../support/tools";

const SEED = Number(process.env.SEED ?? 1);
const TYPES = [
  "int8_t",
  "uint8_t",
  "short",
  "uint16_t",
  "int",
  "unsigned",
  "int32_t",
  "uint32_t",
  "long long",
  "uint64_t",
  "_Bool",
];
const type = fc.constantFrom(...TYPES);

/** A template whose holes are arbitraries. */
const c = (texts, ...holes) => fc.tuple(...holes).map((parts) => String.raw({ raw: texts }, ...parts));
const oneOf = (words) => fc.constantFrom(...words.split(" "));

function expressionOver(leaves) {
  const literal = fc.oneof(
    fc.nat(40).map(String),
    c`${oneOf("127 255 0x7fff 32768 0xFFFF 65536 86400 0x7fffffff 0x80000000 4294967295 0777 0x123456789abcdef1")}${oneOf("  u LL ull")}`,
    oneOf("'0' RED BLUE"),
  );
  return fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      fc.oneof(literal, ...leaves, ...leaves),
      c`(${tie("any")} ${oneOf("+ - * & | ^ < <= > >= == != && ||")} ${tie("any")})`,
      c`(${tie("any")} ${oneOf("+ - * & | < == &&")} ${tie("any")} ${oneOf("+ - * ^ >= != ||")} ${tie("any")})`,
      // No divisor is 0 or -1, and no shift is too long.
      c`(${tie("any")} ${oneOf("/ %")} ((${tie("any")} | 2) & ~1))`,
      c`(${tie("any")} ${oneOf("<< >>")} (${tie("any")} & 15))`,
      c`(${oneOf("- ~ ! +")} ${tie("any")})`,
      c`(${type})${tie("any")}`,
      c`(${tie("any")} ? ${tie("any")} : ${tie("any")})`,
      c`(int)((uint8_t)${tie("any")} ${oneOf("* / -")} ${oneOf("2.6 30.6001 .25 7.0f 1e1")})`,
    ),
  })).any;
}

const variable = oneOf("a b x y p.low p.wide p.bits row[1] row[a&3] *at");
const value = expressionOver([variable, c`table[${variable} & 3]`, c`mix(${variable}, p)`]);
const { statement } = fc.letrec((tie) => ({
  statement: fc.oneof(
    { maxDepth: 3, depthSize: "large" },
    c`${variable} ${oneOf("= += -= *= ^= |= &=")} ${value};`,
    c`${oneOf("++ --")}${variable};`,
    c`{ ${type} old = (${variable})${oneOf("++ --")}; y += old; }`,
    c`if (${value}) { ${tie("statement")} } else ${tie("statement")}`,
    c`for (int i = 0; i < 3; i++) { ${tie("statement")} if (${value}) ${oneOf("break continue")}; x += i; }`,
    c`{ int n = 2; do ${tie("statement")} while (n--); }`,
    c`switch (${value} & 3) { case 0: ${tie("statement")} default: ${tie("statement")} break; case RED: x++; }`,
    c`{ struct pack q = p; ${tie("statement")} swap(&q, &p); at = row + (${value} & 3); }`,
  ),
}));
const body = c`(${type} a, ${type} b) {
  ${type} x = a; ${type} y = 3; struct pack p = { b, .bits = 5 }; int16_t row[4] = { 1, -2 }, *at = &row[2];
  ${statement} ${statement} ${statement}
  return a + 3ull * b + 5ull * x + 7ull * y + p.low + p.wide + p.bits + row[0] + row[1] + row[2] + row[3]; }`;

const PRELUDE = `
typedef signed char int8_t; typedef unsigned char uint8_t; typedef short int16_t; typedef unsigned short uint16_t;
typedef __INT32_TYPE__ int32_t; typedef __UINT32_TYPE__ uint32_t; typedef unsigned long long uint64_t;
enum { RED = 2, GREEN, BLUE };
struct pack { int8_t low; uint32_t wide; unsigned bits : 5; };
static const int16_t table[] = { -300, 7, 32767, 0 };
static uint8_t mix(short n, struct pack p) { p.low ^= n; return p.low; }
static void swap(struct pack *a, struct pack *b) { struct pack t = *a; *a = *b; *b = t; }
`;

function ourResults(program, count, intBits, args) {
  const source = sourceWith(program);
  const evaluator = new Evaluator(source, { intBits });
  return Array.from({ length: count }, (_, index) => {
    const result = evaluator.call(functionsNamed(source, `f${index}`)[0], args);
    return result.value ?? result.reason;
  });
}

function assertSameAsGcc(functions, args) {
  const program = PRELUDE + functions.map((text, index) => `int32_t f${index}${text}\n`).join("");
  const prints = functions.map((_, index) => `__builtin_printf("%d\\n", f${index}(${args.join()}));`);
  const folder = folderWith({ "main.c": `${program}int main(void) { ${prints.join("\n")} }` });
  const compiled = run("gcc", ["-w", "-fwrapv", "-o", "main.exe", "main.c"], { cwd: folder });
  assert.equal(compiled.status, 0, compiled.stderr);
  const expected = run(join(folder, "main.exe"), []).stdout.trim().split("\n").map(Number);
  ourResults(program, functions.length, 32, args).forEach((result, index) => {
    assert.equal(result, expected[index], functions[index]);
  });
}

const folded = (text) =>
  `((uint64_t)(${text}) % 1000003 * 32 + sizeof(${text}) * 2 + (0 * (${text}) - 1 < 0))`;

describe("the evaluator", () => {
  it("agrees with gcc on the value, the size and the sign of expressions", function () {
    needProgram(this, "gcc");
    const expressions = fc.sample(expressionOver([]), { seed: SEED, numRuns: 400 });
    assertSameAsGcc(
      expressions.map((text) => `(void) { return ${folded(text)}; }`),
      [],
    );
  });

  it("agrees with gcc on functions", function () {
    needProgram(this, "gcc");
    assertSameAsGcc(fc.sample(body, { seed: SEED, numRuns: 60 }), [-77, 40000]);
  });

  it("agrees with avr-gcc, where int has 16 bits", function () {
    needProgram(this, "avr-gcc");
    // Its double has 32 bits.
    const expressions = fc
      .sample(expressionOver([]), { seed: SEED, numRuns: 400 })
      .filter((text) => !/\.|e1/.test(text));
    const program =
      PRELUDE +
      expressions.map((text, index) => `int32_t f${index}(void) { return ${folded(text)}; }\n`).join("");
    const checks = ourResults(program, expressions.length, 16, []).map(
      (result, index) => `_Static_assert(${folded(expressions[index])} == ${result}, "");\n`,
    );
    const compiled = run("avr-gcc", ["-w", "-fwrapv", "-std=gnu11", "-fsyntax-only", "-xc", "-"], {
      input: PRELUDE + checks.join(""),
    });
    // It does not take every shift that overflows for a constant.
    const errors = compiled.stderr.split("\n").filter((line) => line.includes("error"));
    assert.deepEqual(
      errors.filter((line) => !line.includes("is not constant")),
      [],
    );
    assert.ok(errors.length < checks.length / 20);
  });

  it("answers for damaged code, and never throws", () => {
    const damage = fc.array(
      fc.tuple(fc.nat(), fc.nat(6), oneOf('  ( ) { } [ ; * & . , = : ? int struct x "s" sizeof')),
      { minLength: 1, maxLength: 3 },
    );
    const kinds = fc.sample(fc.tuple(body, damage), { seed: SEED, numRuns: 100 }).map(([text, edits]) => {
      const damaged = edits.reduce(
        (rest, [at, length, word]) =>
          rest.slice(0, at % rest.length) + word + rest.slice((at % rest.length) + length),
        `${PRELUDE}int f${text}`,
      );
      const source = sourceWith(damaged);
      const [definition] = functionsNamed(source, "f");
      return definition && new Evaluator(source).call(definition, [1, 2]).kind;
    });
    assert.ok(kinds.includes("number") && kinds.includes("unknown"));
  });
});
