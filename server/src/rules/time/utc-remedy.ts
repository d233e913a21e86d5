// What turns a UTC date into a `time_t` on each target. docs/mktime.md gives the evidence.
import { callsTo, functionsNamed } from "../../c/meaning/calls";
import type { SourceFile } from "../../c/preprocess/source-file";
import { statementStart } from "../../c/syntax/statements";
import { is, previous } from "../../c/syntax/tree";
import { type Libc, librariesOf } from "../../project/libraries";
import type { Conversion } from "../../readers/struct-tm/variables";
import { cover, type Edit, insert, replace } from "../../text/span";
import { quote } from "../../text/words";
import type { FileContext, Proposal } from "../rule";
import { isAvr } from "./avr";

export interface Remedy {
  readonly advice: string;
  readonly fixes: () => Proposal[];
}

const WITH_TIMEGM: readonly Libc[] = ["glibc", "musl", "uclibc", "picolibc"];
const OWN_NAME = "utc_to_time";

/** The year begins in March, so that the leap day comes last. */
const OWN_FUNCTION = `/* mktime for a date in UTC. It leaves the struct as it is. */
static time_t ${OWN_NAME}(const struct tm *utc)
{
    long months = (utc->tm_year + 1900L) * 12 + utc->tm_mon - 2;
    long year = months / 12;
    long days = year * 365 + year / 4 - year / 100 + year / 400 + (months % 12 * 153 + 2) / 5;
    days += utc->tm_mday - 719469L;
    return (((time_t)days * 24 + utc->tm_hour) * 60 + utc->tm_min) * 60 + utc->tm_sec;
}

`;

/** A function for the job that the call can reach already. */
function available(file: FileContext, { call }: Conversion): string | undefined {
  const { source, options } = file;
  if (isAvr(file)) return "mk_gmtime";
  if (functionsNamed(source, OWN_NAME).some(({ name }) => name.start < call.name.start)) return OWN_NAME;
  if (source.includes().some((header) => header.endsWith("sys/timeutil.h"))) return "timeutil_timegm";
  const isInUse =
    callsTo(source, "timegm").some(({ name }) => !name.branch) ||
    source.includes().includes("nuttx/config.h");
  return isInUse || WITH_TIMEGM.includes(options.libc) ? "timegm" : undefined;
}

/** The start of a function's first line, or of the comments right above it. */
function lineAbove(source: SourceFile, { around }: Conversion): number {
  let { start } = statementStart(around.name);
  for (const comment of source.outline.comments.filter(({ end }) => end <= start).reverse()) {
    const line = source.lines().spanAround(comment.start);
    if (
      !/^[ \t]*\r?\n?[ \t]*$/.test(source.text.slice(comment.end, start)) ||
      source.text.slice(line.start, comment.start).trim()
    )
      break;
    ({ start } = comment);
  }
  return start;
}

function rename({ call: { name } }: Conversion, to: string): Edit {
  const namespace = is(previous(name), "::") && is(previous(name, 2), "std") ? previous(name, 2) : undefined;
  return replace(cover(namespace ?? name, name), to);
}

export function utcRemedy(file: FileContext, conversion: Conversion): Remedy {
  const { source, options } = file;
  const { event, around, after } = conversion;
  // Renaming a wrapper would drop what else it does, and a `timegm` of the project's own would call itself.
  const isDirect = event.token === event.at && !is(around.name, "timegm", "mk_gmtime", OWN_NAME);
  // Only `timegm` normalizes the struct, as `mktime` does.
  const fits = (name: string): boolean =>
    isDirect &&
    (name === "timegm" || !after.some(({ effect }) => effect === "reads" || effect === "consumes"));
  const use = (name: string, preferred: boolean): Proposal[] =>
    fits(name) ? [{ title: `Use ${quote(name)}`, edits: [rename(conversion, name)], preferred }] : [];
  const name = available(file, conversion);
  if (name !== undefined) return { advice: `Use ${quote(name)}.`, fixes: () => use(name, true) };
  const add = (): Proposal[] => {
    const start = lineAbove(source, conversion);
    const text = OWN_FUNCTION.replaceAll("\n", source.lines().breakAt(start));
    const isFree =
      source.occurrences(OWN_NAME).length === 0 && statementStart(around.name).branch === around.body.branch;
    return fits(OWN_NAME) && isFree
      ? [
          {
            title: "Add a function that converts UTC",
            edits: [insert(start, text), rename(conversion, OWN_NAME)],
          },
        ]
      : [];
  };
  if (options.libc === "any")
    return {
      advice: "Use `timegm`, or with newlib or IAR's DLIB, which have none, a function of your own.",
      fixes: () => [...add(), ...use("timegm", false)],
    };
  const [library] = librariesOf(options.libc);
  return {
    advice: `There is no \`timegm\` in ${library?.title ?? "this library"}, so use a function of your own.`,
    fixes: add,
  };
}
