import { LONGEST_STRING } from "../c/preprocess/join";
import {
  describeCaveats,
  describeClocks,
  describeEquals,
  describeMissed,
  describeNoTransition,
  equalZones,
  isPredictable,
  TRANSITION_COLUMNS,
  transitionRow,
} from "../features/summary";
import { analyzeString } from "../lint/analyze";
import { LIBC_NAMES } from "../project/libraries";
import type { Options, Subject } from "../rules/rule";
import { hasError } from "../rules/support/errors";
import { uniqueBy } from "../text/collections";
import { capitalize, printable, quote } from "../text/words";
import { MINUTE } from "../zone/calendar";
import { convert, describeField, type Dialect, DIALECTS, FORMAT_NAMES, otherDialect } from "../zone/dialects";
import { nextTransitions, type Transition } from "../zone/model";
import { isoInstant } from "../zone/wording";
import type { Printed } from "../zone/yearly";
import { choice, instant, readArguments, UsageError } from "./arguments";
import { describeResult } from "./formats/text";
import { type Result, resultOf, toJson } from "./results";
import { COLOR_CHOICES, columns, type Paint, painter, printJson } from "./terminal";

const FLAGS = {
  dialect: { type: "string" },
  format: { type: "string" },
  from: { type: "string" },
  count: { type: "string" },
  libc: { type: "string" },
  color: { type: "string" },
} as const;

const MOST_TRANSITIONS = 10000;

interface Explanation {
  readonly subject: Subject;
  readonly transitions: readonly Transition[];
  readonly converted: Printed | undefined;
  readonly results: readonly Result[];
}

function explainOne(text: string, dialect: Dialect, count: number, options: Options): Explanation[] {
  if (text.length > LONGEST_STRING)
    throw new UsageError(`${quote(text)} is longer than the limit of ${LONGEST_STRING} characters.`);
  const { subjects, findings } = analyzeString(text, dialect, options);
  const results = findings.map((finding) => resultOf(finding, () => ({ shown: "", path: "" })));
  return subjects.map((subject) => {
    const converted = hasError(subject) ? undefined : convert(subject.parsed, options.now);
    return { subject, transitions: nextTransitions(subject.zone, options.now, count), converted, results };
  });
}

function asJson({ subject, transitions, converted, results }: Explanation): object {
  const { site, zone } = subject;
  return {
    input: site.text,
    dialect: site.dialect,
    offsetMinutes: zone.standard.offset / MINUTE,
    transitions: transitions.map(({ at, after }) => ({
      utc: isoInstant(at),
      dst: after.dst,
      offsetMinutes: after.offset / MINUTE,
    })),
    findings: results.map(toJson),
    zones: equalZones(subject).map(({ name }) => name),
    converted: converted
      ? {
          dialect: otherDialect(site.dialect),
          string: converted.text ?? null,
          reason: converted.reason ?? null,
        }
      : null,
  };
}

function describeBehaviour({ subject, transitions, converted }: Explanation, count: number): string[][] {
  const { zone, site, options } = subject;
  const other = FORMAT_NAMES[otherDialect(site.dialect)];
  const conversion =
    converted &&
    (converted.text === undefined
      ? `${other} cannot hold this zone: ${converted.reason}.`
      : `In ${other}: ${converted.text}`);
  const table = columns([
    TRANSITION_COLUMNS.map((title) => title.replaceAll("`", "")),
    ...transitions.map((transition) => transitionRow(transition)),
  ]);
  const none = count > 0 ? describeNoTransition(zone, options.now) : undefined;
  return [
    [
      describeClocks(zone, options.now),
      ...describeEquals(subject),
      ...describeMissed(subject),
      ...(conversion ? [capitalize(printable(conversion))] : []),
    ],
    transitions.length > 0 ? table : none ? [none] : [],
  ];
}

function asText(explanation: Explanation, count: number, paint: Paint): string {
  const { subject, results } = explanation;
  const { parsed } = subject;
  const described = parsed.text.split("").flatMap((_, index) => describeField(parsed, index) ?? []);
  const blocks = [
    uniqueBy(described, ({ field }) => field).map(({ words }) => `${words}.`),
    describeCaveats(subject),
    ...(isPredictable(subject) ? describeBehaviour(explanation, count) : []),
    ...results.map((result) => describeResult(result, "", paint)),
  ];
  const body = blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => `  ${line}\n`).join(""));
  return [`${paint("bold", printable(parsed.text))}\n`, ...body].join("\n");
}

export function explain(args: string[]): number {
  const { values, positionals } = readArguments(args, FLAGS);
  const format = choice("--format", values.format, ["text", "json"]) ?? "text";
  const dialect = choice("--dialect", values.dialect, DIALECTS);
  const count = Number(values.count ?? 4);
  if (!/^\d+$/.test(values.count ?? "4") || count > MOST_TRANSITIONS) {
    throw new UsageError(
      `--count must be a whole number from 0 to ${MOST_TRANSITIONS}, not ${quote(values.count ?? "")}.`,
    );
  }
  if (positionals.length === 0)
    throw new UsageError('Give a string to explain, such as ":CET:CEST:0100:032502+0:102502+0".');
  const options: Options = {
    libc: choice("--libc", values.libc, LIBC_NAMES) ?? "any",
    levels: {},
    functions: [],
    now: instant("--from", values.from),
    isTzFile: false,
    onError: (_, error) => {
      throw error;
    },
  };
  const explanations = positionals.flatMap((text) =>
    explainOne(text, dialect ?? (text.startsWith(":") ? "iar" : "posix"), count, options),
  );
  const paint = painter(choice("--color", values.color, COLOR_CHOICES));
  if (format === "json") printJson(explanations.map(asJson));
  else process.stdout.write(explanations.map((explanation) => asText(explanation, count, paint)).join("\n"));
  return 0;
}
