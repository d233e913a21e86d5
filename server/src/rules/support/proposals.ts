// Fixes that several rules offer.
import { librariesOf } from "../../project/libraries";
import { home } from "../../readers/site";
import { memoize } from "../../text/collections";
import type { Document } from "../../text/document";
import { applyEdits, type Edit, replace, type Span } from "../../text/span";
import { quote } from "../../text/words";
import { editsTo, namesOf, parse, yearlyOf } from "../../zone/dialects";
import type { RealZone } from "../../zone/iana/database";
import { resemblance } from "../../zone/iana/nearness";
import { editsAnew, leastEdits, type Setting } from "../../zone/iana/rewrite";
import { sameDay, type Switch } from "../../zone/switch";
import { type Edge, withSwitch } from "../../zone/yearly";
import type { Proposal, Subject } from "../rule";
import { dayTitle, hourTitle, titleOf } from "./titles";

export function changeTo(span: Span, text: string | undefined, preferred = true): Proposal {
  return {
    title: titleOf(text ?? ""),
    edits: text === undefined ? undefined : [replace(span, text)],
    preferred,
  };
}

export function asEdit(edit: Edit | undefined, preferred = true): Proposal {
  return changeTo(edit ?? { start: 0, end: 0 }, edit?.text, preferred);
}

const hasNumericNames = memoize(({ text }: Document) => /(?:<|&lt;)[+-]\d\d(?:\d\d)?(?:>|&gt;)/.test(text));

function settingOf({ options: { libc, now }, site }: Subject): Setting {
  return {
    library: libc === "any" ? undefined : librariesOf(libc)[0],
    hasNumericNames: hasNumericNames(home(site).file),
    now,
  };
}

/** Edits the string as little as it takes to act like a real zone. */
export function matchZone(subject: Subject, real: RealZone, preferred: boolean): Proposal {
  const edits = leastEdits(subject.parsed, real, settingOf(subject));
  const result = applyEdits(subject.parsed.text, edits ?? []);
  return { title: `Match ${real.name}: ${quote(result)}`, edits, preferred };
}

/** Replaces the whole string with a real zone's. */
export function writeZone(subject: Subject, real: RealZone, preferred: boolean): Proposal {
  const edits = editsAnew(subject.parsed, real, settingOf(subject));
  return { title: `Write ${real.name} as ${quote(edits?.[0]?.text ?? "")}`, edits, preferred };
}

export function resultOf({ parsed }: Subject, { edits }: Proposal): ReturnType<typeof parse> | undefined {
  return edits?.every((edit) => edit !== undefined)
    ? parse(parsed.dialect, applyEdits(parsed.text, edits))
    : undefined;
}

/** Prefers the reading whose result is most like a real zone. Without a clear one, each stays as it is. */
export function preferReal(subject: Subject, readings: readonly Proposal[]): Proposal[] {
  const scores = readings.map((reading) => {
    const result = subject.isWhole ? resultOf(subject, reading) : undefined;
    const yearly = result && yearlyOf(result, subject.options.now);
    return result && yearly ? resemblance(yearly, namesOf(result), subject.declared) : 0;
  });
  const best = Math.max(...scores);
  if (best === 0 || scores.indexOf(best) !== scores.lastIndexOf(best)) return [...readings];
  return readings.map((reading, index) => ({ ...reading, preferred: scores[index] === best }));
}

/** Moves one switch and leaves the rest of the string alone. */
export function moveSwitch(
  { parsed, options }: Subject,
  edge: Edge,
  moment: Switch,
  preferred = true,
): Proposal {
  const written = yearlyOf(parsed, options.now);
  const edits = written && editsTo(parsed, withSwitch(written, edge, moment), options.now);
  const summer = written?.summer;
  const text = edits?.map((edit) => edit.text).join(" ") ?? "";
  const title =
    summer && sameDay(summer[edge], moment)
      ? hourTitle(edge, moment, summer.amount, text)
      : dayTitle(moment, text);
  return { title, edits, preferred };
}
