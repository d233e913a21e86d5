// As much of HTML as it takes to tell its rows.
import type { Span } from "../../text/span";
import { TABLE_SEED } from "../triggers";
import { ATTRIBUTE, type TableToken } from "./tokens";

export interface Attribute {
  readonly name: Span;
  readonly value: Span;
  /** False for JSX's `{"…"}`, which is a script's string. */
  readonly isMarkup: boolean;
}

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const ENDED_BY = new Map([
  ["option", /^option$/],
  ["optgroup", /^opt/],
  ["li", /^li$/],
  ["p", /^p$/],
  ["dt", /^d[td]$/],
  ["dd", /^d[td]$/],
  ["td", /^t[dh]$/],
  ["th", /^t[dh]$/],
  ["tr", /^t[dhr]$/],
]);
const ATTRIBUTES = new RegExp(ATTRIBUTE, "dg");
const NEXT_TAG = /<[A-Za-z/!]/g;
const CODE = /[{=]|\[\s*["'`[\]]|^\s*\(\s*["')]/;

export function isEmptyElement(name: string, tag: string): boolean {
  return VOID.test(name) || tag.endsWith("/>");
}

/** Whether an open element ends without a closing tag where another begins. */
export function isEndedBy(open: string, next: string): boolean {
  return ENDED_BY.get(next)?.test(open) ?? false;
}

export function attributesOf({ text, start }: TableToken): Attribute[] {
  return [...text.matchAll(ATTRIBUTES)].flatMap(({ indices, 2: written = "" }) => {
    const [, name, value] = indices ?? [];
    if (!name || !value) return [];
    const margin = /^\{["'].*["']\}$/.test(written) ? 2 : Number(/^["']/.test(written));
    return {
      name: { start: start + name[0], end: start + name[1] },
      value: { start: start + value[0] + margin, end: start + value[1] - margin },
      isMarkup: margin < 2,
    };
  });
}

/** The text up to the next tag, without its blanks. Undefined where that is code: `Array<Zone> = [` has no element. */
export function contentFrom(text: string, from: number): Span | undefined {
  NEXT_TAG.lastIndex = from;
  const end = NEXT_TAG.exec(text)?.index;
  const content = text.slice(from, end);
  // A string may stop in the middle of a zone.
  if (content.trim() === "" || CODE.test(content) || (end === undefined && TABLE_SEED.test(content)))
    return undefined;
  return { start: from + content.length - content.trimStart().length, end: from + content.trimEnd().length };
}
