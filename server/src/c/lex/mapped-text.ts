import { concatMap } from "../../text/collections";
import type { Location } from "../../text/document";
import type { Token } from "./tokens";

/** One character of a joined string, at the place where it is spelled. */
export interface Character extends Location {
  readonly value: string;
  /** The literal that it comes from, or the name that we could not expand. None outside C. */
  readonly piece?: Token;
  /** The use of the macro that brings it into the string. Undefined when it is written in place. */
  readonly via?: Location;
  /** How new text is written here, where not just as it is. It gives undefined when that cannot be done. */
  readonly spell?: (text: string) => string | undefined;
}

/** A string that knows where each character is spelled. Of most rows of a table, only the text is ever asked for. */
export class MappedText {
  private known: readonly Character[] | undefined;

  /** `map` gives one character for each in a part of the text. */
  constructor(
    readonly text: string,
    private readonly map: (from: number, to: number) => readonly Character[],
  ) {}

  static of(characters: readonly Character[]): MappedText {
    return new MappedText(characters.map(({ value }) => value).join(""), (from, to) =>
      characters.slice(from, to),
    );
  }

  static join(parts: readonly MappedText[]): MappedText {
    return new MappedText(parts.map(({ text }) => text).join(""), (from, to) =>
      concatMap(parts, (part) => part.characters).slice(from, to),
    );
  }

  get characters(): readonly Character[] {
    return (this.known ??= this.map(0, this.text.length));
  }

  at(index: number): Character | undefined {
    if (index < 0 || index >= this.text.length) return undefined;
    return this.known ? this.known[index] : this.map(index, index + 1)[0];
  }

  slice(from?: number, to?: number): MappedText {
    const text = this.text.slice(from, to);
    return text.length === this.text.length
      ? this
      : new MappedText(text, (start, end) => this.characters.slice(from, to).slice(start, end));
  }
}
