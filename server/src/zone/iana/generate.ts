import { memoize } from "../../text/collections";
import { type AnyDialect, type Dialect, FORMAT_NAMES, print } from "../dialects";
import { localDate } from "../wording";
import type { Yearly } from "../yearly";
import { nextException, type RealZone, zoneDatabase } from "./database";

export interface Generated {
  readonly zone: string;
  readonly dialect: Dialect;
  /** Null where the format cannot say the zone. */
  readonly string: string | null;
  readonly exact: boolean;
  /** Why the string is null or not exact. */
  readonly reason: string | null;
}

/** A sentence on the next period in which a zone is off its yearly rule. */
export function describeException(real: RealZone, now: number): string | undefined {
  const exception = nextException(real, now);
  if (!exception) return undefined;
  const until = localDate(real.zone, exception.until);
  const isKnownStart = exception.from > zoneDatabase().since;
  const period = isKnownStart ? `from ${localDate(real.zone, exception.from)} to ${until}` : `until ${until}`;
  const again = real.exceptions.at(-1) === exception ? "" : ", and again later";
  return `${real.name} is off its yearly rule ${period}${again}.`;
}

/** Many zones share one rule, and a yearly rule prints the same on any date. */
const iarString = memoize((yearly: Yearly) => print("iar", yearly, zoneDatabase().since));

/** A sentence on why a dialect cannot say a zone. Undefined where it can. */
export function describeLimit(real: RealZone, dialect: AnyDialect): string | undefined {
  if (dialect === "posix") return undefined;
  const { reason } =
    dialect === "iar" ? iarString(real.yearly) : print(dialect, real.yearly, zoneDatabase().since);
  return reason && `${FORMAT_NAMES[dialect]} cannot hold ${real.name}: ${reason}.`;
}

export function generate(real: RealZone, dialect: Dialect, now: number): Generated {
  const text = dialect === "posix" ? real.tz : iarString(real.yearly).text;
  const limit = describeLimit(real, dialect) ?? describeException(real, now);
  return {
    zone: real.name,
    dialect,
    string: text ?? null,
    exact: limit === undefined,
    reason: limit ?? null,
  };
}
