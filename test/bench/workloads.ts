// The C that the benchmark measures.

export const ZONE_PORT =
  'const char *__getzone(void)\n{\n    return ":EET:EEST:0200:033103-0:102503+0";\n}\n';

export function repeat(count: number, make: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => make(index)).join("");
}

/** Ordinary code that needs no header, so that clangd is not charged for one. */
export function ordinaryCode(lines: number): string {
  const body = repeat(
    lines / 10,
    (index) => `/* Scales channel ${index} and keeps it in range. */
int scale_${index}(const int *samples, unsigned count)
{
    int total = ${index % 97};
    for (unsigned at = 0; at < count; at++) {
        total += samples[at] * 3; // gain
    }
    return total > 4095 ? report("clipped") : total;
}

`,
  );
  return `int report(const char *text);\n${body}`;
}

function zone(index: number): string {
  return `":Z${index}:DST:0${index % 10}00:033102-0:102502+0"`;
}

function inGetzone(body: string): string {
  return `const char *__getzone(void) { ${body} }\n`;
}

/** Files that would show work that grows faster than their size, each by a count of its parts. */
export const SHAPES: Readonly<Record<string, (count: number) => string>> = {
  "ordinary code": (count) => ordinaryCode(count * 20) + ZONE_PORT,
  "a table of zones": (count) =>
    `const char *t[] = {\n${repeat(count, (i) => `${zone(i)},\n`)}};\n${inGetzone("return t[i];")}`,
  "zones on one line": (count) =>
    `const char t[][50] = {${repeat(count, (i) => `${zone(i)}, /* getzone: Europe/Berlin */`)}};`,
  "a struct table with comments": (count) =>
    `struct z { int id; char tz[50]; } t[] = {\n${repeat(count, (i) => `{ ${i}, ${zone(i)} }, // getzone-disable-line GZ107\n`)}};\n${inGetzone("return t[i].tz;")}`,
  "a switch": (count) =>
    inGetzone(
      `const char *z; switch (r) {\n${repeat(count, (i) => `case ${i}: z = ${zone(i)}; break;\n`)}} return z;`,
    ),
  "a macro for each zone": (count) =>
    repeat(count, (i) => `#define Z${i} ${zone(i)}\n`) +
    inGetzone(repeat(count, (i) => `if (r == ${i}) return Z${i};\n`)),
  "a chain of variables": (count) =>
    `const char *v0 = "KST";\n${repeat(count, (i) => `const char *v${i + 1} = v${i};\n`)}${inGetzone(`return v${count};`)}`,
  "deep nesting": (count) =>
    inGetzone(
      `${"{".repeat(count * 10)} return ${"(".repeat(count * 10)}"KST"${")".repeat(count * 10)}; ${"}".repeat(count * 10)}`,
    ),
  "deep conditionals": (count) =>
    inGetzone(
      `\n${repeat(count, (i) => `#if A${i}\nreturn ${zone(i)};\n#else\n`)}${"#endif\n".repeat(count)}`,
    ),
  "macros that double": (count) =>
    `#define M0 ":"\n${repeat(count, (i) => `#define M${i + 1} M${i} M${i} M${i + 1}\n`)}${inGetzone(`return M${count};`)}`,
  "calls of mktime": (count) =>
    repeat(count, (i) => `time_t f${i}(void) { struct tm t = {0}; t.tm_hour = 1; return mktime(&t); }\n`),
  "calls of setenv": (count) =>
    `void f(void) {\n${repeat(count, (i) => `setenv("TZ", "GMT+${(i % 12) + 1}", 1);\n`)}}`,
};
