import type { Analysis } from "../lint/analyze";
import type { Subject } from "../rules/rule";
import { home } from "../readers/site";
import { groupBy } from "../text/collections";
import { type Span, touches } from "../text/span";
import { cityOf } from "../zone/iana/database";
import { nextTransitions } from "../zone/model";
import { shortDate, utcOffset } from "../zone/wording";
import { equalZones, isPredictable } from "./summary";

export interface Hint {
  readonly offset: number;
  readonly label: string;
}

function labelOf(subject: Subject): string {
  const { zone, options } = subject;
  const [best, ...others] = equalZones(subject);
  const place = best
    ? cityOf(best.name) + (others.length > 0 ? ` +${others.length}` : "")
    : utcOffset(zone.standard.offset);
  const [next] = nextTransitions(zone, options.now, 1);
  if (next) return `${place} · next ${shortDate(next.at + next.before.offset)}`;
  return `${place} · ${zone.clockAt(options.now).dst ? "always DST" : "no DST"}`;
}

export function inlayHints({ subjects }: Analysis, range: Span): Hint[] {
  const shown = subjects.filter(
    (subject) => isPredictable(subject) && !subject.site.isDraft && touches(range, home(subject.site).end),
  );
  return [...groupBy(shown, ({ site }) => home(site).end)].flatMap(([offset, [first, ...others]]) => {
    // Where macros give one place several values, no single label is true.
    return first && others.every(({ site }) => site.text === first.site.text)
      ? [{ offset, label: labelOf(first) }]
      : [];
  });
}
