// Where a zone's transitions leave its yearly rule.
import type { RuleSetRow } from "../../server/src/zone/iana/table";
import { type Clock, transitions } from "../../server/src/zone/model";
import { parsePosix, posixZone } from "../../server/src/zone/posix/parse";
import type { Tzif } from "./tzif";

type Exception = NonNullable<RuleSetRow["exceptions"]>[number];

function clockAt({ transitions: listed, initial }: Tzif, instant: number): Clock {
  return listed.findLast(({ at }) => at <= instant)?.clock ?? initial;
}

export function exceptionsSince(tzif: Tzif, since: number): Exception[] {
  const regular = posixZone(parsePosix(tzif.footer));
  const last = tzif.transitions.at(-1)?.at ?? since;
  const changes = [...tzif.transitions, ...transitions(regular, since, last)].map(({ at }) => at);
  const points = [...new Set([since, ...changes.filter((at) => at > since)])].sort((a, b) => a - b);
  const exceptions: [...Exception][] = [];
  for (const [index, from] of points.entries()) {
    const until = points[index + 1];
    const { offset, dst, name } = clockAt(tzif, from);
    if (until === undefined || offset === regular.clockAt(from).offset) continue;
    const before = exceptions.at(-1);
    if (before?.[1] === from && before[2] === offset) before[1] = until;
    else exceptions.push([from, until, offset, dst, name]);
  }
  return exceptions;
}
