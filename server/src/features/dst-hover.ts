import { functionsNamed } from "../c/meaning/calls";
import type { Analysis } from "../lint/analyze";
import { describeConvention } from "../readers/dst-functions/conventions";
import type { DstFunction } from "../readers/dst-functions/find";
import { dstFunctionsOf } from "../rules/dst/dst-function";
import { touches } from "../text/span";
import { list } from "../text/words";
import { DAY, startOfYear } from "../zone/calendar";
import { disagreements, pointsWithin, type Zone } from "../zone/model";
import { duration, nextWrongTime } from "../zone/wording";
import { type Hover, type HoverStyle, paragraphs, zoneCard } from "./hover-markdown";
import { describeEqualZones } from "./summary";

/** Nothing when the next error is as long as any. */
function describeLongest(device: Zone, real: Zone, now: number): string {
  const lengths = [...disagreements(device, real, now)].map(({ start, end = start }) => end - start);
  const longest = Math.max(...lengths);
  return longest > (lengths[0] ?? 0) ? ` Other errors last up to ${duration(longest)}.` : "";
}

/** The first zone until an instant, and the second from then on. */
function spliced(first: Zone, second: Zone, at: number): Zone {
  return {
    ...second,
    clockAt: (instant) => (instant < at ? first : second).clockAt(instant),
    changePoints: (year) =>
      pointsWithin(startOfYear(year), startOfYear(year + 1), [
        ...first.changePoints(year),
        at,
        ...second.changePoints(year),
      ]),
  };
}

function describe(found: DstFunction, now: number, style: HoverStyle): string {
  const timing = found.timing();
  const { fault } = found.verdict;
  const { convention } = timing ?? found.verdict;
  const clock = found.seesHours ? timing && `it is given ${timing.base}` : "it is given the local date";
  const assumptions = [...(clock ? [clock] : []), ...describeConvention(convention)];
  const caveat = convention.isUnlikeTm ? " That is not how `<time.h>` fills a `struct tm`." : "";
  const assumed = assumptions.length > 0 ? `Assuming that ${list(assumptions)}.${caveat}` : undefined;
  if (!timing) {
    const days = fault ? "It misses the days" : "It switches on the same days";
    return paragraphs(
      `${days} ${fault ? "of" : "as"} ${found.real.name}. Its hours cannot be worked out.`,
      assumed,
    );
  }
  const { device, zones } = timing;
  const [real] = zones;
  // Wrong days matter more than the wrong hours before them.
  const compared = fault
    ? spliced(device, real.zone, fault.day * DAY - real.yearly.offset - 2 * DAY)
    : real.zone;
  const wrongTime = nextWrongTime(device, compared, real.name, now);
  const detail = style.findings?.length
    ? ""
    : ` ${wrongTime}${fault ? "" : describeLongest(device, real.zone, now)}`;
  const lead = fault ? `Nearest real zone: ${real.name}.` : `Switches on the days of ${real.name}.`;
  const card = {
    lead: [wrongTime ? lead + detail : describeEqualZones(zones, now)],
    zone: device,
    notes: [assumed],
    real: wrongTime ? { ...real, zone: compared } : undefined,
    epoch: startOfYear(convention.epoch ?? 1970),
  };
  return zoneCard(card, now, style);
}

/** On the name of a hand-written DST function, where it is defined or called. */
export function dstHover(analysis: Analysis, offset: number, style: HoverStyle): Hover | undefined {
  const name = analysis.source.tokenAt(offset) ?? analysis.source.tokenAt(offset - 1);
  const named = dstFunctionsOf(analysis).filter((found) => found.name.text === name?.text);
  const isOnlyOne = name && functionsNamed(analysis.source, name.text).length === 1;
  const found = named.find((candidate) => isOnlyOne || touches(candidate.name, offset));
  return name && found && { span: name, markdown: describe(found, analysis.options.now, style) };
}
