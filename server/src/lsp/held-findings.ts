// Holds back the findings of a string that is being typed and can still become right.
import { unfinishedAt } from "../features/unfinished";
import type { Finding, Rule } from "../rules/rule";
import type { Session } from "./session";
import { keyOf } from "./texts";

export class HeldFindings {
  /** The files that have some. */
  readonly files = new Set<string>();
  private readonly rulesShown = new Map<string, ReadonlySet<Rule>>();

  constructor(private readonly session: Session) {}

  /** Of a file's findings, those to show now. */
  without(key: string, findings: readonly Finding[]): readonly Finding[] {
    const { at } = this.session.typing;
    const typed = at && this.session.latestOf(keyOf(at.uri));
    const isHeld = at && typed && unfinishedAt(typed, at.cursor);
    const before = this.rulesShown.get(key);
    const shown = findings.filter((finding) => !isHeld?.(finding, before?.has(finding.rule) === false));
    this.rulesShown.set(key, new Set(shown.map(({ rule }) => rule)));
    if (shown.length < findings.length) this.files.add(key);
    else this.files.delete(key);
    return shown;
  }
}
