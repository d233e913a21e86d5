// Names that say that their string is a zone, such as `TIMEZONE` and `tz`. They earn a completion, never a finding.

/** A `#define`, an assignment, a constructor, a copy or an array's start, and then an open string. */
const HOLDER =
  /(?:#\s*define\s+(?<macro>\w+)\s+\(?|\b(?<variable>\w+)\s*(?:\[[^\]]*\]\s*)*(?:PROGMEM\s*)?(?:=\s*\{?|[({])|cpy\w*\s*\([^,()]*?\b(?<target>\w+)\s*,)\s*(?:\\\s*)?(?:(?:F|PSTR|String)\s*\(\s*)?"(?<typed>[^"\\\r\n]*)$/;
const ZONE_WORD =
  /(?:^| )(?:(?:my|posix|local)?tz(?:s|str|string|info|spec|env|rules?)?|time ?zones?)(?= |$)/;
/** `TZ_NAME` and `TIMEZONE_URL` hold no zone. */
const OTHER_THING =
  /\b(?:name|label|id|key|url|uri|host|server|api|file|filename|path|dir|topic|tag|fmt|format|prefix|title|text|help|prompt|param|field|header|msg|message|error|abbr|abbrev|iana|olson|location|city|db|version|cmd)s?\b/;

/** No holder starts further from its string than this. */
export const HOLDER_REACH = 300;

/** What is typed so far, when `before` ends inside the string of such a name. */
export function typedInHolder(before: string): string | undefined {
  const { macro, variable, target, typed } = HOLDER.exec(before.slice(-HOLDER_REACH))?.groups ?? {};
  const spelling = (macro ?? variable ?? target ?? "").replace(/TZ(?=[a-z])/, "_tz");
  const words = spelling.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  const name = words.join(" ").toLowerCase();
  return ZONE_WORD.test(name) && !OTHER_THING.test(name) ? typed : undefined;
}
