// Which findings the `getzone-disable-…` comments silence.
import type { Suppression } from "../readers/annotations";
import { locate, usesOfSite } from "../readers/site";
import type { Finding } from "../rules/rule";
import { reportsOf } from "../rules/support/reports";
import { isNamed } from "../rules/unused-suppression";
import { append, remember } from "../text/collections";
import { at, Document, type Location } from "../text/document";
import type { Field, Span } from "../text/span";

/** Keeps the work linear where one very long line holds thousands of comments and findings. */
const MOST_NAMES_ON_A_LINE = 256;

/** A comment may stand at the fault, at the start of its literal, or where a macro with the fault is used. */
export function placesToSilence({ file, span, subjects, rule }: Finding): Location[] {
  const [only, ...others] = subjects;
  const literal = only?.site.literals.find(
    (place) => place.file === file && place.start <= span.start && span.start < place.end,
  );
  // A finding on one row is still silenced at the shared macro that has the fault.
  const isOnRow = only?.site.content.characters.some(
    ({ via }) => via?.file === file && via.start === span.start,
  );
  const faults = only && isOnRow ? reportsOf(only, rule).map((report) => locate(only.site, report.span)) : [];
  const uses = only && others.length === 0 ? usesOfSite(only.site) : [];
  return [at(file, span), ...(literal ? [literal] : []), ...uses, ...faults];
}

/** The comments of one file. */
export class Suppressor {
  /** The names, or for a comment without names its keyword, that have silenced a finding. */
  readonly used = new Set<Field>();
  private readonly wholeFile = new Map<string, Field[]>();
  private readonly byLine = new Map<number, Map<string, Field[]>>();

  constructor(
    private readonly file: Document,
    private readonly suppressions: readonly Suppression[],
  ) {
    for (const suppression of suppressions) this.add(suppression);
  }

  silences(finding: Finding): boolean {
    if (this.suppressions.length === 0) return false;
    const scopes = [
      this.wholeFile,
      ...placesToSilence(finding)
        .filter(({ file }) => file === this.file)
        .flatMap((span) => this.linesOf(span).flatMap((line) => this.byLine.get(line) ?? [])),
    ];
    const rules = finding.formerly ? [finding.rule, finding.formerly] : [finding.rule];
    let isSilenced = false;
    for (const [name, words] of scopes.flatMap((scope) => [...scope].slice(0, MOST_NAMES_ON_A_LINE))) {
      // A comment without names must not silence the report that it silences nothing.
      if (name === "" ? finding.rule.code === "GZ901" : !rules.some((rule) => isNamed(rule, name))) continue;
      isSilenced = true;
      if (words[0] && !this.used.has(words[0])) for (const word of words) this.used.add(word);
    }
    return isSilenced;
  }

  private add({ reach, keyword, rules }: Suppression): void {
    if (!reach) return;
    const scopes = keyword.text.endsWith("-file")
      ? [this.wholeFile]
      : this.linesOf(reach).map((line) => this.scopeOf(line));
    for (const scope of scopes) {
      if (rules.length === 0) append(scope, "", keyword);
      for (const word of rules) append(scope, word.text, word);
    }
  }

  private scopeOf(line: number): Map<string, Field[]> {
    return remember(this.byLine, line, () => new Map<string, Field[]>());
  }

  private linesOf({ start, end }: Span): number[] {
    const lines = this.file.lines();
    const first = lines.lineOf(start);
    return Array.from({ length: lines.lineOf(end) - first + 1 }, (_, index) => first + index);
  }
}
