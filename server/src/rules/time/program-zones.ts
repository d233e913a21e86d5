// What the zones that a program sets mean for its calls of `mktime`.
import { isFixedText } from "../../c/flow/constancy";
import { locationOf } from "../../c/lex/locations";
import type { Token } from "../../c/lex/tokens";
import { adding, canHold } from "../../c/preprocess/conditions";
import { isHeader } from "../../c/preprocess/host";
import type { SourceFile } from "../../c/preprocess/source-file";
import { enclosingFunction } from "../../c/syntax/functions";
import { isInLoop } from "../../c/syntax/statements";
import { relationOf } from "../../project/programs";
import { findAvrCalls, showsAvr } from "../../readers/avr";
import { unlessTooLarge } from "../../readers/limits";
import type { Conversion } from "../../readers/struct-tm/variables";
import { isOnlyCalledOnUtc } from "../../readers/struct-tm/zone-handling";
import { isTzFile } from "../../readers/triggers";
import { isInProgram, programFiles, type ZoneSetting, zoneSettings } from "../../readers/zone-settings";
import { memoize } from "../../text/collections";
import type { Location } from "../../text/document";
import { evaluate, parse } from "../../zone/dialects";
import { zoneDatabase } from "../../zone/iana/database";
import type { Zone } from "../../zone/model";
import type { FileContext, Related, Subject } from "../rule";
import { hasError } from "../support/errors";
import { hasReport } from "../support/reports";
import { zoneMismatch } from "../zones/zone-mismatch";

/** One zone that the program sets. What cannot be known is taken to be so. */
export interface ProgramZone {
  readonly hasDst: boolean;
  readonly isOffUtc: boolean;
  readonly place: Location;
  /** Undefined outside C. */
  readonly setting?: { readonly source: SourceFile; readonly at: Token };
}

function described(zone: Zone | undefined, place: Location): ProgramZone {
  const hasDst = !zone || zone.summer !== undefined;
  return { hasDst, isOffUtc: hasDst || zone.standard.offset !== 0, place };
}

function zoneNamed(text: string): Zone | undefined {
  const name = text.replace(/^:/, "");
  return /^(?:(?:Etc\/)?(?:UTC|GMT))?$/.test(name)
    ? evaluate(parse("posix", "UTC0", "whole"))
    : zoneDatabase().find(name)?.zone;
}

/** A faulty string stands for the zone that it will be once it is mended. */
function ofSubject(subject: Subject, place: Location): ProgramZone {
  const { isWhole, parsed, site, zone } = subject;
  if (!isWhole) return described(undefined, place);
  if (parsed.dialect === "posix" && (parsed.problem || site.text === ""))
    return described(zoneNamed(site.text), place);
  return described(hasError(subject) || hasReport(subject, [zoneMismatch]) ? undefined : zone, place);
}

function ofSetting(file: FileContext, { source, at, expression, offsets }: ZoneSetting): ProgramZone[] {
  const place = locationOf(at, expression.at(-1));
  if (offsets) {
    const hasDst = offsets.amount?.value !== 0;
    return [{ hasDst, isOffUtc: hasDst || offsets.offset.value !== 0, place }];
  }
  const all = file
    .zonesSet()
    .filter(({ site }) => site.sinks.some((sink) => sink.file === place.file && sink.start === place.start));
  // Several programs may hand their zones to one shared function.
  const own = all.filter(({ site }) =>
    site.route.every(
      (other) => isHeader(other) || relationOf(file.project, file.source.path, other.path) !== "apart",
    ),
  );
  const zones = own.filter(({ site }) => !site.isDraft).map((subject) => ofSubject(subject, place));
  const isSettled = zones.some(({ hasDst }) => hasDst) || (all.length > 0 && isFixedText(source, expression));
  return isSettled ? zones : [...zones, described(undefined, place)];
}

function ofAvr({ source, project, options }: FileContext): ProgramZone[] {
  return programFiles(source, project, ["set_zone", "set_dst"])
    .filter((other) => options.libc === "avr-libc" || showsAvr(other))
    .flatMap((other) =>
      unlessTooLarge(() => {
        const { setZones, setDsts } = findAvrCalls(other);
        return [
          ...setZones.map(({ call, value }) => ({ call, hasDst: false, isOffUtc: value?.actual !== 0 })),
          ...setDsts
            .filter(({ rule }) => !/^(?:0|NULL|nullptr)$/.test(rule.text))
            .map(({ call }) => ({ call, hasDst: true, isOffUtc: true })),
        ];
      }),
    )
    .filter(({ call }) => isInProgram(source, project, call.name))
    .map(({ call, ...zone }) => ({ ...zone, place: locationOf(call.name) }));
}

const tzFiles = memoize(({ files }: FileContext["project"]) => files.paths().filter(isTzFile));

function ofTzFiles({ source, project }: FileContext): ProgramZone[] {
  return tzFiles(project).flatMap((path) => {
    const file = relationOf(project, source.path, path) === "same" ? project.files.read(path) : undefined;
    const line = file?.text.trim() ?? "";
    const parsed = parse("posix", line, "whole");
    const zone = parsed.dialect === "posix" && parsed.problem ? zoneNamed(line) : evaluate(parsed);
    return file ? described(zone, { file, start: 0, end: line.length }) : [];
  });
}

const programZones = memoize((file: FileContext): ProgramZone[] => [
  ...zoneSettings(file.source, file.project, file.options.functions).flatMap((setting) =>
    ofSetting(file, setting).map((zone) => ({ ...zone, setting })),
  ),
  ...ofAvr(file),
  ...ofTzFiles(file),
]);

/** The zones that may hold at a call: not those of another build, nor one that its own function sets only afterwards. */
export function zonesAt(file: FileContext, { event, around }: Conversion): ProgramZone[] {
  const zones = programZones(file);
  if (!file.source.spend(zones.length)) return zones;
  const conditions = [file.source.conditionOf(event.at), event.source.conditionOf(event.token)];
  const built = zones.filter(
    ({ setting }) => !setting || canHold(adding([], setting.source.conditionOf(setting.at), ...conditions)),
  );
  // A build that is made to have no zones has none, even if some setting lacks the guard.
  if (built.length < zones.length && isUnderZoneSwitch(event.token)) return [];
  const isLater = (at: Token): boolean =>
    enclosingFunction(at) === around && at.start > event.at.start && !isInLoop(event.at);
  return built.filter(({ setting }) => !setting || !isLater(setting.at));
}

/** Every caller switches to UTC first. They are looked for only in a program that ever does so. */
export function isKeptOnUtc(file: FileContext, conversion: Conversion): boolean {
  const { source } = file;
  const maySwitch =
    programZones(file).some(({ isOffUtc }) => !isOffUtc) ||
    source.host
      .mentioning(source.document, "unsetenv")
      .documents.some(({ text }) => /unsetenv\s*\(\s*"TZ"/.test(text));
  return maySwitch && isOnlyCalledOnUtc(source, conversion);
}

function isUnderZoneSwitch({ branch }: Token): boolean {
  return /(?:\b|_)TZ(?:\b|_)|TIME_?ZONE/.test(branch?.test ?? branch?.earlier?.test ?? "");
}

export function relatedTo({ event }: Conversion, zone: ProgramZone | undefined): Related[] {
  const wrapped = event.token === event.at ? undefined : event.call;
  return [
    ...(wrapped ? [{ ...locationOf(wrapped.name), message: "`mktime` gets the struct here." }] : []),
    ...(zone ? [{ ...zone.place, message: "The zone is set here." }] : []),
  ];
}
