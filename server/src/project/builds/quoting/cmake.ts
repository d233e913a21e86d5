// The commands of a CMake file, and the lists that their arguments make.
import type { Document } from "../../../text/document";
import type { Span } from "../../../text/span";
import type { BuildProblem } from "../../build";
import { closing } from "../alternatives";
import { refusing, Traced, UNKNOWN } from "./traced";

export interface Command {
  /** In lower case. */
  readonly name: string;
  readonly arguments: readonly Span[];
}

export interface Script {
  readonly commands: readonly Command[];
  readonly problem: BuildProblem | undefined;
}

const COMMENT = String.raw`#\[(=*)\[[^]*?\]\1\]|#.*`;
const BRACKETED = String.raw`\[(=*)\[[^]*?\]\2\]`;
const QUOTED = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"?`;
/** Quotes within one are kept, as in `-DNAME="text"`. */
const UNQUOTED = String.raw`(?:\$\(\w*\)|[^\s()#"\\]|\\.|"(?:[^\r\n()#"\\]|\\.)*")+`;
const TOKEN = new RegExp([COMMENT, BRACKETED, QUOTED, UNQUOTED, "[()]"].join("|"), "g");

export function readScript(file: Document): Script {
  const commands: Command[] = [];
  let command = { name: "", start: 0, arguments: [] as Span[] };
  let depth = 0;
  for (const { 0: token, index: start } of file.text.matchAll(TOKEN)) {
    if (token === "(") depth++;
    else if (token === ")") {
      if (depth === 1) commands.push(command);
      depth = Math.max(depth - 1, 0);
    } else if (token.startsWith("#")) continue;
    else if (depth > 0) command.arguments.push({ start, end: start + token.length });
    else command = { name: token.toLowerCase(), start, arguments: [] };
  }
  const cause = "a command is not closed";
  return { commands, problem: depth > 0 ? { file, offset: command.start, cause } : undefined };
}

/** `;` parts a list, `$` and `@` may start a variable, brackets hold a list together, and a define with `#` is dropped. */
const ANYWHERE = /[;$@[\]#]/;
const IN_QUOTES = refusing(ANYWHERE, (text) => text.replace(/["\\]/g, "\\$&"));
const BARE = refusing(new RegExp(`${ANYWHERE.source}|"`), (text) => text.replace(/[ ()\\]/g, "\\$&"));
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", ";": UNKNOWN, $: UNKNOWN };

export interface Argument {
  /** Its variables are still to be expanded, unless it is in brackets. */
  readonly text: Traced;
  readonly kind: "bare" | "quoted" | "bracketed";
}

export function argumentAt(file: Document, { start, end }: Span): Argument {
  const written = Traced.of(file, start, end);
  const bracket = /^(\[(=*)\[)[^]*\]\2\]$/.exec(written.text)?.[1]?.length;
  if (bracket) {
    return {
      text: Traced.of(file, start + bracket, end - bracket).under(refusing(ANYWHERE)),
      kind: "bracketed",
    };
  }
  const isQuoted = written.text.startsWith('"');
  const text = (isQuoted ? Traced.of(file, start + 1, end - 1) : written)
    .rewrite(/\\\r?\n|\\(.)/g, (match) => ESCAPES[match[1] ?? ""] ?? match[1] ?? "")
    .under(isQuoted ? IN_QUOTES : BARE);
  return { text, kind: isQuoted ? "quoted" : "bare" };
}

export function itemsOf(list: Traced): Traced[] {
  return list.matches(/[^;]+/g);
}

/** Takes `$<condition:text>` for its text. What any other generator expression gives is unknown. */
export function withoutGenerators(value: Traced, depth = 0): Traced {
  const { text } = value;
  const parts: (Traced | string)[] = [];
  let copied = 0;
  for (let at = text.indexOf("$<"); at >= 0; at = text.indexOf("$<", copied)) {
    const end = closing(text, at + 1);
    const head = text.startsWith("$<", at + 2) ? closing(text, at + 3) + 1 : text.indexOf(":", at);
    const isGuard = /^(?:\$<.*>|1|BUILD_INTERFACE)$/.test(text.slice(at + 2, head)) && text[head] === ":";
    const inside = isGuard && head < end && depth < 8 ? value.slice(head + 1, end) : undefined;
    parts.push(
      value.slice(copied, at),
      inside ? withoutGenerators(inside.under(refusing(/[<>]/)), depth + 1) : UNKNOWN,
    );
    copied = end + 1;
  }
  return copied === 0 ? value : Traced.join([...parts, value.slice(copied)]);
}
