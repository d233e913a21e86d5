import { addIfNew, remember } from "../../text/collections";
import { Document } from "../../text/document";
import { Lines } from "../../text/lines";
import { wordPlaces } from "../lex/glance";
import { declaringIn, lexed, LexedFile } from "../lex/lexed-file";
import { type Macro, parameterIndex } from "../lex/macros";
import type { Directive, Outline } from "../lex/outline";
import type { Token } from "../lex/tokens";
import { Condition } from "./conditions";
import type { Host } from "./host";
import { Inclusions } from "./inclusions";
import { type Definition, MacroTable } from "./macro-table";

/** The files that one piece of work has looked at. */
interface Program {
  readonly sources: Map<Document, SourceFile>;
  /** Work that cyclic or exploding code may still take, so that time stays linear in the files' size. */
  budget: number;
}

/** A C or C++ file as the compiler sees it: with its headers and its build's defines. Headers are read when needed. */
export class SourceFile {
  readonly document: Document;
  readonly path: string;
  readonly text: string;
  readonly lines: () => Lines;
  readonly outline: Outline;
  readonly inclusions: Inclusions;
  readonly table: MacroTable;
  private readonly paidFor = new Set<Document>();
  private readonly declarers = new Map<string, readonly Token[]>();
  private readonly visibleUses = new Map<string, readonly Token[]>();

  constructor(
    readonly file: LexedFile,
    readonly host: Host,
    private readonly program: Program = { sources: new Map(), budget: 200_000 },
  ) {
    ({
      document: this.document,
      path: this.path,
      text: this.text,
      lines: this.lines,
      outline: this.outline,
    } = file);
    this.inclusions = new Inclusions(file.document, host);
    this.table = new MacroTable(file, this.inclusions, host);
    program.sources.set(file.document, this);
    this.allowFor(file.document);
  }

  /** Another file of the project, compiled on its own. */
  sibling(document: Document): SourceFile {
    return this.program.sources.get(document) ?? new SourceFile(lexed(document), this.host, this.program);
  }

  /** Makes room in the budget for reading a file. */
  allowFor({ text }: Document): void {
    this.program.budget += 8 * text.length;
  }

  /** Takes from the budget, and tells whether there was enough. */
  spend(steps = 1): boolean {
    this.program.budget -= steps;
    return this.program.budget >= 0;
  }

  tokenAt(offset: number): Token | undefined {
    return this.file.tokenAt(offset);
  }

  directiveAt(offset: number): Directive | undefined {
    return this.file.directiveAt(offset);
  }

  /** Every use of a name in this file's own live code and macro bodies. */
  occurrences(name: string): readonly Token[] {
    return this.file.occurrences(name);
  }

  /** The same, with the uses in its headers. */
  visible(name: string): readonly Token[] {
    return remember(this.visibleUses, name, () =>
      this.gather(name, (document) =>
        wordPlaces(document.text, name).length > 0 ? lexed(document).occurrences(name) : [],
      ),
    );
  }

  /** Those of the visible uses that may declare the name. */
  declaring(name: string): readonly Token[] {
    return remember(this.declarers, name, () => this.gather(name, (document) => declaringIn(document, name)));
  }

  private gather(name: string, findIn: (document: Document) => readonly Token[]): Token[] {
    return this.inclusions.holding(name).flatMap(({ document }) => {
      const found = document === this.document ? this.occurrences(name) : findIn(document);
      if (found.length > 0 && addIfNew(this.paidFor, document)) this.allowFor(document);
      return found;
    });
  }

  /** The definitions of the macro that `name` may stand for, when expanded at `use`. */
  definitions(name: Token, use: Token = name): readonly Definition[] {
    if (!name.copy && parameterIndex(name.chunk.origin.macro, name.text) >= 0) return [];
    const definitions = this.table.definitionsAt(name.text, use.copy?.scope ?? use);
    return this.spend(definitions.length) ? definitions : [];
  }

  macros(name: Token, use: Token = name): Macro[] {
    return this.definitions(name, use).map(({ macro }) => macro);
  }

  definesMacro(name: string): boolean {
    return this.table.isEverDefined(name);
  }

  bodyOf(macro: Macro): Token[] {
    return lexed(macro.file).bodyOf(macro);
  }

  /** When a token is compiled. Undefined for always. */
  conditionOf(token: Token): Condition | undefined {
    let written = token;
    for (let outer = token.copy?.within?.written[0]; outer; outer = outer.copy?.within?.written[0])
      written = outer;
    return this.table.conditionOf(written.chunk.file.document, written.branch);
  }

  /** The names that this file itself includes. */
  includes(): string[] {
    return this.file.includes().map(({ name }) => name);
  }
}
