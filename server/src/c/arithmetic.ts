// C's arithmetic, with the width of `int` as a parameter: on AVR it is 16 bits.

/** A bigint only where a number would not be exact, so that equal values are `===`. */
export type Numeric = number | bigint;

export interface NumericType {
  /** Infinity for floating point. */
  readonly bits: number;
  readonly unsigned: boolean;
  /** The two types that do not convert by their width. */
  readonly special?: "bool" | "float";
}

export interface Value extends NumericType {
  /** What the target computes. */
  readonly actual: number;
  /** What the expression would be if no type were too narrow. */
  readonly ideal: number;
}

export const BOOL: NumericType = { bits: 8, unsigned: true, special: "bool" };
const DOUBLE: NumericType = { bits: Infinity, unsigned: false };
const FLOAT: NumericType = { ...DOUBLE, special: "float" };

/** The binary operators. A higher one binds tighter, and all group from the left. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"].flatMap((level, index) =>
    level.split(" ").map((operator) => [operator, index + 1] as const),
  ),
);

function compact(value: bigint): Numeric {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Converts any value to the type. */
export function converter({ bits, unsigned, special }: NumericType): (value: Numeric) => Numeric {
  if (special === "bool") return (value) => (value === 0 ? 0 : 1);
  if (bits === Infinity) return special ? (value) => Math.fround(Number(value)) : Number;
  const exactly = (value: Numeric): Numeric => {
    const whole = typeof value === "bigint" ? value : BigInt(Math.trunc(value));
    return compact(unsigned ? BigInt.asUintN(bits, whole) : BigInt.asIntN(bits, whole));
  };
  if (bits > 32) {
    const largest = 2 ** Math.min(bits - 1, 52);
    const least = unsigned ? 0 : -largest;
    return (value) =>
      typeof value === "number" && value >= least && value < largest ? Math.trunc(value) + 0 : exactly(value);
  }
  const spare = 32 - bits;
  return unsigned
    ? (value) => (typeof value === "number" ? (value << spare) >>> spare : exactly(value))
    : (value) => (typeof value === "number" ? (value << spare) >> spare : exactly(value));
}

/** The type in which an operator works on its operands: one for a shift or a sign, else two. */
export function commonType(intBits: number, ...operands: NumericType[]): NumericType {
  const bits = Math.max(intBits, ...operands.map((operand) => operand.bits));
  if (bits === Infinity) return operands.some((type) => type.bits === bits && !type.special) ? DOUBLE : FLOAT;
  return { bits, unsigned: operands.some((operand) => operand.bits === bits && operand.unsigned) };
}

export function numberLiteral(
  spelling: string,
  intBits: number,
): { value: Numeric; type: NumericType } | undefined {
  const text = spelling.replaceAll("'", "").toLowerCase();
  if (/^(?:\d*\.\d*(?:e\d\d?)?|\d+e\d\d?)[fl]?$/.test(text)) {
    const type = text.endsWith("f") ? FLOAT : DOUBLE;
    const value = converter(type)(parseFloat(text));
    return Number.isFinite(value) ? { value, type } : undefined;
  }
  const [, digits, suffix = ""] =
    /^(0x[\da-f]{1,16}|0b[01]{1,64}|0[0-7]{0,22}|[1-9]\d{0,19})([ul]{0,3})$/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const value = compact(BigInt(digits.replace(/^0(?=\d)/, "0o")));
  const narrowest = suffix.includes("ll") ? 64 : suffix.includes("l") ? Math.max(32, intBits) : intBits;
  // Only octal and hexadecimal constants turn unsigned by themselves.
  const signs = suffix.includes("u") ? [true] : /^0./.test(digits) ? [false, true] : [false];
  const type = [narrowest, 32, 64]
    .filter((bits) => bits >= narrowest)
    .flatMap((bits) => signs.map((unsigned) => ({ bits, unsigned })))
    .find(({ bits, unsigned }) => value < 2 ** (unsigned ? bits : bits - 1));
  return type && { value, type };
}

