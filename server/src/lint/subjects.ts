// Parses each site, and finds out what its author meant it for.
import { lexed } from "../c/lex/lexed-file";
import { type Annotations, findAnnotations } from "../readers/annotations";
import { declarationsFor } from "../readers/declared-zones";
import { intentOf } from "../readers/labels/intent";
import { withoutCode } from "../readers/other-files";
import { home, isWhole, type Site, usesOfSite } from "../readers/site";
import { kindOf } from "../readers/triggers";
import type { Options, Subject } from "../rules/rule";
import { memoize } from "../text/collections";
import { Document } from "../text/document";
import { holdsAny } from "../text/search";
import { evaluate, parse } from "../zone/dialects";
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

export function subjectsOf(sites: readonly Site[], optionsOf: OptionsOf): Subject[] {
  const files = new Set(sites.flatMap((site) => [...usesOfSite(site), home(site)].map(({ file }) => file)));
  const declarations = new Map(
    [...files].flatMap((file) => [...declarationsFor(sites, annotationsOf(file), file)]),
  );
  return sites.map((site) => {
    const parsed = parse(site.dialect, site.text, site.extent);
    const options = optionsFor(site, optionsOf);
    return {
      site,
      parsed,
      zone: evaluate(parsed),
      isWhole: isWhole(site),
      ...intentOf(site, parsed, declarations.get(site), options.now),
      options,
    };
  });
}
