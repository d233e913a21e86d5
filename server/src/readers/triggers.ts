// What a file must hold to be worth reading. The command skips all others, and the editor starts no server for them.
import { isBuildFile } from "../project/builds/names";
import { isCFile } from "../project/source-names";
import { DST_TRIGGERS } from "./dst-functions/triggers";
import { isTableFile, isWalkedTable } from "./tables/names";

export interface Trigger {
  /** A regular expression. */
  readonly source: string;
  /** Up to six characters in a row that every match holds, each given as the characters that it may be. The first three should be rare. */
  readonly probe: readonly string[];
  /** The probe lies in a name that a round bracket follows. */
  readonly isCalled?: true;
}

const DIGITS = "0123456789";

/** The probe starts at `rare`, and goes on for as long as the source is plain text. */
function word(source: string, rare = source.slice(-3)): Trigger {
  const rest = /^\w*/.exec(source.slice(source.indexOf(rare) + rare.length))?.[0] ?? "";
  return { source, probe: (rare + rest).split("") };
}

const STARTS_WITH_COLON = String.raw`"(?:\w{0,16}\()?:`;

/** A literal that starts like IAR's string or one of its rules, or holds the end of a weekday rule or a POSIX `M` rule. */
const LOOKALIKES: readonly Trigger[] = [
  { source: String.raw`${STARTS_WITH_COLON}(?: ?[A-Z+-][\w+%.-]{0,12}:|[(+-]?\d{3})`, probe: ['"(', ":"] },
  { source: String.raw`[+-][0-6]:[(\d]|\d{6}[+-][0-6]"`, probe: ["+-", DIGITS, ':"'] },
  { source: String.raw`M\d\d?\.\d\.\d`, probe: [".", DIGITS, "."] },
];

const CLOCK_CODE: readonly Trigger[] = [
  word(String.raw`tm_(?:year|mon|hour|isdst)\s{0,12}=`, "tm_"),
  word("strptime", "rpt"),
  word("NTPClient", "TPC"),
  word("setTimeOffset", "eOf"),
  word("set_zone", "_zo"),
  word("set_dst", "_ds"),
  word("set_system_time", "m_t"),
  // On AVR, a constant that goes to one of these may count from the wrong year.
  word(String.raw`gmtime(?:_r)?\s{0,4}\(\s{0,4}&`, "gmt"),
  word(String.raw`localtime(?:_r)?\s{0,4}\(\s{0,4}&`, "lti"),
  word(String.raw`\bctime(?:_r)?\s{0,4}\(\s{0,4}&`, "cti"),
];

/** The end of a literal such as `"MST7"`, `"JST-9"` or `"<+03>-3"`, or a `J` rule. It is a zone when a place stands beside it. */
const RULELESS: readonly Trigger[] = [
  {
    source: String.raw`\b(?:[A-Z]{2,4}T|MSK|UTC|WIB|WITA)-1?\d(?::\d\d)?(?:[A-Z]{2,4}T)?"`,
    probe: ["TKCBA", "-", DIGITS],
  },
  {
    source: String.raw`\b(?:(?:[ACEHMNPS]|AK|HA)S|GM|[AB]R|C[LO]|[PVW]E|[PU]Y|BO|EC)T1?\d(?::30)?(?:[A-Z]{2,3}T)?"`,
    probe: ["SMRLOEYC", "T", DIGITS],
  },
  { source: String.raw`,J\d{1,3}[/,"]`, probe: [",", "J", DIGITS] },
  { source: String.raw`"UTC0"`, probe: ["T", "C", "0"] },
  { source: String.raw`<[+-]\d\d(?:\d\d)?>-?\d`, probe: ["<", "+-", DIGITS] },
];

const CELL_END = String.raw`(?::\d\d){0,2}(?:[A-Z]{2,4}T)?(?![\w.:/-])`;

/** In place of the others, for tables outside C: every JSON file has a `":`, and many have a `GMT+9`. */
export const TABLE_TRIGGERS: readonly Trigger[] = [
  { source: String.raw`, ?M\d\d?\.\d\.\d`, probe: [".", DIGITS, "."] },
  { source: String.raw`,J\d{1,3}[\\/,]`, probe: [",", "J", DIGITS] },
  { source: String.raw`:(?:GMT[+-][\d.]+|[A-Z]{2,4}T|MSK):[A-Z][\w+.-]{2,7}:[+-]?\d{3}`, probe: [":"] },
  { source: String.raw`\d{4}[+-][0-6]:\d{4}`, probe: ["+-", DIGITS, ":"] },
  {
    source: String.raw`[+-]\d\d(?:\d\d)?(?:>|&gt;|&#\w{2,4};|\\u003[eE]|\\x3[eE])[+-]?\d`,
    probe: ["+-", DIGITS, DIGITS],
  },
  {
    source: String.raw`\b(?!GMT)(?:[A-Z]{2,4}T|MSK|WIB|WITA|STD)-1?\d${CELL_END}`,
    probe: ["TKBAD", "-", DIGITS],
  },
  {
    source: String.raw`\b(?:(?:(?:[ACEHIJKMNPS]|A[CEKW]|HA|NZ)S|[AB]R|C[LO]|[CEPVW]E|[PU]Y|BO|EC)T\+?1?\d|GMT0|UTC0)${CELL_END}`,
    probe: ["SMRLOEYCT", "TC", `+${DIGITS}`],
  },
];

export const TABLE_SEED = triggerPattern(TABLE_TRIGGERS);
export const LOOKALIKE_SEED = new RegExp(`${STARTS_WITH_COLON}|${triggerPattern(LOOKALIKES).source}`);
export const AVR_SIGNS = ["avr/", "util/", "__AVR"];
export const CONFIG_NAME = ".getzone.json";

export function triggersFor(settings?: { functions: readonly { name: string }[] }): Trigger[] {
  const configured = (settings?.functions ?? []).map(({ name }) => name);
  return [
    ...LOOKALIKES,
    ...RULELESS,
    word("getzone", "tzo"),
    { source: "_[gG]et_?[zZ]one", probe: ["t_", "zZ", "o"] },
    word("_DstMalloc", "tMa"),
    word("mktime", "mkt"),
    ...["configT", '"TZ', "setTZ", ...configured].map((source) => word(source)),
    word("TimeChangeRule", "eRu"),
    word(String.raw`Timezone \w{1,40} ?\(`, "ezo"),
    word("ruleDST", "eDS"),
    word("Sun,", "Sun"),
    word("setPosix", "tPo"),
    word("/etc/TZ", "/TZ"),
    ...CLOCK_CODE,
    ...DST_TRIGGERS,
  ];
}

export function triggerPattern(triggers: readonly Trigger[] = triggersFor()): RegExp {
  return new RegExp(triggers.map(({ source }) => source).join("|"));
}

export function isTzFile(path: string): boolean {
  return /(?:^|[\\/])TZ$/.test(path);
}

export type FileKind = "c" | "tz" | "build" | "table";

/** A file that is asked for by name is C, unless its name says otherwise. */
export function kindOf(path: string): FileKind {
  if (isCFile(path)) return "c";
  return isTzFile(path) ? "tz" : isBuildFile(path) ? "build" : isTableFile(path) ? "table" : "c";
}

export function isCheckedFile(path: string): boolean {
  return isCFile(path) || isTzFile(path) || isBuildFile(path) || isWalkedTable(path);
}
