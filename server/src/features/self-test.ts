// A C function that tells on the device whether its library keeps a real zone's time.
import { uniqueBy } from "../text/collections";
import { DAY, dayNumber, HOUR, startOfYear, yearOf } from "../zone/calendar";
import type { Dialect } from "../zone/dialects";
import { type RealZone, zoneDatabase } from "../zone/iana/database";
import { describeException } from "../zone/iana/generate";
import { horizon, type Transition, transitions } from "../zone/model";
import { isoInstant, longDate, timeOfDay, utcOffset } from "../zone/wording";
import { zoneOf } from "../zone/yearly";

interface Check {
  /** `U`: `localtime` differs from UTC. `L`: `localtime` is right. `M`: `mktime` is right. */
  readonly kind: "U" | "L" | "M";
  readonly at: number;
  /** What it means when this check is the first to fail. */
  readonly meaning: string;
}

/** DLIB's 32-bit calendar ends in February of this year, which is not what the test is about. */
const END_OF_32_BITS = startOfYear(2036);
/** Clear of the hour that a switch skips or repeats, in which `mktime` may choose. */
const MKTIME_MARGIN = 3 * HOUR;

const CAUSES: Readonly<Record<Dialect, { readonly utc: string; readonly noDst: string }>> = {
  iar: {
    utc: "From EWARM 8 on, the linker needs --timezone_lib. Or __getzone is not linked, or its string is not read",
    noDst: "_DstMalloc is missing or too small, or before EWARM 8 the heap is. Or a rule is malformed",
  },
  posix: {
    utc: "TZ is not set, tzset was not called, or the library cannot read the string",
    noDst: "The string has no rules, or the library cannot read them",
  },
};

/** Where a zone is off its yearly rule, no string can be right, so nothing is checked there. */
function isRegular(real: RealZone, at: number): boolean {
  return !real.exceptions.some(({ from, until }) => from - DAY <= at && at < until + DAY);
}

function dayOf({ at, before }: Transition): string {
  return isoInstant(at + before.offset).slice(5, 10);
}

function switchChecks(transition: Transition): Check[] {
  const { at, before, after } = transition;
  const moves = after.offset > before.offset ? "forward" : "back";
  const local = at + before.offset;
  const when = `${longDate(local)} at ${timeOfDay(local)}`;
  return [
    { kind: "L", at: at - 1, meaning: `The clocks go ${moves} too early, before ${when}` },
    { kind: "L", at, meaning: `The clocks go ${moves} too late` },
  ];
}

/** A rule with the wrong week is right in most years, but not in those with its earliest and its latest date. */
function extremes(later: readonly Transition[]): Transition[] {
  return [true, false].flatMap((isDst) => {
    const sorted = later.filter(({ after }) => after.dst === isDst);
    sorted.sort((a, b) => dayOf(a).localeCompare(dayOf(b)));
    return uniqueBy([...sorted.slice(0, 1), ...sorted.slice(-1)], dayOf);
  });
}

function offsetChecks(real: RealZone, dialect: Dialect, at: number, orElse = ""): Check[] {
  const { offset } = real.yearly;
  const stillUtc: Check = { kind: "U", at, meaning: `Still UTC. ${CAUSES[dialect].utc}` };
  const meaning = `Standard time is not ${utcOffset(offset)}: the offset or its sign is wrong${orElse}`;
  return [...(offset === 0 ? [] : [stillUtc]), { kind: "L", at, meaning }];
}

function mktimeCheck(at: number, when: string): Check {
  return { kind: "M", at, meaning: `mktime, with tm_isdst -1, is wrong ${when}` };
}

function checksWithoutDst(real: RealZone, dialect: Dialect, from: number): Check[] {
  const middleOf = (month: number): number => {
    let year = yearOf(from);
    const noon = (): number => dayNumber(year, month, 15) * DAY + 12 * HOUR;
    while (noon() < from || !isRegular(real, noon())) year++;
    return noon();
  };
  // Any DST, in the south or the north, covers one of these.
  const [january, july] = [middleOf(1), middleOf(7)];
  return [
    ...offsetChecks(real, dialect, january, ", or there is DST in January"),
    { kind: "L", at: july, meaning: "There is DST in July, and this zone has none" },
    mktimeCheck(january, "in January"),
    mktimeCheck(july, "in July"),
  ];
}

