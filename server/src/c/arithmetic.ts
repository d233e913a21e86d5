// C's integer arithmetic, with the width of `int` as a parameter: on AVR it is 16 bits.

export interface Value {
  /** What the target computes. */
  readonly actual: number;
  /** What the expression would be if no type were too narrow. */
  readonly ideal: number;
  /** Infinity for floating point. */
  readonly bits: number;
  readonly unsigned: boolean;
}

export type NumericType = Pick<Value, "bits" | "unsigned">;

const FLOATING: NumericType = { bits: Infinity, unsigned: false };

function wrap(value: number, { bits, unsigned }: NumericType): number {
  if (bits === Infinity) return value;
  const whole = BigInt(Math.trunc(value));
  return Number(unsigned ? BigInt.asUintN(bits, whole) : BigInt.asIntN(bits, whole));
}

export function convert(value: Value, type: NumericType): Value {
  const ideal = type.bits === Infinity ? value.ideal : Math.trunc(value.ideal);
  return { actual: wrap(value.actual, type), ideal, bits: type.bits, unsigned: type.unsigned };
}

export function numberLiteral(spelling: string, intBits: number): Value | undefined {
  const text = spelling.replaceAll("'", "").toLowerCase();
  if (/^\d+\.\d*[fl]?$/.test(text)) return { actual: parseFloat(text), ideal: parseFloat(text), ...FLOATING };
  const [, digits, suffix = ""] = /^(0x[\da-f]{1,16}|0b[01]{1,64}|\d{1,20})([ul]{0,3})$/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const value = Number(digits.replace(/^0(?=\d)/, "0o"));
  const narrowest = suffix.includes("ll") ? 64 : suffix.includes("l") ? 32 : intBits;
  // Only octal and hexadecimal constants turn unsigned by themselves.
  const signs = suffix.includes("u") ? [true] : /^0./.test(digits) ? [false, true] : [false];
  const type = [narrowest, 32, 64]
    .filter((bits) => bits >= narrowest)
    .flatMap((bits) => signs.map((unsigned) => ({ bits, unsigned })))
    .find(({ bits, unsigned }) => value < 2 ** (unsigned ? bits : bits - 1));
  return type && { actual: value, ideal: value, ...type };
}

/** The arithmetic type that these words name. */
export function numericType(words: readonly string[], intBits: number): NumericType | undefined {
  const spelling = words.join(" ");
  const exact = /\b(u?)int(8|16|32|64)_t\b/.exec(spelling);
  if (exact) return { bits: Number(exact[2]), unsigned: exact[1] === "u" };
  if (/\b(?:float|double)\b/.test(spelling)) return FLOATING;
  if (/\b(?:time_t|size_t)\b/.test(spelling)) return { bits: 32, unsigned: true };
  const unsigned = words.includes("unsigned");
  if (words.includes("long")) return { bits: spelling.includes("long long") ? 64 : 32, unsigned };
  if (words.includes("short")) return { bits: 16, unsigned };
  return unsigned || words.includes("int") ? { bits: intBits, unsigned } : undefined;
}

const OPERATIONS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "<<": (a, b) => a * 2 ** b,
  ">>": (a, b) => Math.floor(a / 2 ** b),
};

export function calculate(left: Value, operator: string, right: Value, intBits: number): Value | undefined {
  const operation = OPERATIONS[operator];
  const operands = operator === "<<" || operator === ">>" ? [left] : [left, right];
  const bits = Math.max(intBits, ...operands.map((operand) => operand.bits));
  const type = { bits, unsigned: operands.some((operand) => operand.bits === bits && operand.unsigned) };
  const actual = operation?.(wrap(left.actual, type), wrap(right.actual, type)) ?? NaN;
  const ideal = operation?.(left.ideal, right.ideal) ?? NaN;
  const isExact = Math.abs(actual) <= Number.MAX_SAFE_INTEGER && Number.isFinite(ideal);
  return isExact ? convert({ actual, ideal, ...type }, type) : undefined;
}
