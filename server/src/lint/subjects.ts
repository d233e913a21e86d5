// Parses each site, and finds out what its author meant it for.
import { lexed } from "../c/lex/lexed-file";
import { Project } from "../project/project";
import { type Annotations, findAnnotations } from "../readers/annotations";
import { declarationsFor } from "../readers/declared-zones";
import { intentOf } from "../readers/labels/intent";
import { withoutCode } from "../readers/other-files";
import { home, isWhole, type Site, usesOfSite } from "../readers/site";
import { kindOf } from "../readers/triggers";
import type { Options, Rule, Subject } from "../rules/rule";
import { memoize, remember } from "../text/collections";
import { Document } from "../text/document";
import { holdsAny } from "../text/search";
import { HOUR } from "../zone/calendar";
import { evaluate, isWellFormed, parse } from "../zone/dialects";
import type { OptionsOf } from "./findings";

export const annotationsOf = memoize((document: Document): Annotations => {
  if (!holdsAny(document.text, "getzone")) return { zones: [], suppressions: [] };
  return findAnnotations(kindOf(document.path) === "c" ? lexed(document) : withoutCode(document));
});

/** A zone is judged by the settings and the library of the file that hands it over. */
function optionsFor({ sinks, use, dialect, library }: Site, optionsOf: OptionsOf): Options {
  const options = optionsOf((sinks[0] ?? use).file.path);
  if (library) return { ...options, libc: library };
  // A POSIX string in an IAR project is there for a second compiler.
  return dialect === "posix" && options.libc === "dlib" && !options.isLibcSet
    ? { ...options, libc: "any" }
    : options;
}

const MOST_REMEMBERED = 4096;
const quietRules = memoize<Project, Map<string, Set<Rule>>>(() => new Map());

/** The key holds all that a rule may ask of a plain, well-formed string. Of any other it may ask more. */
function quietRulesOf(
  { site, parsed, isWhole, declared, stated, options }: Subject,
  project: Project,
): Set<Rule> | undefined {
  if (
    !isWhole ||
    !isWellFormed(parsed) ||
    site.isDraft ||
    site.seams?.length ||
    site.code?.usage.format ||
    site.rewrite
  )
    return undefined;
  const meant = [
    declared?.name,
    declared?.key,
    stated?.by,
    stated?.text,
    stated?.isSure,
    stated?.zones.map(({ name }) => name),
  ];
  const settings = [options.libc, options.isLibcSet, options.isTzFile, Math.floor(options.now / HOUR)];
  const known = quietRules(project);
  if (known.size > MOST_REMEMBERED) known.clear();
  return remember(
    known,
    [site.dialect, site.isUsed, site.sinks.length > 0, settings, meant, site.text].join("\n"),
    () => new Set<Rule>(),
  );
}

export function subjectsOf(sites: readonly Site[], optionsOf: OptionsOf, project: Project): Subject[] {
  const files = new Set(sites.flatMap((site) => [...usesOfSite(site), home(site)].map(({ file }) => file)));
  const declarations = new Map(
    [...files].flatMap((file) => [...declarationsFor(sites, annotationsOf(file), file)]),
  );
  return sites.map((site) => {
    const parsed = parse(site.dialect, site.text, site.extent);
    const options = optionsFor(site, optionsOf);
    const subject = {
      site,
      parsed,
      zone: evaluate(parsed),
      isWhole: isWhole(site),
      ...intentOf(site, parsed, declarations.get(site), options.now),
      options,
    };
    return { ...subject, quiet: quietRulesOf(subject, project) };
  });
}
