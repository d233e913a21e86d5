// The variables of make, and those of its functions that flags are commonly built with.
import { remember } from "../../text/collections";
import { type Alternatives, closing, concatenated, either, NOT_KNOWN } from "./alternatives";
import { refusing, Traced } from "./quoting/traced";

interface Assigned {
  /** Expanded already, or when the variable is used. */
  readonly value: () => Alternatives;
}

interface Variable {
  readonly isSimple: boolean;
  /** The alternatives, each with what `+=` has added. */
  readonly choices: Assigned[][];
}

const DEEPEST_REFERENCE = 40;
const MOST_REFERENCES = 50_000;
/** A function splits its text into words, and counts its brackets. */
const IN_FUNCTION = refusing(/[\s(){}%]/);

function wordsOf(text: Traced): Traced[] {
  return text.under(IN_FUNCTION).matches(/\S+/g);
}

function substituted(from: string, to: Traced, word: Traced): Traced {
  const [prefix = "", suffix] = from.split("%");
  if (suffix === undefined) return word.text === from ? to : word;
  if (!word.text.startsWith(prefix) || !word.text.slice(prefix.length).endsWith(suffix)) return word;
  return to.rewrite(/(?<!%.*)%/g, () => word.slice(prefix.length, word.text.length - suffix.length));
}

function isAmong(patterns: Traced, word: Traced): boolean {
  return wordsOf(patterns).some((pattern) => substituted(pattern.text, Traced.join([]), word) !== word);
}

type OnWord = (word: Traced, first: Traced, second: Traced) => Traced | string;

/** What each makes of one word of its last argument, after how many others. */
const FUNCTIONS = new Map<string, readonly [number, OnWord]>([
  ["strip", [0, (word) => word]],
  ["sort", [0, (word) => word]],
  ["abspath", [0, (word) => word]],
  ["realpath", [0, (word) => word]],
  ["dir", [0, (word) => word.text.replace(/[^/\uffff]*$/, "") || "./"]],
  ["addprefix", [1, (word, prefix) => Traced.join([prefix.trim(), word])]],
  ["addsuffix", [1, (word, suffix) => Traced.join([word, suffix.trim()])]],
  ["filter-out", [1, (word, patterns) => (isAmong(patterns, word) ? "" : word)]],
  ["patsubst", [2, (word, from, to) => substituted(from.text.trim(), to.trim(), word)]],
]);

/** Splits at the first `count` commas that stand outside brackets. */
function argumentsOf(text: Traced, count: number): Traced[] {
  for (let index = 0; count > 0 && index < text.text.length; index++) {
    if ("({".includes(text.text.charAt(index))) index = closing(text.text, index);
    else if (text.text[index] === ",")
      return [text.slice(0, index), ...argumentsOf(text.slice(index + 1), count - 1)];
  }
  return [text];
}

export class MakeVariables {
  /** The names that another variable or a recipe has used. */
  readonly used = new Set<string>();
  private readonly variables = new Map<string, Variable>();
  /** Until the next assignment. */
  private readonly values = new Map<string, Alternatives>();
  private readonly expanding: string[] = [];
  private references = 0;

  get names(): string[] {
    return [...this.variables.keys()];
  }

  define(name: string, value: Alternatives): void {
    this.values.clear();
    this.variables.set(name, { isSimple: true, choices: [[{ value: () => value }]] });
  }

  assign(name: string, operator: string, text: Traced, isConditional: boolean): void {
    // Make has a compiler of its own, which holds wherever the file does not surely choose another.
    if (name === "CC" && !this.variables.has(name) && isConditional) this.define(name, [Traced.join(["cc"])]);
    const before = this.variables.get(name);
    if (operator === "?=" && before && !isConditional) return;
    const isSimple = operator === "+=" ? (before?.isSimple ?? false) : operator.includes(":");
    const wasUsed = this.used.has(name);
    const now = operator === "!=" ? NOT_KNOWN : isSimple ? this.expand(text) : undefined;
    if (!wasUsed) this.used.delete(name);
    this.values.clear();
    const assigned = { value: () => now ?? this.expand(text) };
    if (operator === "+=" && before) for (const choice of before.choices) choice.push(assigned);
    else {
      // One that builds on its former value holds that too.
      const isKept = isConditional && !text.text.includes(`(${name})`);
      this.variables.set(name, {
        isSimple,
        choices: [...(isKept ? (before?.choices ?? []) : []), [assigned]],
      });
    }
  }

