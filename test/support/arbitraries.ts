// Random zone strings and sources, for the properties and the fuzzer.
import fc from "fast-check";

const two = (value) => String(value).padStart(2, "0");
const between = (min, max) => fc.integer({ min, max });
const maybe = (arbitrary) => fc.oneof(fc.constant(""), arbitrary);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((values) => values.join(""));

const iarRule = joined(
  fc.oneof({ arbitrary: fc.constant(""), weight: 6 }, fc.constantFrom("(1996)", "(2007)", "(2030)")),
  fc.oneof(between(1, 12), fc.constantFrom(1, 3, 4, 10, 11)).map(two),
  fc.oneof(between(1, 33), fc.constantFrom(1, 8, 24, 25, 31)).map(two),
  maybe(fc.oneof(between(0, 25), between(1, 3)).map(two)),
  fc.oneof(fc.constantFrom("", "+0", "-0"), joined(fc.constantFrom("+", "-"), between(0, 6))),
);

const iarHead = fc.oneof(
  fc.constantFrom(
    ":CET:CEST:0100",
    ":EET:EEST:0200",
    ":EST:EDT:-0500",
    ":AEST:AEDT:1000",
    ":GMT+2:GMT+3:+200",
  ),
  joined(fc.constantFrom(":A:B:", ":CET:CEST:", ":GMT+3:GMT+4:"), between(-1400, 1400)),
);

export const iarString = fc
  .tuple(iarHead, fc.array(iarRule, { maxLength: 4 }))
  .map(([head, rules]) => [head, ...rules].join(":"));

const clockTime = (hours) =>
  joined(hours, maybe(joined(":", between(0, 59).map(two), maybe(joined(":", between(0, 59).map(two))))));
const posixName = fc.constantFrom("AAA", "CET", "CEST", "GMT", "<+03>", "<-0330>");
const posixRule = (month, day) =>
  joined(
    ",",
    fc.oneof(joined("M", month, ".", between(1, 5), ".", between(0, 6)), joined("J", day), day),
    maybe(joined("/", clockTime(fc.oneof(between(0, 24), between(-167, 167))))),
  );

function posixWith(first, second) {
  const offset = clockTime(between(-14, 14));
  return joined(posixName, offset, posixName, maybe(offset), first, second);
}

export const posixString = posixWith(
  posixRule(between(1, 12), between(1, 365)),
  posixRule(between(1, 12), between(1, 365)),
);

/** zdump looks twice a day, so it can judge only switches that are well apart from each other and from New Year. */
export const wellSpacedPosixString = fc.boolean().chain((isSouthern) => {
  const rules = [posixRule(between(2, 5), between(32, 150)), posixRule(between(8, 11), between(213, 334))];
  return posixWith(...(isSouthern ? rules.reverse() : rules));
});

/** One character dropped, doubled or replaced. */
export function damaged(strings) {
  return fc
    .tuple(strings, fc.nat(), fc.constantFrom("", "00", ..."0179:+-(),./ MJ<x"))
    .map(([text, place, character]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + character + text.slice(at + 1);
    });
}

export const anyZoneString = fc.oneof(iarString, posixString, damaged(iarString), damaged(posixString));

const PIECES = [
  ..."{}()[];,?:=*&\"'\\\n\r\t #".split(""),
  ...String.raw`/* */ // R"x( )x" u8 -> . + :: %s %d \x3a 0 8 1700000000 return if else for static const char struct enum typedef`.split(
    " ",
  ),
  ..."z t A B tm tm_isdst ONE_HOUR __getzone _DstMalloc mktime set_zone set_dst eu_dst strcat sprintf configTime namespace".split(
    " ",
  ),
  ...[
    "#if 0",
    "#if A",
    "#else",
    "#endif",
    "#define A ",
    "#define B A A",
    "#define F(x) ",
    "#include <avr/io.h>",
  ].map((line) => `\n${line}${line.endsWith(" ") ? "" : "\n"}`),
  "const char *__getzone(void) {",
  "char *_DstMalloc(size_t s) {",
  "void f(void) {",
  "return z;",
  "return A;",
  "return t[i].z;",
  "char z[20] =",
  'setenv("TZ",',
  "struct tm t = {0};",
  "t.tm_hour = 1;",
  "mktime(&t)",
  "// getzone: Europe/Kyiv\n",
  "// getzone-disable-line GZ107\n",
];

/** Text with the look of C and none of its grammar. */
export const tokenSoup = fc
  .array(
    fc.oneof(
      { arbitrary: fc.constantFrom(...PIECES), weight: 8 },
      anyZoneString.map((zone) => `"${zone}"`),
      fc.string({ unit: "binary", maxLength: 3 }),
    ),
    { maxLength: 60, size: "max" },
  )
  .map((pieces) => pieces.join(" "));
