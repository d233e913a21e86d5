// Where tokens stand in the user's files. A define from a build file is lexed as a small file of its own.
import { Document, type Location } from "../../text/document";
import type { Embedded } from "../../text/embedded";
import { cover, type Span } from "../../text/span";
import type { Token } from "./tokens";

const hosts = new WeakMap<Document, { readonly value: Embedded; readonly offset: number }>();

/** A file that holds nothing but this macro. */
export function defineAsFile(name: string, value: Embedded | undefined): Document {
  const head = `#define ${name} `;
  const document = new Document(value?.file.path ?? "", head + (value?.text ?? "1"));
  if (value) hosts.set(document, { value, offset: head.length });
  return document;
}

export function isFromBuildFile(document: Document): boolean {
  return hosts.has(document);
}

export function locateIn(document: Document, { start, end }: Span): Location {
  const host = hosts.get(document);
  if (!host) return { file: document, start, end };
  const { file, starts, ends } = host.value;
  const from = starts[start - host.offset] ?? ends.at(-1) ?? 0;
  return { file, start: from, end: end > start ? (ends[end - 1 - host.offset] ?? from) : from };
}

/** How new text is written at an offset, where that is not just as it is. */
export function spellingAt(
  document: Document,
  offset: number,
): ((text: string) => string | undefined) | undefined {
  const host = hosts.get(document);
  return host && ((text) => host.value.spell(text, offset - host.offset));
}

export function locationOf(first: Token, last = first): Location {
  const isTogether = last.chunk.file === first.chunk.file && last.end >= first.end;
  return locateIn(first.chunk.file.document, isTogether ? cover(first, last) : first);
}
