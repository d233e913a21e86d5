// The parts that every hover is made of.
import { cityOf, type RealZone } from "../zone/iana/database";
import { nextTransitions, type Zone } from "../zone/model";
import type { Span } from "../text/span";
import { type Theme, yearStrip } from "./picture";
import {
  describeNames,
  describeNoTransition,
  describeOffsets,
  TRANSITION_COLUMNS,
  transitionRow,
} from "./summary";

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export interface HoverStyle {
  /** Set only for VS Code, which shows pictures. */
  readonly theme: Theme | undefined;
}

const TRANSITIONS_SHOWN = 4;

export function paragraphs(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function headline(zone: Zone, ...more: string[]): string {
  const names = describeNames(zone);
  return [`${names && `**${names}**, `}${describeOffsets(zone)}.`, ...more].join(" ");
}

/** `epoch` is the instant from which the device counts its `time_t`. */
export function transitionTable(
  zone: Zone,
  now: number,
  { theme }: HoverStyle,
  epoch = 0,
): string | undefined {
  const rows = nextTransitions(zone, now, TRANSITIONS_SHOWN).map((transition) =>
    transitionRow(transition, epoch),
  );
  if (rows.length === 0) return describeNoTransition(zone, now);
  // VS Code leaves no room between a table's columns.
  const line = (cells: readonly string[]): string => `| ${cells.join(theme ? "&ensp; | " : " | ")} |`;
  return [line(TRANSITION_COLUMNS), "|:--|:--|:--|:--|", ...rows.map(line)].join("\n");
}

export function picture(
  zone: Zone,
  real: RealZone | undefined,
  now: number,
  { theme }: HoverStyle,
): string | undefined {
  if (!theme || !(zone.summer ?? real?.zone.summer)) return undefined;
  const svg = yearStrip(zone, real && { label: cityOf(real.name), zone: real.zone }, now, theme);
  const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  // VS Code's hover is 250 pixels high, so the picture goes beside the table and not above it.
  return `<img align="right" alt="The year, with its DST period" src="${source}">`;
}
