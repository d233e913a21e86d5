// The yearly rules that zones used to follow.
import { groupBy, lazy, memoize } from "../../text/collections";
import { HOUR } from "../calendar";
import { later, sameSwitch, type Switch } from "../switch";
import { EDGES, keyOf, type Yearly } from "../yearly";
import { type RealZone, zoneDatabase } from "./database";
import { type FormerRow, RECENT_YEAR } from "./table";

export interface FormerUse {
  readonly zone: RealZone;
  /** Its `name` is what standard time was then called, if anything. */
  readonly rules: Yearly;
  readonly lastYear: number;
}

function rulesOf({ key, name }: FormerRow): Yearly {
  const [offset = 0, amount = 0, ...fields] = key
    .split(",")
    .map((field) => (field ? Number(field) : undefined));
  const switchOf = ([month = 0, day = 0, weekday, seconds = 0]: typeof fields): Switch => ({
    month,
    day,
    weekday,
    seconds,
  });
  return {
    name,
    offset,
    summer: { name: "", amount, start: switchOf(fields), end: switchOf(fields.slice(4)) },
  };
}

const rowsByOffset = lazy(() => groupBy(zoneDatabase().formerRules, ({ key }) => parseInt(key, 10)));

const usesOf = memoize((rows: readonly FormerRow[]): FormerUse[] => {
  const read = rows.map((row) => ({ years: row.zones, rules: rulesOf(row) }));
  return zoneDatabase().places.flatMap((zone) =>
    read.flatMap(({ years, rules }) => {
      const lastYear = years[zone.name];
      return lastYear === undefined ? [] : { zone, rules, lastYear };
    }),
  );
});

/** The best-known zone first. */
export function formerUsesAt(offset: number): readonly FormerUse[] {
  const rows = rowsByOffset().get(offset);
  return rows ? usesOf(rows) : [];
}

function isWithinAnHour({ summer: own }: Yearly, { summer: other }: Yearly): boolean {
  if (!own || own.amount !== other?.amount) return false;
  return EDGES.every((edge) =>
    [0, HOUR, -HOUR].some((shift) => sameSwitch(later(own[edge], shift), other[edge])),
  );
}

/** The uses of just these rules, or else of rules whose switches are up to an hour from them. */
export function followed(zone: Yearly, uses = formerUsesAt(zone.offset)): FormerUse[] {
  const close = uses.filter(({ rules }) => isWithinAnHour(zone, rules));
  const exact = close.filter(({ rules }) => keyOf(rules) === keyOf(zone));
  return exact.length > 0 ? exact : close;
}

/** Those that a string may still stem from, the latest first: the recent ones, or else the last. */
export function plausible(uses: readonly FormerUse[]): FormerUse[] {
  const since = Math.min(RECENT_YEAR, Math.max(...uses.map(({ lastYear }) => lastYear)));
  return uses.filter(({ lastYear }) => lastYear >= since).sort((a, b) => b.lastYear - a.lastYear);
}
