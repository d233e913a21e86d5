// The parts that every hover is made of.
import type { Finding } from "../rules/rule";
import type { Span } from "../text/span";
import { cityOf, type RealZone } from "../zone/iana/database";
import { nextTransitions, type Zone } from "../zone/model";
import { fits } from "./hover-room";
import { type Picture, type Theme, yearStrip } from "./picture";
import { describeClocks, describeNoTransition, TRANSITION_COLUMNS, transitionRow } from "./summary";

export interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

export interface HoverStyle {
  /** Set only for VS Code, which shows pictures. */
  readonly theme: Theme | undefined;
  /** The findings that the editor shows in the same hover. */
  readonly findings?: readonly Finding[];
}

/** What a hover says of a zone. */
export interface ZoneCard {
  /** What keeps the device from the dates shown. It comes first, whatever else has to go. */
  readonly caveat?: string | undefined;
  /** Paragraphs on the code under the pointer, the most important first. */
  readonly lead?: readonly (string | undefined)[];
  readonly zone: Zone;
  /** Paragraphs on the zone, the most important first. */
  readonly notes?: readonly (string | undefined)[];
  /** The real zone that the picture compares it with. */
  readonly real?: RealZone | undefined;
  /** The instant from which the device counts its `time_t`. */
  readonly epoch?: number;
}

const MOST_TRANSITIONS = 4;

export function paragraphs(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

function table(rows: readonly string[][], separator: string): string | undefined {
  const line = (cells: readonly string[]): string => `| ${cells.join(separator)} |`;
  return rows.length > 0
    ? [line(TRANSITION_COLUMNS), "|:--|:--|:--|:--|", ...rows.map(line)].join("\n")
    : undefined;
}

/** The table floats, so that the picture stands beside it where there is room, and else below it. */
function chart(rows: readonly string[][], picture: Picture | undefined): string | undefined {
  // VS Code leaves no room between a table's columns.
  const transitions = table(rows, "&ensp; | ");
  if (!picture) return transitions;
  const source = `data:image/svg+xml;base64,${Buffer.from(picture.svg).toString("base64")}`;
  return paragraphs(
    transitions && paragraphs('<table align="left"><tr><td>', transitions, "</td></tr></table>"),
    `<img alt="The year, with its DST period" src="${source}">`,
  );
}

/** Starts from the next transition, and adds by importance whatever still fits. */
function fitted(
  caveat: string | undefined,
  texts: readonly string[],
  rows: readonly string[][],
  picture: Picture | undefined,
  findings: readonly Finding[],
): string {
  let content = { paragraphs: caveat ? [caveat] : [], rows: Math.min(rows.length, 1), pictureHeight: 0 };
  const add = (more: Partial<typeof content>): void => {
    if (fits({ ...content, ...more }, findings)) content = { ...content, ...more };
  };
  for (const [index, text] of texts.entries()) {
    add({ paragraphs: [...content.paragraphs, text] });
    if (index === 0 && picture) add({ pictureHeight: picture.height });
  }
  for (let count = 2; count <= rows.length; count++) add({ rows: count });
  return paragraphs(
    ...content.paragraphs,
    chart(rows.slice(0, content.rows), content.pictureHeight > 0 ? picture : undefined),
  );
}

export function zoneCard(card: ZoneCard, now: number, { theme, findings = [] }: HoverStyle): string {
  const { caveat, lead = [], zone, notes = [], real, epoch } = card;
  const rows = nextTransitions(zone, now, MOST_TRANSITIONS).map((next) => transitionRow(next, epoch));
  const headline = [
    describeClocks(zone, now, (names) => `**${names}**`),
    ...(rows.length === 0 ? [describeNoTransition(zone, now) ?? ""] : []),
  ];
  const texts = [...lead, headline.join(" ").trim(), ...notes].flatMap((text) => (text ? [text] : []));
  if (!theme) return paragraphs(caveat, ...texts, table(rows, " | "));
  const picture =
    rows.length > 0 || real?.zone.summer
      ? yearStrip(zone, real && { label: cityOf(real.name), zone: real.zone }, now, theme)
      : undefined;
  return fitted(caveat, texts, rows, picture, findings) || paragraphs(...texts);
}
