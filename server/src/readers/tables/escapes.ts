// The two ways in which a table spells a character: after a backslash, and as an entity.
import type { Traced } from "../../project/builds/quoting/traced";
import { lazy } from "../../text/collections";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would load its table at start-up
const entities = lazy(() => require("entities/decode") as { decodeHTMLStrict: (text: string) => string });

const BACKSLASH = /\\(?:u([\da-f]{4})|x([\da-f]{2})|([^]))/gi;
const ENTITY = /&#?\w{1,32};/g;
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

export function withoutBackslashes(text: Traced): Traced {
  return text.rewrite(BACKSLASH, ([, long, short, plain = ""]) => {
    const code = long ?? short;
    return code === undefined ? (CONTROLS[plain] ?? plain) : String.fromCharCode(parseInt(code, 16));
  });
}

export function withoutEntities(text: Traced): Traced {
  return text.rewrite(ENTITY, ([entity], piece) => {
    const meaning = entities().decodeHTMLStrict(entity);
    return meaning === entity ? piece : meaning;
  });
}
