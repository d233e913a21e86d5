// Finds the row of each zone in a table, and in it the words that may name its place.
import { append, concatMap, groupBy, lastAtOrBefore, remember } from "../../text/collections";
import { HOUR } from "../../zone/calendar";
import { evaluate, parse } from "../../zone/dialects";
import { zoneDatabase } from "../../zone/iana/database";
import { isPlace, resolvePlace } from "../../zone/places/resolve";
import { saysNoDst } from "../../zone/places/terms";
import { labelOfIdentifier } from "../labels/identifiers";
import type { Labels } from "../labels/statement";
import { isZoneShaped, type ZoneShape } from "./shapes";
import { type Cell, type Entry, type Group, groupsAround, isCell, isElement } from "./tree";

const LONGEST_ROW = 24;
/** A longer record with one zone is a device's settings, whose `name` may be anything. */
const LONGEST_LONE_ROW = 4;
const MOST_LEVELS = 6;
const MOST_PARALLEL_LISTS = 8;
const ROW_ELEMENT = /^(?:tr|li|option|label)$/;
const IANA_NAME = /^[A-Z][A-Za-z]+\/[A-Z][\w/+-]+$/;
const NAMES_ZONE = /zone|tz|iana|olson/i;
const NAMES_PLACE = /name|label|te?xt|title|city|cities|location|place|region|country|^key$|^value$/i;
const NAMES_OTHER =
  /host|ssid|user|server|lang|locale|author|model|board|device|theme|font|class|style|href|src|icon|type|^for$/i;

/** The cells of a value, as far as it is small. */
function cellsOf(entry: Entry, depth = 0): Cell[] {
  if (depth > MOST_LEVELS || entry.values.length > LONGEST_ROW || NAMES_OTHER.test(entry.key?.text ?? ""))
    return [];
  return concatMap(entry.values, (value) => {
    if (isCell(value)) return value.form === "name" || value.role === "operand" ? [] : [value];
    const isPart = isElement(value)
      ? !ROW_ELEMENT.test(value.name)
      : value.name === "" && value.entries.length === 1;
    const isNamed = NAMES_PLACE.test(entry.key?.text ?? "") && value.name !== "(";
    const inner = (isPart || isNamed) && value.entries.length <= LONGEST_ROW ? value.entries : [];
    return concatMap(inner, (other) =>
      other.key && !isElement(value) && !isNamed ? [] : cellsOf(other, depth + 1),
    );
  });
}

/** What a statement's `if (…)` asks for. */
function comparedIn({ values }: Entry): Cell[] {
  const keyword = values.slice(0, 2).findIndex((value) => isCell(value) && value.text === "if");
  const condition = keyword < 0 ? undefined : values[keyword + 1];
  const entries = condition && !isCell(condition) ? condition.entries : [];
  return concatMap(entries, (entry) => entry.values.filter(isCell)).filter(({ role }) => role === "compared");
}

function textsOf(cells: readonly Cell[]): string[] {
  return cells
    .map(({ text }) => text)
    .filter((text) => text !== "" && (!isZoneShaped(text) || /^(?:GMT|UTC)[+-]/.test(text)));
}

/** The rows of the zones of one format. */
export class Rows {
  /** For each group, the entry that each zone in it stands in. */
  private readonly holders = new Map<Group, Entry[]>();
  private readonly periods = new Map<Group, number | undefined>();
  private readonly partners = new Map<Group, Group | undefined>();
  private lists: Map<number, Group[]> | undefined;

  constructor(
    private readonly zones: ReadonlyMap<Cell, ZoneShape>,
    private readonly cells: readonly Cell[],
  ) {
    // A row may have its zone once more: for the reader, or for a button.
    const seen = new Map<Group, string>();
    for (const zone of [...zones.keys()].filter(({ form }) => form !== "prose")) {
      const row = [...groupsAround(zone.entry)].find(({ name }) => ROW_ELEMENT.test(name));
      if (row && seen.get(row) === zone.text) continue;
      if (row) seen.set(row, zone.text);
      for (let at: Entry | undefined = zone.entry; at; at = at.group.within)
        append(this.holders, at.group, at);
    }
  }

  labelsOf(zone: Cell): Labels {
    const cells: string[] = [];
    const remarks = zone.remark ? [zone.remark] : [];
    let entry = zone.role === "fallback" ? undefined : zone.entry;
    for (let level = 0; entry && level < MOST_LEVELS; level++, entry = entry.group.within) {
      const { group, key, values }: Entry = entry;
      const holders = this.holders.get(group) ?? [];
      if (holders.length > 1 && this.holdsSeveral(entry, holders)) break;
      if (key && key !== zone && !isElement(group)) {
        const isData = key.form !== "name" || group.name === "{";
        const isLabel =
          /^\p{Lu}.*\p{Ll}|\W/u.test(key.text) || (holders.length > 1 && !NAMES_ZONE.test(key.text));
        if (isData && isLabel) cells.push(...textsOf([key]));
        const label = level === 0 && /^\w{4,}$/.test(key.text) ? labelOfIdentifier(key.text) : undefined;
        if (label !== undefined && !cells.some(isPlace)) remarks.push(label);
      }
      if (level === 0 && values.length <= LONGEST_ROW)
        cells.push(...textsOf(cellsOf({ ...entry, key: undefined })));
      if (level <= 1) cells.push(...textsOf(comparedIn(entry)));
      if (zone.form === "prose") break;
      if (holders.length > 1) {
        if (!cells.some(isPlace)) cells.push(...this.inList(entry, holders));
        break;
      }
      cells.push(...this.beside(entry, zone));
      if (cells.some(isPlace) || ROW_ELEMENT.test(group.name)) break;
    }
    // A comment may be a heading for several rows.
    return { cells, remarks: cells.some(isPlace) ? remarks.filter(saysNoDst) : remarks };
  }

