import { librariesOf, type Library } from "../../project/libraries";
import { replace, type Span } from "../../text/span";
import { list, quote } from "../../text/words";
import { HOUR } from "../../zone/calendar";
import { replaceAll, yearlyOf } from "../../zone/dialects";
import { type Name, parsePosix, type PosixString } from "../../zone/posix/parse";
import { printPosix } from "../../zone/posix/print";
import type { Proposal, Report, Rule, Subject } from "../rule";
import { inSetenv } from "../support/examples";
import { tzFileLayout } from "./tz-file-layout";

/** A part of a valid string that not every library reads. */
interface FinePoint {
  readonly span: Span;
  readonly isReadBy: (library: Library) => boolean;
  readonly message: (libraries: string) => string;
}

const WITHOUT_TZ: Readonly<Record<string, string>> = {
  "avr-libc": "avr-libc never reads `TZ`. It takes its zone from `set_zone` and `set_dst`.",
  dlib: "IAR's library never reads `TZ`. It takes its zone from `__getzone`.",
};

function pointsOfName(name: Name): FinePoint[] {
  return [
    {
      span: name,
      isReadBy: (library) => library.readsQuotedNames || !name.text.startsWith("<"),
      message: (libraries) =>
        `${quote(name.text)} is valid, but ${libraries} knows no angle brackets and takes a number inside them for the offset.`,
    },
    {
      span: name,
      isReadBy: (library) => name.name.length <= library.longestName,
      message: (libraries) =>
        `The name ${quote(name.text)} is valid, but too long for ${libraries}, where it is cut short or spoils the whole string.`,
    },
  ];
}

function pointsOfRules({ summerOffset, start, end }: PosixString): FinePoint[] {
  const point = (span: Span, what: string, isReadBy: FinePoint["isReadBy"]): FinePoint => ({
    span,
    isReadBy,
    message: (libraries) =>
      `${what} is valid, but not read by ${libraries}, where the device falls back to UTC or switches at a wrong time.`,
  });
  const points = [start, end].flatMap((rule) => {
    const { date, time } = rule ?? {};
    return [
      date && !date.text.startsWith("M") && point(date, "A day's number", (one) => one.readsDayNumbers),
      time && time.seconds < 0 && point(time, "A negative time", (one) => one.readsNegativeTimes),
      time && time.seconds >= 25 * HOUR && point(time, "A time past 24 hours", (one) => one.readsLateTimes),
    ].filter((found) => typeof found === "object");
  });
  if (!summerOffset || !start) return points;
  const message = (libraries: string): string =>
    `The offset of DST is valid, but ${libraries} takes ${quote(summerOffset.text)} for the hours that DST adds.`;
  return [{ span: summerOffset, isReadBy: (library) => library.readsSummerOffset, message }, ...points];
}

function misread({ options }: Subject, points: readonly FinePoint[]): Report[] {
  return points.flatMap(({ span, isReadBy, message }) => {
    const failing = librariesOf(options.libc).filter((library) => !isReadBy(library));
    // Where newlib fails, its older releases go without saying.
    const titles = failing
      .map(({ title }) => title)
      .filter((title, _, all) => !(title.startsWith("newlib ") && all.includes("newlib")));
    return titles.length > 0 ? [{ span, message: message(list(titles)) }] : [];
  });
}

// Where the library misreads a string, a better spelling does change the time, so no fix here is safe.

function checkColon(subject: Subject<PosixString>): Report[] {
  const span = { start: 0, end: 1 };
  const colon: FinePoint = {
    span,
    isReadBy: (library) => library.readsLeadingColon || !subject.parsed.text.startsWith(":"),
    message: (libraries) =>
      `After a leading colon, ${libraries} looks for a file of that name and falls back to UTC.`,
  };
  const fix = { title: "Remove the colon", edits: [replace(span, "")], preferred: true, safe: false };
  return misread(subject, [colon]).map((report) => ({ ...report, fixes: () => [fix] }));
}

function checkNames(subject: Subject<PosixString>): Report[] {
  const { standardName, summerName } = subject.parsed;
  const troubled = [standardName, summerName].flatMap((name) =>
    name ? misread(subject, pointsOfName(name)).slice(0, 1) : [],
  );
  const edits = troubled.map(({ span }) => replace(span, span === standardName ? "STD" : "DST"));
  const fix = { title: "Use short names of letters only", edits, preferred: true, safe: false };
  return troubled.slice(0, 1).map((report) => ({ ...report, fixes: () => [fix] }));
}

/** The usual spelling has no needless offset, and reaches a day from an earlier one rather than a later. */
function respelled(subject: Subject<PosixString>): Proposal[] {
  const { parsed, options } = subject;
  const yearly = yearlyOf(parsed, options.now);
  const text = yearly && printPosix(yearly).text;
  if (text === undefined) return [];
  const stillMisread = misread(subject, pointsOfRules(parsePosix(text)));
  const title = `Write the same switches as ${quote(text)}`;
  if (stillMisread.length > 0 && (options.libc !== "any" || !parsed.text.includes("/-"))) return [];
  return [{ title, edits: replaceAll(parsed, text), preferred: true, safe: false }];
}

export const tzPortability: Rule = {
  code: "GZ305",
  name: "tz-portability",
  severity: "information",
  page: {
    finds:
      "A valid `TZ` string that some embedded libraries misread, or a `TZ` file that is not one line with a plain newline. It is a warning where that library is known to be the target.",
    why: "newlib before 4.3 reads `<+03>-3` as UTC-3, and no newlib or picolibc reads a negative rule time. uClibc-ng falls back to UTC on a name of more than six letters, on a rule time that is negative or past 24 hours, and on a `TZ` file with a comment or without its newline. Set `libc` to hear only of your own library.",
    wrong: inSetenv("<+07>-7"),
    right: inSetenv("STD-7"),
  },
  checkPosix(subject) {
    const { parsed, options, site } = subject;
    if (!subject.isWhole || parsed.problem) return [];
    const unread = WITHOUT_TZ[options.libc];
    if (unread) {
      // A guess from the build files is too little: a port may bring its own `tzset`.
      const severity = options.isLibcSet && site.sinks.length > 0 ? "warning" : undefined;
      return site.isUsed ? [{ span: { start: 0, end: parsed.text.length }, message: unread, severity }] : [];
    }
    // IANA has a numeric name in every third row. In a table for an unknown library, that is only noise.
    if (options.libc === "any" && !site.isUsed && !parsed.summerName) return [];
    const rules = misread(subject, pointsOfRules(parsed)).map((report) => ({
      ...report,
      fixes: () => respelled(subject),
    }));
    const severity = options.libc === "any" ? undefined : "warning";
    return [...checkColon(subject), ...checkNames(subject), ...rules].map((report) => ({
      ...report,
      severity,
    }));
  },
  checkFile: tzFileLayout,
};
