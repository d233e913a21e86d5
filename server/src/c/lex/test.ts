// Parses the expression of an `#if`.
import { PRECEDENCE } from "../arithmetic";

export type Test =
  | { readonly kind: "number"; readonly value: bigint; readonly isUnsigned?: boolean }
  /** An opaque test is one that we cannot work out. It is still equal to itself. */
  | { readonly kind: "name" | "defined" | "opaque"; readonly name: string }
  /** `text` is all of it, for when the macro is not known. */
  | { readonly kind: "call"; readonly name: string; readonly text: string; readonly args: readonly Test[] }
  | { readonly kind: "operation"; readonly operator: string; readonly operands: readonly Test[] };

const SPELLINGS = new Map(
  Object.entries({ and: "&&", or: "||", not: "!", true: "1", false: "0", FALSE: "0" }),
);
const WORD = /\w+|'[^']*'|"[^"]*"|&&|\|\||<<|>>|[<>=!]=|[^\s\\]/g;
const MOST_WORDS = 1024;

function numberOf(word: string): bigint | undefined {
  if (/^'.'$/.test(word)) return BigInt(word.charCodeAt(1));
  const digits = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)[ul]*$/i.exec(word)?.[1];
  return digits === undefined ? undefined : BigInt(digits.replace(/^0(?=\d)/, "0o"));
}

class Parser {
  private at = 0;
  private isSound = true;

  constructor(private readonly words: readonly string[]) {}

  list(): Test[] | undefined {
    const tests = [this.conditional()];
    while (this.takes(",")) tests.push(this.conditional());
    return this.isSound && this.at === this.words.length ? tests : undefined;
  }

  private takes(word: string): boolean {
    if (this.words[this.at] !== word) return false;
    this.at++;
    return true;
  }

  private expect(word: string): void {
    if (!this.takes(word)) this.isSound = false;
  }

  private conditional(): Test {
    const test = this.binary(0);
    if (!this.takes("?")) return test;
    const whenTrue = this.conditional();
    this.expect(":");
    return { kind: "operation", operator: "?", operands: [test, whenTrue, this.conditional()] };
  }

  private binary(lowest: number): Test {
    let left = this.unary();
    for (;;) {
      const operator = this.words[this.at] ?? "";
      const rank = PRECEDENCE.get(operator) ?? -1;
      if (rank < lowest) return left;
      this.at++;
      left = { kind: "operation", operator, operands: [left, this.binary(rank + 1)] };
    }
  }

  private unary(): Test {
    const word = this.words[this.at++] ?? "";
    if (/^[!~+-]$/.test(word)) return { kind: "operation", operator: word, operands: [this.unary()] };
    if (word === "(") {
      const inner = this.conditional();
      this.expect(")");
      return inner;
    }
    const value = numberOf(word);
    if (value !== undefined) return { kind: "number", value, isUnsigned: /^\d.*u/i.test(word) };
    if (!/^[A-Za-z_]/.test(word)) this.isSound = false;
    const inner = this.brackets();
    if (word === "defined") return { kind: "defined", name: inner?.join("") ?? this.words[this.at++] ?? "" };
    if (!inner) return { kind: "name", name: word };
    const text = `${word}(${inner.join(" ")})`;
    const args = new Parser(inner).list();
    return args ? { kind: "call", name: word, text, args } : { kind: "opaque", name: text };
  }

  /** The words in the round brackets that come next. */
  private brackets(): string[] | undefined {
    const from = this.at;
    let depth = Number(this.takes("("));
    while (depth > 0 && this.at < this.words.length) {
      const word = this.words[this.at++];
      depth += Number(word === "(") - Number(word === ")");
    }
    return this.at > from ? this.words.slice(from + 1, this.at - 1) : undefined;
  }
}

export function parseTest(text: string): Test {
  const words = (text.replace(/\/\*.*?\*\/|\/\/.*/gs, " ").match(WORD) ?? []).map(
    (word) => SPELLINGS.get(word) ?? word,
  );
  return (
    (words.length <= MOST_WORDS && new Parser(words).list()?.at(-1)) || {
      kind: "opaque",
      name: `(${words.join(" ")})`,
    }
  );
}

export function isUnsigned(test: Test | undefined): boolean {
  if (test?.kind === "number") return test.isUnsigned === true;
  return test?.kind === "operation" && /^[-+*/%&|^~]$/.test(test.operator) && test.operands.some(isUnsigned);
}

/** It can be worked out once its names are. */
export function isPlain(test: Test): boolean {
  return test.kind === "operation"
    ? test.operands.every(isPlain)
    : test.kind === "number" || test.kind === "name";
}
