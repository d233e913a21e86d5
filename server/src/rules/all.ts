import { dstFunction } from "./dst/dst-function";
import { arrayTooSmall } from "./iar/array-too-small";
import { malformedOffset } from "./iar/malformed-offset";
import { malformedRule } from "./iar/malformed-rule";
import { malformedZone } from "./iar/malformed-zone";
import { nonCanonical } from "./iar/non-canonical";
import { ruleOrder } from "./iar/rule-order";
import { strictlyBefore } from "./iar/strictly-before";
import { suspiciousOffset } from "./iar/suspicious-offset";
import { unpairedRule } from "./iar/unpaired-rule";
import { yearGroups } from "./iar/year-groups";
import { PORT_RULES } from "./port/all";
import { tzDatabaseName } from "./posix/tz-database-name";
import { tzMalformed } from "./posix/tz-malformed";
import { tzMissingRules } from "./posix/tz-missing-rules";
import { tzPortability } from "./posix/tz-portability";
import { tzSign } from "./posix/tz-sign";
import type { Rule } from "./rule";
import { TIME_RULES } from "./time/all";
import { isNamed, unusedSuppression } from "./unused-suppression";
import { ZONE_RULES } from "./zones/all";

/** Where the fixes of two rules meet, the earlier one's is made first: syntax, then sense, then real zones, then spelling. */
export const RULES: readonly Rule[] = [
  malformedZone,
  malformedOffset,
  malformedRule,
  ruleOrder,
  unpairedRule,
  yearGroups,
  strictlyBefore,
  suspiciousOffset,
  tzMalformed,
  tzDatabaseName,
  tzSign,
  tzMissingRules,
  ...ZONE_RULES,
  tzPortability,
  nonCanonical,
  arrayTooSmall,
  ...PORT_RULES,
  ...TIME_RULES,
  dstFunction,
  unusedSuppression,
];

export const RULES_BY_CODE: readonly Rule[] = RULES.toSorted((a, b) => (a.code < b.code ? -1 : 1));

export function findRule(nameOrCode: string): Rule | undefined {
  return RULES.find((rule) => isNamed(rule, nameOrCode));
}
