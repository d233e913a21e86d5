// Puts together a string that is printed or appended to at run time, as far as its parts are constant.
import { hasHole } from "../../text/holes";
import type { Conditions } from "../preprocess/conditions";
import { type Character, join, type Joined, textOf, withConversionsAsHoles } from "../preprocess/join";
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
  return isFixed && only.holder?.declaration.parameterOf === undefined && !hasHole(textOf(only.characters))
    ? only
    : undefined;
}

/** The string that an origin becomes: with its format filled in, and once with each of its endings where they are constant. */
function finish(origin: Origin): Origin[] {
  const { format, endings } = origin.usage;
  if (!format && !endings) return [origin];
  const added: Joined[] = [];
  const constantAt = (index: number): readonly Character[] | undefined => {
    const [only, ...others] = format ? join(format.source, format.args[index] ?? [], origin.conditions) : [];
    if (!only || others.length > 0) return undefined;
    added.push(only);
    return only.characters;
  };
  const characters = format ? withConversionsAsHoles(origin.characters, constantAt) : origin.characters;
  const start = { ...origin, characters, pieces: [origin, ...added].flatMap(({ pieces }) => pieces) };
  const tails = (endings ?? []).map((ending) =>
    ending.map(({ source, value }) => constantText(source, value, origin.conditions)),
  );
  if (tails.length === 0 || !tails.every((tail) => tail.every((part) => part !== undefined))) return [start];
  return tails.map((tail) => ({
    ...start,
    characters: [start, ...tail].flatMap((part) => part.characters),
    pieces: [start, ...tail].flatMap((part) => part.pieces),
    usage: { ...origin.usage, extent: undefined },
  }));
}

export function finished(origins: readonly Origin[]): readonly Origin[] {
  return origins.some(({ usage }) => usage.format ?? usage.endings) ? origins.flatMap(finish) : origins;
}
