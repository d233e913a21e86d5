// What must hold for any input. The properties run each briefly with a fixed seed, and the fuzzer for minutes.
import assert from "node:assert/strict";
import fc from "fast-check";
import { codeActions } from "../../server/src/features/actions";
import { completions } from "../../server/src/features/completion";
import { inlayHints } from "../../server/src/features/hints";
import { hover } from "../../server/src/features/hover";
import { outline } from "../../server/src/c/lex/outline";
import { reoutline } from "../../server/src/c/lex/reoutline";
import { applyEdits } from "../../server/src/text/span";
import { canonicalEdits, convert, evaluate, otherDialect, parse } from "../../server/src/zone/dialects";
import { horizon, transitions } from "../../server/src/zone/model";
import { anyZoneString, iarString, posixString, tokenSoup } from "./arbitraries";
import { analyzed, fixed, getzone, NOW, safelyFixed, setenv } from "./fixture";

/** The offset at `from` and each change of it. */
function clocks(zone, from, until) {
  const changes = [...transitions(zone, from, until)].filter(
    ({ before, after }) => before.offset !== after.offset,
  );
  return [zone.clockAt(from).offset, ...changes.map(({ at, after }) => [at, after.offset])];
}

const history = (zone) => clocks(zone, 0, Date.UTC(2100, 0, 1) / 1000);
const zoneIn = (source) => analyzed(source).subjects[0].zone;
const written = fc.oneof(
  fc.tuple(fc.constant("iar"), iarString),
  fc.tuple(fc.constant("posix"), posixString),
);
const source = fc.tuple(fc.constantFrom(getzone, setenv), anyZoneString).map(([wrap, zone]) => wrap(zone));

const DEFINITIONS = [
  'void f(void) {\n  g("x"); // y\n}\n',
  "int t[] = { 1 };\n",
  "/* c */\n",
  "#if A\n",
  "#if 0\n",
  "#else\n",
  "#endif\n",
  "namespace n {\n",
  "}\n",
  "int h() {\n",
  "int d;\n",
  `int large[] = {${" ".repeat(4090)}};\n`,
];
const definitions = fc
  .array(fc.oneof(fc.constantFrom(...DEFINITIONS.slice(0, 2)), fc.constantFrom(...DEFINITIONS)), {
    minLength: 3,
    maxLength: 12,
  })
  .map((parts) => parts.join(""));
const typed = fc.constantFrom(
  "",
  ..."a;{}()\"'\\/*#\n".split(""),
  "/*",
  "*/",
  'R"(',
  "namespace m {",
  ...DEFINITIONS,
);

function exercise(text, place) {
  const analysis = analyzed(text);
  const isInside = ({ start, end }) => start >= 0 && start <= end && end <= text.length;
  for (const { span, message, fixes } of analysis.findings) {
    assert.ok(isInside(span) && fixes().every(({ edits }) => edits.every(isInside)));
    assert.doesNotMatch(message, /undefined|NaN|[\r\n]/);
  }
  for (const offset of [
    place % (text.length + 1),
    ...analysis.subjects.slice(0, 2).map(({ site }) => site.use.end - 3),
  ]) {
    assert.doesNotMatch(
      hover(analysis, offset, { theme: "dark" })?.markdown.replace(/<img .*>/, "") ?? "",
      /undefined|NaN/,
    );
    assert.ok(completions(analysis, offset).every(({ edit }) => isInside(edit)));
    assert.ok(
      codeActions(analysis, { start: offset, end: offset }).every(({ edits }) => edits.every(isInside)),
    );
  }
  assert.ok(
    inlayHints(analysis, { start: 0, end: text.length }).every(({ offset }) => offset <= text.length),
  );
  fixed(text);
}

export const INVARIANTS = {
  "nothing throws on any text": fc.property(tokenSoup, fc.nat(), exercise),

  "nothing throws on any zone string": fc.property(
    fc.oneof(source, fc.string().map(getzone), fc.string().map(setenv)),
    fc.nat(),
    exercise,
  ),

  "an outline that is patched after an edit is the outline of the new text": fc.property(
    definitions,
    fc.nat(),
    fc.nat(3),
    typed,
    (text, place, removed, inserted) => {
      const at = place % text.length;
      const edited = text.slice(0, at) + inserted + text.slice(at + removed);
      const parts = ({ cuts, comments, strings, directives }) => ({ cuts, comments, strings, directives });
      assert.deepEqual(
        parts(reoutline(text, outline(text), edited) ?? outline(edited)),
        parts(outline(edited)),
      );
    },
  ),

  "printing and then parsing keeps the transitions": fc.property(written, ([dialect, text]) => {
    const parsed = parse(dialect, text);
    const printed = applyEdits(text, canonicalEdits(parsed));
    assert.deepEqual(history(evaluate(parse(dialect, printed))), history(evaluate(parsed)), printed);
  }),

  "converting keeps the clocks to come": fc.property(written, ([dialect, text]) => {
    const parsed = parse(dialect, text);
    const converted = convert(parsed, NOW)?.text;
    if (converted === undefined) return;
    const future = (zone) => clocks(zone, NOW, horizon(NOW) - 86400);
    assert.deepEqual(
      future(evaluate(parse(otherDialect(dialect), converted))),
      future(evaluate(parsed)),
      converted,
    );
  }),

  "a safe fix changes no offset and no transition": fc.property(source, (text) => {
    const safe = analyzed(text).findings.flatMap(({ fixes }) => fixes().filter((fix) => fix.safe));
    for (const after of [safelyFixed(text), ...safe.map(({ edits }) => applyEdits(text, edits))]) {
      assert.deepEqual(history(zoneIn(after)), history(zoneIn(text)), after);
    }
  }),

  "fixing twice changes nothing more": fc.property(source, (text) => {
    for (const fix of [fixed, safelyFixed]) assert.equal(fix(fix(text)), fix(text));
  }),

  "a string in pieces is judged and fixed like the whole": fc.property(iarString, fc.nat(), (zone, place) => {
    const at = place % (zone.length + 1);
    const pieces = getzone(`${zone.slice(0, at)}" /* cut */ "${zone.slice(at)}`);
    const messages = (text) =>
      analyzed(text)
        .findings.map(({ message }) => message)
        .sort();
    assert.deepEqual(messages(pieces), messages(getzone(zone)));
    assert.equal(fixed(pieces).replace('" /* cut */ "', ""), fixed(getzone(zone)));
  }),
};
