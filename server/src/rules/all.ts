import { arrayTooSmall } from "./iar/array-too-small";
import { dstBuffer } from "./iar/dst-buffer";
import { malformedOffset } from "./iar/malformed-offset";
import { malformedRule } from "./iar/malformed-rule";
import { malformedZone } from "./iar/malformed-zone";
import { nonCanonical } from "./iar/non-canonical";
import { ruleOrder } from "./iar/rule-order";
import { strictlyBefore } from "./iar/strictly-before";
import { suspiciousOffset } from "./iar/suspicious-offset";
import { unpairedRule } from "./iar/unpaired-rule";
import { yearGroups } from "./iar/year-groups";
import { tzDatabaseName } from "./posix/tz-database-name";
import { tzMalformed } from "./posix/tz-malformed";
import { tzMissingRules } from "./posix/tz-missing-rules";
import { tzPortability } from "./posix/tz-portability";
import { tzSign } from "./posix/tz-sign";
import type { Rule } from "./rule";
import { avrEpoch } from "./time/avr-epoch";
import { avrEuDst } from "./time/avr-eu-dst";
import { avrZone } from "./time/avr-zone";
import { mktimeIsdst } from "./time/mktime-isdst";
import { isNamed, unusedSuppression } from "./unused-suppression";
import { endHour } from "./zones/end-hour";
import { weekWindow } from "./zones/week-window";
import { zoneMismatch } from "./zones/zone-mismatch";

/** In the order in which they run: syntax, then sense, then real zones, then spelling. A later rule yields to an earlier. */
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
  endHour,
  weekWindow,
  zoneMismatch,
  tzPortability,
  nonCanonical,
  arrayTooSmall,
  dstBuffer,
  mktimeIsdst,
  avrZone,
  avrEpoch,
  avrEuDst,
  unusedSuppression,
];

export const RULES_BY_CODE: readonly Rule[] = RULES.toSorted((a, b) => (a.code < b.code ? -1 : 1));

export function findRule(nameOrCode: string): Rule | undefined {
  return RULES.find((rule) => isNamed(rule, nameOrCode));
}
