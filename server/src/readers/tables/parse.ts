// Sorts a text's tokens into groups, entries and cells. A cell that holds a table of its own is parsed in turn.
import type { Traced } from "../../project/builds/quoting/traced";
import type { Span } from "../../text/span";
import { TABLE_SEED } from "../triggers";
import { withoutBackslashes, withoutEntities } from "./escapes";
import { attributesOf, contentFrom, isEmptyElement, isEndedBy } from "./markup";
import type { Syntax } from "./names";
import { cellsOfProse } from "./prose";
import { isZoneShaped } from "./shapes";
import { type TableToken, tokenFrom } from "./tokens";
import { addEntry, addGroup, type Cell, type Entry, type Group, isCell, isElement } from "./tree";

interface Open {
  readonly group: Group;
  /** Of a YAML block. */
  readonly indent?: number;
  entry?: Entry;
}

const DEEPEST_GROUP = 64;
const DEEPEST_STRING = 4;
const OPENERS: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };
const LONGEST_LABEL = 200;
/** With more cells on its line, a comment is no label. */
const LONGEST_LINE = 32;

/** Tags, or brackets before a string. */
export function holdsScript(text: string): boolean {
  return /<\/?[a-z][a-z\d]*[\s>]|[{[(=]\s*\\?["'[{]|\{\s*\w+\s*:/i.test(text);
}

class Parser {
  private readonly text: string;
  private readonly open: Open[];
  private at = 0;
  private lineStart = 0;
  private last: TableToken | undefined;
  private onLine: Cell[] = [];
  /** The comment that stands before the next line of code. */
  private heading: string | undefined;

  constructor(
    private readonly source: Traced,
    private readonly syntax: Syntax,
    private readonly cells: Cell[],
    private readonly outer?: { readonly entry: Entry; readonly depth: number; readonly isMarkup: boolean },
  ) {
    this.text = source.text;
    this.open = [{ group: addGroup(outer?.entry, "", true), indent: -1 }];
  }

  run(): void {
    for (let token = this.next(); token; token = this.next()) {
      this.at = token.end;
      if (token.kind === "newline") this.endLine();
      else if (token.kind === "comment") this.remark(token.text);
      else {
        this.enterLine(token);
        if (token.kind === "tag") this.tag(token);
        else if (token.kind === "mark") this.mark(token);
        else this.value(token);
        this.last = token;
      }
    }
    this.endLine();
  }

  private get top(): Open {
    return this.open[this.open.length - 1] as Open;
  }

  private get isLineBegun(): boolean {
    return this.last !== undefined && this.last.start >= this.lineStart;
  }

  private next(): TableToken | undefined {
    return tokenFrom(
      this.text,
      this.at,
      this.syntax === "yaml" && this.top.group.name ? "flow" : this.syntax,
    );
  }

  private entry(): Entry {
    return (this.top.entry ??= addEntry(this.top.group));
  }

  private push(name = "", indent?: number): void {
    const isLoose = name === "" && this.syntax === "script";
    if (this.open.length < DEEPEST_GROUP)
      this.open.push({ group: addGroup(this.entry(), name, isLoose), indent });
  }

  private close(name: string): void {
    const index = this.open.findLastIndex(({ group }) => group.name === name);
    if (index > 0) this.open.length = index;
  }

  /** Outside all brackets and elements, a line is a row. In YAML it is an entry of its block. */
  private enterLine({ start, text }: TableToken): void {
    if (this.syntax !== "yaml") {
      if (this.open.length === 1) this.push();
    } else if (!this.top.group.name && (!this.isLineBegun || this.last?.text === "-")) {
      // A list may stand as far left as its key.
      const indent = start - this.lineStart + (text === "-" ? 0.5 : 0);
      while ((this.top.indent ?? 0) > indent) this.open.pop();
      if (this.top.indent === indent) this.top.entry = undefined;
      else this.push("", indent);
    }
  }

  private endLine(): void {
    if (this.isLineBegun) {
      this.remarkOnLine(this.heading);
      this.heading = undefined;
    }
    this.lineStart = this.at;
    this.onLine = [];
    if (this.syntax === "yaml" || (this.syntax === "script" && /^[:=+]$/.test(this.last?.text ?? ""))) return;
    if (this.open.length === 2) this.open.pop();
    this.top.entry = undefined;
  }

  private remark(comment: string): void {
    const words = comment.replace(/^(?:<!--|[/*#]+)|(?:-->|\*\/)$/g, "").trim();
    if (this.isLineBegun) this.remarkOnLine(words);
    else this.heading = words;
  }

  private remarkOnLine(words: string | undefined): void {
    if (!words || this.onLine.length > LONGEST_LINE) return;
    const [only, ...others] = this.onLine.filter(({ text }) => isZoneShaped(text));
    if (only && others.length === 0) only.remark ??= words;
  }

  private mark({ text }: TableToken): void {
    const opener = OPENERS[text];
    const { entry } = this.top;
    const before = entry?.values.at(-1);
    if ("([{".includes(text)) this.push(text);
    else if (opener) this.close(opener);
    else if (",;|\t".includes(text)) this.top.entry = undefined;
    else if (text === "+" && before && isCell(before)) before.role = "operand";
    else if (entry && text === "?") entry.kind = "choice";
    else if (entry && before && (text === ":" || text === "=") && entry.kind !== "choice") {
      if (text === "=" && this.syntax === "script") entry.kind = "assignment";
      // `zones["Berlin"] =` has its key in brackets.
      const key = isCell(before) ? before : before.name === "[" ? before.entries[0]?.values[0] : undefined;
      if (!key || !isCell(key) || (entry.key?.form === "quoted" && key.form === "name")) return;
      entry.values.pop();
      entry.key = key;
    }
  }

  private roleOf({ kind, end }: TableToken): Cell["role"] {
    const before = this.last?.text ?? "";
    // What is left of a zone when its rules have been split off is none.
    if (kind === "bare" && /^[,;] ?[MmJ]\d/.test(this.text.slice(end, end + 4))) return "operand";
    if (this.syntax !== "script" || before === ",") return undefined;
    if (/^(?:\+=?|!==?)$/.test(before)) return "operand";
    if (/^===?$/.test(before)) return "compared";
    return /^(?:\|\||\?\?)$/.test(before) || (before === ":" && this.top.entry?.kind === "choice")
      ? "fallback"
      : undefined;
  }

  private value(token: TableToken): void {
    const isQuoted = token.kind === "quoted";
    const isName = this.syntax === "script" && !token.text.includes(",");
    if (isName && token.text === "else") this.top.entry = undefined;
    const span = isQuoted ? { start: token.start + 1, end: token.end - 1 } : token;
    const cell = this.addCell(span, isQuoted ? "quoted" : isName ? "name" : "bare", false);
    if (!cell) return;
    cell.role = this.roleOf(token);
    if (cell.form !== "bare" && cell.form !== "prose") return;
    const isAtComma = this.last?.text === "," || /^ *,/.test(this.text.slice(token.end, token.end + 8));
    if (this.syntax === "yaml" ? this.top.group.name : isAtComma)
      cell.endsAtComma = this.outer ? "in string" : "in file";
  }

  private tag(token: TableToken): void {
    const name = /[\w:.-]+/.exec(token.text)?.[0].toLowerCase() ?? "";
    if (token.text.startsWith("</")) this.close(name);
    else {
      while (isEndedBy(this.top.group.name, name)) this.open.pop();
      this.top.entry = undefined;
      this.push(name);
      for (const attribute of attributesOf(token)) {
        this.entry().key = this.addCell(attribute.name, "name", false);
        this.entry().values.pop();
        this.addCell(attribute.value, "quoted", attribute.isMarkup);
        this.top.entry = undefined;
      }
      if (isEmptyElement(name, token.text)) this.close(name);
    }
    this.top.entry = undefined;
    const hasText = isElement(this.top.group) && !/^(?:script|style)$/.test(this.top.group.name);
    const content = hasText ? contentFrom(this.text, this.at) : undefined;
    if (!content) return;
    this.addCell(content, "quoted", true);
    this.at = content.end;
    this.top.entry = undefined;
  }

  /** Undefined where it holds a table of its own. */
  private addCell({ start, end }: Span, form: Cell["form"], isInElement: boolean): Cell | undefined {
    const { source, outer } = this;
    const quoting = isInElement ? withoutEntities : form === "quoted" ? withoutBackslashes : undefined;
    const inner = (): Traced => quoting?.(source.slice(start, end)) ?? source.slice(start, end);
    const traced = (): Traced => (isInElement ? inner() : withoutEntities(inner()));
    const spelling = this.text.slice(start, end);
    const mayHoldZone = form !== "name" && /\d/.test(spelling) && TABLE_SEED.test(spelling);
    const isDecoded = (mayHoldZone || spelling.length <= LONGEST_LABEL) && /[\\&]/.test(spelling);
    const text = isDecoded ? traced().text : spelling;
    const cell = {
      entry: this.entry(),
      text,
      traced,
      form,
      isMarkup: isInElement || outer?.isMarkup === true,
    };
    if (!mayHoldZone || isZoneShaped(text)) return this.keep(cell);
    const depth = (outer?.depth ?? 0) + 1;
    if ((form === "bare" && this.syntax === "lines") || depth > DEEPEST_STRING)
      return cellsOfProse(cell)
        .map((part) => this.keep(part))
        .at(-1);
    const table = inner();
    const syntax = holdsScript(table.text) ? "script" : "lines";
    new Parser(table, syntax, this.cells, { entry: cell.entry, depth, isMarkup: cell.isMarkup }).run();
    return undefined;
  }

  private keep(cell: Cell): Cell {
    cell.entry.values.push(cell);
    if (cell.form !== "name") {
      this.cells.push(cell);
      this.onLine.push(cell);
    }
    return cell;
  }
}

/** All cells but the words of scripts, in the order of the text. Each leads to its row. */
export function cellsIn(source: Traced, syntax: Syntax): Cell[] {
  const cells: Cell[] = [];
  new Parser(source, syntax, cells).run();
  return cells;
}
