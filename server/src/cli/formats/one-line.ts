// The formats with one line a finding, for tools that read a compiler's output.
import { capitalize, printable } from "../../text/words";
import { isFailure, type Result } from "../results";
import { editsElsewhere, positionOf } from "./places";
import { inRepository } from "./roots";

/** As in gcc, notes follow for the other places. Only the finding's own line ends in the rule's name. */
export function gccLine(result: Result): string {
  const { severity, message, rule, related, fixes } = result;
  const edited = fixes
    .filter(({ preferred }) => preferred)
    .flatMap((fix) =>
      editsElsewhere(result, fix).map((edit) => ({ ...edit, message: `Fix here: ${fix.title}` })),
    );
  return [
    `${positionOf(result)}: ${isFailure(result) ? severity : "note"}: ${message} [${rule.name}]\n`,
    ...[...related, ...edited].map((note) => `${positionOf(note)}: note: ${printable(note.message)}\n`),
  ].join("");
}

/** The `$iar` matcher knows errors and warnings only, and takes the path as absolute. */
export function iarLine(result: Result): string {
  const { place, line, severity, message, rule } = result;
  return isFailure(result)
    ? `"${printable(place.path)}",${line}  ${capitalize(severity)}[${rule.code}]: ${message}\n`
    : "";
}

export function githubLine(result: Result): string {
  const { place, line, column, endLine, endColumn, severity, message, rule } = result;
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const file = escape(inRepository(place.path)?.way ?? place.shown, /[%\r\n:,]/g);
  // GitHub takes columns only for an annotation on one line.
  const region = `line=${line},endLine=${endLine}${line === endLine ? `,col=${column},endColumn=${endColumn}` : ""}`;
  const level = isFailure(result) ? severity : "notice";
  return `::${level} file=${file},${region},title=${rule.code} ${rule.name}::${escape(message, /[%\r\n]/g)}\n`;
}
