import { hasDatabase } from "../../project/libraries";
import { quote } from "../../text/words";
import { convert, replaceAll } from "../../zone/dialects";
import { zoneDatabase } from "../../zone/iana/database";
import { ruleSets, zonesNamed, zonesWithStandardName } from "../../zone/iana/names";
import { parseIar } from "../../zone/iar/parse";
import { parsePosix, type PosixString, problemsInFragment } from "../../zone/posix/parse";
import { utcOffset } from "../../zone/wording";
import type { Proposal, Report, Rule, Subject } from "../rule";
import { sentences } from "../support/consequences";
import { inSetenv } from "../support/examples";
import { changeTo, writeZone } from "../support/proposals";
import { quotedMacro } from "./quoted-macro";
import { databaseNameIn } from "./tz-database-name";

/** Slips with one meaning. */
function tidy(text: string): string {
  return text
    .replace(/^TZ=|\s/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[;,]+/g, ",")
    .replace(/,$/, "")
    .replace(/,m(?=\d)/g, ",M")
    .replace(/,j(?=\d)/g, ",J")
    .replace(/(?<=[A-Za-z>\d]),?(?=M\d+\.\d)/g, ",")
    .replace(/(?<=M\d+\.\d\.)7(?!\d)/g, "0")
    .replace(/(?<=^[A-Za-z]+[+-]?)0?(\d\d?)\.?(00|30|45)(?![\d:])/, "$1:$2")
    .replace(/(?<=^[A-Za-z]+[+-]?\d\d?)\.5(?!\d)/, ":30");
}

function repairs(subject: Subject<PosixString>): Proposal[] {
  const { parsed, declared } = subject;
  const tidied = tidy(parsed.text);
  if (tidied !== "" && !parsePosix(tidied).problem)
    return [changeTo({ start: 0, end: parsed.text.length }, tidied)];
  if (declared) return [writeZone(subject, declared, true)];
  const { standardName, standardOffset, summerName } = parsed;
  if (standardName?.text === parsed.text) {
    const zones = ruleSets(zonesWithStandardName(standardName.name));
    // As a name in the database, `CET` has DST. `EST` has none, though its users mostly want it.
    const inDatabase = zoneDatabase().find(parsed.text);
    return zones.map((real) =>
      writeZone(
        subject,
        real,
        zones.length === 1 || (real.key === inDatabase?.key && real.yearly.summer !== undefined),
      ),
    );
  }
  const named = zonesNamed([standardName?.name ?? "", summerName?.name ?? ""]);
  const zones = ruleSets(
    named.filter(
      ({ yearly }) => yearly.summer && summerName && yearly.offset === -(standardOffset?.seconds ?? NaN),
    ),
  );
  return zones.map((real) => writeZone(subject, real, zones.length === 1));
}

function iarString({ parsed, options }: Subject<PosixString>): Report | undefined {
  const iar = parseIar(parsed.text);
  if (iar.separator !== ":" || !/\d/.test(iar.offsetField?.text ?? "")) return undefined;
  const { text, reason } = convert(iar, options.now) ?? {};
  return {
    span: { start: 0, end: parsed.text.length },
    message: sentences(
      "This is a string for IAR's `__getzone`, not POSIX TZ, so the device does not get this zone.",
      reason && `POSIX TZ cannot hold it: ${reason}.`,
    ),
    fixes: () =>
      text === undefined
        ? []
        : [
            {
              title: `Write the same zone as POSIX TZ: ${quote(text)}`,
              edits: replaceAll(parsed, text),
              preferred: true,
            },
          ],
  };
}

/** Not POSIX syntax, yet right: whether the library finds a file or gives up, these come to the same. */
function worksAnyway({ parsed, options }: Subject<PosixString>): boolean {
  const name = parsed.text.replace(/^:/, "");
  if (/^(?:UTC|GMT|UCT|Z|)$|^\.{0,2}\//i.test(name)) return true;
  if (
    options.libc === "newlib-old" &&
    !parsePosix(name.replace(/(?<![A-Za-z,])[A-Za-z]{1,2}(?![A-Za-z])/g, "STD")).problem
  )
    return true;
  return hasDatabase(options.libc) && zoneDatabase().find(name) !== undefined;
}

function effect({ text, standardOffset, summerName }: PosixString): string {
  if (summerName) return "Depending on the library, the device gets UTC, US dates, or DST nearly all year.";
  return standardOffset && text[standardOffset.end] === ","
    ? `newlib keeps ${utcOffset(0 - standardOffset.seconds)} without DST, and other libraries may stay on UTC.`
    : "The device does not get this zone: most libraries stay on UTC.";
}

export const tzMalformed: Rule = {
  code: "GZ301",
  name: "tz-malformed",
  severity: "error",
  namesMissingComma: "posix",
  page: {
    finds:
      "A `TZ` value that is not POSIX syntax, has a number out of range, is a macro's name in quotes or a string for IAR's library, or is two rows of a table that a missing comma joins.",
    why: "The syntax is `std offset [dst [offset] [,start[/time],end[/time]]]`. No library reports a mistake: one falls back to UTC, another to US dates, a third to DST nearly all year.",
    wrong: inSetenv("CET-1CEST, M3.5.0, M10.5.0/3"),
    right: inSetenv("CET-1CEST,M3.5.0,M10.5.0/3"),
  },
  *checkPosix(subject) {
    const { parsed, isWhole } = subject;
    if (isWhole && (!parsed.problem || worksAnyway(subject) || databaseNameIn(parsed) !== undefined)) return;
    const foreign = isWhole ? (quotedMacro(subject) ?? iarString(subject)) : undefined;
    if (foreign) yield foreign;
    const problems = !isWhole
      ? problemsInFragment(parsed.text)
      : parsed.problem && !foreign
        ? [parsed.problem]
        : [];
    for (const problem of problems) {
      const fixes = (): Proposal[] =>
        isWhole ? repairs(subject).map((fix) => ({ ...fix, safe: false })) : [];
      yield { span: problem, message: `Not POSIX TZ syntax: ${problem.message}. ${effect(parsed)}`, fixes };
    }
  },
};
