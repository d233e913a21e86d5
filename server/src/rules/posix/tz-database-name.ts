import { didYouMean, quote } from "../../text/words";
import { zoneDatabase } from "../../zone/iana/database";
import { describeException } from "../../zone/iana/generate";
import type { PosixString } from "../../zone/posix/parse";
import { sentences } from "../support/consequences";
import { inSetenv } from "../support/examples";
import { hasDatabase, type Libc, librariesOf } from "../../project/libraries";
import { writeZone } from "../support/proposals";
import type { Rule, Subject } from "../rule";

/** The IANA name that a string is, or is shaped like. An abbreviation such as `CET` is half a POSIX string instead. */
export function databaseNameIn({ text, problem }: PosixString): string | undefined {
  const name = text.replace(/^:/, "");
  if (!problem || !/^[A-Za-z][\w/+-]*$/.test(name)) return undefined;
  if (/^[A-Za-z]+\//.test(name)) return name;
  return zoneDatabase().find(name) && !zoneDatabase().usesAbbreviation(name.toUpperCase()) ? name : undefined;
}

function mayFindName({ site, options: { libc } }: Subject): boolean {
  return hasDatabase(libc) || (site.isOnUnix === true && libc !== "uclibc" && libc !== "eztime");
}

function effect(libc: Libc): string {
  if (libc === "any") return "most embedded C libraries have no zone database, so the device stays on UTC";
  const title = librariesOf(libc)[0]?.title ?? libc;
  return `${title} has no zone database, so ${libc === "newlib-old" ? "it ignores the setting" : "the device stays on UTC"}`;
}

export const tzDatabaseName: Rule = {
  code: "GZ303",
  name: "tz-database-name",
  severity: "warning",
  page: {
    finds: "An IANA name such as `Europe/Paris` in `TZ`, where the library has no database.",
    why: "newlib, picolibc and uClibc-ng read POSIX strings only. With `libc` set to `glibc` or `musl`, or under `#ifdef __linux__` and its like, a name that exists raises nothing.",
    wrong: inSetenv("Europe/Paris"),
    right: inSetenv("CET-1CEST,M3.5.0,M10.5.0/3"),
  },
  *checkPosix(subject) {
    const { parsed, options } = subject;
    const name = subject.isWhole ? databaseNameIn(parsed) : undefined;
    if (name === undefined) return;
    const real = zoneDatabase().find(name.replace(/^(?:posix|right)\//, ""));
    const span = { start: 0, end: parsed.text.length };
    if (!real) {
      const suggestions = zoneDatabase().suggest(name);
      const message = `${quote(name)} is neither a POSIX string nor an IANA zone, so the device stays on UTC.${didYouMean(suggestions)}`;
      const zones = suggestions.flatMap((suggestion) => zoneDatabase().find(suggestion) ?? []);
      yield {
        span,
        message,
        fixes: () => zones.map((zone) => ({ ...writeZone(subject, zone, false), safe: false })),
      };
    } else if (!mayFindName(subject) && !/^Etc\/(?:UTC|GMT)$/.test(real.name)) {
      const message = sentences(
        `${quote(name)} is an IANA name, and ${effect(options.libc)}.`,
        describeException(real, options.now),
      );
      yield { span, message, fixes: () => [{ ...writeZone(subject, real, true), safe: false }] };
    }
  },
};
