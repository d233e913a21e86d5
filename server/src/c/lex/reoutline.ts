// After a keystroke, outlines only the definition that changed and moves the rest along.
import { lastFrom, lastStartingBy } from "../../text/collections";
import { unchangedEnds } from "../../text/rescan";
import type { Span } from "../../text/span";
import { type Cut, type Outline, outline } from "./outline";

function moveSpan({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

/** A spread takes several times as long, and there may be thousands. */
function moveCut(cut: Cut, by: number): Cut {
  const start = cut.start + by;
  return cut.dependsOnChunk ? { ...cut, start } : { start, namespace: cut.namespace };
}

/** The outline of text between two cuts, provided that nothing in it has any effect outside. */
function selfContained(text: string): Outline | undefined {
  const part = outline(text);
  const isClosed = part.cuts.at(-1)?.start === text.length;
  return isClosed && part.directives.length === 0 && !part.touchesNamespaces ? part : undefined;
}

/** Undefined when the change may reach further, and then the whole text has to be outlined. */
export function reoutline(oldText: string, old: Outline, text: string): Outline | undefined {
  const { prefix, suffix } = unchangedEnds(oldText, text);
  // A cut depends on the characters on both sides of it, so the change must be clear of both cuts.
  const first = lastFrom(old.cuts, prefix - 1);
  const end = old.cuts[lastStartingBy(old.cuts, oldText.length - suffix) + 1]?.start;
  if (
    !first ||
    first.dependsOnChunk ||
    end === undefined ||
    // The old and the new chunk are both outlined.
    2 * (end - first.start) > text.length ||
    !/[\r\n]/.test(oldText.charAt(first.start)) ||
    !/[\r\n]/.test(oldText.charAt(end))
  )
    return undefined;
  const { start, namespace } = first;
  const growth = text.length - oldText.length;
  const part = selfContained(oldText.slice(start, end)) && selfContained(text.slice(start, end + growth));
  if (!part) return undefined;

  const splice = <T extends { start: number }>(
    items: readonly T[],
    own: readonly T[],
    move: (item: T, by: number) => T,
  ): T[] => {
    const [from = 0, to = 0] = [start, end].map((offset) => lastStartingBy(items, offset - 1) + 1);
    return items.slice(0, from).concat(
      own.map((item) => move(item, start)),
      items.slice(to).map((item) => move(item, growth)),
    );
  };
  const cuts = part.cuts.slice(0, -1).map((cut) => ({ ...cut, namespace }));
  return {
    cuts: splice(old.cuts, cuts, moveCut),
    comments: splice(old.comments, part.comments, moveSpan),
    strings: splice(old.strings, part.strings, moveSpan),
    directives: splice(old.directives, [], (directive, by) => {
      return {
        ...directive,
        ...moveSpan(directive, by),
        operandStart: directive.operandStart + by,
        resume: directive.resume + by,
      };
    }),
    touchesNamespaces: old.touchesNamespaces,
  };
}
