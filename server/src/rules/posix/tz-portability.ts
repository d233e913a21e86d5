import { insert, replace } from "../../text/span";
import { list, quote } from "../../text/words";
import { HOUR } from "../../zone/calendar";
import type { PosixString } from "../../zone/posix/parse";
import { inSetenv } from "../support/examples";
import { type Library, librariesOf } from "../../project/libraries";
import type { Proposal, Report, Rule, Subject } from "../rule";

function affected({ options }: Subject, fails: (library: Library) => boolean): string | undefined {
  const titles = librariesOf(options.libc)
    .filter(fails)
    .map(({ title }) => title);
  return titles.length > 0 ? list(titles) : undefined;
}

function* checkNames(subject: Subject<PosixString>): Generator<Report> {
  const { standardName, summerName } = subject.parsed;
  const names = [standardName, summerName].flatMap((field) => field ?? []);
  const troubled = names.flatMap((field) => {
    const unquoted = field.text.startsWith("<") && affected(subject, (library) => !library.readsQuotedNames);
    const tooLong = affected(subject, (library) => field.name.length > library.longestName);
    if (unquoted)
      return [
        {
          field,
          message: `${quote(field.text)} is valid, but ${unquoted} knows no angle brackets and takes a number inside them for the offset.`,
        },
      ];
    return tooLong
      ? [
          {
            field,
            message: `The name ${quote(field.text)} is valid, but too long for ${tooLong}, where it is cut short or spoils the whole string.`,
          },
        ]
      : [];
  });
  const [first] = troubled;
  const edits = troubled.map(({ field }) => replace(field, field === standardName ? "STD" : "DST"));
  // Where the library misreads the name, renaming it does change the offset.
  const fixes = (): Proposal[] => [
    { title: "Use short names of letters only", edits, preferred: true, safe: false },
  ];
  if (first) yield { span: first.field, message: first.message, fixes };
}

function* checkTimes(subject: Subject<PosixString>): Generator<Report> {
  for (const time of [subject.parsed.start?.time, subject.parsed.end?.time].flatMap((field) => field ?? [])) {
    const isNegative = time.seconds < 0;
    const isLate = time.seconds >= 25 * HOUR;
    const titles = affected(
      subject,
      (library) => (isNegative && !library.readsNegativeTimes) || (isLate && !library.readsLateTimes),
    );
    const kind = isNegative ? "A negative time" : "A time past 24 hours";
    if (titles)
      yield {
        span: time,
        message: `${kind} is valid, but not read by ${titles}, where the device falls back to UTC or switches at a wrong time.`,
      };
  }
}

export const tzPortability: Rule = {
  code: "GZ305",
  name: "tz-portability",
  severity: "information",
  page: {
    finds:
      "A valid `TZ` string that some embedded libraries misread, or a `TZ` file that does not end in a plain newline.",
    why: "newlib 3.3 reads `<+03>-3` as UTC-3. uClibc-ng falls back to UTC on a name of more than six letters, on a rule time that is negative or past 24 hours, and on a `TZ` file without its newline. Set `libc` to hear only of your own library.",
    wrong: inSetenv("<+07>-7"),
    right: inSetenv("STD-7"),
  },
  *checkPosix(subject) {
    const { parsed, options, site } = subject;
    if (!subject.isWhole || parsed.problem) return;
    if (options.libc === "avr-libc" && site.isUsed) {
      yield {
        span: { start: 0, end: parsed.text.length },
        message: "avr-libc never reads `TZ`. It takes its zone from `set_zone` and `set_dst`.",
      };
    }
    const noColon = parsed.text.startsWith(":") && affected(subject, (library) => !library.readsLeadingColon);
    if (noColon) {
      const span = { start: 0, end: 1 };
      const fixes = (): Proposal[] => [
        { title: "Remove the colon", edits: [replace(span, "")], preferred: true, safe: false },
      ];
      yield {
        span,
        message: `After a leading colon, ${noColon} looks for a file of that name and falls back to UTC.`,
        fixes,
      };
    }
    yield* checkNames(subject);
    yield* checkTimes(subject);
  },
  *checkFile({ source: { text }, subjects: [subject], options }) {
    if (!options.isTzFile || !subject?.site.text || !["any", "uclibc"].includes(options.libc)) return;
    const { use } = subject.site;
    if (text[use.end] === "\n") return;
    const lineBreak = /^\r\n?/.exec(text.slice(use.end))?.[0];
    const edit = lineBreak
      ? replace({ start: use.end, end: use.end + lineBreak.length }, "\n")
      : insert(use.end, "\n");
    yield {
      span: use,
      message: `This line ${lineBreak ? "ends in a carriage return" : "has no final newline"}, so uClibc-ng ignores it and the device stays on UTC.`,
      fixes: () => [{ title: "End the line with a plain newline", edits: [edit], preferred: true }],
    };
  },
};
