import { lazy } from "./collections";
import { Lines } from "./lines";
import type { Edit, Span } from "./span";

/** The text of one file at one time. A changed file is another document. */
export class Document {
  readonly lines = lazy(() => new Lines(this.text));

  /** `path` is absolute. */
  constructor(
    readonly path: string,
    readonly text: string,
  ) {}
}

export interface Location extends Span {
  readonly file: Document;
}

export interface FileEdit extends Edit {
  readonly file: Document;
}

export function at(file: Document, { start, end }: Span): Location {
  return { file, start, end };
}
