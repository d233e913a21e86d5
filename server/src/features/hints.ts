import type { Analysis } from "../lint/analyze";
import { home } from "../readers/site";
import type { Subject } from "../rules/rule";
import { hasError } from "../rules/support/errors";
import { groupBy } from "../text/collections";
import { meet, type Span } from "../text/span";
import { cityOf, type RealZone } from "../zone/iana/database";
import { nextTransitions } from "../zone/model";
import { shortDate, utcOffset } from "../zone/wording";
import { equalZones, isPredictable } from "./summary";
import { otherCities } from "./zone-search";

export interface Hint {
  readonly offset: number;
  readonly label: string;
}

/** With more strings on a line, nobody can tell which hint is whose. */
const MOST_ON_A_LINE = 3;

/** `kNewYork`, `TZ_America_New_York` and `"New York"` all hold " new york ". */
function wordsOf(text: string): string {
  const words =
    text
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  return ` ${words.join(" ").toLowerCase()} `;
}

function namesAny(line: string, zones: readonly RealZone[]): boolean {
  const words = wordsOf(line);
  return zones.some((zone) =>
    [cityOf(zone.name), ...otherCities(zone)].some((city) => words.includes(wordsOf(city))),
  );
}

function labelOf(subject: Subject, line: string): string {
  const { zone, options, stated, declared } = subject;
  const equal = equalZones(subject);
  const [next] = nextTransitions(zone, options.now, 1);
  const always = zone.clockAt(options.now).dst ? "always DST" : "no DST";
  const change = next ? `next ${shortDate(next.at + next.before.offset)}` : always;
  const isLabelled =
    stated && declared && equal[0]?.key === declared.key && wordsOf(line).includes(wordsOf(stated.text));
  if (isLabelled || namesAny(line, equal)) return change;
  return `${equal[0] ? cityOf(equal[0].name) : utcOffset(zone.standard.offset)} · ${change}`;
}

/** Hints stand at the end of the line, where they move no column of a table. */
export function inlayHints({ source, subjects }: Analysis, range: Span): Hint[] {
  const lineOf = ({ site }: Subject): Span => source.lines().spanAround(home(site).end);
  const shown = subjects.filter(
    (subject) =>
      home(subject.site).file === source.document &&
      meet(range, lineOf(subject)) &&
      !subject.site.isDraft &&
      isPredictable(subject) &&
      !hasError(subject),
  );
  return [...groupBy(shown, (subject) => lineOf(subject).end)].flatMap(([offset, onLine]) => {
    const places = [...groupBy(onLine, ({ site }) => home(site).end).values()];
    if (places.length > MOST_ON_A_LINE) return [];
    const labels = places.flatMap(([first, ...others]) =>
      // Where macros give one place several values, no single label is true.
      first && others.every(({ site }) => site.text === first.site.text)
        ? [labelOf(first, source.text.slice(lineOf(first).start, offset))]
        : [],
    );
    return [...new Set(labels)].map((label) => ({ offset, label }));
  });
}
