import { locationOf } from "../../c/lex/locations";
import type { Token } from "../../c/lex/tokens";
import { declarationsOf, isLocal } from "../../c/meaning/scopes";
import type { SourceFile } from "../../c/preprocess/source-file";
import { encloses, isMemberName } from "../../c/syntax/tree";
import type { Undone } from "../../readers/call-order";
import { type ConfigTime, configTimes } from "../../readers/config-time";
import type { ZoneSetting } from "../../readers/zone-settings";
import { cover, replace } from "../../text/span";
import { quote } from "../../text/words";
import { MINUTE } from "../../zone/calendar";
import { utcOffset } from "../../zone/wording";
import { isStringObject } from "../posix/config-time";
import { tzMissingRules } from "../posix/tz-missing-rules";
import type { Proposal, Rule } from "../rule";

/** The zone's text, where it means the same at `place`. */
function zoneAt(source: SourceFile, { expression, call }: ZoneSetting, place: Token): string | undefined {
  const [first] = expression;
  const last = expression.at(-1);
  if (!first || !last || !call || call.name.text.endsWith("putenv")) return undefined;
  const isHere = first.chunk.file === source.file;
  const isVisible = (token: Token): boolean => {
    if (token.kind !== "name") return token.branch === call.name.branch && token.children.every(isVisible);
    if (isMemberName(token) || (isHere && source.macros(token, place).length > 0)) return true;
    const declared = isHere ? declarationsOf(source, token) : [];
    return (
      declared.length > 0 &&
      declared.every((one) =>
        isLocal(one)
          ? encloses(one.scope, place)
          : one.name.chunk.file !== source.file || one.name.start < place.start,
      )
    );
  };
  return expression.every(isVisible) ? first.chunk.file.text.slice(first.start, last.end) : undefined;
}

function fixes(
  source: SourceFile,
  { call, offset, amount }: ConfigTime,
  { setting, isAlways }: Undone,
): Proposal[] {
  // `configTzTime` takes no `String`, where the ESP8266's `configTime` does.
  const zone = isAlways && zoneAt(source, setting, call.name);
  const [first, last] = [offset.expression[0], amount?.expression.at(-1)];
  if (!zone || !first || !last || call.args.slice(2).some((server) => isStringObject(source, server)))
    return [];
  return [
    {
      title: `Keep the zone: ${quote(`configTzTime(${zone}, …)`)}`,
      edits: [replace(call.name, "configTzTime"), replace(cover(first, last), zone)],
      // With an offset, either of the two may be the one that is meant.
      preferred: offset.value === 0 && amount?.value === 0,
    },
  ];
}

function outcome({ offset: { value }, amount }: ConfigTime): string {
  if (value === undefined || amount?.value !== 0 || value % MINUTE !== 0)
    return "goes by these numbers instead";
  return `runs on ${utcOffset(value)}, without DST`;
}

const ZONE = '"CET-1CEST,M3.5.0,M10.5.0/3"';

export const tzOverwritten: Rule = {
  code: "GZ306",
  name: "tz-overwritten",
  severity: "warning",
  page: {
    finds: "Arduino's `configTime` with offsets, after the zone was set.",
    why: "On ESP32 and ESP8266 it makes a zone of its two numbers, so `configTime(0, 0, …)` puts the device back on UTC. Use `configTzTime`, or set the zone afterwards. The rule is quiet when any other code could set the zone again.",
    wrong: `void setup()\n{\n    setenv("TZ", ${ZONE}, 1);\n    configTime(0, 0, "pool.ntp.org");\n}`,
    right: `void setup()\n{\n    configTzTime(${ZONE}, "pool.ntp.org");\n}`,
  },
  *checkFile({ source, project }) {
    for (const found of configTimes(source, project)) {
      const { call, undoes, amount } = found;
      if (!undoes || !project.files.isComplete) continue;
      yield {
        span: cover(call.name, call.parentheses),
        message: `\`configTime\` with offsets replaces the zone that ${quote(undoes.setting.call?.name.text ?? "")} set before, so the device ${outcome(found)}.`,
        related: [
          {
            ...locationOf(undoes.setting.at, undoes.setting.expression.at(-1)),
            message: "The zone is set here first.",
          },
        ],
        fixes: () => fixes(source, found, undoes),
        formerly: amount?.value ? tzMissingRules : undefined,
      };
    }
  },
};
