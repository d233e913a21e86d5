// What the strings of a port amount to.
import { originsOf } from "../../c/flow/origins";
import { memoize } from "../../text/collections";
import type { ZoneString } from "../../zone/dialects";
import { isWhole, type Site } from "../site";
import { hasChangingText } from "./changes";
import type { Defined } from "./definitions";
import { type Pointee, pointeesOf } from "./pointees";

export interface PortZone {
  readonly site: Site;
  readonly parsed: ZoneString;
}

export function zonesOf<T extends PortZone>({ source, body }: Defined, zones: readonly T[]): T[] {
  return zones.filter(({ site }) =>
    site.sinks.some(({ file, start }) => file === source.document && body.start <= start && start < body.end),
  );
}

const rulesIn = memoize((parsed: ZoneString): number => {
  if (parsed.dialect !== "iar" || parsed.badRules.length > 0) return 0;
  // A rule that is printed is known by its weekday's sign.
  const printed = parsed.text.startsWith(":") ? parsed.text.split(":").slice(4) : [];
  return Math.max(parsed.rules.length, printed.filter((field) => /.[+-].$/.test(field)).length);
});

/** How many rules the library has to keep, at least. None where one is bad, as DST is lost anyway. */
export function ruleCount({ site, parsed }: PortZone): number {
  return site.isDormant ? 0 : rulesIn(parsed);
}

function isUtc({ site, parsed }: PortZone): boolean {
  return (
    parsed.dialect === "iar" &&
    isWhole(site) &&
    parsed.offset === 0 &&
    parsed.offsetProblem === undefined &&
    parsed.rules.length === 0 &&
    /^:|^(?:UTC|GMT)?0?$/.test(site.text) &&
    site.code?.usage.mayBeReplaced !== true
  );
}

/** The port can return nothing but UTC, so the library's stubs do just as well. */
export function isAlwaysUtc(port: Defined, zones: readonly PortZone[]): boolean {
  const isKnown = ({ kind, source, expression }: Pointee): boolean =>
    kind === "null" || originsOf(source, [expression]).length > 0;
  return zonesOf(port, zones).every(isUtc) && pointeesOf(port).every(isKnown) && !hasChangingText(port);
}
