import type { Call } from "../c/syntax/tree";
import type { Analysis } from "../lint/analyze";
import { type Argument, type SetDst, UNIX_OFFSET } from "../readers/avr";
import { avrCallsOf, yearlyOfAvr } from "../rules/time/avr";
import { cover, touches } from "../text/span";
import { datedWeekday, direction, timeOfDay, utcOffset } from "../zone/wording";
import { zoneOf } from "../zone/yearly";
import { type Hover, type HoverStyle, paragraphs, zoneCard } from "./hover-markdown";
import { describeEqualZones, zonesEqualTo } from "./summary";

const MEANINGS = {
  usa: "`usa_dst` stands for DST from the second Sunday of March to the first Sunday of November, at 02:00 on the clock.",
  eu: "`eu_dst` stands for DST from the last Sunday of March to the last Sunday of October, at 01:00 UTC. Before avr-libc 2.2.0 it does not keep to that.",
};

const EPOCH_NOTE = "`time_t` counts from 2000 here.";

function timeHover(argument: Argument): Hover | undefined {
  if (!argument.value) return undefined;
  const seconds = argument.value.actual >>> 0;
  const instant = seconds + UNIX_OFFSET;
  return {
    span: argument,
    markdown: `avr-libc counts from 2000, so ${seconds} is **${datedWeekday(instant)}, ${timeOfDay(instant)} UTC**.`,
  };
}

function describeZone(
  analysis: Analysis,
  offset: number,
  dst: SetDst | undefined,
  style: HoverStyle,
): string {
  const { now } = analysis.options;
  const lead = `\`set_zone\` takes seconds, east positive: ${offset} is ${utcOffset(offset)}, ${direction(offset)}.`;
  if (!dst?.region) {
    const hasNone = avrCallsOf(analysis).setDsts.length === 0;
    return paragraphs(
      lead,
      hasNone ? "Without `set_dst` there is no DST." : "DST is up to the function given to `set_dst`.",
    );
  }
  const yearly = yearlyOfAvr(offset, dst.region);
  const equal = zonesEqualTo(yearly, []);
  const notes = [EPOCH_NOTE, ...(equal.length > 0 ? [describeEqualZones(equal, now)] : [])];
  const card = { lead: [`${lead} ${MEANINGS[dst.region]}`], zone: zoneOf(yearly), notes, epoch: UNIX_OFFSET };
  return zoneCard(card, now, style);
}

export function avrHover(analysis: Analysis, offset: number, style: HoverStyle): Hover | undefined {
  const { setZones, setDsts, times, partners } = avrCallsOf(analysis);
  const isOn = ({ call }: { call: Call }): boolean => touches(cover(call.name, call.parentheses), offset);
  const time = times.find((argument) => touches(argument, offset)) ?? times.find(isOn);
  if (time) return timeHover(time);
  const dst = setDsts.find(isOn);
  const zone = setZones.find(isOn) ?? (dst && setZones.find((candidate) => partners.get(candidate) === dst));
  const { call } = dst ?? zone ?? {};
  if (!call) return undefined;
  const span = cover(call.name, call.parentheses);
  if (zone?.value)
    return {
      span,
      markdown: describeZone(analysis, Math.trunc(zone.value.actual) | 0, partners.get(zone), style),
    };
  if (!dst?.region) return undefined;
  const [meaning, alone] = [MEANINGS[dst.region], "No constant `set_zone` stands beside it"];
  if (dst.region !== "eu") return { span, markdown: paragraphs(meaning, `${alone}.`) };
  // The EU's instants are the same at any offset, so they can be shown for UTC.
  const lead = [meaning, `${alone}, so the clock shown is that of UTC.`];
  const card = { lead, zone: zoneOf(yearlyOfAvr(0, "eu")), notes: [EPOCH_NOTE], epoch: UNIX_OFFSET };
  return { span, markdown: zoneCard(card, analysis.options.now, style) };
}
