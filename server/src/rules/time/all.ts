import type { Rule } from "../rule";
import { avrEpoch } from "./avr-epoch";
import { avrEuDst } from "./avr-eu-dst";
import { avrZone } from "./avr-zone";
import { mktimeIsdst } from "./mktime-isdst";

export const TIME_RULES: readonly Rule[] = [mktimeIsdst, avrZone, avrEpoch, avrEuDst];
