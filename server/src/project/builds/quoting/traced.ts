// Text that remembers, through each layer of quoting taken off it, where it is written and how to write there.
import { lastAtOrBefore } from "../../../text/collections";
import type { Document, Location } from "../../../text/document";
import type { Embedded } from "../../../text/embedded";
import { matchesIn } from "../../../text/search";

/** Writes text under one layer of quoting. Undefined where that cannot be done exactly. */
export type Spell = (text: string) => string | undefined;

interface Run {
  readonly text: string;
  /** As long as the text where each character stands for itself. Undefined for text that no file holds. */
  readonly place: Location | undefined;
  readonly spell: Spell;
}

/** Stands for what only running the build would tell. */
export const UNKNOWN = "\uffff";

export function refusing(characters: RegExp, spell: Spell = (text) => text): Spell {
  return (text) => (characters.test(text) ? undefined : spell(text));
}

const PRINTABLE = refusing(/[^ -~]/);
const NEVER: Spell = () => undefined;

function cut(run: Run, from: number, to: number): Run {
  const { text, place, spell } = run;
  if (from <= 0 && to >= text.length) return run;
  const part = text.slice(Math.max(from, 0), to);
  if (!place || place.end - place.start !== text.length) return { text: part, place, spell };
  const start = place.start + Math.max(from, 0);
  return { text: part, place: { file: place.file, start, end: start + part.length }, spell };
}

function follows(before: Location | undefined, after: Location | undefined): boolean {
  return !!before && before.file === after?.file && (before.end === after.start || before.end === after.end);
}

export class Traced {
  readonly text: string;
  private offsets: number[] | undefined;

  private constructor(private readonly runs: readonly Run[]) {
    this.text = runs.reduce((text, run) => text + run.text, "");
  }

  static of(file: Document, start = 0, end = file.text.length): Traced {
    return new Traced([{ text: file.text.slice(start, end), place: { file, start, end }, spell: PRINTABLE }]);
  }

  static join(parts: readonly (Traced | string)[], separator = ""): Traced {
    const runs: Run[] = [];
    for (const [index, part] of parts.entries()) {
      if (index > 0 && separator) runs.push({ text: separator, place: undefined, spell: NEVER });
      if (typeof part !== "string") for (const run of part.runs) runs.push(run);
      else runs.push({ text: part, place: undefined, spell: NEVER });
    }
    return new Traced(runs.filter((run) => run.text !== ""));
  }

  get isKnown(): boolean {
    return !this.text.includes(UNKNOWN);
  }

  /** Where its first written piece stands. */
  get place(): Location | undefined {
    return this.runs.find((run) => run.place)?.place;
  }

  slice(from: number, to = this.text.length): Traced {
    if (from === 0 && to > 0 && to >= this.text.length) return this;
    const [only] = this.runs;
    if (only && this.runs.length === 1)
      return new Traced(from >= 0 && from < to ? [cut(only, from, to)] : []);
    let length = 0;
    this.offsets ??= this.runs.map((run) => (length += run.text.length) - run.text.length);
    const runs: Run[] = [];
    for (let index = lastAtOrBefore(this.offsets, from, (offset) => offset); from < to; index++) {
      const [run, offset] = [this.runs[index], this.offsets[index]];
      if (!run || offset === undefined || offset >= to) break;
      runs.push(cut(run, from - offset, to - offset));
    }
    return new Traced(runs);
  }

  trim(): Traced {
    return this.slice(this.text.length - this.text.trimStart().length, this.text.trimEnd().length);
  }

  /** The pieces that a global pattern matches. */
  matches(pattern: RegExp): Traced[] {
    return matchesIn(this.text, pattern).map((match) => this.matched(match));
  }

  /** Replaces each match of a global pattern. A string is taken for what the match spells, as with an escape. */
  rewrite(pattern: RegExp, read: (match: RegExpExecArray, piece: Traced) => Traced | string): Traced {
    const parts: Traced[] = [];
    let copied = 0;
    for (const match of matchesIn(this.text, pattern)) {
      const piece = this.matched(match);
      const result = read(match, piece);
      parts.push(
        this.slice(copied, match.index),
        typeof result === "string" ? piece.meaning(result) : result,
      );
      copied = match.index + match[0].length;
    }
    return parts.length === 0 ? this : Traced.join([...parts, this.slice(copied)]);
  }

  /** The same text, where anything new must first be written as `spell` says. */
  under(spell: Spell): Traced {
    return new Traced(
      this.runs.map((run) => ({
        text: run.text,
        place: run.place,
        spell: (text) => {
          const spelled = spell(text);
          return spelled === undefined ? undefined : run.spell(spelled);
        },
      })),
    );
  }

  /** In the file that holds most of it, or at `fallback` where none holds any. */
  embedded(fallback: Location): Embedded {
    const written = this.runs.filter((run) => run.place).toSorted((a, b) => b.text.length - a.text.length);
    const { file, start } = written[0]?.place ?? fallback;
    const starts: number[] = [];
    const ends: number[] = [];
    for (const { text, place } of this.runs) {
      const isAsWritten = place && place.end - place.start === text.length;
      for (let at = 0; at < text.length; at++) {
        const previous = ends.at(-1) ?? start;
        starts.push(place?.file !== file ? previous : isAsWritten ? place.start + at : place.start);
        ends.push(place?.file !== file ? previous : isAsWritten ? place.start + at + 1 : place.end);
      }
    }
    const spell = (text: string, index: number): string | undefined => {
      const characters = this.runs.flatMap((run) => run.text.split("").map((_, at) => cut(run, at, at + 1)));
      const at = Math.min(index, characters.length - 1);
      // An edit may reach as far as the string does, and must not swallow quoting or a variable on its way.
      const from = this.text.slice(0, Math.max(at, 0)).lastIndexOf('"') + 1;
      const reach = characters.slice(from, (this.text + '"').indexOf('"', at + 1));
      const isOnePiece = reach.every(({ place }, i) =>
        i === 0 ? place?.file === file : follows(reach[i - 1]?.place, place),
      );
      return isOnePiece ? characters[at]?.spell(text) : undefined;
    };
    return { file, text: this.text, starts, ends, spell };
  }

  private matched(match: RegExpExecArray): Traced {
    return this.slice(match.index, match.index + match[0].length);
  }

  private meaning(text: string): Traced {
    const [first, last] = [this.runs[0], this.runs.at(-1)];
    const isOnePiece = this.runs.every((run, i) => i === 0 || follows(this.runs[i - 1]?.place, run.place));
    if (!text || !first?.place || !last?.place || !isOnePiece) return Traced.join([text]);
    return new Traced([{ text, place: { ...first.place, end: last.place.end }, spell: first.spell }]);
  }
}
