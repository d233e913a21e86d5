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
  if (/^(?:GMT|UTC)$/i.test(name)) return offset !== undefined && (offset !== 0 || real.yearly.offset === 0);
  return name !== "" && offset === real.yearly.offset && zonesKnownAs([name]).length === 0;
}

function namesFor(real: RealZone, style: Style): string[] {
  const { written, numbers } = style;
  const { offset, summer } = real.yearly;
  const offsets = [offset, offset + (summer?.amount ?? 0)];
  const [first = ""] = written;
  if (offsetInName(first) !== undefined && numbers !== "never") {
    return offsets.map((own, role) => {
      const name = written[role] ?? first;
      if (offsetInName(name) === undefined && summer && ANYWHERE.test(name)) return name;
      return offsetInName(name) === own ? name : spell(own, first);
    });
  }
  const pairs = namePairsOf(real).filter(([name = ""]) => offsetInName(name) === undefined);
  const complete = pairs.filter((pair) => pair.length > 1 || !summer);
  const kept = complete.find((pair) => written.some((name) => pair.includes(name)));
  const [iana = []] = namePairsOf(real);
  const fresh = numbers === "usual" ? iana : (complete[0] ?? (numbers === "never" ? NEUTRAL : iana));
  const pair = kept ?? fresh;
  const keeps = (name: string | undefined): name is string =>
    name !== undefined && offsetInName(name) === undefined && isOwn(name, real, style);
  return NEUTRAL.map((neutral, role) => {
    const name = written[role];
    if (role === 1 && (!summer || name === first))
      return kept || !keeps(first) ? (pair[1] ?? neutral) : neutral;
    if (keeps(name) && !(kept && /^(?:GMT|UTC)$/i.test(name))) return name;
    return role === 1 && !kept && keeps(first) && ANYWHERE.test(first) ? neutral : (pair[role] ?? neutral);
  });
}

/** The zone under names that are neither stale nor exchanged, in the style of those that are written. */
export function named(real: RealZone, style: Style): Yearly {
  const [name = "", summerName = ""] = namesFor(real, style);
  const { offset, summer } = real.yearly;
  return { name, offset, summer: summer && { ...summer, name: summerName } };
}
