import type { Suppression } from "../readers/annotations";
import { startsLine } from "../c/meaning/insertion";
import type { SourceFile } from "../c/preprocess/source-file";
import { type Field, type Edit, replace } from "../text/span";
import { didYouMean, quote, similar } from "../text/words";
import { inGetzone } from "./support/examples";
import type { Proposal, Report, Rule } from "./rule";

const KEYWORDS = ["getzone-disable-line", "getzone-disable-next-line", "getzone-disable-file"];

function removeComment(source: SourceFile, { comment, keyword }: Suppression): Edit | undefined {
  const { text } = source;
  const lines = source.lines();
  const isAllOfComment =
    /^\/[/*]+\s*$/.test(text.slice(comment.start, keyword.start)) &&
    lines.lineOf(comment.start) === lines.lineOf(comment.end);
  if (!isAllOfComment) return undefined;
  const line = lines.spanAround(comment.start);
  const endsLine = line.end - comment.end < 200 && text.slice(comment.end, line.end).trim() === "";
  // The last line of a continued macro has to stay, or the macro would take in the next.
  if (endsLine && startsLine(source, comment.start) && !source.directiveAt(comment.start)) {
    return replace({ start: line.start, end: lines.span(lines.lineOf(comment.start) + 1).start }, "");
  }
  let { start } = comment;
  while (endsLine && start > line.start && /[ \t]/.test(text.charAt(start - 1))) start--;
  return replace({ start, end: comment.end }, endsLine || /\s/.test(text.charAt(start - 1)) ? "" : " ");
}

function removal(source: SourceFile, suppression: Suppression, name: Field | undefined): Proposal {
  const { rules } = suppression;
  if (!name || rules.length === 1)
    return { title: "Remove the comment", edits: [removeComment(source, suppression)], safe: true };
  const index = rules.indexOf(name);
  const span =
    index === 0
      ? { start: name.start, end: rules[1]?.start ?? name.end }
      : { start: rules[index - 1]?.end ?? name.start, end: name.end };
  return { title: `Remove ${quote(name.text)}`, edits: [replace(span, "")], safe: true };
}

function misspelling(word: Field, what: string, known: readonly string[], others: Proposal[]): Report {
  const suggestions = similar(word.text, known, (name) => [name]).slice(0, 3);
  const corrections = suggestions.map((name) => ({
    title: `Change to ${quote(name)}`,
    edits: [replace(word, name)],
    safe: true,
  }));
  return {
    span: word,
    message: `${quote(word.text)} is not ${what}, so it silences nothing.${didYouMean(suggestions)}`,
    fixes: () => [...corrections, ...others],
  };
}

/** `used` holds the names, or for a comment without names its keyword, that silenced a finding. */
export function* checkSuppression(
  source: SourceFile,
  suppression: Suppression,
  used: ReadonlySet<Field>,
  rules: readonly Rule[],
): Generator<Report> {
  const { keyword, reach } = suppression;
  if (!reach) {
    yield {
      ...misspelling(keyword, "one of our comments", KEYWORDS, []),
      fixes: () =>
        KEYWORDS.map((name) => ({
          title: `Change to ${quote(name)}`,
          edits: [replace(keyword, name)],
          safe: true,
        })),
    };
    return;
  }
  if (suppression.rules.length === 0 && !used.has(keyword)) {
    yield {
      span: keyword,
      message: "This comment silences nothing.",
      fixes: () => [removal(source, suppression, undefined)],
    };
  }
  for (const word of suppression.rules.filter((name) => !used.has(name))) {
    const rule = rules.find((candidate) => isNamed(candidate, word.text));
    const fixes = (): Proposal[] => [removal(source, suppression, word)];
    if (!rule)
      yield misspelling(
        word,
        "a rule",
        rules.map(({ name }) => name),
        fixes(),
      );
    else if (rule !== unusedSuppression)
      yield { span: word, message: `${quote(word.text)} finds nothing here to silence.`, fixes };
  }
}

export function isNamed(rule: Rule, nameOrCode: string): boolean {
  return nameOrCode.toLowerCase() === rule.name || nameOrCode.toUpperCase() === rule.code;
}

const ZONE = inGetzone(":CET:CEST:0100:032502+0:102502+0");

export const unusedSuppression: Rule = {
  code: "GZ901",
  name: "unused-suppression",
  severity: "hint",
  page: {
    finds: "A suppression comment that silences nothing, or names no rule of ours.",
    why: "A comment that has outlived its finding would hide the next one. It is never removed automatically, as its reason may be worth keeping.",
    wrong: `// getzone-disable-next-line strictly-before\n${ZONE}`,
    right: ZONE,
  },
};
