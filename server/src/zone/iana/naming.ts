// What to call a zone's two times when a string is made to act like it.
import { pad } from "../../text/words";
import { HOUR, MINUTE } from "../calendar";
import type { Yearly } from "../yearly";
import type { RealZone } from "./database";
import { namePairsOf, offsetInName, zonesKnownAs } from "./names";

export interface Style {
  /** The names in the string: standard time's, then DST's. */
  readonly written: readonly string[];
  /** The string's standard offset, where it is known. */
  readonly offset: number | undefined;
  /** Whether a name such as `+03` is out of the question, a last resort, or how the strings around it are named. */
  readonly numbers: "never" | "tolerated" | "usual";
}

const NEUTRAL = ["STD", "DST"] as const;
const GREENWICH = /^(?:GMT|UTC)$/i;
const ANYWHERE = /^(?:STD|DST|LOC|LCL|LOCAL|LST|LDT|TZ)$/i;

/** `+0530`, or after the pattern of `GMT+5:30` or `UTC+05`. */
function spell(offset: number, pattern: string): string {
  const [, prefix = "", digits = "00"] = /^([A-Za-z ]*)[+-](\d*)/.exec(pattern) ?? [];
  const size = Math.abs(offset);
  const [hours, minutes] = [Math.floor(size / HOUR), (size % HOUR) / MINUTE];
  const isPadded = prefix === "" || digits.startsWith("0");
  const rest = minutes > 0 || digits.length > 2 ? `${isPadded ? "" : "."}${pad(minutes)}` : "";
  return `${prefix}${offset < 0 ? "-" : "+"}${isPadded ? pad(hours) : hours}${rest}`;
}

/** One that is known nowhere is the author's own, and stays for as long as the offset does. */
function isOwn(name: string, real: RealZone, { offset }: Style): boolean {
  if (ANYWHERE.test(name)) return true;
  // `GMT-3` is a way to write an offset, while `GMT0` is a place.
  if (GREENWICH.test(name)) return offset !== undefined && (offset !== 0 || real.key === "0");
  const isUnknown = name !== "" && offsetInName(name) === undefined && zonesKnownAs([name]).length === 0;
  return isUnknown && offset === real.yearly.offset;
}

function numericNames({ yearly: { offset, summer } }: RealZone, written: readonly string[]): string[] {
  const [first = ""] = written;
  return [offset, offset + (summer?.amount ?? 0)].map((own, role) => {
    const name = written[role] ?? first;
    return offsetInName(name) === own || ANYWHERE.test(name) ? name : spell(own, first);
  });
}

function namesFor(real: RealZone, style: Style): readonly string[] {
  const { written, numbers } = style;
  const [first = "", second = first] = written;
  if (offsetInName(first) !== undefined && numbers !== "never") return numericNames(real, written);
  const [iana = [], ...customary] = namePairsOf(real);
  const inLetters = [iana, ...customary].filter(
    ([name = "", summerName]) => offsetInName(name) === undefined && (summerName ?? !real.yearly.summer),
  );
  const kept = inLetters.find((pair) => written.some((name) => pair.includes(name)));
  const fresh = numbers === "usual" ? iana : (inLetters.at(0) ?? (numbers === "never" ? NEUTRAL : iana));
  const [standard = NEUTRAL[0], summer = NEUTRAL[1]] = kept ?? (isOwn(first, real, style) ? NEUTRAL : fresh);
  return [
    isOwn(first, real, style) && !(kept && GREENWICH.test(first)) ? first : standard,
    isOwn(second, real, style) && second !== first && !GREENWICH.test(second) ? second : summer,
  ];
}

/** The zone under names that are neither stale nor exchanged, in the style of those that are written. */
export function named(real: RealZone, style: Style): Yearly {
  const [name = "", summerName = ""] = namesFor(real, style);
  const { offset, summer } = real.yearly;
  return { name, offset, summer: summer && { ...summer, name: summerName } };
}