  /** Unknown for one that is not set here, since the environment or the command line may set it. */
  valueOf(name: string): Alternatives {
    const known = this.values.get(name);
    if (known) return known;
    const variable = this.variables.get(name);
    const isEndless = this.expanding.length > DEEPEST_REFERENCE || ++this.references > MOST_REFERENCES;
    if (!variable || isEndless || this.expanding.includes(name)) return NOT_KNOWN;
    this.expanding.push(name);
    const values = variable.choices.map((choice) =>
      concatenated(
        choice.map(({ value }) => value()),
        " ",
      ),
    );
    this.expanding.pop();
    return remember(this.values, name, () => either(...values));
  }

  expand(line: Traced): Alternatives {
    const parts: Alternatives[] = [];
    let copied = 0;
    for (let at = line.text.indexOf("$"); at >= 0; at = line.text.indexOf("$", copied)) {
      parts.push([line.slice(copied, at)]);
      const next = line.text.charAt(at + 1);
      const isBracketed = next === "(" || next === "{";
      copied = (isBracketed ? closing(line.text, at + 1) : at + 1) + 1;
      if (next === "$") parts.push([line.slice(at, copied).rewrite(/../g, () => "$")]);
      else if (!isBracketed) parts.push(this.reference(line.slice(at + 1, copied)));
      else parts.push(this.reference(line.slice(at + 2, copied - 1)));
    }
    return copied === 0 ? [line] : concatenated([...parts, [line.slice(copied)]]);
  }

  private reference(inside: Traced): Alternatives {
    if (this.expanding.length > DEEPEST_REFERENCE) return NOT_KNOWN;
    this.expanding.push("");
    const call = /^([a-z-]+)\s+/.exec(inside.text);
    const value = call ? this.call(call[1] ?? "", inside.slice(call[0].length)) : this.variable(inside);
    this.expanding.pop();
    return value;
  }

  /** `NAME`, or `NAME:from=to`. */
  private variable(inside: Traced): Alternatives {
    const named = this.expand(inside).map((text) => {
      const [, name = text.text, from, to = ""] = /^([^:]*):([^=]*)=(.*)$/.exec(text.text) ?? [];
      this.used.add(name);
      if (from === undefined) return this.valueOf(name);
      const stem = from.includes("%") ? "" : "%";
      const replacement = Traced.join([stem, text.slice(text.text.length - to.length)]);
      return this.onWords(this.valueOf(name), (word) => substituted(stem + from, replacement, word));
    });
    return either(...named);
  }

  private onWords(list: Alternatives, change: (word: Traced) => Traced | string): Alternatives {
    return list.map((value) => Traced.join(wordsOf(value).map(change), " "));
  }

  private call(name: string, text: Traced): Alternatives {
    if (name === "if") {
      const branches = argumentsOf(text, 2).slice(1);
      return either(...branches.map((branch) => this.expand(branch.under(refusing(/[(){},]/)))));
    }
    if (name === "foreach") return this.forEach(argumentsOf(text, 2));
    if (name === "lastword") return this.expand(text).flatMap((list) => wordsOf(list).slice(-1));
    const [count, onWord] = FUNCTIONS.get(name) ?? [];
    if (count === undefined || !onWord) return NOT_KNOWN;
    const values = argumentsOf(text, count).map((argument) => this.expand(argument));
    const [first = Traced.join([]), second = first] = values.flatMap((value) => value.slice(-1));
    return this.onWords(values[count] ?? NOT_KNOWN, (word) => onWord(word, first, second));
  }

  private forEach([variable, list, body]: readonly Traced[]): Alternatives {
    if (!variable || !list || !body) return NOT_KNOWN;
    const name = variable.text.trim();
    const outer = this.variables.get(name);
    const result = this.onWords(this.expand(list), (word) => {
      this.define(name, [word]);
      return this.expand(body.under(refusing(/[(){}]/))).at(-1) ?? "";
    });
    if (outer) this.variables.set(name, outer);
    else this.variables.delete(name);
    this.values.clear();
    return result;
  }
}
