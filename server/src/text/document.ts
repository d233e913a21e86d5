import { lazy } from "./collections";
import { Lines } from "./lines";
import { type Edit, type Span, touches } from "./span";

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

/** Whether a cursor in a file stands in or at the end of a place. */
export function isAt(place: Location, file: Document, offset: number): boolean {
  return place.file === file && touches(place, offset);
}

export function locationKey({ file, start, end }: Location): string {
  return `${file.path}:${start}-${end}`;
}
