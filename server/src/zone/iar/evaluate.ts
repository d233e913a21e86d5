// What DLIB does with a parsed string.
import { memoize } from "../../text/collections";
import { HOUR, startOfYear, yearOf } from "../calendar";
import { firstDisagreement, fixedZone, pointsWithin, type Zone } from "../model";
import { localTime } from "../switch";
import { type Edge, type Yearly, zoneOf } from "../yearly";
import type { IarString, Rule } from "./parse";

const LAST_DLIB_YEAR = 2099;

/** The local time at which a 32-bit build wraps: its calendar counts unsigned seconds from 1900. */
export const END_OF_32_BITS = startOfYear(1900) + 2 ** 32;

/** Rules that follow each other and share their first year. */
export type Group = readonly Rule[];

export const groupsOf = memoize(({ rules }: IarString): Group[] => {
  const groups: Rule[][] = [];
  for (const rule of rules) {
    if (groups.at(-1)?.[0]?.year === rule.year) groups.at(-1)?.push(rule);
    else groups.push([rule]);
  }
  return groups;
});

export function firstYear(group: Group): number {
  return group[0]?.year ?? 0;
}

/** The group that IAR's documentation puts in charge of a year: the newest that is not after it. */
export function groupIn(parsed: IarString, year: number): Group {
  const begun = groupsOf(parsed).filter((group) => firstYear(group) <= year);
  return begun.reduce((newest, group) => (firstYear(group) > firstYear(newest) ? group : newest), []);
}

function walkingZone(parsed: IarString, rulesIn: (year: number) => readonly Rule[]): Zone {
  const { offset } = parsed;
  const name = parsed.standardName?.text ?? "";
  if (parsed.rules.length === 0 || parsed.badRules.length > 0) return fixedZone(offset, name);
  const standard = { offset, dst: false, name };
  const summer = { offset: offset + HOUR, dst: true, name: parsed.summerName?.text ?? "" };
  return {
    standard,
    summer,
    lastYear: LAST_DLIB_YEAR,
    clockAt(instant) {
      const local = instant + offset;
      const year = yearOf(local);
      const rules = rulesIn(year);
      let isOn = false;
      for (let index = 0, rule = rules[0]; rule; rule = rules[++index]) {
        if (rule.year > year) continue;
        if (local < localTime(rule.moment, year)) break;
        const endsGroup = (rules[index + 1] ?? rule).year !== rule.year;
        isOn = !isOn && !endsGroup;
      }
      return isOn ? summer : standard;
    },
    changePoints(year) {
      const instants = rulesIn(year).map(({ moment }) => localTime(moment, year) - offset);
      return pointsWithin(startOfYear(year) - offset, startOfYear(year + 1) - offset, instants);
    },
  };
}

/** The runtime's reading: it walks all rules in the order written and stops at the first not yet reached. */
export const iarZone = memoize((parsed: IarString): Zone => walkingZone(parsed, () => parsed.rules));

/** The reading that IAR documents. It differs from the walk only with several groups. */
export function documentedZone(parsed: IarString): Zone {
  return walkingZone(parsed, (year) => groupIn(parsed, year));
}

/** True for a rule that is already reached when any year begins, as the first of a southern zone's three must be. */
export function isOpener({ moment }: Rule): boolean {
  const latestDay = moment.day + (moment.weekday === undefined ? 0 : 6);
  return moment.month === 1 && (latestDay < 1 || (latestDay === 1 && moment.seconds === 0));
}

/** Which rule starts and which ends DST, in a group of the northern or the southern form. */
export function edgesOf(group: Group): Record<Edge, Rule> | undefined {
  const [first, second, third] = group;
  if (!first || !second || group.length > 3) return undefined;
  if (!third) return isOpener(first) ? undefined : { start: first, end: second };
  return isOpener(first) ? { start: third, end: second } : undefined;
}

/** Months apart and away from New Year, the two readings cannot differ, which spares trying each year. */
function isPlain(group: Group): boolean {
  const [first, second] = group.slice(-2).map(({ moment }) => moment.month);
  return (
    first !== undefined &&
    second !== undefined &&
    first > 1 &&
    second < 12 &&
    second - first > 1 &&
    first !== 2
  );
}

/** The string as a yearly zone, if it acts like one from `now` on. */
export function iarYearly(parsed: IarString, now: number): Yearly | undefined {
  const zone = iarZone(parsed);
  const fixed = { name: zone.standard.name, offset: parsed.offset, summer: undefined };
  if (!zone.summer) return fixed;
  const group = groupIn(parsed, yearOf(now));
  const edges = edgesOf(group);
  if (!edges) return undefined;
  const summer = { name: zone.summer.name, amount: HOUR, start: edges.start.moment, end: edges.end.moment };
  const yearly = { ...fixed, summer };
  if (groupsOf(parsed).length === 1 && isPlain(group)) return yearly;
  return firstDisagreement(zone, zoneOf(yearly), now) ? undefined : yearly;
}