  private holdsSeveral(entry: Entry, holders: readonly Entry[]): boolean {
    const first = lastAtOrBefore(holders, entry.index - 1, ({ index }) => index) + 1;
    return holders[first + 1] === entry;
  }

  /** The other values of a group that has one zone. */
  private beside(own: Entry, zone: Cell): string[] {
    const { group } = own;
    if (group.entries.length > LONGEST_ROW || group.isLoose) return [];
    const isInTable = this.isInTable(group);
    if (isElement(group) && !isInTable && !/^(?:tr|td|li|option|label|dl)$/.test(group.name)) return [];
    const isSmall = group.entries.length <= LONGEST_LONE_ROW;
    const texts = concatMap(group.entries, (entry) => {
      const key = entry.key?.text;
      const isMeant =
        !key || isInTable || isElement(group) || NAMES_ZONE.test(key) || (isSmall && NAMES_PLACE.test(key));
      // The other statements of a block say nothing of this one.
      if (entry === own || entry.kind || (group.name === "{" && !key)) return [];
      return textsOf(cellsOf(entry)).filter((text) => isMeant || IANA_NAME.test(text));
    });
    // `EST5EDT` in a list of IANA's names is one of them.
    const isName = !own.key && !isElement(group) && zoneDatabase().find(zone.text) !== undefined;
    const hasSeveralNames = new Set(texts.filter((text) => IANA_NAME.test(text))).size > 1;
    return (isName || hasSeveralNames) && (!isInTable || group.within?.key) ? [] : texts;
  }

  /** Another group of its kind, next to it, has a zone too. */
  private isInTable({ name, within }: Group): boolean {
    const holders = (within && this.holders.get(within.group)) ?? [];
    const isAlike = (other: Entry): boolean =>
      other !== within && other.values.slice(-2).some((value) => !isCell(value) && value.name === name);
    return holders.slice(0, LONGEST_ROW).some(isAlike);
  }

  /** In a flat list the zones come round at a fixed distance. A list of nothing else may have one of places beside it. */
  private inList({ group, index }: Entry, holders: readonly Entry[]): string[] {
    const period = remember(this.periods, group, () => {
      const step = (holders[1]?.index ?? 0) - (holders[0]?.index ?? 0);
      const isRegular = holders.every((holder) => holder.index % step === (holders[0]?.index ?? 0) % step);
      const isFlat = holders.every(({ key }) => !key) && group.entries.length % step === 0;
      return step > 1 && step <= LONGEST_LONE_ROW && isRegular && isFlat ? step : undefined;
    });
    const partner =
      group.name === "[" && !period
        ? remember(this.partners, group, () => this.partnerOf(group, holders))
        : undefined;
    const from = period ? index - (index % period) : index;
    const row = period
      ? group.entries.slice(from, from + period)
      : (partner?.entries.slice(index, index + 1) ?? []);
    return row.flatMap((entry) => (entry.key ? [] : textsOf(cellsOf(entry))));
  }

  /** Two lists belong together when at least half of the places are within an hour of their zones. */
  private partnerOf(group: Group, holders: readonly Entry[]): Group | undefined {
    const lists = (): Set<Group> => new Set(this.cells.map(({ entry }) => entry.group));
    this.lists ??= groupBy(
      [...lists()].filter((list) => list.name === "[" && !this.holders.has(list)),
      ({ entries }) => entries.length,
    );
    const agreement = (list: Group): number =>
      holders.filter(({ index, values: [zone] }) => {
        const [entry, shape] = [list.entries[index], zone && isCell(zone) && this.zones.get(zone)];
        if (!entry || !shape) return false;
        const { offset } = evaluate(parse(shape.dialect, (zone as Cell).text)).standard;
        const place = resolvePlace(...textsOf(cellsOf(entry)));
        return place?.zones.some(({ yearly }) => Math.abs(yearly.offset - offset) <= HOUR);
      }).length;
    const candidates = this.lists.get(group.entries.length)?.slice(0, MOST_PARALLEL_LISTS) ?? [];
    const agreements = candidates.map(agreement);
    return candidates[agreements.indexOf(Math.max(Math.ceil(holders.length / 2), ...agreements))];
  }
}
