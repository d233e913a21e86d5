// The files that are compiled together with one file, and in which order.
import { lazy } from "../../text/collections";
import { Document } from "../../text/document";
import type { Branch } from "../lex/conditionals";
import { type Include, lexed, LexedFile, readInclude } from "../lex/lexed-file";
import type { Choice, Host, Provided } from "./host";

/** The offset of each `#include` on the way to a file, and then an offset in it. */
export type Position = readonly number[];

export interface Way {
  readonly from: Inclusion;
  readonly branch: Branch | undefined;
  readonly when: Choice | undefined;
}

export interface Inclusion {
  readonly file: LexedFile;
  /** Of the first `#include` that leads to it. */
  readonly position: Position;
  /** None for a file that every build compiles. */
  ways: Way[];
}

export const MOST_HEADERS = 2000;
export const DEEPEST_INCLUDE = 32;

export function comparePositions(a: Position, b: Position): number {
  const index = a.findIndex((offset, depth) => offset !== b[depth]);
  return index < 0 ? a.length - b.length : (a[index] ?? 0) - (b[index] ?? -Infinity);
}

export class Inclusions {
  private readonly main: Inclusion;

  constructor(
    file: LexedFile,
    private readonly host: Host,
  ) {
    this.main = { file, position: [], ways: [] };
  }

  /** Reads no header when asked for the main file. */
  of(document: Document): Inclusion | undefined {
    return document === this.main.file.document ? this.main : this.all().get(document);
  }

  headersOf(file: LexedFile, { name, form }: Omit<Include, "directive">): readonly Provided[] {
    const main = this.main.file.document;
    if (form !== "macro") return this.host.headers(main, file.document, name, form === "angled");
    const given = this.host.defines(main, name);
    return [{ document: file.document, when: undefined }, ...given].flatMap(({ document, when }) =>
      (lexed(document).macros().get(name) ?? []).flatMap(({ body }) => {
        const include = readInclude(document.text.slice(body.start, body.end));
        const headers = include && include.form !== "macro" ? this.headersOf(file, include) : [];
        return headers.map((header) => ({ ...header, when: when ?? header.when }));
      }),
    );
  }

  readonly all = lazy(() => {
    const found = new Map([[this.main.file.document, this.main]]);
    const prelude = this.host.prelude(this.main.file.document);
    prelude.forEach((document, index) => {
      this.enter(found, document, [index - prelude.length], []);
    });
    this.follow(found, this.main);
    return found;
  });

  private enter(found: Map<Document, Inclusion>, document: Document, position: Position, ways: Way[]): void {
    const known = found.get(document);
    if (known) {
      known.ways = known.ways.length > 0 && ways.length > 0 ? [...known.ways, ...ways] : [];
    } else if (found.size <= MOST_HEADERS && position.length <= DEEPEST_INCLUDE) {
      const inclusion = { file: lexed(document), position, ways };
      found.set(document, inclusion);
      this.follow(found, inclusion);
    }
  }

  private follow(found: Map<Document, Inclusion>, from: Inclusion): void {
    for (const include of from.file.includes()) {
      const { branch, start } = include.directive;
      const isPlain = from.ways.length === 0 && (!branch || branch === from.file.guard());
      for (const { document, when } of this.headersOf(from.file, include))
        this.enter(
          found,
          document,
          [...from.position, start],
          isPlain && !when ? [] : [{ from, branch, when }],
        );
    }
  }
}
