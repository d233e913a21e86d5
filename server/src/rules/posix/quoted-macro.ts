// `configTime("TZ_Europe_Berlin", …)`: the name of a macro, where its value was meant.
import { enclosingFunction } from "../../c/syntax/functions";
import { quote } from "../../text/words";
import { type RealZone, zoneDatabase } from "../../zone/iana/database";
import type { PosixString } from "../../zone/posix/parse";
import type { Proposal, Report, Subject } from "../rule";
import { writeZone } from "../support/proposals";

/** The ESP8266's `TZ.h` writes `/` as `_`, `-` as `m` and `+` as `p`. */
function zoneOfMacro(name: string): RealZone | undefined {
  const spelled = name
    .slice("TZ_".length)
    .replace(/(?<=GMT)[mp](?=\d)/, (sign) => (sign === "m" ? "-" : "+"));
  const [area = "", ...rest] = spelled.split("_");
  return [`${area}/${rest.join("_")}`, `${area}/${rest.join("_").replace("_", "/")}`, spelled]
    .map((candidate) => zoneDatabase().find(candidate))
    .find((real) => real !== undefined);
}

export function quotedMacro(subject: Subject<PosixString>): Report | undefined {
  const { text, code, pieces, literals } = subject.site;
  const isDefined = /^[A-Za-z]\w*_\w+$/.test(text) && code?.source.definesMacro(text) === true;
  if (!isDefined && !/^TZ_\w+$/.test(text)) return undefined;
  const fixes = (): Proposal[] => {
    const real = zoneOfMacro(text);
    const [[piece], [literal]] = [pieces, literals];
    const headers = code?.source.inclusions.includes() ?? [];
    const isInCore = real !== undefined && headers.some(({ name }) => name === "TZ.h");
    const isAll =
      pieces.length === 1 && piece?.text === `"${text}"` && piece.chunk.origin.macro?.name !== text;
    // The core's macros are `PSTR(…)`, which is no initializer for an array or a global, and must not be nested.
    const isArgument = piece?.parent?.text === "(" && enclosingFunction(piece) !== undefined;
    const isHandedOver = subject.site.sinks.some(
      ({ start, end }) => start === literal?.start && end === literal.end,
    );
    const fits = isInCore
      ? (isArgument && isHandedOver) || piece?.chunk.origin.macro !== undefined
      : isDefined;
    const unquoted = literal && isAll && fits ? [{ ...literal, text }] : undefined;
    return [
      { title: `Remove the quotes: ${quote(text)}`, edits: unquoted, preferred: true },
      ...(real ? [{ ...writeZone(subject, real, !unquoted), safe: false }] : []),
    ];
  };
  return {
    span: { start: 0, end: text.length },
    message: `${quote(text)} is the name of a macro in quotes, so the device gets the name instead of the zone, and most libraries stay on UTC.`,
    fixes,
  };
}
