// Fixes that several rules offer.
import { applyEdits, type Edit, replace, type Span } from "../../text/span";
import { quote } from "../../text/words";
import { editsTo, namesOf, parse, replaceAll, yearlyOf } from "../../zone/dialects";
import type { RealZone } from "../../zone/iana/database";
import { generate } from "../../zone/iana/generate";
import { resemblance } from "../../zone/iana/nearness";
import type { Switch } from "../../zone/switch";
import { type Edge, withSwitch } from "../../zone/yearly";
import type { Proposal, Subject } from "../rule";

export function changeTo(span: Span, text: string | undefined, preferred = true): Proposal {
  return {
    title: `Change to ${quote(text ?? "")}`,
    edits: text === undefined ? undefined : [replace(span, text)],
    preferred,
  };
}

export function asEdit(edit: Edit | undefined, preferred = true): Proposal {
  return changeTo(edit ?? { start: 0, end: 0 }, edit?.text, preferred);
}

/** Edits the string as little as it takes to act like a real zone. */
export function matchZone({ parsed, options }: Subject, real: RealZone, preferred: boolean): Proposal {
  const edits = editsTo(parsed, real.yearly, options.now);
  return { title: `Match ${real.name}: ${quote(applyEdits(parsed.text, edits ?? []))}`, edits, preferred };
}

/** Replaces the whole string with a real zone's. */
export function writeZone({ parsed, options }: Subject, real: RealZone, preferred: boolean): Proposal {
  const { string } = generate(real, parsed.dialect, options.now);
  return {
    title: `Write ${real.name} as ${quote(string ?? "")}`,
    edits: string === null ? undefined : replaceAll(parsed, string),
    preferred,
  };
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
  return { title: `Change to ${quote(edits?.map(({ text }) => text).join(" ") ?? "")}`, edits, preferred };
}
