import { SEVERITIES, type Severity } from "../../rules/rule";
import { list, plural, printable } from "../../text/words";
import { isFailure, type Result } from "../results";
import type { Color, Paint } from "../terminal";
import { editsElsewhere, positionOf } from "./places";

const COLORS: Readonly<Record<Severity, Color>> = {
  error: "red",
  warning: "yellow",
  information: "blue",
  hint: "cyan",
};
const NOUNS: Readonly<Record<Severity, string>> = {
  error: "error",
  warning: "warning",
  information: "note",
  hint: "hint",
};
const WIDE = /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE6]/g;

function visible(text: string): string {
  return printable(text.replaceAll("\t", "    "));
}

/** In terminal cells: CJK characters take two, and combining marks none. */
function widthOf(text: string): number {
  return text.replace(/[\u0300-\u036F]/g, "").replace(WIDE, "  ").length;
}

/** The message, the source line with carets, the related places and the fixes. `margin` stands before the line. */
export function describeResult(result: Result, margin: string, paint: Paint): string[] {
  const { severity, rule, message, excerpt, related, fixes } = result;
  const color = COLORS[severity];
  const [before, fault, after] = [visible(excerpt.before), visible(excerpt.fault), visible(excerpt.after)];
  const blank = " ".repeat(margin.length);
  return [
    `${paint(color, `${severity} ${rule.code} ${rule.name}`)}: ${message}`,
    `${paint("dim", `${margin} |`)} ${before}${paint("bold", fault)}${after}`,
    `${paint("dim", `${blank} |`)} ${" ".repeat(widthOf(before))}${paint(color, "^".repeat(Math.max(1, widthOf(fault))))}`,
    ...related.map(
      (other) => `${blank} ${paint("dim", `${positionOf(other)}:`)} ${printable(other.message)}`,
    ),
    ...fixes.map((fix) => {
      const kind = paint("green", `${fix.preferred ? "fix" : "option"} (${fix.safe ? "safe" : "unsafe"})`);
      const elsewhere = editsElsewhere(result, fix).map(positionOf);
      return `${blank} ${kind}: ${fix.title}${elsewhere.length > 0 ? ` (edits ${list(elsewhere)})` : ""}`;
    }),
  ];
}

export function formatText(results: readonly Result[], paint: Paint): string {
  return results
    .map((result) => {
      const where = paint("bold", `${positionOf(result)}:`);
      return `${where} ${describeResult(result, String(result.line).padStart(5), paint).join("\n")}\n\n`;
    })
    .join("");
}

export function summarize(results: readonly Result[], files: number, fixed: number): string {
  const counts = SEVERITIES.map(
    (level) => [results.filter(({ severity }) => severity === level).length, NOUNS[level]] as const,
  );
  const found = counts.filter(([count]) => count > 0).map(([count, noun]) => plural(count, noun));
  // A mere note gets no unsafe fix.
  const automatic = results.flatMap(
    (result) => result.fixes.find((fix) => fix.preferred && (fix.safe || isFailure(result))) ?? [],
  );
  const fixable = (safe: boolean): number =>
    automatic.filter((fix) => fix.safe === safe && !fix.isOutOfReach).length;
  const beyond = automatic.filter(({ isOutOfReach }) => isOutOfReach).length;
  return `${[
    fixed > 0 && `Fixed ${plural(fixed, "problem")}.`,
    `${found.length > 0 ? list(found) : "No problems"} in ${plural(files, "file")}.`,
    fixable(true) > 0 && `--fix repairs ${fixable(true)}.`,
    fixable(false) > 0 &&
      `--fix --unsafe-fixes repairs ${fixable(false)}${fixable(true) > 0 ? " more" : ""}, and changes what the device does.`,
    beyond > 0 && `To repair ${beyond}, --fix needs a file that this run may not change.`,
  ]
    .filter(Boolean)
    .join(" ")}\n`;
}
