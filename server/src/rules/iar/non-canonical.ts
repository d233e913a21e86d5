import { meet } from "../../text/span";
import { quote } from "../../text/words";
import { iarCanonicalEdits } from "../../zone/iar/print";
import { inGetzone } from "../support/examples";
import { asEdit } from "../support/proposals";
import { hasError, type Rule } from "../rule";

export const nonCanonical: Rule = {
  code: "GZ109",
  name: "non-canonical",
  severity: "hint",
  page: {
    finds: "A field that works and has a plainer spelling.",
    why: "In canonical form the offset has four digits and no `+`, the hour is written out, and weekdays use `+W`: from day 01, 08, 15 or 22 for the nth, and from the month's length minus 6 for the last. February's last is `0301HH-W`, and the southern opener is `010100`.",
    wrong: inGetzone(":CET:CEST:0060:040102-0:110102-0"),
    right: inGetzone(":CET:CEST:0100:032502+0:102502+0"),
  },
  *checkIar(subject) {
    const { parsed, reported } = subject;
    if (hasError(subject)) return;
    for (const edit of iarCanonicalEdits(parsed)) {
      if (reported.some(({ span }) => meet(span, edit))) continue;
      const message = `${quote(parsed.text.slice(edit.start, edit.end))} works, and ${quote(edit.text)} says the same more plainly.`;
      yield { span: edit, message, fixes: () => [asEdit(edit)] };
    }
  },
};
