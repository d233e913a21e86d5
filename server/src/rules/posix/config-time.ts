// Arduino's `configTime(offset, dst, server)`, which takes no DST rules.
import { fold } from "../../c/evaluate/fold";
import type { Token } from "../../c/lex/tokens";
import { libraryCalls } from "../../c/meaning/calls";
import { separatorAt } from "../../c/meaning/insertion";
import { variablesMeant } from "../../c/meaning/linkage";
import { expand } from "../../c/preprocess/expand";
import type { SourceFile } from "../../c/preprocess/source-file";
import { isBracelessBody, statementStart } from "../../c/syntax/statements";
import { type Call, type Expression, is, next, previous } from "../../c/syntax/tree";
import { librariesOf } from "../../project/libraries";
import { type Core, coresOf } from "../../readers/arduino-cores";
import { mayBeOverridden } from "../../readers/c-strings/sinks";
import { isFaultyCall } from "../../readers/config-time";
import { cover, type Edit, insert, replace, type Span } from "../../text/span";
import { quote } from "../../text/words";
import { DAY, MINUTE } from "../../zone/calendar";
import { zoneDatabase } from "../../zone/iana/database";
import { posixStringFor } from "../../zone/iana/rewrite";
import { US_RULES } from "../../zone/posix/parse";
import { printPosix } from "../../zone/posix/print";
import { later } from "../../zone/switch";
import { nextWrongTime } from "../../zone/wording";
import { zoneOf } from "../../zone/yearly";
import type { FileContext, Proposal, Report } from "../rule";
import { comparedFrom, sentences } from "../support/consequences";
import { isDominant, isNorthAmerican, withDstAt } from "./candidates";

/** A way to hand a core a POSIX string. */
interface Cure {
  readonly name: string;
  readonly edits: (tz: string) => Edit[] | undefined;
}

/** Less than this is hours or minutes, which is another fault. */
const LEAST_SECONDS = 15 * MINUTE;

function isSeconds(value: number | undefined): value is number {
  const size = Math.abs(value ?? NaN);
  return Number.isInteger(size) && size <= DAY && (size === 0 || size >= LEAST_SECONDS);
}

function followsStringType(name: Token): boolean {
  return is(previous(name, is(previous(name), "&") ? 2 : 1), "String");
}

/** Whether it is, or is made of, an Arduino `String`. */
export function isStringObject(source: SourceFile, server: Expression): boolean {
  return expand(source, server).some(({ tokens }) => {
    if (is(tokens.at(-2), "c_str")) return false;
    const name = tokens.findLast(({ kind }) => kind === "name");
    if (!name) return false;
    if (is(name, "String", "F", "FPSTR", "toString") || tokens.some((token) => is(token, "+"))) return true;
    const variables = is(previous(name), ".", "->") ? [] : variablesMeant(source, name);
    if (variables.length === 0) return source.visible(name.text).some(followsStringType);
    return variables.some(({ target }) => target.specifiers.some((word) => is(word, "String")));
  });
}

/** Every core has `setenv`. */
function setenvAfter(source: SourceFile, { name, parentheses }: Call): Cure {
  const semicolon = next(parentheses);
  const isStatement = statementStart(name) === name && !isBracelessBody(name) && !name.chunk.origin.macro;
  const separator = separatorAt(source, name);
  const edits = (tz: string): Edit[] | undefined => {
    if (!semicolon || !is(semicolon, ";") || !isStatement) return undefined;
    const line = source.lines().spanAround(semicolon.start);
    const endsLine =
      separator !== " " && /^\s*(?:\/\/[^\\]*)?$/.test(source.text.slice(semicolon.end, line.end));
    const gap = endsLine ? separator : " ";
    return [insert(endsLine ? line.end : semicolon.end, `${gap}setenv("TZ", "${tz}", 1);${gap}tzset();`)];
  };
  return { name: "setenv", edits };
}

function cureFor(source: SourceFile, call: Call, numbers: Span, cores: ReadonlySet<Core>): Cure {
  if (cores.has("pico")) return setenvAfter(source, call);
  const servers = call.args.slice(2);
  const isText = (server: Expression): boolean =>
    is(server.at(-2), "c_str") || expand(source, server).every(({ tokens }) => tokens[0]?.kind === "string");
  // Only the ESP8266 takes a `String`, and only in `configTime`.
  const mayBeString = servers.some((server) =>
    cores.has("esp8266") && cores.size === 1 ? !isText(server) : isStringObject(source, server),
  );
  if (mayBeString && cores.has("esp32")) return setenvAfter(source, call);
  const name = mayBeString ? "configTime" : "configTzTime";
  const renamed = mayBeString ? [] : [replace(call.name, name)];
  return { name, edits: (tz) => [...renamed, replace(numbers, `"${tz}"`)] };
}

function checkCall(file: FileContext, call: Call): Report | undefined {
  const { source, options, project } = file;
  const { name, args, parentheses } = call;
  // With `#if` among the arguments, their positions are not known.
  if (parentheses.children.some((token) => token.branch !== name.branch)) return undefined;
  const [first = [], second = []] = args;
  const [offset, amount] = [first, second].map((argument) => fold(source, argument)?.actual);
  const [from, to] = [first[0], second.at(-1)];
  if (args.length < 3 || !from || !to || !isSeconds(offset) || !isSeconds(amount) || !amount)
    return undefined;
  if (mayBeOverridden(source, name) || isFaultyCall(source, project, call)) return undefined;
  const cores = coresOf(source, project);
  if (cores.size === 0 && args.slice(2).some((server) => isStringObject(source, server)))
    cores.add("esp8266");
  const [core] = cores.size === 0 || cores.has("esp32") ? ["esp32" as const] : cores;
  if (core === "esp32" && isNorthAmerican(offset)) return undefined;
  // There it leaves alone a zone that was set before.
  if (core === "pico" && file.zonesSet().length > 0) return undefined;

  const candidates = withDstAt(offset, zoneDatabase().places);
  const [likeliest] = candidates;
  const summer = { name: "DST", amount, start: US_RULES.start, end: later(US_RULES.end, -amount) };
  const onUsDates = zoneOf({ name: "UTC", offset, summer });
  const messages = {
    esp32: () =>
      sentences(
        "`configTime` takes no DST rules, so on ESP32 the device switches on US dates.",
        likeliest && nextWrongTime(onUsDates, likeliest.zone, likeliest.name, comparedFrom(file)),
      ),
    esp8266: () => "`configTime` takes no DST rules, so on ESP8266 the device adds the DST amount all year.",
    pico: () => "On arduino-pico `configTime` sets no zone at all, so the device stays on UTC.",
  };
  const span = cover(from, to);
  const fixes = (): Proposal[] => {
    const cure = cureFor(source, call, span, cores);
    // A core's newlib may be of any age.
    const [library] = librariesOf(options.libc === "any" ? "newlib-old" : options.libc);
    const use = (tz: string | undefined, label: string, preferred: boolean): Proposal => ({
      title: `Use \`${cure.name}\` ${label}: ${quote(tz ?? "")}`,
      edits: tz === undefined ? undefined : cure.edits(tz),
      preferred,
    });
    return [
      ...candidates.map((real) =>
        use(library && posixStringFor(real, library), `for ${real.name}`, isDominant(real, candidates)),
      ),
      use(printPosix({ name: "STD", offset, summer: undefined }).text, "without DST", false),
    ];
  };
  return { span, message: messages[core ?? "esp32"](), fixes };
}

export function configTimeReports(file: FileContext): Report[] {
  return libraryCalls(file.source, "configTime").flatMap((call) => checkCall(file, call) ?? []);
}
