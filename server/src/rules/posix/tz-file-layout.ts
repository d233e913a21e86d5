// uClibc-ng reads all of a `TZ` file and strips one newline, so anything else in it spoils the zone.
import { insert, replace } from "../../text/span";
import type { FileContext, Report } from "../rule";

const EFFECT = "and the device stays on UTC.";

export function tzFileLayout({ source: { text }, subjects: [subject], options }: FileContext): Report[] {
  if (!options.isTzFile || !subject?.site.text || !["any", "uclibc"].includes(options.libc)) return [];
  const { use } = subject.site;
  const rest = text.slice(use.end);
  if (use.start === 0 && rest === "\n") return [];
  const isAlone = use.start === 0 && /^\r?\n?$/.test(rest);
  const edits = [
    ...(use.start > 0 ? [replace({ start: 0, end: use.start }, "")] : []),
    ...(rest === "\n" ? [] : [{ ...insert(use.end, "\n"), end: text.length }]),
  ];
  const title = isAlone ? "End the line with a plain newline" : "Keep only this line and its newline";
  // A second zone may be the one that was meant.
  const preferred = !/^[ \t]*[^\s#]/m.test(rest);
  return [
    {
      span: use,
      severity: options.libc === "any" ? undefined : "warning",
      message: isAlone
        ? `This line ${rest ? "ends in a carriage return" : "has no final newline"}, so uClibc-ng ignores it ${EFFECT}`
        : `uClibc-ng takes the whole file for the zone, so a comment or another line, even a blank one, spoils it ${EFFECT}`,
      fixes: () => [{ title, edits, preferred }],
    },
  ];
}
