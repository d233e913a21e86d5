// A string that is finished at run time, and whose first fields are out of place.
import { formatOf } from "../../../readers/port/formats";
import { NUMBER_HOLE, TEXT_HOLE } from "../../../text/holes";
import { insert } from "../../../text/span";
import { quote } from "../../../text/words";
import type { Report, Subject } from "../../rule";
import { addToFormat, textsOf } from "./room";

const NAME = String.raw`[\w+\-${NUMBER_HOLE}${TEXT_HOLE}]*`;
/** The buffer may serve for other texts too, so the rest has to look like a zone. */
const LACKS_COLON = new RegExp(
  String.raw`^[A-Za-z]${NAME}:${NAME}:(?:[-+\d${NUMBER_HOLE}${TEXT_HOLE}]+(?::|$)|$)`,
);
const IS_POSIX = new RegExp(
  String.raw`^(?:UTC|GMT|<[^>]+>)[+-]?${NUMBER_HOLE}[^ ]*$|^[A-Z<][^ ]*,M[\d${NUMBER_HOLE}]`,
);

const LACKS_NAME = new RegExp(String.raw`^:[\w+-]*:([-+]?[\d${NUMBER_HOLE}]+)(?:$|:(?:\(\d+\))?\d{6}[+-])`);

export function printedWithoutName({ site }: Subject): Report | undefined {
  const text = site.extent === "whole" ? (formatOf(site)?.shape.text ?? "") : "";
  const offset = LACKS_NAME.exec(text)?.[1];
  if (!offset?.includes(NUMBER_HOLE)) return undefined;
  const start = text.indexOf(":", 1) + 1;
  return {
    span: { start, end: start + offset.length },
    message:
      "This number stands where a name belongs. The offset is the third field, so the device's standard time is UTC.",
  };
}

export function printedWithoutColon({ site }: Subject): Report | undefined {
  if (!site.isUsed || site.extent === "part") return undefined;
  const format = formatOf(site);
  const text = format?.shape.text ?? site.text;
  const span = { start: 0, end: text.length };
  const [first] = format?.conversions ?? [];
  const [name] = format && first?.index === 0 && first.letter === "s" ? textsOf(format, first) : [];
  const start = name ? name + text.slice(1) : text;
  if (!LACKS_COLON.test(start)) {
    const message =
      "This gives a POSIX TZ string, which DLIB does not read, so the device runs on UTC, without DST.";
    return IS_POSIX.test(text) ? { span, message } : undefined;
  }
  const colon = (format && addToFormat(site, format, 0, ":")) ?? insert(0, ":");
  return {
    span,
    message: `${quote(start)} does not start with \`:\`. DLIB takes ${quote(start.charAt(0))} for the separator, so the device runs on UTC, without DST.`,
    fixes: () => [{ title: "Start the string with `:`", edits: [colon], preferred: true }],
  };
}
