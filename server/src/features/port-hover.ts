// The state of an IAR port: on `__getzone`, and above dates that its build cannot reach.
import type { Analysis } from "../lint/analyze";
import {
  allDefinitions,
  type Defined,
  definitionsIn,
  GETZONE,
  linkedDefinitions,
} from "../readers/port/definitions";
import { isHidden, linkageOf } from "../readers/port/linkage";
import { linkerOptionOf, TIMEZONE_LIB } from "../readers/port/linker-option";
import { buildsWithoutRoom, companionsOf, DST_MALLOC, offerOf, usesHeap } from "../readers/port/room";
import { timeWidthOf, USES_64 } from "../readers/port/time-width";
import { isAlwaysUtc, ruleCount, zonesOf } from "../readers/port/zones";
import { isWhole } from "../readers/site";
import { nameBuilds } from "../rules/port/support/build-names";
import { hiddenBy } from "../rules/port/support/repairs";
import type { Subject } from "../rules/rule";
import { sentences } from "../rules/support/consequences";
import { touches } from "../text/span";
import { plural } from "../text/words";
import { END_OF_32_BITS } from "../zone/iar/evaluate";
import { bytesAskedFor } from "../zone/iar/room";
import { nextTransitions } from "../zone/model";
import { type Hover, type HoverStyle, paragraphs, type ZoneCard } from "./hover-markdown";

type State = readonly ["found" | "missing" | "unknown" | "not needed", string];

const FORMAT = `IAR's library asks once for \`:STD:DST:HHMM:RULE:RULE\`, **east positive**. A rule is \`[(YYYY)]MMDD[HH][+W|-W]\`, in **standard time**: \`+W\` is weekday W (0 is Sunday) on or after the date, and \`-W\` **strictly before** it. \`mktime\` uses the rules only with \`tm_isdst = -1\`.`;
const ROWS_IN_HOVER = 4;

function linkage(port: Defined): State {
  if (isHidden(port)) return ["missing", `It ${hiddenBy(port)}, so the library never calls it.`];
  return linkageOf(port) === "C"
    ? ["found", "It replaces the library's own."]
    : ["unknown", 'In C++ it needs `extern "C"`, which a header that we cannot see may give.'];
}

function zonesFrom({ source, subjects, zonesSet }: Analysis, port: Defined): Subject[] {
  return zonesOf(port, port.source === source ? subjects : zonesSet());
}

function linkerOption(analysis: Analysis, port: Defined): State {
  const option = linkerOptionOf(analysis.project, port);
  if (option.state === "found") return ["found", `\`${TIMEZONE_LIB}\` is in ${nameBuilds(option.builds)}.`];
  if (option.state === "not needed")
    return ["not needed", `Only a build with EWARM 8 or later needs \`${TIMEZONE_LIB}\`.`];
  if (isAlwaysUtc(port, zonesFrom(analysis, port)))
    return ["not needed", `UTC works without \`${TIMEZONE_LIB}\`.`];
  return option.state === "missing"
    ? ["missing", `No \`${TIMEZONE_LIB}\` in ${nameBuilds(option.builds)}, so the time is UTC.`]
    : ["unknown", `From EWARM 8 on, the time is UTC without \`${TIMEZONE_LIB}\`.`];
}

function roomFor({ project }: Analysis, port: Defined, rules: number): State {
  const needed = bytesAskedFor(rules);
  const need = rules > 0 ? `${needed} bytes for ${plural(rules, "rule")}` : "5 × (rules + 1) bytes";
  if (usesHeap(project, port)) return ["unknown", `EWARM 7 and earlier take ${need} from the heap.`];
  const without = buildsWithoutRoom(project, port);
  if (without.length > 0) return ["missing", `No \`${DST_MALLOC}\` in ${nameBuilds(without)} gives ${need}.`];
  const allocators = companionsOf(project, port, DST_MALLOC);
  const offers = allocators.map((one) =>
    isHidden(one) ? ({ kind: "hidden" } as const) : offerOf(one, needed),
  );
  if (offers.some(({ kind }) => kind !== "enough" && kind !== "unknown"))
    return ["missing", `\`${DST_MALLOC}\` does not give ${need}.`];
  const [first] = offers;
  if (first?.kind !== "enough" || offers.some(({ kind }) => kind === "unknown"))
    return ["unknown", `From EWARM 8 on, \`${DST_MALLOC}\` must give ${need}.`];
  if (first.bytes === undefined) return ["found", `\`${DST_MALLOC}\` takes ${need} from the heap.`];
  return [
    rules > 0 ? "found" : "unknown",
    `\`${DST_MALLOC}\` has ${plural(first.bytes, "byte")}, and DLIB asks for ${need}.`,
  ];
}

