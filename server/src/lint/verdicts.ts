// Remembers what the rules have said of a string, which spares a table's other rows after each keystroke.
import type { Project } from "../project/project";
import type { Intent } from "../readers/labels/statement";
import { isWhole, type Site } from "../readers/site";
import type { Options, Rule, Subject, Verdicts } from "../rules/rule";
import { append, memoize, memoizeText } from "../text/collections";
import { HOUR } from "../zone/calendar";
import { isWellFormed, type ZoneString } from "../zone/dialects";

type VerdictsOn = (site: Site, parsed: ZoneString, intent: Intent, options: Options) => Verdicts | undefined;

const MOST_SETTINGS = 64;

function newMemory(): (parsed: ZoneString) => (intent: Intent) => Verdicts {
  return memoize(() => memoize((): Verdicts => new Map()));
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
export const verdictsIn = memoize<Project, VerdictsOn>(() => {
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

const speakers = new WeakMap<Verdicts, readonly Rule[]>();

/** For each rule, those that it may have something to say of. */
export function worthJudging(subjects: readonly Subject[], rules: readonly Rule[]): Map<Rule, Subject[]> {
  const byRule = new Map<Rule, Subject[]>();
  for (const subject of subjects) {
    const { verdicts } = subject;
    let speaking = verdicts && speakers.get(verdicts);
    if (verdicts && !speaking && rules.every((rule) => verdicts.has(rule)))
      speakers.set(verdicts, (speaking = rules.filter((rule) => verdicts.get(rule)?.length)));
    for (const rule of speaking ?? rules) append(byRule, rule, subject);
  }
  return byRule;
}
