// Gathers the words around a zone in C that may name its place.
import type { Token } from "../../c/lex/tokens";
import type { Expression } from "../../c/syntax/tree";
import type { Site } from "../site";
import { rowOf, stringGivenFor, textIn, valueAround } from "./cells";
import { commentAbove, commentsBeside } from "./comments";
import { labelOfIdentifier } from "./identifiers";
import { parallelLabelsOf } from "./parallel";
import { selectorsOf, statementHead, targetOf } from "./selectors";
import type { Labels } from "./statement";
import { isIarShaped, isPlainlyPosix } from "./zone-shapes";

export const NO_LABELS: Labels = { cells: [], remarks: [] };

/** `BERLIN`, `Zone::Berlin` or `.id = TZ_BERLIN`. */
function identifierIn(value: Expression): string | undefined {
  const last = value.at(-1);
  return last?.kind === "name" && value.length <= 7 ? last.text : undefined;
}

/** The macro whose whole body the tokens are. */
export function macroOf([first, ...rest]: Expression): string | undefined {
  const { origin, root } = first?.chunk ?? {};
  return root?.children.length === rest.length + 1 && first?.parent === root
    ? origin?.macro?.name
    : undefined;
}

function headingOf(first: Token, row: Expression | undefined): string | undefined {
  const { file, origin } = first.chunk;
  const head =
    origin.macro && first.parent === first.chunk.root ? origin : (row?.[0] ?? statementHead(first));
  const opening = row && first.parent?.text === "{" ? first.parent : head;
  return (
    commentAbove(file, first.start) ?? commentAbove(file, head.start) ?? commentAbove(file, opening.start)
  );
}

/** For the sibling tokens of one value: a string, or the braces of a struct. */
export function labelsAround(core: Expression, dialect: "iar" | "posix" = "posix"): Labels {
  const value = valueAround(core);
  const [first] = value;
  const last = value.at(-1);
  if (!first || !last) return NO_LABELS;
  const row = rowOf(value, dialect);
  const beside = row?.cells.filter((_, column) => column !== row.column) ?? [];
  const target = targetOf(value);
  const values = [...beside, ...selectorsOf(first), ...(target ? [target] : [])];
  const given = stringGivenFor(value);
  const texts = [...values.map(textIn), given].filter((text) => text !== undefined);
  const { file } = first.chunk;
  const literal = core.length === 1 && core[0]?.kind === "string" ? core[0] : undefined;
  const apart = texts.length === 0 && literal ? parallelLabelsOf(literal) : undefined;
  const identifiers = [macroOf(value), ...values.map(identifierIn)].filter((name) => name !== undefined);
  return {
    cells: apart ?? texts.filter((text) => !isIarShaped(text) && !isPlainlyPosix(text)),
    remarks: [
      ...identifiers.map(labelOfIdentifier).filter((label) => label !== undefined),
      ...commentsBeside(file, last.end - 1),
    ],
    heading: headingOf(first, row && row.cells.length > 1 ? row.cells[0] : undefined),
  };
}

/** A macro that is all of a string is labelled where it is defined: its uses may be many, and mean different places. */
export function labelsOfSite({ code, pieces, dialect }: Site): Labels {
  const written = code?.written ?? [];
  const core = written.length === 1 && written[0]?.kind === "name" ? pieces : written;
  const isTogether = core.every(
    (token, index) => index === 0 || token.parent?.children[(core[0]?.index ?? 0) + index] === token,
  );
  return isTogether && dialect !== "struct" ? labelsAround(core, dialect) : NO_LABELS;
}