function room(analysis: Analysis, port: Defined): State {
  const zones = zonesFrom(analysis, port);
  const rules = zones.reduce((most, zone) => Math.max(most, ruleCount(zone)), 0);
  if (rules > 0) return roomFor(analysis, port, rules);
  if (zones.length > 0 && zones.every(({ site }) => isWhole(site)))
    return ["not needed", "The zone has no DST."];
  const [state, detail] = roomFor(analysis, port, 0);
  return [state === "missing" ? "unknown" : state, detail];
}

function timeWidth({ project }: Analysis, port: Defined): State {
  const { bits, narrow } = timeWidthOf(project, port);
  const where = narrow.length > 0 ? ` in ${nameBuilds(narrow)}` : "";
  if (bits === 32) return ["missing", `It has 32 bits${where}, which end on 7 February 2036.`];
  return bits
    ? ["found", "It lasts past 2036."]
    : ["unknown", `32 bits end on 7 February 2036. \`${USES_64}\` chooses.`];
}

function describePort(analysis: Analysis, port: Defined): string {
  const lines: [string, State][] = [
    ["C linkage", linkage(port)],
    ["Linker option", linkerOption(analysis, port)],
    ["Room for the rules", room(analysis, port)],
    ["64-bit `time_t`", timeWidth(analysis, port)],
  ];
  return lines.map(([subject, [state, detail]]) => `- ${subject}: **${state}**. ${detail}`).join("\n");
}

export function portHover(
  analysis: Analysis,
  offset: number,
  { findings = [] }: HoverStyle,
): Hover | undefined {
  const { source } = analysis;
  const name = source.occurrences(GETZONE).find((token) => touches(token, offset));
  if (!name) return undefined;
  const port =
    definitionsIn(source, GETZONE).find((one) => one.name === name) ?? linkedDefinitions(source, GETZONE)[0];
  const state = port && describePort(analysis, port);
  // A finding in the same hover leaves no room for the format.
  return { span: name, markdown: paragraphs(state, state && findings.length > 0 ? undefined : FORMAT) };
}

function portsOf({ source }: Analysis, subject: Subject): Defined[] {
  if (!subject.site.isUsed) return linkedDefinitions(source, GETZONE);
  return allDefinitions(source, GETZONE).filter((port) => zonesOf(port, [subject]).length > 0);
}

function showsLateDate(
  { zone, lead = [], notes = [] }: ZoneCard,
  now: number,
  { findings = [] }: HoverStyle,
): boolean {
  const texts = [...lead, ...notes, ...findings.map(({ message }) => message)];
  const years = texts.flatMap((text) => text?.match(/\b2[01]\d\d\b/g) ?? []).map(Number);
  const last = nextTransitions(zone, now, ROWS_IN_HOVER).at(-1)?.at ?? now;
  return last + zone.standard.offset >= END_OF_32_BITS || years.some((year) => year >= 2036);
}

function obstacle(analysis: Analysis, subject: Subject, port: Defined): string | undefined {
  const option = linkerOptionOf(analysis.project, port);
  const rules = ruleCount(subject);
  if (rules === 0 && subject.zone.standard.offset === 0) return undefined;
  if (isHidden(port)) return `**The device stays on UTC**: \`${GETZONE}\` ${hiddenBy(port)}.`;
  if (option.state === "missing")
    return `**The device stays on UTC**: no \`${TIMEZONE_LIB}\` in ${nameBuilds(option.builds)}.`;
  const hasNoRoom = rules > 0 && roomFor(analysis, port, rules)[0] === "missing";
  return hasNoRoom
    ? `**The device may never switch**: \`${DST_MALLOC}\` gives these rules no room.`
    : undefined;
}

/** What keeps the known builds from reaching the dates on a zone's card. */
export function portCaveat(
  analysis: Analysis,
  subject: Subject | undefined,
  card: ZoneCard,
  style: HoverStyle,
): string | undefined {
  if (subject?.parsed.dialect !== "iar") return undefined;
  const ports = portsOf(analysis, subject);
  const endsEarly =
    showsLateDate(card, subject.options.now, style) &&
    ports.some((port) => timeWidthOf(analysis.project, port).bits === 32);
  const caveat = sentences(
    ports.map((port) => obstacle(analysis, subject, port)).find(Boolean),
    endsEarly && "**This build's 32-bit `time_t` ends on 7 February 2036.**",
  );
  return caveat || undefined;
}
