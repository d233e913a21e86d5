import { runBefore } from "../../c/meaning/insertion";
import type { SourceFile } from "../../c/preprocess/source-file";
import { is, next } from "../../c/syntax/tree";
import { type WrongFlag, wrongFlagOf } from "../../readers/struct-tm/isdst";
import { mayBeUtc, utcEvidence } from "../../readers/struct-tm/utc";
import { accessTo, type Conversion, conversionsIn } from "../../readers/struct-tm/variables";
import { zoneHandling } from "../../readers/struct-tm/zone-handling";
import { cover, replace } from "../../text/span";
import { quote } from "../../text/words";
import type { FileContext, Proposal, Report, Rule } from "../rule";
import { sentences } from "../support/consequences";
import { isAvr } from "./avr";
import { inZonedFile } from "./examples";
import { isKeptOnUtc, relatedTo, zonesAt } from "./program-zones";

function isTight({ text }: SourceFile, { before }: Conversion): boolean {
  const sample = before.findLast(({ at }) => is(next(at), ".", "->") && is(next(at, 3), "="));
  const equals = sample && next(sample.at, 3);
  return equals !== undefined && !/\s/.test(text.charAt(equals.start - 1) + text.charAt(equals.end));
}

function fix(source: SourceFile, conversion: Conversion, { write }: WrongFlag, flag: number): Proposal {
  const { call, event } = conversion;
  const preferred = flag === 0 ? utcEvidence(conversion) !== undefined : !mayBeUtc(source, conversion);
  const [constant, ...rest] = write?.value ?? [];
  if (constant && write?.token === write?.at && rest.length === 0)
    return { title: `Set \`tm_isdst\` to ${flag}`, edits: [replace(constant, String(flag))], preferred };
  const assignment = `${accessTo(conversion)}tm_isdst${isTight(source, conversion) ? "=" : " = "}${flag}`;
  return {
    title: `Set ${quote(assignment)} first`,
    edits: runBefore(source, call, assignment, event.at.text),
    preferred,
  };
}

function describe(file: FileContext, conversion: Conversion, { state }: WrongFlag): string {
  const member = quote(`${accessTo(conversion)}tm_isdst`);
  switch (state) {
    case "zeroed":
      return `${member} is still 0, which tells \`mktime\` that this is standard time. The result is an hour late whenever DST is in force.`;
    case "uninitialised":
      return `${member} is never set, so \`mktime\` reads whatever was on the stack. The result is an hour off at random.`;
    case "stale":
      return `${member} is still that of the hour which \`localtime\` gave. The result is an hour off when a switch lies between the two.`;
    case "always on":
      return isAvr(file)
        ? `${member} is always 1, which avr-libc takes for a DST of one second. The result is an hour late whenever DST is in force.`
        : `${member} is always 1, which tells \`mktime\` that DST is in force. The result is an hour early all winter.`;
  }
}

function check(file: FileContext, conversion: Conversion): Report | undefined {
  const { source, project } = file;
  const found = wrongFlagOf(source, conversion);
  const handling = found && zoneHandling(source, conversion);
  if (!found || handling === "avoids" || (handling && found.state !== "uninitialised")) return undefined;
  const zones = zonesAt(file, conversion);
  const withDst = zones.find(({ hasDst }) => hasDst);
  if (zones.length > 0 && !withDst) return undefined;
  // With a zone, UTC fields are the business of `mktime-utc`. Without one, only a flag that is not 0 can harm them.
  const isUtc = utcEvidence(conversion) !== undefined;
  if (isUtc && !handling && (withDst || found.state === "zeroed")) return undefined;
  if (isKeptOnUtc(file, conversion)) return undefined;
  const isLatent = found.state === "zeroed" && !withDst;
  const { call } = conversion;
  return {
    span: cover(call.name, call.parentheses),
    message: sentences(
      describe(file, conversion, found),
      isLatent && project.files.isComplete && "No zone is set for it yet.",
    ),
    severity: isLatent || found.state === "stale" ? "information" : undefined,
    related: relatedTo(conversion, withDst),
    fixes: () => [fix(source, conversion, found, isUtc || handling ? 0 : -1)],
  };
}

const PARSE = inZonedFile(
  'time_t parse(const char *text)\n{\n    struct tm t = {0};\n    strptime(text, "%F %T", &t);\n',
);

export const mktimeIsdst: Rule = {
  code: "GZ401",
  name: "mktime-isdst",
  severity: "warning",
  page: {
    finds:
      "`mktime` on a `struct tm` whose `tm_isdst` is zeroed, uninitialised, always 1, or left from another hour.",
    why: 'Zero means "this is standard time", so a struct that was zeroed and then filled is an hour off all summer. One that was never initialised is off at random. The rule is quiet where no zone of the program has DST. It is information for a zeroed struct where the program sets no zone, and for an hour that is changed after `localtime`.',
    wrong: `${PARSE}    return mktime(&t);\n}`,
    right: `${PARSE}    t.tm_isdst = -1;\n    return mktime(&t);\n}`,
  },
  checkFile: (file) => conversionsIn(file.source).flatMap((conversion) => check(file, conversion) ?? []),
};
