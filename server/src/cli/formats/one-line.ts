// The formats with one line a finding, for tools that read a compiler's output.
import { capitalize, printable } from "../../text/words";
import { isFailure, type Result } from "../results";
import { inRepository } from "./roots";

export function gccLine(result: Result): string {
  const { place, line, column, severity, message, rule } = result;
  return `${printable(place.shown)}:${line}:${column}: ${isFailure(result) ? severity : "note"}: ${message} [${rule.name}]\n`;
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
