// The requests behind the extension's commands.
import type { CancellationToken } from "vscode-languageserver";
import { generateC } from "../features/generate-c";
import { notesOn } from "../features/generate-string";
import { generateIn, replaceZone, stringAround } from "../features/insertion";
import { rulePage } from "../features/rule-pages";
import { generateSelfTest } from "../features/self-test";
import { describeOffsets } from "../features/summary";
import { otherCities, searchZones } from "../features/zone-search";
import { type Slot, usualDialect } from "../features/zone-slot";
import { findRule } from "../rules/all";
import { quote } from "../text/words";
import { abbreviationsOf, cityOf, type RealZone, zoneDatabase } from "../zone/iana/database";
import { toSpan, toTextEdit } from "./convert";
import type { GeneratedText, InsertionPoint, Requests, Selection, ZoneChoice } from "./protocol";
import type { Analyzed, Session } from "./session";

function choiceOf(zone: RealZone): ZoneChoice {
  const cities = [cityOf(zone.name), ...otherCities(zone)].join(", ");
  return {
    name: zone.name,
    description: [zone.country, abbreviationsOf(zone).join(" / ")].filter(Boolean).join(" · "),
    detail: [describeOffsets(zone.zone), cities, zone.region].filter(Boolean).join(" · "),
  };
}

/** Of a document that the editor has not sent, only the text on disk is known, where the selection means nothing. */
function stringAt(
  session: Session,
  { document, analysis }: Analyzed,
  { uri, range }: Selection,
): Slot | undefined {
  return session.documents.get(uri) && stringAround(analysis, toSpan(document, range));
}

async function insertionPoint(session: Session, at: Selection): Promise<InsertionPoint> {
  const analyzed = await session.analyzed(at.uri);
  if (!analyzed) return { isInString: false };
  const slot = stringAt(session, analyzed, at);
  return { dialect: slot?.dialect ?? usualDialect(analyzed.analysis), isInString: slot !== undefined };
}

function realZone(name: string): RealZone {
  const real = zoneDatabase().find(name);
  if (!real) throw new Error(`${quote(name)} is not a zone of IANA release ${zoneDatabase().release}.`);
  return real;
}

async function generateText(
  session: Session,
  { zones, dialect, form, at }: Requests["getzone/generate"][0],
): Promise<GeneratedText> {
  if (form === "test")
    return { text: generateSelfTest(realZone(zones[0] ?? ""), dialect, session.now()), notes: [] };
  const analyzed = at && (await session.analyzed(at.uri));
  const slot = at && analyzed && stringAt(session, analyzed, at);
  const options = (slot?.subject ?? analyzed?.analysis)?.options ?? { libc: "any", now: session.now() };
  const generated = zones.map((name) => generateIn(realZone(name), dialect, options));
  const notes = notesOn(generated);
  const first = generated.find(({ string }) => string !== null);
  if (!first?.string) return { text: null, notes };
  if (form === "c") return { text: generateC(generated, dialect), notes };
  if (!slot) return { text: first.string, notes };
  const { document, analysis } = analyzed;
  const edits = replaceZone(analysis, slot, first.zone, first.string)?.map((edit) =>
    toTextEdit(document, edit),
  );
  return edits
    ? { text: first.string, edits, notes }
    : { text: null, notes: [`The quoting of this file cannot hold ${quote(first.string)} here.`] };
}

export function serveCommands(session: Session): void {
  const on = <Method extends keyof Requests>(
    method: Method,
    handler: (
      parameters: Requests[Method][0],
      token: CancellationToken,
    ) => Requests[Method][1] | Promise<Requests[Method][1]>,
  ): void => {
    session.connection.onRequest<object | string | null, unknown>(method, handler);
  };
  on("getzone/zones", ({ query = "" }) => searchZones(query).map(choiceOf));
  on("getzone/insertionPoint", (selection) => insertionPoint(session, selection));
  on("getzone/generate", (generation) => generateText(session, generation));
  on("getzone/rulePage", ({ name }) => {
    const rule = findRule(name);
    return rule ? rulePage(rule) : null;
  });
}
