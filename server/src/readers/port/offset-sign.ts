// Whether a format can be handed a negative offset.
import { isStatic } from "../../c/meaning/linkage";
import { declarationsOf } from "../../c/meaning/scopes";
import type { SourceFile } from "../../c/preprocess/source-file";
import { isControlHead, statementStart } from "../../c/syntax/statements";
import { type Expression, is, next, previous } from "../../c/syntax/tree";
import type { Field } from "../../text/span";
import { conversionsOf, type Format, isNumeric } from "./formats";
import { isEverMentioned, isReworked, knownValues, quantitiesIn, type Quantity, soleInput } from "./samples";

const SETS_SIGN = String.raw`\s*(?:\w+\s*=\s*'[+-]'\s*;|\{\s*\w+\s*=\s*'[+-]'\s*;\s*\})`;
/** What follows the head of `if (offset < 0) sign = '-';`, which leaves the value as it is. */
const ONLY_SETS_SIGN = new RegExp(String.raw`^${SETS_SIGN}(?:\s*else${SETS_SIGN}|(?!\s*else))`);

/** A statement sends negative values another way, which we do not follow. */
const isTestedForSign = isEverMentioned((mention) => {
  const isCompared = [next, previous].some(
    (side) => is(side(mention), "<", "<=", ">", ">=") && is(side(mention, 2), "0"),
  );
  let head = mention.parent;
  while (head && !isControlHead(head) && !/assert/i.test(previous(head)?.text ?? "")) head = head.parent;
  return (
    isCompared &&
    head !== undefined &&
    !ONLY_SETS_SIGN.test(head.chunk.file.text.slice(head.end, head.end + 200))
  );
});

/** The call is the body of `if (offset < 0)`. */
function isOnlyForNegative({ label }: Quantity, [argument]: Expression): boolean {
  const statement = argument && statementStart(argument);
  const heads = [statement, statement?.parent].map((token) => token && previous(token));
  return heads.some(
    (head) => isControlHead(head) && head?.children.map(({ text }) => text).join("") === `${label}<0`,
  );
}

function isDeclaredSigned(source: SourceFile, { name, path }: Quantity): boolean {
  return declarationsOf(source, name).some(
    ({ specifiers, parameterOf }) =>
      path.length === 0 &&
      !(parameterOf && isStatic(parameterOf)) &&
      specifiers.some(({ text }) => /^(?:int|long|short|signed|int\d+_t|s\d+)$/.test(text)),
  );
}

/** The input of the offset field, if the code is meant for negative values of it and prints them as they are. */
export function signedInput(format: Format, field: Field): Quantity | undefined {
  const { source } = format;
  const conversions = conversionsOf(format, field);
  const numbers = conversions.filter(isNumeric).map(({ argument }) => argument);
  const input = soleInput(source, numbers);
  const quantities = numbers.flatMap((number) => quantitiesIn(source, number));
  if (!input || quantities.some(isReworked)) return undefined;
  if (isOnlyForNegative(input, numbers[0] ?? [])) return input;
  if (quantities.some(isTestedForSign)) return undefined;
  const { values, isAll } = knownValues(source, input);
  const printsSign = conversions.some((one) => one.flags.includes("+") || !isNumeric(one));
  const isOpen = !isAll && !/^[+-]/.test(field.text) && isDeclaredSigned(source, input);
  return printsSign || isOpen || values.some((value) => value < 0) ? input : undefined;
}
