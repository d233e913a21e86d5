import type { RealZone } from "../../zone/iana/database";

/** What the code says of the place that a zone is meant for. */
export interface Statement {
  /** A `getzone:` comment, or else a label. */
  readonly by: "comment" | "label";
  /** The words that say it. */
  readonly text: string;
  /** One for each set of rules that the string may be meant for, the likeliest first. */
  readonly zones: readonly RealZone[];
  /** False for a label that raises nothing by itself, such as an ambiguous word. */
  readonly isSure: boolean;
}

export interface Intent {
  readonly declared: RealZone | undefined;
  readonly stated: Statement | undefined;
}

/** The words near a zone that may name its place. */
export interface Labels {
  /** Data: strings that are kept or compared together with it. */
  readonly cells: readonly string[];
  /** Code: identifiers, as words, and the comment on its line. */
  readonly remarks: readonly string[];
  /** The comment above it, which may as well be a heading. */
  readonly heading?: string | undefined;
}
