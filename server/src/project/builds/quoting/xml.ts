// Elements of an XML file, and their text with its place.
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { groupBy, memoize } from "../../../text/collections";
import type { Document } from "../../../text/document";
import { messageOf } from "../../../text/words";
import type { BuildProblem } from "../../build";
import { refusing, Traced } from "./traced";

export function rootOf(file: Document): XmlElement | BuildProblem {
  // A stray control character, which XML forbids, is no reason to give up the project.
  const text = file.text.replace(/[^\t\n\r -\ufffd]/g, " ");
  try {
    const { root } = parseXml(text, { includeOffsets: true });
    return root ?? { file, offset: 0, cause: "it is empty" };
  } catch (error) {
    const reason = messageOf(error).replace(/ \(line \d+[^]*/, "");
    const offset = error instanceof XmlError ? Math.min(error.pos, text.length) : 0;
    return { file, offset, cause: `it is not well-formed XML (${reason})` };
  }
}

const childrenByName = memoize(({ children }: XmlElement) =>
  groupBy(
    children.filter((child) => child instanceof XmlElement),
    ({ name }) => name,
  ),
);

export function childrenOf(parent: XmlElement | undefined, name: string): readonly XmlElement[] {
  return (parent && childrenByName(parent).get(name)) ?? [];
}

export function childText(parent: XmlElement | undefined, name: string): string | undefined {
  return parent?.children
    .find((child): child is XmlElement => child instanceof XmlElement && child.name === name)
    ?.text.trim();
}

export function escapeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function entityValue(name: string): string {
  return ENTITIES[name] ?? String.fromCodePoint(Number(name.replace("#", "0")) || 0xfffd);
}

/** The text of an element that holds no other. */
export function contentOf(file: Document, element: XmlElement): Traced {
  const start = file.text.indexOf(">", element.start) + 1;
  const end = Math.max(file.text.lastIndexOf("<", element.end - 1), start);
  const parts = Traced.of(file, start, end).matches(/<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|[^<]+/g);
  return Traced.join(
    parts.map((part) => {
      if (part.text.startsWith("<!--")) return "";
      if (part.text.startsWith("<")) return part.slice(9, part.text.length - 3).under(refusing(/\]/));
      return part.rewrite(/&([#\w]+);/g, (match) => entityValue(match[1] ?? "")).under(escapeXml);
    }),
  );
}
