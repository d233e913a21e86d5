// Puts together a string that is printed or appended to at run time, as far as its parts are constant.
import { hasHole } from "../../text/holes";
import { MappedText } from "../lex/mapped-text";
import type { Conditions } from "../preprocess/conditions";
import { join, type Joined, withConversionsAsHoles } from "../preprocess/join";
import { SourceFile } from "../preprocess/source-file";
import type { Expression } from "../syntax/tree";
import { type Origin, originsOf } from "./origins";

function constantText(
  source: SourceFile,
  expression: Expression,
  conditions: Conditions,
): Joined | undefined {
  const [only, ...others] = originsOf(source, [expression], conditions);
  const isFixed =
    only &&
    others.length === 0 &&
    !only.usage.extent &&
    !only.usage.format &&
    !only.usage.doubt &&
    !only.usage.mayBeUnset;
  return isFixed && only.holder?.declaration.parameterOf === undefined && !hasHole(only.content.text)
    ? only
    : undefined;
}

/** The string that an origin becomes: with its format filled in, and once with each of its endings where they are constant. */
function finish(origin: Origin): Origin[] {
  const { format, endings } = origin.usage;
  if (!format && !endings) return [origin];
  const added: Joined[] = [];
  const constantAt = (index: number): MappedText | undefined => {
    const [only, ...others] = format ? join(format.source, format.args[index] ?? [], origin.conditions) : [];
    if (!only || others.length > 0) return undefined;
    added.push(only);
    return only.content;
  };
  const content = format ? withConversionsAsHoles(origin.content, constantAt) : origin.content;
  const start = { ...origin, content, pieces: [origin, ...added].flatMap(({ pieces }) => pieces) };
  const tails = (endings ?? []).map((ending) =>
    ending.map(({ source, value }) => constantText(source, value, origin.conditions)),
  );
  if (tails.length === 0 || !tails.every((tail) => tail.every((part) => part !== undefined))) return [start];
  return tails.map((tail) => ({
    ...start,
    content: MappedText.join([start, ...tail].map((part) => part.content)),
    pieces: [start, ...tail].flatMap((part) => part.pieces),
    usage: { ...origin.usage, extent: undefined },
  }));
}

export function finished(origins: readonly Origin[]): readonly Origin[] {
  return origins.some(({ usage }) => usage.format ?? usage.endings) ? origins.flatMap(finish) : origins;
}
