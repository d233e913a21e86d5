import { applyEdits, type Field, insert, replace } from "../../text/span";
import { didYouMean, quote } from "../../text/words";
import { convert, replaceAll } from "../../zone/dialects";
import { zoneDatabase } from "../../zone/iana/database";
import { offsetInName, offsetOfAbbreviation, ruleSets, zonesWithStandardName } from "../../zone/iana/names";
import { type IarString, parseIar, parseRule } from "../../zone/iar/parse";
import { printOffset } from "../../zone/iar/print";
import { parsePosix } from "../../zone/posix/parse";
import { utcOffset } from "../../zone/wording";
import type { Proposal, Report, Rule, Subject } from "../rule";
import { runsOn, sentences, untilFixed } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { changeTo, writeZone } from "../support/proposals";
import { offsetReadings } from "./offset-readings";
import { printedWithoutColon, printedWithoutName } from "./printed/start";

type IarSubject = Subject<IarString>;

function report(subject: IarSubject, cause: string, fixes: Proposal[], field?: Field): Report {
  const span = field ?? { start: 0, end: subject.parsed.text.length };
  const message = sentences(`${cause}, so ${runsOn(subject)}.`, untilFixed(subject, fixes));
  return { span, message, fixes: () => fixes };
}

/** The whole string in the format, for a name that tells its offset. */
function fromName(subject: IarSubject, name: string): Proposal[] {
  const named = offsetInName(name) ?? (/^(?:UTC|GMT|Z|)$/.test(name) ? 0 : undefined);
  const offset = named === undefined ? undefined : printOffset(named);
  const whole = { start: 0, end: subject.parsed.text.length };
  if (offset !== undefined) return [changeTo(whole, name === "" ? ":" : `:${name}:${name}:${offset}`)];
  const zones = ruleSets(zonesWithStandardName(name));
  return zones.map((real) => writeZone(subject, real, zones.length === 1));
}

function foreignString(subject: IarSubject): Report | undefined {
  const { parsed, options } = subject;
  const bare = parsed.text.replace(/^:/, "");
  const isName =
    /^[A-Za-z]+\/[\w/+-]+$/.test(bare) || (bare === parsed.text && /^[A-Z][a-z]{3,}$/.test(bare));
  const real = isName ? zoneDatabase().find(bare) : undefined;
  if (real ?? (isName && bare.includes("/"))) {
    const hint = real ? "" : didYouMean(zoneDatabase().suggest(bare));
    const found = report(
      subject,
      `${quote(bare)} is an IANA name, which DLIB does not know`,
      real ? [writeZone(subject, real, true)] : [],
    );
    return { ...found, message: found.message + hint };
  }
  const posix = parsePosix(bare);
  // `GMT+8` is valid POSIX too, but whoever returns it here means east.
  if (
    posix.problem ||
    bare === "" ||
    offsetInName(bare) !== undefined ||
    (bare !== parsed.text && !posix.start)
  )
    return undefined;
  const { text, reason } = convert(posix, options.now) ?? {};
  const fix = {
    title: `Write the same zone in IAR's format: ${quote(text ?? "")}`,
    edits: text === undefined ? undefined : replaceAll(parsed, text),
    preferred: true,
  };
  const found = report(subject, "This is a POSIX TZ string, which DLIB does not read", [fix]);
  return reason
    ? { ...found, message: `${found.message} IAR's format cannot hold this zone: ${reason}.` }
    : found;
}

function missingColon(subject: IarSubject): Report {
  const { text, separator, offsetField, offsetProblem, badRules } = subject.parsed;
  if (
    /^\W$/.test(separator) &&
    offsetField?.text &&
    !offsetProblem &&
    badRules.length === 0 &&
    !text.includes(":")
  ) {
    const message = `IAR documents only \`:\` as the separator. ${quote(separator)} works in EWARM 7.50's library, run in an emulator, but may not in yours.`;
    const edits = replaceAll(subject.parsed, text.replaceAll(separator, ":"));
    return {
      span: { start: 0, end: 1 },
      message,
      fixes: () => [{ title: "Separate the fields with `:`", edits, preferred: true }],
    };
  }
  if (text === "")
    return report(subject, 'The string is empty, where UTC is written `":"`', fromName(subject, ""));
  const blanks = /^\s*(?=:)/.exec(text)?.[0].length;
  const colon = blanks ? replace({ start: 0, end: blanks }, "") : insert(0, ":");
  const hasFields = parseIar(blanks ? text.slice(blanks) : `:${text}`).offsetField !== undefined;
  const fixes = hasFields
    ? [
        {
          title: `Start the string with \`:\`, to give ${utcOffset(parseIar(applyEdits(text, [colon])).offset)}`,
          edits: [colon],
          preferred: true,
        },
      ]
    : fromName(subject, text);
  return report(
    subject,
    `${quote(text)} does not start with \`:\`. DLIB takes ${quote(separator)} for the separator`,
    fixes,
  );
}

