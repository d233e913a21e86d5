// The one way from a file to its findings. The editor and the command both come through here.
import { resolve } from "node:path";
import { lexed, LexedFile } from "../c/lex/lexed-file";
import { outline } from "../c/lex/outline";
import { SourceFile } from "../c/preprocess/source-file";
import { noFiles, overlay } from "../project/overlay";
import { Project } from "../project/project";
import { findAnnotations } from "../readers/annotations";
import { mergeSites } from "../readers/merge";
import { type SettingsOf, sitesAround, sourceOf, usedSites } from "../readers/project-sites";
import { bareSite, type Dialect, type Site } from "../readers/site";
import { kindOf } from "../readers/triggers";
import { RULES } from "../rules/all";
import type { FileContext, Finding, Options, Subject } from "../rules/rule";
import { checkSuppression, unusedSuppression } from "../rules/unused-suppression";
import { lazy, remember, uniqueBy } from "../text/collections";
import { at, Document, locationKey } from "../text/document";
import { byPosition } from "../text/span";
import { fileFindings, judgesStrings, levelOf, type OptionsOf, stringFindings } from "./findings";
import { annotationsOf, subjectsOf } from "./subjects";
import { placesToSilence, Suppressor } from "./suppress";
import { worthJudging } from "./verdicts";

/** A project with its settings. */
export interface Scope {
  readonly project: Project;
  readonly optionsOf: OptionsOf;
}

export interface Analysis extends FileContext {
  readonly scope: Scope;
  /** The file's subjects, and those of other files that share a literal with one. */
  readonly sharers: readonly Subject[];
  /** Those in this file, in the order of the text. */
  readonly findings: readonly Finding[];
  /** The faults of the zones that it uses, where they stand in other files. */
  readonly elsewhere: readonly Finding[];
}

const STRING_RULES = RULES.filter(judgesStrings);

export function readerSettingsOf({ optionsOf }: Scope): SettingsOf {
  return (path) => {
    const { functions, isTzFile } = optionsOf(path);
    return { functions, kind: isTzFile ? "tz" : kindOf(path) };
  };
}

/** The settings, with the C library that the build files name unless the user has set one. */
function withBuilds({ project, optionsOf }: Scope): OptionsOf {
  const known = new Map<string, Options>();
  return (path) =>
    remember(known, path, () => {
      const options = optionsOf(path);
      const isLibcSet = options.isLibcSet ?? options.libc !== "any";
      return {
        ...options,
        isLibcSet,
        // Most files with a trigger hold nothing that is worth reading their build files for.
        get libc() {
          return isLibcSet ? options.libc : (project.libcOf(path) ?? "any");
        },
      };
    });
}

function run(scope: Scope, source: SourceFile, own: readonly Site[], sharing: readonly Site[]): Analysis {
  const { project } = scope;
  const { document } = source;
  const optionsOf = withBuilds(scope);
  const sharers = subjectsOf([...own, ...sharing], optionsOf, project);
  const subjects = sharers.slice(0, own.length);
  const annotations = findAnnotations(source.file);
  const zonesSet = lazy(() =>
    subjectsOf(
      mergeSites(usedSites(project, readerSettingsOf(scope), document.path)),
      optionsOf,
      project,
    ).filter(({ site }) => !site.library),
  );
  const file = { source, subjects, annotations, options: optionsOf(document.path), project, zonesSet };
  const suppressors = new Map([[document, new Suppressor(document, annotations.suppressions)]]);
  const suppressorOf = (other: Document): Suppressor =>
    remember(suppressors, other, () => new Suppressor(other, annotationsOf(other).suppressions));
  const isKept = (finding: Finding): boolean => {
    const { file: own, subjects: about } = finding;
    const route = (about.length === 1 && about[0]?.site.route) || [];
    const isAsked = (other: Document): boolean =>
      other !== own &&
      annotationsOf(other).suppressions.length > 0 &&
      placesToSilence(finding).some((place) => place.file === other);
    // Each is asked, so that none of their comments counts as unused.
    return ![own, ...route.filter(isAsked)].map((one) => suppressorOf(one).silences(finding)).includes(true);
  };
  const isOwn = lazy(() => new Set(subjects));
  const judged = worthJudging(sharers, STRING_RULES);
  // A rule that is off still runs, so that its comments do not count as unused.
  const kept = RULES.flatMap((rule) => [
    ...stringFindings(sharers, judged.get(rule) ?? [], rule, optionsOf).filter((finding) =>
      finding.subjects.some((subject) => isOwn().has(subject)),
    ),
    ...fileFindings(file, rule, optionsOf, () => rule.checkFile?.(file)),
  ]).filter(isKept);
  // Until the project is walked, a comment may silence a finding that only another file brings about.
  const comments = project.files.isComplete ? annotations.suppressions : [];
  const unused = fileFindings(file, unusedSuppression, optionsOf, () =>
    comments.flatMap((suppression) => [
      ...checkSuppression(source, suppression, suppressorOf(document).used, RULES),
    ]),
  );
  const all = [...kept, ...unused.filter(isKept)]
    .filter((finding) => levelOf(optionsOf(finding.file.path), finding) !== "off")
    .sort((a, b) => byPosition(a.span, b.span));
  const findings = all.filter((finding) => finding.file === document);
  return { ...file, scope, sharers, findings, elsewhere: all.filter((finding) => finding.file !== document) };
}

/**
 * `document` is what the project's files give for its path. Throws a `LimitError` for a file past the limits.
 * With the analysis from before an edit, the result is the same and comes sooner.
 */
export function analyzeFile(document: Document, scope: Scope, earlier?: Analysis): Analysis {
  const settingsOf = readerSettingsOf(scope);
  const { kind } = settingsOf(document.path);
  if (kind === "c") lexed(document, earlier?.source.file);
  const { own, sharing } = sitesAround(scope.project, document, settingsOf);
  return run(scope, sourceOf(document, kind, scope.project.host()), own, sharing);
}

export function scopeOfLoneFile(document: Document, options: Options): Scope {
  const files = overlay(noFiles(resolve(document.path, "..")), new Map([[document.path, document]]));
  return { project: new Project(files), optionsOf: () => options };
}

const LONE_FILE = resolve("/untitled.c");

/** For a text that has no project. */
export function analyze(text: string, options: Options, earlier?: Analysis): Analysis {
  const document = new Document(LONE_FILE, text);
  return analyzeFile(document, scopeOfLoneFile(document, options), earlier);
}

/** For a string on its own. */
export function analyzeString(text: string, dialect: Dialect, options: Options): Analysis {
  const document = new Document(LONE_FILE, text);
  const scope = scopeOfLoneFile(new Document(LONE_FILE, ""), options);
  const source = new SourceFile(new LexedFile(document, outline("")), scope.project.host());
  return run(scope, source, [bareSite(document, text, dialect)], []);
}

/** The same finding comes from each file that its zone passes through. */
export function distinctFindings(analyses: readonly Analysis[]): Finding[] {
  const all = [
    ...analyses.flatMap(({ findings }) => findings),
    ...analyses.flatMap(({ elsewhere }) => elsewhere),
  ];
  return uniqueBy(all, ({ rule, file, span }) => `${rule.code} ${locationKey(at(file, span))}`);
}

/** The files that the project's zones are written in or pass through. Some of them have no trigger. */
export function filesWithZones(scope: Scope, near: string): Set<string> {
  return new Set(
    usedSites(scope.project, readerSettingsOf(scope), near).flatMap(({ route }) =>
      route.map(({ path }) => path),
    ),
  );
}
