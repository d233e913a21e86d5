// Whether a text shows a zone or a use of one, which is when the editor needs the server for it.
// The command finds a plain zone from its use. The editor has only the one text to go by.
import { type FileKind, TABLE_SEED, triggerPattern } from "./triggers";
import { HOLDER_REACH, typedInHolder } from "./zone-holders";

const AREAS = "Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Canada|Etc|Europe|Indian|Pacific|US";
/** `UART0`, `SHA-1` and `UTF-8` have the shape of a zone too, so the name must be like a zone's. */
const PLAIN_ZONE = [
  String.raw`(?:${AREAS})\\?/[A-Z][\w/+-]+`,
  String.raw`(?:(?:GMT|UTC) ?[+-]?|[ECMPAHN]K?ST|(?:[A-Z]{2,4}T|MSK|WIB|WITA|<[+-]\d+>)[+-]|<[+-]\d+>)\d[\d:.]{0,7}(?:[A-Z]{3,5})?`,
].join("|");
const RULES = String.raw`[+-][0-6]:[(\d]|M\d\d?\.\d\.\d|"(?:\w{0,16}\()?:[\w+<>%-]{2,16}:`;

const IN_C = new RegExp(
  [
    triggerPattern().source,
    `"(?:${PLAIN_ZONE})"`,
    String.raw`\b(?:set|put)env\s*\(\s*\w*(?:TZ|tz|[Zz]one|ZONE)`,
  ].join("|"),
);
const IN_BUILD_FILE = new RegExp(
  String.raw`${RULES}|&quot;:[\w+-]{2,16}:|["';= ](?:${PLAIN_ZONE})(?![^"'\\&<)\s])`,
);

function hasHolder(text: string): boolean {
  for (const { index, 0: match } of text.matchAll(/(?:tz|zone)[^"\n;]{0,80}"(?=[^"\n])/gi)) {
    const end = index + match.length;
    if (typedInHolder(text.slice(Math.max(0, end - HOLDER_REACH), end)) !== undefined) return true;
  }
  return false;
}

export function hasZoneSign(kind: FileKind, text: string): boolean {
  if (kind === "tz") return true;
  if (kind === "table") return TABLE_SEED.test(text);
  return kind === "build" ? IN_BUILD_FILE.test(text) : IN_C.test(text) || hasHolder(text);
}
