import { runBefore } from "../../c/meaning/insertion";
import type { SourceFile } from "../../c/preprocess/source-file";
import { next } from "../../c/syntax/tree";
import { findUnchosenIsdst, type UnchosenIsdst } from "../../readers/struct-tm";
import { holdsAny } from "../../text/search";
import { cover } from "../../text/span";
import { quote } from "../../text/words";
import { tzPortability } from "../posix/tz-portability";
import type { Proposal, Rule, Subject } from "../rule";
import { hasReport } from "../support/reports";
import { UNSOUND } from "../zones/comparison";
import { zoneMismatch } from "../zones/zone-mismatch";

function setsUtc({ isWhole, site, zone, parsed }: Subject): boolean {
  const isUtc =
    parsed.dialect === "posix" && (!parsed.problem || /^:?(?:Etc\/)?(?:UTC|GMT)$/.test(site.text));
  return isWhole && site.isUsed && isUtc && zone.standard.offset === 0 && !zone.summer;
}

function setsNoDst(subject: Subject): boolean {
  const { isWhole, site, zone } = subject;
  return (
    isWhole &&
    site.isUsed &&
    !zone.summer &&
    !hasReport(subject, [...UNSOUND, zoneMismatch, tzPortability]) &&
    site.dialect === "posix"
  );
}

function fix(source: SourceFile, { call, variable, sample }: UnchosenIsdst): Proposal {
  const equals = sample && next(sample, 3);
  const isTight =
    equals !== undefined && !/\s/.test(source.text.charAt(equals.start - 1) + source.text.charAt(equals.end));
  const assignment = `${variable.text}.tm_isdst${isTight ? "=" : " = "}-1`;
  return {
    title: `Set ${quote(assignment)} first`,
    edits: runBefore(source, call, assignment, variable.text),
    preferred: true,
  };
}

const PARSE = 'time_t parse(const char *text)\n{\n    struct tm t = {0};\n    strptime(text, "%F %T", &t);\n';

export const mktimeIsdst: Rule = {
  code: "GZ401",
  name: "mktime-isdst",
  severity: "warning",
  page: {
    finds: "`mktime` on a local `struct tm` whose `tm_isdst` nobody chose.",
    why: 'Zero means "this is standard time", so a struct that was zeroed and then filled is an hour off all summer. One that was never initialised is off at random. Any assignment to `tm_isdst` silences the rule, as 0 is right in code that works in UTC.',
    wrong: `${PARSE}    return mktime(&t);\n}`,
    right: `${PARSE}    t.tm_isdst = -1;\n    return mktime(&t);\n}`,
  },
  *checkFile({ source, subjects }) {
    if (!holdsAny(source.text, "mktime") || subjects.some(setsUtc)) return;
    const isAlwaysStandard = subjects.length > 0 && subjects.every(setsNoDst);
    for (const found of findUnchosenIsdst(source)) {
      const { call, variable, state } = found;
      if (state === "zeroed" && isAlwaysStandard) continue;
      const member = quote(`${variable.text}.tm_isdst`);
      const message =
        state === "zeroed"
          ? `${member} is still 0, which tells \`mktime\` that this is standard time. The result is an hour late whenever DST is in force.`
          : `${member} is never set, so \`mktime\` reads whatever was on the stack. The result is an hour off at random.`;
      yield { span: cover(call.name, call.parentheses), message, fixes: () => [fix(source, found)] };
    }
  },
};
