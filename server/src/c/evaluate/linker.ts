// Binds the names that code does not declare itself, and keeps what has been compiled.
import { remember } from "../../text/collections";
import type { Token } from "../lex/tokens";
import { hasSpecifier } from "../syntax/declarations";
import type { Expression } from "../syntax/tree";
import { Cursor } from "./cursor";
import { wholeExpression } from "./expressions";
import { callOf, routineOf } from "./functions";
import { initializer } from "./initializers";
import { numberCode } from "./literals";
import { allocate } from "./memory";
import { lvalue } from "./operators";
import { type Code, type Linker, Machine, Scope, type Target } from "./scope";
import { builtIn } from "./standard-library";
import type { Type } from "./types";
import { attempt, giveUp, Unknown } from "./unknown";
import { enumerator, sampled, variable } from "./variables";

const DEEPEST_DEFINITION = 48;
const CIRCULAR = new Unknown("a definition needs itself");

export class SourceLinker implements Linker {
  readonly machine = new Machine();
  readonly transcript: string[] = [];
  readonly bodies: (() => unknown)[] = [];
  private readonly compiled = new Map<object, unknown>();
  private depth = 0;

  constructor(readonly target: Target) {}

  once<T>(key: object, compute: () => T): T {
    if (this.depth >= DEEPEST_DEFINITION) giveUp("definitions nest too deeply");
    this.depth++;
    try {
      const result = remember(this.compiled, key, () => {
        this.compiled.set(key, CIRCULAR);
        return attempt<unknown>(compute, (cause) => cause);
      });
      if (result instanceof Unknown) throw result;
      return result as T;
    } finally {
      this.depth--;
    }
  }

  constant(scope: Scope, tokens: Expression): number {
    // The locals of a call have no values yet, but a constant among them is found again by its name.
    const outside = new Scope(this, scope.names);
    const value = wholeExpression(outside, outside.read(tokens)).run({ variables: [], result: undefined });
    return typeof value === "number" && Number.isInteger(value) ? value : giveUp("a constant is no integer");
  }

  outer(scope: Scope, name: Token): Code {
    const found = scope.names.declarations(name, !this.target.samples?.has(name.text));
    const all = found?.all ?? [];
    const home = found ? new Scope(this, found.names) : scope;
    const sample = this.target.samples?.get(name.text);
    if (sample !== undefined) return this.once(all[0] ?? name, () => sampled(home, all[0], sample));
    const spelling = found ? undefined : this.target.predefined?.get(name.text);
    if (spelling !== undefined) return numberCode(scope, spelling);
    // An enumerator of the user's hides a library's `TRUE`.
    const listed = found && !found.names.isLibrary ? undefined : scope.names.enumerators(name);
    const [entry, ...otherEntries] = listed?.all ?? [];
    if (listed && entry && otherEntries.length === 0)
      return this.once(entry, () => enumerator(new Scope(this, listed.names), entry));
    const [declaration, ...others] =
      [
        all.filter(({ initializer }) => initializer),
        all.filter((other) => !hasSpecifier(other, "extern")),
        all.slice(0, 1),
      ].find((candidates) => candidates.length > 0) ?? [];
    if (!declaration || others.length > 0 || hasSpecifier(declaration, "typedef"))
      return giveUp(`${name.text} has no one definition`);
    return this.once(declaration, () => variable(home, declaration));
  }

  call(scope: Scope, name: Token, args: readonly Code[]): Code {
    const local = scope.local(name);
    const found = local
      ? local.lambda && { all: [local.lambda], names: scope.names }
      : scope.names.functions(name);
    if (!found) return builtIn(scope, name, args) ?? giveUp(`${name.text} is not defined here`);
    const routines = found.all.map((definition) => routineOf(this, found.names, definition));
    return callOf(scope, name, routines, args);
  }

  braced(scope: Scope, declared: Type, braces: Token): Code {
    const { type, fill } = initializer(scope, declared, new Cursor([braces]), false);
    return lvalue(type, (frame) => {
      const object = allocate(type, "automatic", braces);
      fill(frame, object);
      return object;
    });
  }
}
