import type { Rule } from "../rule";
import { avrEpoch } from "./avr-epoch";
import { avrEuDst } from "./avr-eu-dst";
import { avrZone } from "./avr-zone";
import { calendarField } from "./calendar-field";
import { mktimeIsdst } from "./mktime-isdst";
import { mktimeUtc } from "./mktime-utc";
import { offsetUnits } from "./offset-units";
import { tzOverwritten } from "./tz-overwritten";

export const TIME_RULES: readonly Rule[] = [
  tzOverwritten,
  offsetUnits,
  mktimeIsdst,
  mktimeUtc,
  calendarField,
  avrZone,
  avrEpoch,
  avrEuDst,
];