/** `-04` is a name, as IANA gives many zones no other. It is an offset only where the real one is missing. */
function isOffsetLike(field: Field | undefined): field is Field {
  return field !== undefined && /^\s?[+-]?\d{1,4}$/.test(field.text);
}

function isRuleLike(field: Field | undefined): field is Field {
  return field !== undefined && field.text.length > 4 && parseRule(field) !== undefined;
}

function earlyOffset(subject: IarSubject, field: Field): Report {
  const { standardName, text } = subject.parsed;
  const names = field === standardName ? "STD:DST:" : `${standardName?.text ?? ""}:`;
  const readings = offsetReadings(subject, field.text);
  const fixes = readings.flatMap(({ offset, preferred }) => {
    const printed = printOffset(offset);
    if (printed === undefined) return [];
    const result = text.slice(0, field.start) + names + printed + text.slice(field.end);
    return [
      {
        title: `Use ${utcOffset(offset)}, in the third field: ${quote(result)}`,
        edits: [replace(field, names + printed)],
        preferred,
      },
    ];
  });
  return report(
    subject,
    `${quote(field.text)} stands where a name belongs. The offset is the third field`,
    fixes,
    field,
  );
}

function earlyRule(subject: IarSubject, field: Field): Report {
  const { standardName, offsetField } = subject.parsed;
  const name = standardName?.text.trim() ?? "";
  const known = subject.declared?.yearly.offset ?? offsetInName(name) ?? offsetOfAbbreviation(name);
  const offset = known === undefined || field === standardName ? undefined : printOffset(known);
  const missing = field === offsetField ? `${offset}:` : `${name}:${offset}:`;
  const fix = {
    title: `Add the offset ${utcOffset(known ?? 0)}: ${quote(offset ?? "")}`,
    edits: offset === undefined ? undefined : [insert(field.start, missing)],
    preferred: true,
  };
  return report(
    subject,
    `The rule ${quote(field.text)} comes too early: two names and the offset go first`,
    [fix],
    field,
  );
}

function misplacedField(subject: IarSubject): Report | undefined {
  const { standardName, summerName, offsetField, ruleFields } = subject.parsed;
  const rule = [standardName, summerName, offsetField].find(isRuleLike);
  const lacksOffset = !offsetField?.text || rule !== undefined;
  const offset = [summerName, standardName].find(
    (field) => isOffsetLike(field) && !/^[+-]?0+$/.test(field.text),
  );
  if (lacksOffset && offset) return earlyOffset(subject, offset);
  if (rule) return earlyRule(subject, rule);
  const [late] = ruleFields;
  const isThirdName = offsetField !== undefined && /^(?:[A-Za-z].*)?$/.test(offsetField.text);
  if (!isThirdName || !isOffsetLike(late) || (offsetField.text === "" && ruleFields.length === 2))
    return undefined;
  const extra = standardName?.text === "" ? standardName : offsetField;
  const fix = {
    title: `Remove the extra field, so that ${quote(late.text)} is the offset`,
    edits: [replace({ start: extra.start, end: extra.end + 1 }, "")],
    preferred: true,
  };
  return report(
    subject,
    `${quote(late.text)} stands where a rule belongs. The offset is the third field`,
    [fix],
    late,
  );
}

export const malformedZone: Rule = {
  code: "GZ101",
  name: "malformed-zone",
  severity: "error",
  page: {
    finds:
      "No leading colon, an offset or rule in the wrong field, or a POSIX string or IANA name returned by `__getzone`, also from a format.",
    why: "DLIB takes the first character for the separator and counts fields from there. When it finds no offset in the third, the device runs on UTC and nothing tells you.",
    wrong: inGetzone("KST"),
    right: inGetzone(":KST:KST:0900"),
  },
  *checkIar(subject) {
    const found = subject.isWhole
      ? (foreignString(subject) ??
        (subject.parsed.separator === ":" ? misplacedField(subject) : missingColon(subject)))
      : (printedWithoutColon(subject) ?? printedWithoutName(subject));
    if (found) yield found;
  },
};
