// Fixtures mark each fault with carets and the rule's name on the line below. Unmarked code asserts silence.
import assert from "node:assert/strict";
import { lexed } from "../../server/src/c/lex/lexed-file";
import { NO_PROJECT } from "../../server/src/c/preprocess/host";
import { SourceFile } from "../../server/src/c/preprocess/source-file";
import { fixAll } from "../../server/src/lint/fix-all";
import { analyze } from "../../server/src/lint/analyze";
import { Document } from "../../server/src/text/document";
import { Lines } from "../../server/src/text/lines";
import { applyEdits } from "../../server/src/text/span";

export const NOW = Date.UTC(2027, 0, 1) / 1000;
export const BERLIN = ":CET:CEST:0100:032502+0:102502+0";
export const PITFALL = ":CET:CEST:0100:033102-0:102502+0";

/** For C with backslashes and backticks. */
export const c = String.raw;

export function options(changes = {}) {
  const onError = (_, error) => {
    throw error;
  };
  // These notes are on nearly every bare `__getzone`, so a test asks for them.
  const levels = { "timezone-lib": "off", "zone-cached": "off", ...changes.levels };
  return { libc: "any", functions: [], now: NOW, isTzFile: false, onError, ...changes, levels };
}

export function analyzed(source, changes = {}) {
  return analyze(source, options(changes));
}

/** C without a project. */
export function sourceWith(text, earlier = undefined) {
  return new SourceFile(lexed(new Document("", text), earlier?.file), NO_PROJECT);
}

export function getzone(zone) {
  return `const char *__getzone(void) { return "${zone}"; }`;
}

export function setenv(zone) {
  return `void f(void) { setenv("TZ", "${zone}", 1); }`;
}

const MARK = /^(\s*\/\/\s*)(\^+) ([a-z-]+)$/;

/** Every finding must be marked, and every mark found. A fault that goes on to the next line is marked on its first. */
export function check(fixture, changes = {}) {
  const code = [];
  const expected = [];
  for (const line of fixture.split("\n")) {
    const [, margin, carets, rule] = MARK.exec(line) ?? [];
    if (rule)
      expected.push(
        `${code.length} ${rule} ${code.at(-1).substr(margin.length, carets.length)} @${margin.length}`,
      );
    else code.push(line);
  }
  const source = code.join("\n");
  const lines = new Lines(source);
  const actual = analyzed(source, changes).findings.map(({ rule, span }) => {
    const line = lines.spanAround(span.start);
    const text = source.slice(span.start, Math.min(span.end, line.end));
    return `${lines.lineOf(span.start) + 1} ${rule.name} ${text} @${span.start - line.start}`;
  });
  assert.deepEqual(actual.sort(), expected.sort());
}

/** Each finding as its rule and the text that it underlines. */
export function found(source, changes = {}) {
  return analyzed(source, changes).findings.map(
    ({ rule, span }) => `${rule.name} ${source.slice(span.start, span.end)}`,
  );
}

export function message(source, rule, changes = {}) {
  return analyzed(source, changes).findings.find((finding) => finding.rule.name === rule)?.message;
}

/** The source after `--fix --unsafe-fixes`. */
export function fixed(source, changes = {}) {
  return applyEdits(source, fixAll(analyzed(source, changes), true).edits);
}

/** The source after `--fix`. */
export function safelyFixed(source, changes = {}) {
  return applyEdits(source, fixAll(analyzed(source, changes), false).edits);
}

/** The source after each fix of the rule's first finding, with `!` before the preferred one. */
export function offered(source, rule, changes = {}) {
  const finding = analyzed(source, changes).findings.find((candidate) => candidate.rule.name === rule);
  assert.ok(finding, `no ${rule} in ${source}`);
  return finding.fixes().map((fix) => (fix.preferred ? "!" : "") + applyEdits(source, fix.edits));
}

/** Takes the `¦` out of a fixture, and tells where it was. */
export function atCursor(fixture, changes = {}) {
  const source = fixture.replace("¦", "");
  return { source, offset: fixture.indexOf("¦"), analysis: analyzed(source, changes) };
}

/** One test for each `[string, findings, string after all fixes]`. Without the last, nothing may change. */
export function table(wrap, rows, changes = {}) {
  for (const [zone, findings, after = zone] of rows) {
    it(`${zone} ${findings.length === 0 ? "is quiet" : `has ${findings.join(", ")}`}`, () => {
      assert.deepEqual(found(wrap(zone), changes), findings);
      assert.equal(fixed(wrap(zone), changes), wrap(after));
    });
  }
}