function checksOf(real: RealZone, dialect: Dialect, from: number): Check[] {
  const all = [...transitions(zoneOf(real.yearly), from, horizon(from))];
  // Two switches in a row, and the seasons after them.
  const index = all.findIndex(({ at }, i) => {
    const next = all[i + 1]?.at ?? Infinity;
    return [at, at + 30 * DAY, next, next + 30 * DAY].every((instant) => isRegular(real, instant));
  });
  const next = index < 0 ? [] : all.slice(index, index + 2);
  const [start, end] = [true, false].map((isDst) => next.find(({ after }) => after.dst === isDst));
  if (!start || !end) return checksWithoutDst(real, dialect, from);
  const { utc, noDst } = CAUSES[dialect];
  const orUtc = real.yearly.offset === 0 ? `. Or still UTC: ${utc}` : "";
  const reachable = all.slice(index).filter(({ at }) => at < END_OF_32_BITS && isRegular(real, at));
  const rare = extremes(reachable).filter((one) => next.every((other) => dayOf(other) !== dayOf(one)));
  return [
    ...offsetChecks(real, dialect, end.at + 30 * DAY),
    { kind: "L", at: start.at + 30 * DAY, meaning: `No DST. ${noDst}${orUtc}` },
    ...next.flatMap(switchChecks),
    ...next.flatMap(({ at, after }) => [
      mktimeCheck(at - MKTIME_MARGIN, `just before DST ${after.dst ? "starts" : "ends"}`),
      mktimeCheck(at + MKTIME_MARGIN, `just after DST ${after.dst ? "starts" : "ends"}`),
    ]),
    ...rare.sort((a, b) => a.at - b.at).flatMap(switchChecks),
  ];
}

function comment(text: string, indent: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${100 - indent.length}}(?!\\S)`, "g")) ?? [];
  return `${indent}/* ${lines.join(`\n${indent}   `)} */`;
}

function rowOf(real: RealZone, { kind, at, meaning }: Check, index: number): string {
  const shown = kind === "U" ? at : at + real.zone.clockAt(at).offset;
  const fields = isoInstant(shown).match(/\d+/g)?.map(Number) ?? [];
  const indent = " ".repeat(8);
  return `${comment(`${index + 1}: ${meaning}.`, indent)}\n${indent}{ '${kind}', ${at}, ${fields.join(", ")} },`;
}

/** The dialect only decides which causes the comments name. */
export function generateSelfTest(real: RealZone, dialect: Dialect, now: number): string {
  const { release, since } = zoneDatabase();
  const checks = checksOf(real, dialect, Math.max(now, since));
  const exception = describeException(real, now);
  const about = [
    `Checks the C library against ${real.name}, as IANA release ${release} has it.`,
    "Call it in the simulator or on the board, once the zone is set. It leaves the clock alone.",
    "It returns 0, or the number of the first check that fails, whose comment says what that means.",
    ...(exception ? [exception, "No string follows that, so nothing is checked there."] : []),
    ...(checks.some(({ at }) => at >= END_OF_32_BITS) ? ["These dates need a 64-bit time_t."] : []),
  ];
  return `#include <time.h>

int time_zone_self_test(void);

${comment(about.join(" "), "")}
int time_zone_self_test(void)
{
    static const struct {
        char kind; /* U: localtime must not give this. L: it must. M: mktime must turn this into utc. */
        time_t utc;
        short year, month, day, hour, minute, second;
    } checks[] = {
${checks.map((check, index) => rowOf(real, check, index)).join("\n")}
    };
    int i;

    for (i = 0; i < (int)(sizeof checks / sizeof checks[0]); i++) {
        const struct tm *shown = localtime(&checks[i].utc);
        struct tm t;
        int is_same;

        if (!shown) {
            return i + 1;
        }
        t = *shown;
        t.tm_year = checks[i].year - 1900;
        t.tm_mon = checks[i].month - 1;
        t.tm_mday = checks[i].day;
        t.tm_hour = checks[i].hour;
        t.tm_min = checks[i].minute;
        t.tm_sec = checks[i].second;
        t.tm_isdst = -1;
        is_same = shown->tm_year == t.tm_year && shown->tm_mon == t.tm_mon && shown->tm_mday == t.tm_mday &&
                  shown->tm_hour == t.tm_hour && shown->tm_min == t.tm_min && shown->tm_sec == t.tm_sec;
        if (checks[i].kind == 'M' ? mktime(&t) != checks[i].utc : is_same != (checks[i].kind == 'L')) {
            return i + 1;
        }
    }
    return 0;
}
`;
}
