import { quote } from "../../text/words";
import { iarCanonicalEdits } from "../../zone/iar/print";
import type { Rule } from "../rule";
import { ERRORS } from "../support/errors";
import { inGetzone } from "../support/examples";
import { asEdit } from "../support/proposals";
import { endHour } from "../zones/end-hour";
import { weekWindow } from "../zones/week-window";
import { zoneMismatch } from "../zones/zone-mismatch";
import { strictlyBefore } from "./strictly-before";
import { suspiciousOffset } from "./suspicious-offset";
import { unpairedRule } from "./unpaired-rule";
import { yearGroups } from "./year-groups";

export const nonCanonical: Rule = {
  code: "GZ109",
  name: "non-canonical",
  severity: "hint",
  yieldsTo: ERRORS,
  yieldsFieldsTo: [
    unpairedRule,
    yearGroups,
    strictlyBefore,
    suspiciousOffset,
    endHour,
    weekWindow,
    zoneMismatch,
  ],
  page: {
    finds: "A field that works and has a plainer spelling.",
    why: "In canonical form the offset has four digits and no `+`, the hour is written out, and weekdays use `+W`: from day 01, 08, 15 or 22 for the nth, and from the month's length minus 6 for the last. February's last is `0301HH-W`, and the southern opener is `010100`.",
    wrong: inGetzone(":CET:CEST:0060:040102-0:110102-0"),
    right: inGetzone(":CET:CEST:0100:032502+0:102502+0"),
  },
  *checkIar({ parsed }) {
    for (const edit of iarCanonicalEdits(parsed)) {
      const message = `${quote(parsed.text.slice(edit.start, edit.end))} works, and ${quote(edit.text)} says the same more plainly.`;
      yield { span: edit, message, fixes: () => [asEdit(edit)] };
    }
  },
};
