// The C around the strings on the rule pages.

export function inGetzone(zone: string): string {
  return `const char *__getzone(void) { return "${zone}"; }`;
}

export function inSetenv(zone: string): string {
  return `setenv("TZ", "${zone}", 1);`;
}

export function inAvrFile(statements: string): string {
  return `#include <avr/io.h>\n#include <time.h>\nvoid clock_init(void) { ${statements} }`;
}
