// Splits a label such as `(UTC+01:00) Amsterdam, Berlin (no DST)` into what it names.
import { memoizeText } from "../../text/collections";
import { HOUR, MINUTE } from "../calendar";
import { type Meaning, meaningsOf } from "./gazetteer";
import { wordsOf } from "./spelling";

export interface Terms {
  /** For each name, all that it can mean, the likeliest first. */
  readonly names: readonly (readonly Meaning[])[];
  /** As written, with east as positive. */
  readonly offsets: readonly number[];
  /** `none` after "no DST". `optional` after a word such as "winter", which speaks of one of a zone's two clocks. */
  readonly dst: "none" | "optional" | undefined;
  /** A part of it names nothing that we know, and may be another place. */
  readonly isPartial: boolean;
}

const LONGEST_LABEL = 160;
const MOST_WORDS_IN_A_NAME = 7;

const OFFSET =
  /(?:\b(?:GMT|UTC)\s*|(?<![\p{L}\d]))([+\u2212\u2013±-])\s*(\d\d?)(?:[:.h]?(00|30|45)|(\.5|\.75))?(?!\d)(?:\s*h(?:ours?|rs?)?\b)?/giu;
const DST = String.raw`(?:dst|daylight(?:[ -]?savings?)?(?: time)?|summer ?time|sommerzeit)`;
const NO_DST = new RegExp(
  String.raw`\b(?:(?:no|non|not?(?: observing| using)?|without|w/o|sans|sin|ohne|keine)[ -]*${DST}|${DST}[ :=-]*(?:off|disabled|none|no|not observed|not used)|standard(?: time)? only)\b`,
  "gi",
);
const WITH_DST = new RegExp(String.raw`\b(?:with|w/|mit|auto(?:matic)?|incl\.?|including) ${DST}`, "gi");

const HEADING = /^[^,;:|/()]+\([^()]+\)\s*$/;

function setOf(words: string): ReadonlySet<string> {
  return new Set(words.split(" "));
}

/** Words that say nothing of where. There is no verb among them, as a sentence is no label. */
const FILLERS = setOf(
  "time times zone zones timezone timezones tz posix iana olson iar string rule rules local default for of " +
    "etc most mainland area areas region city island state zeit zeitzone zona hora horaria horario fuso orario fuseau horaire heure",
);
const SEASONS = setOf(
  "standard std winter summer daylight saving savings dst fixed permanent all year round only",
);
/** After one of these, a place is just what the string is not. */
const DISCLAIMERS = setOf(
  "not no non except excluding excl without outside rest other others was were formerly former previously old " +
    "legacy obsolete historic historical before until pre eg example examples like instead unlike vs or see",
);

export function isDisclaimer(word: string): boolean {
  return DISCLAIMERS.has(word.toLowerCase());
}

/** `\b` takes an underscore for a letter, and `MSK +2` is counted from Moscow. */
function spaced(text: string): string {
  return text
    .replaceAll("_", " ")
    .replace(/\be\.g\b/gi, "eg")
    .replace(/\b(MSK|Moscow) (?=[+-]\d\b(?!:))/gi, "$1");
}

function offsetOf([, sign, hours, minutes, fraction]: RegExpMatchArray): number {
  const size = (Number(hours) + Number(fraction ?? 0)) * HOUR + Number(minutes ?? 0) * MINUTE;
  return sign === "+" ? size : 0 - size;
}

export const saysNoDst = memoizeText((text) => spaced(text).search(NO_DST) >= 0);

interface Word {
  readonly text: string;
  /** Which of the parts between commas, brackets and the like it stands in. */
  readonly part: number;
}

function longestName(words: readonly Word[], start: number): { meanings: Meaning[]; length: number } {
  for (let length = Math.min(MOST_WORDS_IN_A_NAME, words.length - start); length > 0; length--) {
    const texts = words.slice(start, start + length).map(({ text }) => text);
    if (texts.every((text) => FILLERS.has(text) || SEASONS.has(text))) break;
    const meanings = meaningsOf(texts.join(""));
    if (meanings.length > 0) return { meanings, length };
  }
  return { meanings: [], length: 1 };
}

/** Undefined for prose, and for a text that names nothing. */
export function termsOf(label: string): Terms | undefined {
  if (label.length > LONGEST_LABEL) return undefined;
  const text = spaced(label);
  const offsets = [...text.matchAll(OFFSET)].map(offsetOf).filter((offset) => Math.abs(offset) <= 14 * HOUR);
  const words = text
    .replace(OFFSET, ",")
    .replace(NO_DST, ",")
    .replace(WITH_DST, ",")
    .split(/[,;:|/()[\]]|\s[\u2013\u2014-]+\s/)
    .flatMap((part, index) => wordsOf(part).map((word): Word => ({ text: word, part: index })));
  const names: { meanings: Meaning[]; part: number }[] = [];
  const unknownParts = new Set<number>();
  let dst: Terms["dst"] = saysNoDst(text) ? "none" : undefined;
  for (let index = 0, word; (word = words[index]);) {
    const { meanings, length } = longestName(words, index);
    index += length;
    if (length === 1 && words.length > 1 && DISCLAIMERS.has(word.text)) return undefined;
    if (meanings.length > 0) names.push({ meanings, part: word.part });
    else if (SEASONS.has(word.text)) dst ??= "optional";
    else if (/^(?:19|20)\d\d$/.test(word.text)) return undefined;
    // A number may count the rows, but after a name it changes it: `UTC 8`, `Moscow+2`.
    else if (!FILLERS.has(word.text) && !(/^\d{1,3}$/.test(word.text) && names.at(-1)?.part !== word.part))
      unknownParts.add(word.part);
  }
  const known = names.filter(({ part }) => !unknownParts.has(part)).map(({ meanings }) => meanings);
  // In `Baltic (Riga, Tallinn)` the brackets say what the unknown word means. One country there may only own it.
  const isExplained = HEADING.test(text) && (known.length > 1 || known[0]?.[0]?.kind === "city");
  const isPartial = [...unknownParts].some((part) => part > 0 || !isExplained);
  const isEmpty = known.length === 0 && (isPartial || (offsets.length === 0 && dst !== "none"));
  return isEmpty ? undefined : { names: known, offsets, dst, isPartial };
}
