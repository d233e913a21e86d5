import { malformedOffset } from "../iar/malformed-offset";
import { malformedRule } from "../iar/malformed-rule";
import { malformedZone } from "../iar/malformed-zone";
import { ruleOrder } from "../iar/rule-order";
import { tzMalformed } from "../posix/tz-malformed";
import type { Rule, Subject } from "../rule";
import { hasReport } from "./reports";

/** The rules that find a string which the library cannot read as it was meant. */
export const ERRORS: readonly Rule[] = [
  malformedZone,
  malformedOffset,
  malformedRule,
  ruleOrder,
  tzMalformed,
];

export function hasError(subject: Subject): boolean {
  return hasReport(subject, ERRORS);
}
