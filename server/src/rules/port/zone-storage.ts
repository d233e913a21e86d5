import { Evaluator } from "../../c/evaluate/evaluator";
import { locationOf } from "../../c/lex/locations";
import { encloses } from "../../c/syntax/tree";
import { type Defined, definitionsIn, GETZONE } from "../../readers/port/definitions";
import { type Pointee, pointeesOf } from "../../readers/port/pointees";
import { memoize, uniqueBy } from "../../text/collections";
import type { Report, Rule } from "../rule";
import { makeStatic, nameOfAutomatic } from "./support/repairs";

/** Constant conditions may rule out the way to a null. */
const alwaysReturnsText = memoize(
  (port: Defined) => new Evaluator(port.source).call(port, []).kind === "pointer",
);

function faultOf(port: Defined, pointee: Pointee): Report | undefined {
  const { source, expression } = pointee;
  const [first = port.name] = expression;
  const place = locationOf(first, expression.at(-1));
  const isInPort = encloses(port.body, first) && !first.copy;
  const where = isInPort
    ? { span: place }
    : { span: port.name, related: [{ ...place, message: "It comes from here." }] };
  if (pointee.kind === "automatic") {
    const { declaration } = pointee;
    return {
      ...where,
      message: `${nameOfAutomatic(declaration)} is on the stack, and is gone when the library reads the zone. The device goes by whatever lies there then.`,
      fixes: () => makeStatic(source, declaration),
    };
  }
  if (pointee.kind !== "null" || !pointee.arrives || alwaysReturnsText(port)) return undefined;
  return {
    ...where,
    message: `\`${GETZONE}\` can return null, where the library expects a string. UTC is written \`":"\`.`,
    // A helper's other callers may rely on its null.
    fixes: () =>
      isInPort ? [{ title: 'Use UTC: `":"`', edits: [{ ...place, text: '":"' }], preferred: true }] : [],
  };
}

const example = (storage: string): string =>
  `const char *__getzone(void) { ${storage}const char zone[] = ":JST:JST:0900"; return zone; }`;

export const zoneStorage: Rule = {
  code: "GZ114",
  name: "zone-storage",
  severity: "error",
  page: {
    finds:
      "A `__getzone` that returns automatic storage or null, by itself or through a pointer or a helper.",
    why: "The library reads the string after `__getzone` has returned, and keeps the pointer. A local array is overwritten by then, and null is no string.",
    wrong: example(""),
    right: example("static "),
  },
  checkFile({ source }) {
    return definitionsIn(source, GETZONE).flatMap((defined) => {
      const faults = uniqueBy(pointeesOf(defined), (one) =>
        one.kind === "automatic" ? (one.declaration ?? one) : one,
      );
      return faults.flatMap((pointee) => faultOf(defined, pointee) ?? []);
    });
  },
};
