// Generated ports are compiled and run before and after the safe fixes. All that they print must stay the same.
import assert from "node:assert/strict";
import { join } from "node:path";
import fc from "fast-check";
import { c } from "../support/fixture";
import { fixedFiles } from "../support/project";
import { folderWith, needProgram, run } from "../support/tools";

/** Stands in for the library: it prints the offset, and the hour of the year at which each rule falls in 28 years. */
const LIBRARY = c`
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
const char *__getzone(void);
void observe(void);
int main(void) {
  observe();
  char *at = strchr(strchr(__getzone() + 1, ':') + 1, ':') + 1;
  long offset = strtol(at, &at, 10);
  printf(" offset %ld", offset / 100 * 60 + offset % 100);
  int month, day, hour, weekday;
  char sign;
  for (; at && sscanf(at, ":%2d%2d%2d%c%1d", &month, &day, &hour, &sign, &weekday) == 5; at = strchr(at + 1, ':'))
    for (int year = 127; year < 155; year++) {
      struct tm t = { .tm_year = year, .tm_mon = month - 1, .tm_mday = sign == '-' ? day - 7 : day };
      timegm(&t);
      printf(" %d", (t.tm_yday + (weekday - t.tm_wday + 7) % 7) * 24 + hour);
    }
}`;

/** Each works, and has a plainer spelling. */
const ZONES = [
  ":JST:JST:+0900",
  ":CET:CEST:0060:040102-0:110102-0",
  ":IST:IST:530",
  ":EET:EEST:+0200:032503+0:110103-0",
];

/** Where the string is kept: a definition, its declaration for another file, and the expression that reads it. */
const HOLDERS = {
  macro: (zone) => ({ shared: `#define ZONE ${zone}`, read: "ZONE" }),
  "function-like macro": (zone) => ({
    shared: `#define PICK(a, b) b\n#define ZONE PICK("x", ${zone})`,
    read: "ZONE",
  }),
  array: (zone) => ({ own: `const char z[] = ${zone};`, declared: "extern const char z[];", read: "z" }),
  buffer: (zone) => ({
    own: `char z[48] = ${zone};`,
    declared: "extern char z[48];",
    read: "z",
    isWritable: true,
  }),
  pointer: (zone) => ({ own: `const char *z = ${zone};`, declared: "extern const char *z;", read: "z" }),
  table: (zone) => ({
    own: `const char *const z[] = { ":", ${zone} };`,
    declared: "extern const char *const z[];",
    read: "z[sel]",
  }),
  "X-macro": (zone) => ({
    shared: `#define ALL(X) X(0, ":") X(1, ${zone})\n#define ROW(id, text) text,`,
    own: "const char *const z[] = { ALL(ROW) };",
    declared: "extern const char *const z[];",
    read: "z[sel]",
  }),
  struct: (zone) => ({
    shared: "struct row { const char *name; char text[48]; };",
    own: `struct row z[] = { { "a", ":" }, { "b", ${zone} } };`,
    declared: "extern struct row z[];",
    read: "z[sel].text",
    isWritable: true,
  }),
  getter: (zone) => ({
    own: `const char *z(void) { return sel ? ${zone} : ":"; }`,
    declared: "const char *z(void);",
    read: "z()",
  }),
};

/** How the string gets from there to the code that looks at it, which calls it `SEEN`. */
const WAYS = [
  (read) => ({ seen: read }),
  () => ({ seen: "__getzone()" }),
  (read) => ({ setUp: `const char *alias = ${read};`, seen: "alias" }),
  (read) => ({ setUp: `const char *a, *b; a = b = sel ? ${read} : "";`, seen: "a" }),
  (read) => ({ helper: "static const char *pass(const char *s) { return s; }", seen: `pass(${read})` }),
  (read) => ({ setUp: `char copy[64]; strcpy(copy, ${read});`, seen: "copy" }),
  (read) => ({ setUp: `struct { const char *p; } box = { ${read} }, *at = &box;`, seen: "at->p" }),
  (read) => ({
    helper: "static void get(const char **out, const char *s) { *out = s; }",
    setUp: `const char *got; get(&got, ${read});`,
    seen: "got",
  }),
  (read) => ({ helper: "#define SAME(s) ((const char *)(s))", seen: `SAME(${read})` }),
];

const LOOKS = [
  'printf("%c", SEEN[9]);',
  'printf("%c", *(SEEN + 10));',
  'printf("%d", atoi(&SEEN[10]));',
  'printf("%zu", strlen(SEEN));',
  "puts(SEEN);",
  'printf("%d", !strcmp(SEEN, ":JST:JST:+0900"));',
  "for (const char *p = SEEN; *p; p++) putchar(*p);",
  'if (!SEEN) puts("none");',
];
const WRITES = ["READ[11] = '1';", 'memcpy(READ + 10, "03", 2);', "char *w = READ; w[10] = '1';"];

const ports = fc.record({
  zone: fc.constantFrom(...ZONES),
  holder: fc.constantFrom(...Object.keys(HOLDERS)),
  way: fc.constantFrom(...WAYS),
  look: fc.option(fc.constantFrom(...LOOKS, ...WRITES), { freq: 4 }),
  isSplit: fc.boolean(),
});

function filesFor({ zone, holder, way, look, isSplit }) {
  const { shared = "", own = "", declared = "", read, isWritable } = HOLDERS[holder](`"${zone}"`);
  const { helper = "", setUp = "", seen } = way(read);
  const isPossible = look && (isWritable || !WRITES.includes(look));
  const body = isPossible ? `${setUp} ${look.replaceAll("SEEN", seen).replaceAll("READ", read)}` : "";
  const observer = `${helper}\nvoid observe(void) { ${body} }\n`;
  const head = '#include "zone.h"\n';
  const includes = "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n";
  return {
    "zone.h": `${includes}extern int sel;\nconst char *__getzone(void);\n${shared}\n${isSplit ? declared : ""}\n`,
    "port.c": `${head}int sel = 1;\n${own && !isSplit ? "static " : ""}${own}\nconst char *__getzone(void) { return ${read}; }\n${isSplit ? "" : observer}`,
    "user.c": head + (isSplit ? observer : ""),
  };
}

describe("the safe fixes", () => {
  it("change nothing that a port computes", function () {
    needProgram(this, "gcc");
    const library = folderWith({ "library.c": LIBRARY });
    assert.equal(run("gcc", ["-c", "library.c"], { cwd: library }).status, 0);
    const outputOf = (files) => {
      const cwd = folderWith(files);
      const built = run("gcc", ["-w", "-o", "port", "port.c", "user.c", join(library, "library.o")], { cwd });
      assert.equal(built.status, 0, built.stderr);
      return run(join(cwd, "port"), []).stdout;
    };
    let changed = 0;
    const property = fc.property(ports, (port) => {
      const files = filesFor(port);
      const fixed = fixedFiles(files, false);
      if (Object.keys(files).every((name) => fixed[name] === files[name])) return;
      changed++;
      const before = outputOf(files);
      assert.match(before, /offset/);
      assert.equal(outputOf(fixed), before, JSON.stringify(fixed));
    });
    fc.assert(property, { seed: 2027, numRuns: 120 });
    assert.ok(changed >= 12, `only ${changed} ports were fixed`);
  });
});
