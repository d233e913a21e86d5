// Remembers which rules had nothing to say of a string, which spares a table's other rows after each keystroke.
import type { Project } from "../project/project";
import type { Intent } from "../readers/labels/statement";
import { isWhole, type Site } from "../readers/site";
import type { Options, Rule, Subject } from "../rules/rule";
import { memoize, memoizeText } from "../text/collections";
import { HOUR } from "../zone/calendar";
import { isWellFormed, type ZoneString } from "../zone/dialects";

type QuietRules = (site: Site, parsed: ZoneString, intent: Intent, options: Options) => Set<Rule> | undefined;

const MOST_SETTINGS = 64;

function newMemory(): (parsed: ZoneString) => (intent: Intent) => Set<Rule> {
  return memoize(() => memoize(() => new Set<Rule>()));
}

function isPlain(site: Site, parsed: ZoneString): boolean {
  const { isDraft, seams, code, dialect } = site;
  return (
    !isDraft &&
    !seams?.length &&
    !code?.usage.format &&
    dialect !== "struct" &&
    isWhole(site) &&
    isWellFormed(parsed)
  );
}

/** Its keys are all that a rule may ask of a plain, well-formed string. Of any other it may ask more. */
export const quietRulesIn = memoize<Project, QuietRules>(() => {
  const bySettings = memoizeText(
    () => ({ unused: newMemory(), bare: newMemory(), handedOver: newMemory() }),
    MOST_SETTINGS,
  );
  const byOptions = memoize(({ libc, isLibcSet, isTzFile, now }: Options) =>
    bySettings([libc, isLibcSet, isTzFile, Math.floor(now / HOUR)].join()),
  );
  return (site, parsed, intent, options) => {
    const use = site.sinks.length > 0 ? "handedOver" : site.isUsed ? "bare" : "unused";
    return isPlain(site, parsed) ? byOptions(options)[use](parsed)(intent) : undefined;
  };
});

const complete = new WeakSet<Set<Rule>>();

/** Those that one of the rules may have something to say of. */
export function worthJudging(subjects: readonly Subject[], rules: readonly Rule[]): Subject[] {
  return subjects.filter(({ quiet }) => {
    if (quiet && !complete.has(quiet) && rules.every((rule) => quiet.has(rule))) complete.add(quiet);
    return !quiet || !complete.has(quiet);
  });
}
