// The files that are compiled together with one file, and in which order.
import { lazy, memoize } from "../../text/collections";
import { Document } from "../../text/document";
import { includeLines, mayDefineMacro } from "../lex/glance";
import { type IncludedName, lexed, readInclude } from "../lex/lexed-file";
import { isFromBuildFile } from "../lex/locations";
import type { Choice, Header, Host, Provided } from "./host";

/** The offset of each `#include` on the way to a file, and then an offset in it. */
export type Position = readonly number[];

export interface Way {
  readonly from: Inclusion;
  /** Of the `#include`. Whether that is live code is found out only when it matters. */
  readonly start: number;
  readonly when: Choice | undefined;
}

export interface Inclusion {
  readonly path: string;
  /** Of the first `#include` that leads to it. */
  readonly position: Position;
  /** None for a file that is compiled without one. */
  readonly ways: Way[];
}

export const MOST_HEADERS = 2000;
export const DEEPEST_INCLUDE = 32;

export function comparePositions(a: Position, b: Position): number {
  const index = a.findIndex((offset, depth) => offset !== b[depth]);
  return index < 0 ? a.length - b.length : (a[index] ?? 0) - (b[index] ?? -Infinity);
}

const includesIn = memoize((document: Document) =>
  includeLines(document).flatMap(({ start, operand }) => {
    const include = readInclude(operand);
    return include ? [{ ...include, start }] : [];
  }),
);

export class Inclusions {
  private readonly main: Inclusion;
  private readonly found = new Map<string, Inclusion>();
  private readonly unindexed: Inclusion[] = [];

  constructor(
    private readonly document: Document,
    private readonly host: Host,
  ) {
    this.main = { path: document.path, position: [], ways: [] };
  }

  /** Reads no header when asked for the main file. */
  of(document: Document): Inclusion | undefined {
    if (document === this.document) return this.main;
    return isFromBuildFile(document) ? undefined : this.all().get(document.path);
  }

  documentOf(inclusion: Inclusion): Document | undefined {
    return inclusion === this.main ? this.document : this.host.read(inclusion.path);
  }

  /** The main file, and the headers that may hold a name or may define it as a macro. */
  holding(word: string, asMacro = false): { inclusion: Inclusion; document: Document }[] {
    const indexed = this.host.mayHold(word, asMacro);
    // A header that git ignores is not indexed. Far down among the includes, it hardly redefines a plain word.
    const isPlain = asMacro && !/[A-Z]/.test(word);
    const headers =
      isPlain && indexed.size === 0 && !this.includesUnindexed() ? [] : this.headersAmong(indexed);
    return [this.main, ...headers].flatMap((inclusion) => {
      const document = this.documentOf(inclusion);
      return document ? [{ inclusion, document }] : [];
    });
  }

  /** Each `#include` of the main file and its headers, with the path of the file that it is in. */
  includes(): (IncludedName & { readonly from: string })[] {
    return [...this.all().values()].flatMap((inclusion) =>
      this.includesOf(inclusion).map((include) => ({ ...include, from: inclusion.path })),
    );
  }

  headersOf(from: string, { name, form }: IncludedName): readonly Header[] {
    if (form !== "macro") return this.host.headers(this.document, from, name, form === "angled");
    const own = from === this.document.path ? this.document : this.host.read(from);
    const definers: readonly Provided[] = [
      ...(own ? [{ document: own }] : []),
      ...this.host.defines(this.document, name),
    ];
    return definers.flatMap(({ document, when }) =>
      (mayDefineMacro(document, name) ? (lexed(document).macros().get(name) ?? []) : []).flatMap(
        ({ body }) => {
          const include = readInclude(document.text.slice(body.start, body.end));
          const headers = include && include.form !== "macro" ? this.headersOf(from, include) : [];
          return headers.map((header) => ({ ...header, when: when ?? header.when }));
        },
      ),
    );
  }

  private readonly includesUnindexed = lazy(
    () =>
      this.host.prelude(this.document).length > 0 ||
      this.includesOf(this.main).some((include) =>
        this.headersOf(this.main.path, include).some(({ path }) => !this.host.isIndexed(path)),
      ),
  );

  private headersAmong(indexed: ReadonlySet<string>): Inclusion[] {
    const all = this.all();
    const paths =
      indexed.size < all.size
        ? [...indexed].filter((path) => all.has(path))
        : [...all.keys()].filter((path) => indexed.has(path));
    const headers = new Set([...paths.flatMap((path) => all.get(path) ?? []), ...this.unindexed]);
    headers.delete(this.main);
    return [...headers].sort((a, b) => comparePositions(a.position, b.position));
  }

  private readonly all = lazy(() => {
    this.found.set(this.main.path, this.main);
    const prelude = this.host.prelude(this.document);
    prelude.forEach(({ path }, index) => {
      if (!this.found.has(path)) this.enter({ path, position: [index - prelude.length], ways: [] });
    });
    this.follow(this.main);
    return this.found;
  });

  private includesOf(inclusion: Inclusion): ReturnType<typeof includesIn> {
    const { path } = inclusion;
    const isLeaf =
      inclusion !== this.main && this.host.isIndexed(path) && !this.host.mayHold("include", false).has(path);
    const document = isLeaf ? undefined : this.documentOf(inclusion);
    return document ? includesIn(document) : [];
  }

  private enter(inclusion: Inclusion): void {
    this.found.set(inclusion.path, inclusion);
    if (!this.host.isIndexed(inclusion.path)) this.unindexed.push(inclusion);
    this.follow(inclusion);
  }

  private follow(from: Inclusion): void {
    for (const include of this.includesOf(from)) {
      for (const { path, when } of this.headersOf(from.path, include)) {
        const known = this.found.get(path);
        const way = { from, start: include.start, when };
        if (known?.ways.length) known.ways.push(way);
        else if (!known && this.found.size <= MOST_HEADERS && from.position.length < DEEPEST_INCLUDE)
          this.enter({ path, position: [...from.position, include.start], ways: [way] });
      }
    }
  }
}
