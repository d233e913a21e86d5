import type { Token } from "../lex/tokens";
import type { Expression } from "../syntax/tree";
import { giveUp } from "./unknown";

/** Reads sibling tokens from left to right. */
export class Cursor {
  at = 0;

  constructor(readonly tokens: Expression) {}

  get isDone(): boolean {
    return this.at >= this.tokens.length;
  }

  peek(distance = 0): Token | undefined {
    return this.tokens[this.at + distance];
  }

  take(): Token {
    return this.tokens[this.at++] ?? giveUp("the code ends too soon");
  }

  /** Takes the next token if it is one of these. */
  accept(...texts: string[]): Token | undefined {
    return texts.includes(this.peek()?.text ?? "") ? this.take() : undefined;
  }

  expect(text: string): Token {
    return this.accept(text) ?? giveUp(`${text} is missing before ${this.peek()?.text ?? "the end"}`);
  }

  /** The tokens before the next of these, which is not taken. */
  until(...texts: string[]): Expression {
    const start = this.at;
    while (!this.isDone && !texts.includes(this.peek()?.text ?? "")) this.at++;
    return this.tokens.slice(start, this.at);
  }

  /** The last name of `a::b::c`. */
  qualifiedName(): Token {
    this.accept("::");
    while (this.peek(1)?.text === "::") this.at += 2;
    return this.take();
  }

  finish<T>(result: T): T {
    return this.isDone ? result : giveUp(`${this.take().text} is not understood`);
  }
}
