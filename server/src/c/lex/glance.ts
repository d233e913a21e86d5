// Quick looks at the raw text, which err on the side of yes. They keep most headers from being lexed.
import { memoize, remember } from "../../text/collections";
import { Document } from "../../text/document";
import { placesOf } from "../../text/search";
import { isWordChar } from "./scan";

export function wordPlaces(text: string, name: string): number[] {
  return placesOf(text, name).filter(
    (at) => !isWordChar(text.charCodeAt(at - 1)) && !isWordChar(text.charCodeAt(at + name.length)),
  );
}

const LONGEST_PARAMETERS = 2000;
const LOOK_BACK = 24;
/** What follows a type or an operand, and never a name that is being declared. */
const GOES_ON_AS_USE = /\s*(?:(?!asm\b|final\b)[a-z]|[*.+<>?|&^%!-]|[=:]{2})/y;
const FOLLOWS_OPERATOR = /(?:[=.!+[|?<-]|->|\b(?:return|else|case))[ \t]*$/;
const FOLLOWS_TYPE = /[\w*&>:)][ \t]*$/;
const NEXT_VISIBLE = /\s*(\S)/y;

function visibleAt(text: string, at: number): { char: string; end: number } {
  NEXT_VISIBLE.lastIndex = at;
  return { char: NEXT_VISIBLE.exec(text)?.[1] ?? "", end: NEXT_VISIBLE.lastIndex };
}

function mayDeclareAt(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(0, start - LOOK_BACK), start);
  GOES_ON_AS_USE.lastIndex = end;
  if (GOES_ON_AS_USE.test(text) || FOLLOWS_OPERATOR.test(before)) return false;
  const { char, end: inside } = visibleAt(text, end);
  if (char === ")")
    return (
      /[\w*&(][ \t]*$/.test(before) &&
      (!before.trimEnd().endsWith("(") || visibleAt(text, inside).char === "(")
    );
  if (char !== "(" || FOLLOWS_TYPE.test(before)) return true;
  let at = inside;
  for (let depth = 1; depth > 0 && at < inside + LONGEST_PARAMETERS; at++)
    depth += Number(text[at] === "(") - Number(text[at] === ")");
  // With its type on the line above, a prototype starts in the first column.
  return /[\w{:@/#]/.test(visibleAt(text, at).char) || /(?:^|\n)$/.test(before);
}

const knownPlaces = memoize<Document, Map<string, number[]>>(() => new Map());

/** Where a name may be declared or defined: as a variable, function, type, tag or enumerator. */
export function declaringPlaces(document: Document, name: string): readonly number[] {
  const { text } = document;
  return remember(knownPlaces(document), name, () =>
    wordPlaces(text, name).filter((at) => mayDeclareAt(text, at, at + name.length)),
  );
}

const macroNames = memoize<Document, Map<string, boolean>>(() => new Map());

export function mayDefineMacro(document: Document, name: string): boolean {
  const { text } = document;
  return remember(macroNames(document), name, () =>
    wordPlaces(text, name).some((at) =>
      /(?:define|undef|\*\/|\\)\s*$/.test(text.slice(Math.max(0, at - 80), at)),
    ),
  );
}

/** Each line that looks like an `#include`, though it may be in a comment or in dead code. */
export const includeLines = memoize(({ text }: Document): { start: number; operand: string }[] =>
  placesOf(text, "include").flatMap((at) => {
    const lead = /(?:^|[\r\n\uFEFF]|\*\/)[ \t]*(#[ \t]*)$/.exec(text.slice(Math.max(0, at - 80), at))?.[1];
    const operand = text.slice(at + "include".length, at + 300);
    return lead === undefined || /^\w/.test(operand) ? [] : [{ start: at - lead.length, operand }];
  }),
);
