// Findings with lines and columns, holding no more of their file than the formats show.
import type { Finding, Rule, Severity } from "../rules/rule";
import { uniqueBy } from "../text/collections";
import type { Location } from "../text/document";
import type { Lines } from "../text/lines";
import type { Span } from "../text/span";
import type { Place } from "../workspace/walk";

/** Counted from 1, in UTF-16 code units as editors do, the end excluded. */
export interface Region {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface ResultFix {
  readonly title: string;
  readonly safe: boolean;
  readonly preferred: boolean;
  /** It edits a file that this run may not change. */
  readonly isOutOfReach: boolean;
  readonly edits: readonly (Region & { readonly place: Place; readonly text: string })[];
}

export interface RelatedResult extends Region {
  readonly place: Place;
  readonly message: string;
}

export interface Result extends Region {
  readonly place: Place;
  readonly rule: Rule;
  readonly severity: Severity;
  readonly message: string;
  readonly related: readonly RelatedResult[];
  readonly fixes: readonly ResultFix[];
  /** The fault's first line, cut short where it is long. */
  readonly excerpt: { readonly before: string; readonly fault: string; readonly after: string };
}

const CONTEXT = 100;

function regionOf(lines: Lines, { start, end }: Span): Region {
  const columnOf = (offset: number): number => offset - lines.spanAround(offset).start + 1;
  return {
    line: lines.lineOf(start) + 1,
    column: columnOf(start),
    endLine: lines.lineOf(end) + 1,
    endColumn: columnOf(end),
  };
}

/** A slice of a string keeps all of that string alive, which over a whole tree would keep every file. */
function detached(text: string): string {
  return Buffer.from(text).toString();
}

function excerptOf(text: string, line: Span, fault: Span): Result["excerpt"] {
  const end = Math.max(fault.start, Math.min(fault.end, line.end, fault.start + 2 * CONTEXT));
  const [from, to] = [Math.max(line.start, fault.start - CONTEXT), Math.min(line.end, end + CONTEXT)];
  return {
    before: detached((from > line.start ? "…" : "") + text.slice(from, fault.start)),
    fault: detached(text.slice(fault.start, end)),
    after: detached(text.slice(end, to) + (to < line.end ? "…" : "")),
  };
}

export function resultOf(
  { rule, severity, file, message, span, related, fixes }: Finding,
  placeOf: (path: string) => Place,
  mayChange: (path: string) => boolean = () => true,
): Result {
  const lines = file.lines();
  const placed = (location: Location): Region & { place: Place } => ({
    place: placeOf(location.file.path),
    ...regionOf(location.file.lines(), location),
  });
  return {
    place: placeOf(file.path),
    ...regionOf(lines, span),
    rule,
    severity,
    message: detached(message),
    related: related.map((other) => ({ ...placed(other), message: other.message })),
    fixes: fixes().map(({ title, safe, preferred, edits }) => ({
      title: detached(title),
      safe,
      preferred,
      isOutOfReach: !edits.every((edit) => mayChange(edit.file.path)),
      edits: edits.map((edit) => ({ ...placed(edit), text: edit.text })),
    })),
    excerpt: excerptOf(file.text, lines.spanAround(span.start), span),
  };
}

/** Two projects may find the same in a file that they share. */
export function distinctResults(results: readonly Result[]): Result[] {
  return uniqueBy(results, ({ rule, severity, place, line, column, endLine, endColumn }) =>
    [rule.code, severity, place.path, line, column, endLine, endColumn].join(),
  );
}

export function isFailure({ severity }: { readonly severity: Severity }): boolean {
  return severity === "error" || severity === "warning";
}

export function toJson({
  line,
  column,
  endLine,
  endColumn,
  rule,
  severity,
  message,
  related,
  fixes,
}: Result): object {
  const offered = fixes.map(({ title, safe, preferred }) => ({ title, safe, preferred }));
  return {
    line,
    column,
    endLine,
    endColumn,
    rule: rule.name,
    code: rule.code,
    severity,
    message,
    fixes: offered,
    ...(related.length > 0 && {
      related: related.map(({ place, ...rest }) => ({ file: place.shown, ...rest })),
    }),
  };
}
