// Rows that take their zone from a shared macro or constant which does not suit their place: `{"Europe/Istanbul", TZ_EET}`.
import { locationOf } from "../../c/lex/locations";
import { MappedText } from "../../c/lex/mapped-text";
import type { Token } from "../../c/lex/tokens";
import type { SourceFile } from "../../c/preprocess/source-file";
import { is, next, previous } from "../../c/syntax/tree";
import { namesOf, parse, yearlyOf } from "../../zone/dialects";
import { zoneDatabase } from "../../zone/iana/database";
import { fit } from "../../zone/places/fit";
import { resolvePlace } from "../../zone/places/resolve";
import type { Site } from "../site";
import { labelsAround, macroOf } from "./around";
import { valueAround } from "./cells";
import { statementHead, targetOf } from "./selectors";

/** The name that stands for a literal throughout its file. */
function nameFor(source: SourceFile, literal: Token): string | undefined {
  const value = valueAround([literal]);
  const macro = macroOf(value);
  if (macro) return source.file.macros().get(macro)?.length === 1 ? macro : undefined;
  const [name] = targetOf(value) ?? [];
  if (name?.kind !== "name" || !name.parent) return undefined;
  const specifiers = name.parent.children.slice(statementHead(name).index, name.index);
  const isArray = is(next(name), "[") && specifiers.some((token) => is(token, "const"));
  const isConstant =
    isArray || is(previous(name), "const") || specifiers.some((token) => is(token, "constexpr"));
  const isOnlyOne = (): boolean =>
    source.occurrences(name.text).every((use) => use === name || !is(next(use), "=", "["));
  return isConstant && isOnlyOne() ? name.text : undefined;
}

/** `siteOfLiteral` makes the site of the definition. Each row gets a copy, so that a fix can part it from the others. */
export function rowsThatDiffer(
  source: SourceFile,
  literal: Token,
  siteOfLiteral: () => Site | undefined,
): Site[] {
  const name = nameFor(source, literal);
  const uses = name === undefined ? [] : source.occurrences(name);
  return uses.flatMap((token) => {
    const isWholeValue = !is(previous(token), ".", "->") && (!next(token) || is(next(token), ",", ";"));
    const { cells } = isWholeValue ? labelsAround([token]) : { cells: [] };
    const place = cells.length > 0 ? resolvePlace(...cells) : undefined;
    const site = place?.isSure ? siteOfLiteral() : undefined;
    if (!place || !site) return [];
    const parsed = parse(site.dialect, site.text);
    const written = yearlyOf(parsed, zoneDatabase().since);
    // A string that is no real zone has its fault at home.
    const isReal = written !== undefined && zoneDatabase().equalTo(written).length > 0;
    if (!isReal || fit(place, written, namesOf(parsed)).isRight) return [];
    const use = locationOf(token);
    const content = MappedText.of(site.content.characters.map((character) => ({ ...character, via: use })));
    return {
      ...site,
      content,
      use,
      literals: [use],
      labels: { cells, remarks: [] },
      storage: undefined,
      code: undefined,
    };
  });
}
