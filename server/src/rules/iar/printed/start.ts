// A string that is finished at run time, and is wrong from its first character.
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
