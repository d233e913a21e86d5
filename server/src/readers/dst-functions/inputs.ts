// Which part of a date each parameter is. Names tell that, but not how it is counted.
import type { Signature } from "../../c/evaluate/evaluator";
import type { Type } from "../../c/evaluate/types";

export type Role =
  "year" | "month" | "day" | "weekday" | "yearday" | "hour" | "minute" | "second" | "instant" | "zone";

/** A number that the function takes: a parameter, or a member of one. */
export interface Input {
  readonly parameter: number;
  readonly members: readonly string[];
  readonly name: string;
  readonly bits: number;
  readonly role: Role | undefined;
}

/** Each is tried on a name's last words, joined. The first that matches counts. */
const ROLES: readonly (readonly [Role, RegExp])[] = [
  ["weekday", /^(?:dow|dotw|w(?:ee)?k?day|dayof(?:the)?week|wd|dw|w|wochentag|weekdag|diasemana)$/],
  ["yearday", /^(?:doy|yday|dayof(?:the)?year|yearday)$/],
  ["day", /^(?:days?|m(?:onth)?day|dayof(?:the)?month|date|dom|dd?|dy|tag|dag|dia|giorno|jour)$/],
  ["month", /^(?:months?|mon?|mn?th|mm?|monat|maand|mese?|mois)$/],
  ["year", /^(?:years?|yr|y{1,4}|jahr|jaar|an[in]?o|annee)$/],
  ["hour", /^(?:hours?|hrs?|hh?|hour24|stunde|uur|h?ora|heure)$/],
  ["minute", /^(?:minutes?|mins?|mi|mn|minuto|minuut)$/],
  ["second", /^(?:seconds?|secs?|ss?|sekunde)$/],
  ["zone", /^(?:z|tz(?:hours?|offset)?|timezone|(?:utc|gmt)?offset(?:hours?)?)$/],
  ["instant", /^(?:epoch(?:time)?|unix(?:time)?|timestamp|valueof)$/],
];

/** In bytes. */
const LARGEST_DATE = 1024;

function roleOf(name: string): Role | undefined {
  const words = (name.match(/[A-Z]?[a-z]+\d*|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase());
  // `currentDayOfWeek` and `tm_mday` end in their role, and `day_utc` starts with it.
  const spellings = [...words.map((_, first) => words.slice(first).join("")), words[0] ?? ""];
  for (const spelling of spellings) {
    const [role] = ROLES.find(([, pattern]) => pattern.test(spelling)) ?? [];
    if (role) return role;
  }
  return undefined;
}

function numbersIn(type: Type, parameter: number, members: readonly string[], name: string): Input[] {
  const target = type.kind === "pointer" && members.length === 0 ? type.target() : type;
  if (target.kind === "number") return [{ parameter, members, name, bits: target.bits, role: roleOf(name) }];
  if (target.kind !== "record" || target.isUnion || !(target.size > 0 && target.size <= LARGEST_DATE))
    return [];
  return target.members.flatMap((member) =>
    numbersIn(member.type, parameter, [...members, member.name], member.name),
  );
}

/** A name that is short for two things takes the one that no other input has. */
function resolved(input: Input, index: number, all: readonly Input[]): Input {
  const rivals = all.filter((other) => other !== input && other.role === input.role);
  if (rivals.length === 0) return input;
  // The DS1307's day is that of the week, beside its date.
  if (input.role === "day" && /(?:^|_|[a-z](?=D))[dD]ay$/.test(input.name))
    return { ...input, role: "weekday" };
  const isMinute = input.role === "month" && /^mm?$/i.test(input.name) && all[index - 1]?.role === "hour";
  return isMinute ? { ...input, role: "minute" } : input;
}

function numbersOf({ parameters }: Signature): Input[] {
  return parameters.flatMap(({ name, type }, index) => numbersIn(type, index, [], name?.text ?? ""));
}

/** A count of seconds goes by any name, but is no member of some larger struct. */
function mayBeInstant({ bits, role, members }: Input): boolean {
  return bits >= 32 && role !== "zone" && members.length === 0;
}

function isDate({ role }: Input): boolean {
  return role === "month" || role === "yearday" || role === "instant";
}

export function mayTakeDate(signature: Signature): boolean {
  return numbersOf(signature).some((input) => isDate(input) || mayBeInstant(input));
}

/** Undefined unless there is one date among them. `isRead` tells which members the code uses. */
export function inputsOf(signature: Signature, isRead: (member: string) => boolean): Input[] | undefined {
  const inputs = numbersOf(signature)
    .map(resolved)
    .filter(({ members, name }) => members.length === 0 || name === "valueOf" || isRead(name));
  const roles = inputs.flatMap(({ role }) => (role === undefined || role === "instant" ? [] : role));
  if (new Set(roles).size < roles.length) return undefined;
  if (inputs.some(isDate)) return inputs;
  const instant = inputs.find(mayBeInstant);
  return instant && inputs.map((input) => (input === instant ? { ...input, role: "instant" } : input));
}
