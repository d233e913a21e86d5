// The zones that Arduino's Timezone and NTP libraries are given as pairs of rules.
import { locationOf } from "../../c/lex/locations";
import type { Token } from "../../c/lex/tokens";
import type { SourceFile } from "../../c/preprocess/source-file";
import { enclosingFunction } from "../../c/syntax/functions";
import { append, groupBy } from "../../text/collections";
import type { Location } from "../../text/document";
import { holdsAny } from "../../text/search";
import { resolvePlace } from "../../zone/places/resolve";
import { FIELDS, parseStruct, type StructRule } from "../../zone/struct/parse";
import { printRules } from "../../zone/struct/print";
import type { Labels } from "../labels/statement";
import { withinLimit } from "../limits";
import type { Reader } from "../reader";
import { embeddedSite, type Site } from "../site";
import { labelsOfPair } from "./labels";
import { type Member, ntpPairs, type Pair, pairsFromHeaders, structPairs } from "./pairs";
import { type Held, rewritePair } from "./rewrite";
import type { WrittenRule } from "./written-rules";

interface LabelledPair extends Pair {
  readonly labels: Labels;
}

/** The pairs that each rule is part of. The first is the one that it was written for. */
type Users = Map<WrittenRule, LabelledPair[]>;

function isIn({ file }: SourceFile, { group }: WrittenRule): boolean {
  return group.chunk.file === file;
}

function placeKey({ labels: { cells, remarks } }: LabelledPair): string | undefined {
  return resolvePlace(...cells, ...remarks)?.zones[0]?.key;
}

function isRepeat(pair: LabelledPair, earlier: LabelledPair): boolean {
  const isAlike =
    pair.members.length === earlier.members.length &&
    pair.members.every(({ rule }, index) => earlier.members[index]?.rule === rule);
  return isAlike && [undefined, placeKey(earlier)].includes(placeKey(pair));
}

function labelled(source: SourceFile, pairs: readonly Pair[], users: Users): LabelledPair[] {
  const functionOf = ({ members }: Pair): Token | undefined =>
    members[0] && enclosingFunction(members[0].rule.group)?.name;
  const byFunction = groupBy(pairs, functionOf);
  // A zone without DST often borrows the standard time of one that has it.
  const sizeOf = ({ members }: Pair): number => new Set(members.map(({ rule }) => rule)).size;
  return pairs
    .toSorted((a, b) => sizeOf(b) - sizeOf(a))
    .flatMap((plain) => {
      const isOwn = plain.members.every(({ rule }) => !users.has(rule) && isIn(source, rule));
      const pair = {
        ...plain,
        labels: labelsOfPair(plain, isOwn, byFunction.get(functionOf(plain))?.length === 1),
      };
      // Without a place of its own, it is the zone that the header has.
      if (!pair.members.some(({ rule }) => isIn(source, rule)) && placeKey(pair) === undefined) return [];
      if (pair.members.some(({ rule }) => users.get(rule)?.some((earlier) => isRepeat(pair, earlier))))
        return [];
      for (const rule of new Set(pair.members.map(({ rule }) => rule))) append(users, rule, pair);
      return [pair];
    });
}

/** Where each character of a rule's text stands: a field's in the field, and the others at no width between. */
function placesOf(parsed: StructRule, { group, fields }: WrittenRule): Location[] {
  const whole = locationOf(group);
  const places = Array.from({ length: parsed.end - parsed.start }, () => ({ ...whole, end: whole.start }));
  for (const field of FIELDS) {
    const [span, tokens = []] = [parsed.spans[field], fields[field]];
    if (span && tokens[0])
      places.fill(locationOf(tokens[0], tokens.at(-1)), span.start - parsed.start, span.end - parsed.start);
  }
  return places.with(-1, { ...whole, start: whole.end });
}

function siteOf(source: SourceFile, pair: LabelledPair, users: Users): Site {
  const { members, list, labels } = pair;
  const text = printRules(members.map(({ rule }) => rule.values));
  const isBorrowed = (member: Member): boolean =>
    !isIn(source, member.rule) ||
    users.get(member.rule)?.[0] !== pair ||
    members.findLast(({ rule }) => rule === member.rule) !== member;
  const literals = members.map((member) =>
    locationOf((isBorrowed(member) && member.reference?.at(-1)) || member.rule.group),
  );
  const use = list ? locationOf(list) : (literals[0] as Location);
  const places = Array.from(text, () => ({ ...use, end: use.start }));
  parseStruct(text).rules.forEach((parsed, index) => {
    const [member, literal = use] = [members[index], literals[index]];
    if (!member || isBorrowed(member)) places.fill(literal, parsed.start, parsed.end);
    else places.splice(parsed.start, parsed.end - parsed.start, ...placesOf(parsed, member.rule));
  });
  const held: Held = (member) => {
    const others = users.get(member.rule)?.slice(1) ?? [];
    const hasDst = ({ members: [a, b] }: Pair): boolean => b !== undefined && a?.rule !== b.rule;
    if (isBorrowed(member) || others.some(hasDst)) return FIELDS;
    return others.length > 0 ? ["name", "offset"] : [];
  };
  const [starts, ends] = [places.map(({ start }) => start), places.map(({ end }) => end)];
  return {
    ...embeddedSite({ file: source.document, text, starts, ends, spell: () => undefined }, "struct"),
    literals,
    use,
    labels,
    rewrite: (rewritten) => rewritePair(pair, rewritten, held),
  };
}

export const ruleStructReader: Reader = {
  kind: "c",
  sites({ source }) {
    const pairs = [
      ...(holdsAny(source.text, "TimeChangeRule", "Timezone", "Sun,") ? structPairs(source) : []),
      ...(holdsAny(source.text, "Timezone") ? pairsFromHeaders(source) : []),
      ...(holdsAny(source.text, "ruleDST") ? ntpPairs(source) : []),
    ];
    const users: Users = new Map();
    return labelled(source, withinLimit(pairs), users).map((pair) => siteOf(source, pair, users));
  },
};
