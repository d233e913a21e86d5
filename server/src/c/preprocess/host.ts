// What the C reader asks of the project around a file.
import { Document } from "../../text/document";

/** Something that holds in only some of several alternatives, such as the configurations of a build file. */
export interface Choice {
  readonly variable: string;
  readonly count: number;
  readonly among: readonly number[];
  /** Nothing tells which alternative is real. */
  readonly isGuess?: boolean;
}

export interface Provided {
  readonly document: Document;
  /** Undefined when it holds in every build. */
  readonly when?: Choice;
}

export interface Header {
  readonly path: string;
  readonly when?: Choice;
}

export interface Host {
  read(path: string): Document | undefined;
  /** Whether `mayHold` speaks for a file. */
  isIndexed(path: string): boolean;
  /** The indexed files that may hold a name, or may define it as a macro. */
  mayHold(word: string, asMacro: boolean): ReadonlySet<string>;
  /** The files that an `#include` in `from` can mean, while `main` is compiled. */
  headers(main: Document, from: string, name: string, isAngled: boolean): readonly Header[];
  /** Files that are compiled in front of `main` without an `#include`. */
  prelude(main: Document): readonly Document[];
  /** The definitions that the build gives a macro, each as a file of its own. */
  defines(main: Document, name: string): readonly Provided[];
  /** The C and C++ files that hold a word, the nearest to `from` first, and whether these are surely all. */
  mentioning(
    from: Document,
    word: string,
  ): { readonly documents: readonly Document[]; readonly isAll: boolean };
  /** Of several files that define one name, those that `from` may be linked with. */
  linked(from: Document, candidates: readonly Document[]): readonly Document[];
}

export function isHeader({ path }: Document): boolean {
  return /\.(?:h|hh|hpp|hxx|h\+\+|inc|inl|ipp|def)$/i.test(path);
}

export const NO_PROJECT: Host = {
  read: () => undefined,
  isIndexed: () => false,
  mayHold: () => new Set(),
  headers: () => [],
  prelude: () => [],
  defines: () => [],
  mentioning: () => ({ documents: [], isAll: true }),
  linked: () => [],
};
