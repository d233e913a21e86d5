import { inSetenv } from "../support/examples";

/** For the rule pages: code in a program that sets a zone with DST. */
export function inZonedFile(code: string): string {
  return `void zone_init(void) { ${inSetenv("CET-1CEST,M3.5.0,M10.5.0/3")} }\n\n${code}`;
}
