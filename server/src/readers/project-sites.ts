// The sites of a project. What one file gives is kept until something that it has read changes.
import { lexed } from "../c/lex/lexed-file";
import type { Host } from "../c/preprocess/host";
import { SourceFile } from "../c/preprocess/source-file";
import { Project } from "../project/project";
import { isCFile } from "../project/source-names";
import { Trace } from "../project/trace";
import { concatMap, lazy, memoize } from "../text/collections";
import { Document } from "../text/document";
import { byPosition } from "../text/span";
import { READERS } from "./all";
import { usedSitesIn } from "./c-strings/find-sites";
import { sinkWords, type ZoneFunction } from "./c-strings/sinks";
import { unlessTooLarge } from "./limits";
import { mergeSites } from "./merge";
import { withoutCode } from "./other-files";
import type { Site } from "./site";
import type { FileKind } from "./triggers";

export interface ReaderSettings {
  readonly functions: readonly ZoneFunction[];
  readonly kind: FileKind;
}

export type SettingsOf = (path: string) => ReaderSettings;

interface Known {
  readonly document: Document;
  readonly settings: string;
  readonly trace: Trace;
  readonly used: () => readonly Site[];
  readonly others: () => readonly Site[];
}

const knownFiles = memoize<Project, Map<string, Known>>(() => new Map());

export function sourceOf(document: Document, kind: FileKind, host: Host): SourceFile {
  return new SourceFile(kind === "c" ? lexed(document) : withoutCode(document), host);
}

function read(project: Project, document: Document, { functions, kind }: ReaderSettings): Known {
  const settings = JSON.stringify([functions, kind]);
  const earlier = knownFiles(project).get(document.path);
  const isSame = earlier?.document === document && earlier.settings === settings;
  if (isSame && (project.isStill || earlier.trace.isCurrent())) return earlier;
  const trace = new Trace(project.files);
  const source = sourceOf(document, kind, project.host(trace));
  const used = lazy(() => usedSitesIn(source, functions));
  const others = lazy(() =>
    concatMap(READERS, (reader) =>
      reader.kind === kind ? reader.sites({ source, project, used: used() }) : [],
    ),
  );
  const known = { document, settings, trace, used, others };
  knownFiles(project).set(document.path, known);
  return known;
}

/** The files that may hand a zone to the library. `near` is a path whose settings may name more functions. */
export function filesWithSinks({ files }: Project, settingsOf: SettingsOf, near: string): Document[] {
  const paths = new Set(sinkWords(settingsOf(near).functions).flatMap((word) => files.mentioning(word)));
  return [...paths]
    .filter(isCFile)
    .sort()
    .flatMap((path) => files.read(path) ?? []);
}

export function usedSitesFrom(project: Project, document: Document, settingsOf: SettingsOf): readonly Site[] {
  return unlessTooLarge(read(project, document, settingsOf(document.path)).used);
}

/** Every string that the project hands to the library, once for each way. */
export function usedSites(project: Project, settingsOf: SettingsOf, near: string): Site[] {
  return concatMap(filesWithSinks(project, settingsOf, near), (document) =>
    usedSitesFrom(project, document, settingsOf),
  );
}

/** The sites that are written in a file or pass through it, and all that share a literal with one of those. */
export function sitesAround(
  project: Project,
  document: Document,
  settingsOf: SettingsOf,
): { own: Site[]; sharing: Site[] } {
  const here = read(project, document, settingsOf(document.path));
  const [ownUsed, ownOthers] = [here.used(), here.others()];
  const used = [...new Set(usedSites(project, settingsOf, document.path).concat(ownUsed))];
  const isOwn = ({ route }: Site): boolean => route.includes(document);
  const homes = new Set<Document>();
  for (const { literals } of used.filter(isOwn).concat(ownOthers))
    for (const { file } of literals) if (file !== document) homes.add(file);
  const sites = mergeSites([
    ...used.filter((site) => isOwn(site) || site.literals.some(({ file }) => homes.has(file))),
    ...ownOthers,
    ...[...homes].flatMap((home) => unlessTooLarge(read(project, home, settingsOf(home.path)).others)),
  ]);
  const own = sites.filter(isOwn).sort((a, b) => byPosition(a.use, b.use));
  const pieces = lazy(() => new Set(own.flatMap((site) => site.pieces)));
  return {
    own,
    sharing: sites.filter((site) => !isOwn(site) && site.pieces.some((piece) => pieces().has(piece))),
  };
}
