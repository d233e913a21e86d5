// What is asked of an expression while a value is followed back to its literals.
import type { Call, Expression } from "../syntax/tree";
import type { Path } from "./access";
import type { Type } from "../meaning/types";

/** How a literal takes part in the final string. */
export interface Usage {
  /** Only as a part: more is added, or characters are overwritten. */
  readonly extent?: "start" | "part";
  readonly isFormat?: boolean;
  /** It is printed after `TZ=`. */
  readonly followsPrefix?: boolean;
  /** Code writes at fixed offsets into it, so its length must stay. */
  readonly isTemplate?: boolean;
  /** An empty string here only means "not set yet". */
  readonly mayBeUnset?: boolean;
  /** It is the first content of a buffer that a function may fill, so a plain word means "not set yet" too. */
  readonly mayBeReplaced?: boolean;
  /** The type of the buffer that it is copied into. */
  readonly buffer?: Type;
}

export interface Query {
  readonly expression: Expression;
  readonly path: Path;
  readonly usage: Usage;
  /** The type that a braced list initializes. */
  readonly type?: Type;
  /** The calls that led here, the innermost first, which give parameters their values. */
  readonly calls: readonly Call[];
}
