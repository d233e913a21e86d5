import { basename } from "node:path";
import type { Analysis } from "../lint/analyze";
import { home, indexAt, locate, usesOfSite } from "../readers/site";
import type { Subject } from "../rules/rule";
import { type Document, isAt } from "../text/document";
import { touches } from "../text/span";
import { quote } from "../text/words";
import { describeField } from "../zone/dialects";
import { zoneDatabase } from "../zone/iana/database";
import { avrHover } from "./avr-hover";
import { dstHover } from "./dst-hover";
import { type Hover, type HoverStyle, paragraphs, type ZoneCard, zoneCard } from "./hover-markdown";
import { portCaveat, portHover } from "./port-hover";
import {
  describeCaveats,
  describeEquals,
  describeEqualZones,
  describeMissed,
  isPredictable,
  missedZone,
  zonesEqualTo,
} from "./summary";

/** The string whose literal is at `offset`, or the only one that the macro name there stands for. */
export function subjectAt({ subjects, source: { document } }: Analysis, offset: number): Subject | undefined {
  const own = subjects.find(({ site }) => site.literals.some((literal) => isAt(literal, document, offset)));
  const used = subjects.filter(({ site }) => usesOfSite(site).some((use) => isAt(use, document, offset)));
  return own ?? (used.length === 1 ? used[0] : undefined);
}

function describeOrigin({ site }: Subject, here: Document): string | undefined {
  const { file, start } = home(site);
  const place = `${quote(basename(file.path))}, line ${file.lines().lineOf(start) + 1}`;
  return file === here ? undefined : `${quote(site.text)} from ${place}.`;
}

function cardOf(analysis: Analysis, subject: Subject | undefined, card: ZoneCard, style: HoverStyle): string {
  return zoneCard(
    { ...card, caveat: portCaveat(analysis, subject, card, style) },
    analysis.options.now,
    style,
  );
}

function stringHover(analysis: Analysis, subject: Subject, offset: number, style: HoverStyle): Hover {
  const file = analysis.source.document;
  const { site, parsed, zone } = subject;
  const index = indexAt(site, file, offset);
  const described = index === undefined ? undefined : describeField(parsed, index);
  const span = described
    ? locate(site, described.field)
    : ([...site.literals, ...usesOfSite(site)].find((place) => isAt(place, file, offset)) ?? site.use);
  // These are underlined in another file, out of sight.
  const faults = analysis.elsewhere.filter(({ subjects }) => subjects.includes(subject));
  const lead = [
    described && `${described.words}.`,
    describeOrigin(subject, file),
    ...faults.map(({ message }) => message),
    ...describeCaveats(subject),
  ];
  if (!isPredictable(subject)) {
    const real = subject.isWhole ? zoneDatabase().find(site.text.replace(/^:/, "")) : undefined;
    return {
      span,
      markdown: paragraphs(
        ...lead,
        real && `${real.name} is ${quote(real.tz)} (IANA ${zoneDatabase().release}).`,
      ),
    };
  }
  // A finding says what is wrong, and then the picture is enough.
  const isSaid = faults.length > 0 || style.findings?.length;
  const notes = [...describeEquals(subject), ...(isSaid ? [] : describeMissed(subject))];
  return {
    span: isAt(span, file, offset) ? span : { start: offset, end: offset },
    markdown: cardOf(analysis, subject, { lead, zone, notes, real: missedZone(subject) }, style),
  };
}

function commentHover(analysis: Analysis, offset: number, style: HoverStyle): Hover | undefined {
  const word = analysis.annotations.zones.find(({ zone }) => touches(zone, offset))?.zone;
  const real = word && zoneDatabase().find(word.text);
  if (!word || !real) return undefined;
  const equal = zonesEqualTo(real.yearly, [], real);
  const notes = equal.length > 0 ? [describeEqualZones(equal, analysis.options.now)] : [];
  const subject = analysis.subjects.find(({ declared }) => declared?.name === real.name);
  return { span: word, markdown: cardOf(analysis, subject, { zone: real.zone, notes }, style) };
}

export function hover(analysis: Analysis, offset: number, { theme }: HoverStyle): Hover | undefined {
  const style = { theme, findings: theme && analysis.findings.filter(({ span }) => touches(span, offset)) };
  const subject = subjectAt(analysis, offset);
  if (subject && !subject.site.isDraft) return stringHover(analysis, subject, offset, style);
  return (
    portHover(analysis, offset, style) ??
    commentHover(analysis, offset, style) ??
    avrHover(analysis, offset, style) ??
    dstHover(analysis, offset, style)
  );
}
