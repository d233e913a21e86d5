// Parses each site, and finds out what its author meant it for.
import { lexed } from "../c/lex/lexed-file";
import type { Project } from "../project/project";
import { type Annotations, findAnnotations, type ZoneComment } from "../readers/annotations";
import { declarationsFor } from "../readers/declared-zones";
import { intentOf } from "../readers/labels/intent";
import { withoutCode } from "../readers/other-files";
import { isWhole, type Site } from "../readers/site";
import { kindOf } from "../readers/triggers";
import type { Options, Subject } from "../rules/rule";
import { memoize } from "../text/collections";
import { Document } from "../text/document";
import { holdsAny } from "../text/search";
import { evaluate, parse } from "../zone/dialects";
import type { OptionsOf } from "./findings";
import { verdictsIn } from "./verdicts";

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

function declarationsOf(sites: readonly Site[]): Map<Site, ZoneComment> {
  const files = new Set<Document>();
  for (const { route } of sites) for (const file of route) files.add(file);
  const declarations = new Map<Site, ZoneComment>();
  for (const file of files) declarationsFor(sites, annotationsOf(file), file, declarations);
  return declarations;
}

export function subjectsOf(sites: readonly Site[], optionsOf: OptionsOf, project: Project): Subject[] {
  const verdictsOn = verdictsIn(project);
  const declarations = declarationsOf(sites);
  return sites.map((site) => {
    const parsed = parse(site.dialect, site.text, site.extent);
    const options = optionsFor(site, optionsOf);
    const intent = intentOf(site, parsed, declarations.get(site), options.now);
    return {
      site,
      parsed,
      zone: evaluate(parsed),
      isWhole: isWhole(site),
      declared: intent.declared,
      stated: intent.stated,
      options,
      verdicts: verdictsOn(site, parsed, intent, options),
    };
  });
}
