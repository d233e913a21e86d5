// A file that is not C has no code for the C reader, but its comments can speak to us.
import { LexedFile } from "../c/lex/lexed-file";
import { memoize } from "../text/collections";
import { Document } from "../text/document";
import { holdsAny } from "../text/search";

const COMMENT = /(?:#|;|\/\/|\/\*|<!--)[ \t]*getzone[:-].*?(?=\*\/|-->|$)/gm;

export const withoutCode = memoize((document: Document): LexedFile => {
  const matches = holdsAny(document.text, "getzone") ? [...document.text.matchAll(COMMENT)] : [];
  const comments = matches.map(({ index, 0: text }) => ({ start: index, end: index + text.length }));
  return new LexedFile(document, {
    cuts: [],
    directives: [],
    comments,
    strings: [],
    touchesNamespaces: false,
  });
});