/** The arithmetic type that these words name. A `long` has 32 bits, and a plain `char` has a sign. */
export function numericType(words: readonly string[], intBits: number): NumericType | undefined {
  const exact = /\b(u?)int(?:_least)?(8|16|32|64)_t\b/.exec(words.join(" "));
  if (exact) return { bits: Number(exact[2]), unsigned: exact[1] === "u" };
  const has = (word: string): boolean => words.includes(word);
  if (has("float") || has("double")) return has("float") ? FLOAT : DOUBLE;
  if (has("bool") || has("_Bool")) return BOOL;
  const unsigned = has("unsigned") || has("size_t");
  if (has("long")) return { bits: words.indexOf("long") < words.lastIndexOf("long") ? 64 : 32, unsigned };
  if (has("short") || has("char")) return { bits: has("char") ? 8 : 16, unsigned };
  return unsigned || has("int") || has("signed") ? { bits: intBits, unsigned } : undefined;
}

/** Undefined where C gives no result, as for a division by zero. */
export type Operation = (left: Numeric, right: Numeric) => Numeric | undefined;

export const COMPARISONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["==", (a, b) => (a === b ? 1 : 0)],
  ["!=", (a, b) => (a === b ? 0 : 1)],
  ["<", (a, b) => (a < b ? 1 : 0)],
  [">", (a, b) => (a > b ? 1 : 0)],
  ["<=", (a, b) => (a <= b ? 1 : 0)],
  [">=", (a, b) => (a >= b ? 1 : 0)],
]);

const isSmall = (a: number, b: number): boolean => a === (a | 0) && b === (b | 0);
const isCount = (count: number): boolean => count >= 0 && count < 64;

/** Each in numbers, which is quick and gives NaN where it cannot be exact, and in bigints. */
const OPERATIONS = new Map<string, [(a: number, b: number) => number, (a: bigint, b: bigint) => bigint]>([
  ["+", [(a, b) => a + b, (a, b) => a + b]],
  ["-", [(a, b) => a - b, (a, b) => a - b]],
  ["*", [(a, b) => a * b, (a, b) => a * b]],
  ["/", [(a, b) => a / b, (a, b) => a / b]],
  ["%", [(a, b) => a % b, (a, b) => a % b]],
  ["<<", [(a, b) => (isCount(b) ? a * 2 ** b : NaN), (a, b) => a << b]],
  [">>", [(a, b) => (isCount(b) ? Math.floor(a / 2 ** b) : NaN), (a, b) => a >> b]],
  ["&", [(a, b) => (isSmall(a, b) ? a & b : NaN), (a, b) => a & b]],
  ["|", [(a, b) => (isSmall(a, b) ? a | b : NaN), (a, b) => a | b]],
  ["^", [(a, b) => (isSmall(a, b) ? a ^ b : NaN), (a, b) => a ^ b]],
]);

export function isShift(operator: string): boolean {
  return operator === "<<" || operator === ">>";
}

/** A binary operator other than `&&` and `||`, for operands that have the type already. Overflow wraps. */
export function operation(operator: string, type: NumericType): Operation | undefined {
  const [quick, exact] = OPERATIONS.get(operator) ?? [];
  if (!quick || !exact) return COMPARISONS.get(operator);
  const convert = converter(type);
  if (type.bits === Infinity) {
    if (!"+-*/".includes(operator)) return undefined;
    return (a, b) => {
      const result = convert(quick(Number(a), Number(b)));
      return Number.isFinite(result) ? result : undefined;
    };
  }
  return (a, b) => {
    const result = typeof a === "number" && typeof b === "number" ? quick(a, b) : NaN;
    if (Math.abs(result) <= Number.MAX_SAFE_INTEGER) return convert(result);
    const isUndefined = isShift(operator) ? !isCount(Number(b)) : b === 0 && "/%".includes(operator);
    return isUndefined ? undefined : convert(exact(BigInt(a), BigInt(b)));
  };
}
