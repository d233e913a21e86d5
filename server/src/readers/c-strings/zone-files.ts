// The strings that a program writes to `/etc/TZ`.
import { originsOf } from "../../c/flow/origins";
import { MappedText } from "../../c/lex/mapped-text";
import type { Token } from "../../c/lex/tokens";
import { libraryCalls } from "../../c/meaning/calls";
import type { SourceFile } from "../../c/preprocess/source-file";
import { enclosingFunction } from "../../c/syntax/functions";
import { type Call, type Expression, is, previous } from "../../c/syntax/tree";
import { refusing } from "../../project/builds/quoting/traced";

export const TZ_PATH = "/etc/TZ";

const ECHO = /^(echo +(["']?))([^\s"'$`;|&-][^\s"'$`;|&]*?)\2 *> *\/etc\/TZ(?![\w.])/;

/** For each function, the positions of the file and of the text. */
const WRITERS: Readonly<Record<string, readonly [number, number]>> = {
  fprintf: [0, 1],
  dprintf: [0, 1],
  fputs: [1, 0],
  fputc: [1, 0],
  putc: [1, 0],
  fwrite: [3, 0],
  write: [0, 1],
};

export interface Line {
  readonly zone: Expression;
  /** Its length is given as a number, so it must not change. */
  readonly isCounted: boolean;
}

interface Write {
  /** Undefined where a format puts it together. */
  readonly line: Line | undefined;
  readonly endsLine: boolean;
  readonly isNewline: boolean;
}

function constantText(source: SourceFile, expression: Expression = []): string | undefined {
  const [only, ...others] = originsOf(source, [expression]);
  return only && others.length === 0 ? only.content.text : undefined;
}

/** The calls that write to what `opening` gives, until its variable gets another file. */
function callsAfter(source: SourceFile, opening: Token): Call[] {
  const handle = is(previous(opening), "=") ? previous(opening, 2) : undefined;
  const body = enclosingFunction(opening)?.body;
  if (handle?.kind !== "name" || !body) return [];
  const end = source
    .occurrences(handle.text)
    .find((use) => use.start > opening.start && is(use.parent?.children[use.index + 1], "="))?.start;
  const isBetween = ({ name }: Call): boolean =>
    name.start > opening.start && name.start < Math.min(end ?? Infinity, body.end);
  return Object.entries(WRITERS).flatMap(([writer, [file]]) =>
    libraryCalls(source, writer).filter(
      (call) => isBetween(call) && is(call.args[file]?.at(-1), handle.text),
    ),
  );
}

function writeOf(source: SourceFile, { name, args }: Call): Write {
  const written = args[WRITERS[name.text]?.[1] ?? 0];
  const text = written?.[0]?.text === String.raw`'\n'` ? "\n" : constantText(source, written);
  const isFormat = name.text.endsWith("printf") && text?.includes("%") !== false;
  const zone = isFormat ? (/^%s\n?$/.test(text ?? "") ? args[2] : undefined) : written;
  const isCounted =
    name.text.endsWith("write") && !args.flat().some((token) => is(token, "strlen", "sizeof"));
  return {
    line: zone && { zone, isCounted },
    endsLine: text?.endsWith("\n") === true,
    isNewline: text === "\n",
  };
}

/** Only a write that is the whole line is a zone. */
function zonesAmong(writes: readonly Write[]): Line[] {
  const texts = writes.filter(({ isNewline }) => !isNewline);
  return texts.length === 1 || texts.every(({ endsLine }) => endsLine)
    ? texts.flatMap(({ line }) => line ?? [])
    : [];
}

export function withoutNewline(line: MappedText): MappedText {
  return line.text.endsWith("\n") ? line.slice(0, -1) : line;
}

/** Of a shell command such as `echo "JST-9" > /etc/TZ`. */
export function echoedZone(command: MappedText): MappedText | undefined {
  const [, head = "", quote, zone] = ECHO.exec(command.text) ?? [];
  const echoed = zone === undefined ? undefined : command.slice(head.length, head.length + zone.length);
  // The shell would take an angle bracket outside quotes for a redirection.
  return quote
    ? echoed
    : echoed &&
        MappedText.of(echoed.characters.map((one) => ({ ...one, spell: refusing(/[<>() ]/, one.spell) })));
}

export function linesOfTzFile(source: SourceFile): Line[] {
  return ["fopen", "open", "creat"]
    .flatMap((name) => libraryCalls(source, name))
    .filter(({ args: [path] }) => constantText(source, path) === TZ_PATH)
    .flatMap(({ name }) => zonesAmong(callsAfter(source, name).map((call) => writeOf(source, call))));
}
