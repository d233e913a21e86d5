// What is asked of an expression while a value is followed back to its literals.
import { Document } from "../../text/document";
import type { Token } from "../lex/tokens";
import type { Type } from "../meaning/types";
import type { Conditions } from "../preprocess/conditions";
import { SourceFile } from "../preprocess/source-file";
import type { Declaration } from "../syntax/declarations";
import type { Call, Expression } from "../syntax/tree";
import type { Path } from "./access";

/** We cannot tell whether the value arrives. */
export interface Doubt {
  /** The table, or whatever else it is one of the alternatives of. */
  readonly among: object;
  /** The code picks in a way that we cannot follow. Otherwise an index from outside picks any row. */
  readonly isStrong: boolean;
}

/** A constant that is added to a string later. */
export interface Addition {
  readonly source: SourceFile;
  readonly value: Expression;
}

/** How a literal takes part in the final string. */
export interface Usage {
  /** Only as a part: more is added, or characters are overwritten. */
  readonly extent?: "start" | "part";
  /** It is a `printf` format, with these arguments. */
  readonly format?: { readonly source: SourceFile; readonly args: readonly Expression[] };
  /** It is printed after this text, as in `"NAME=%s"`. */
  readonly prefix?: string;
  /** Each way in which appending finishes the string, where all are known. */
  readonly endings?: readonly (readonly Addition[])[];
  /** Code writes at fixed offsets into it, so its length must stay. */
  readonly isTemplate?: boolean;
  /** An empty string here only means "not set yet". */
  readonly mayBeUnset?: boolean;
  /** It is the first value of a variable that is set later, so a plain word means "not set yet" too. */
  readonly mayBeReplaced?: boolean;
  /** The type of the buffer that it is copied into. */
  readonly buffer?: Type;
  readonly doubt?: Doubt;
}

/** A variable that holds the string on its way. */
export interface Holder {
  readonly source: SourceFile;
  readonly declaration: Declaration;
  readonly path: Path;
  readonly next: Holder | undefined;
}

export interface EnteredCall extends Call {
  readonly source: SourceFile;
  /** It has a constant argument, which may be a key that picks the result. */
  readonly hasKey: boolean;
  /** What was in doubt before the call. */
  readonly doubt: Doubt | undefined;
}

export interface Query {
  /** The file as which the expression's names are read. */
  readonly source: SourceFile;
  readonly expression: Expression;
  readonly path: Path;
  readonly usage: Usage;
  /** The type that a braced list initializes. */
  readonly type?: Type;
  /** The calls that led here, the innermost first, which give parameters their values. */
  readonly calls: readonly EnteredCall[];
  readonly conditions: Conditions;
  readonly holder?: Holder;
  /** The files passed on the way. */
  readonly route: readonly Document[];
  /** The one literal that a call with constant arguments returns. */
  readonly selected?: Token;
}

export function withDoubt(usage: Usage, among: object, isStrong = true): Usage {
  return usage.doubt?.isStrong ? usage : { ...usage, doubt: { among, isStrong } };
}
