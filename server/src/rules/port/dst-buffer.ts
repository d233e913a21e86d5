import { coexist } from "../../c/lex/conditionals";
import { allocationsBy, resize } from "../../c/meaning/buffers";
import { functionsNamed } from "../../c/meaning/calls";
import { separatorAt } from "../../c/meaning/insertion";
import type { SourceFile } from "../../c/preprocess/source-file";
import type { FunctionDefinition } from "../../c/syntax/functions";
import type { Expression } from "../../c/syntax/tree";
import { insert, replace } from "../../text/span";
import { plural } from "../../text/words";
import { bytesAskedFor, bytesToProvide } from "../../zone/iar/room";
import { nextTransitions } from "../../zone/model";
import { localDate } from "../../zone/wording";
import type { FileContext, Proposal, Report, Rule, Subject } from "../rule";
import { sentences } from "../support/consequences";
import { inGetzone } from "../support/examples";

function ruleCount({ parsed }: Subject): number {
  return parsed.dialect === "iar" && parsed.badRules.length === 0 ? parsed.rules.length : 0;
}

function provideBuffer(
  source: SourceFile,
  { body }: FunctionDefinition,
  [nothing]: Expression,
  bytes: number,
): Proposal {
  const [first] = body.children;
  const name = "dst_rules";
  const isFree = first?.branch === body.branch && source.occurrences(name).length === 0;
  const edits =
    first && nothing && isFree
      ? [
          insert(first.start, `static char ${name}[${bytes}];${separatorAt(source, first)}`),
          replace(nothing, name),
        ]
      : undefined;
  return { title: `Return a static buffer of ${bytes} bytes`, edits, preferred: true };
}

function check(
  { source, subjects, options }: FileContext,
  definition: FunctionDefinition,
): Report | undefined {
  const compiled = subjects.filter(({ site }) =>
    site.pieces.every((piece) => coexist(piece.branch, definition.name.branch)),
  );
  const largest = compiled.reduce<Subject | undefined>(
    (most, subject) => (ruleCount(subject) > (most ? ruleCount(most) : 0) ? subject : most),
    undefined,
  );
  const allocations = allocationsBy(source, definition);
  if (!largest || allocations.some(({ kind }) => kind === "unknown")) return undefined;
  const rules = ruleCount(largest);
  const [needed, ample] = [bytesAskedFor(rules), bytesToProvide(rules)];
  const buffers = allocations.filter((allocation) => allocation.kind === "sized");
  const [buffer] = buffers;
  if (buffer) {
    if (buffers.some(({ bytes }) => bytes >= needed)) return undefined;
    return {
      span: buffer.bound,
      message: `\`_DstMalloc\` has ${plural(buffer.bytes, "byte")} to give, and DLIB asks for ${needed} for this file's ${plural(rules, "rule")}. It then overruns the buffer, or drops all DST if it is refused.`,
      fixes: () => [
        {
          title: `Make the buffer ${ample} bytes long`,
          edits: [resize(source, buffer.bound, Math.ceil(ample / buffer.elementBytes))],
          preferred: true,
        },
      ],
    };
  }
  const [only, ...others] = allocations;
  if (only?.kind !== "null" || !only.expression[0]) return undefined;
  const start = largest.isWhole
    ? nextTransitions(largest.zone, options.now, 2).find(({ after }) => after.dst)
    : undefined;
  return {
    span: only.expression[0],
    message: sentences(
      "`_DstMalloc` returns null, so DLIB has no room for the rules and drops all DST.",
      start && `It misses the switch on ${localDate(largest.zone, start.at)}.`,
    ),
    fixes: () => (others.length === 0 ? [provideBuffer(source, definition, only.expression, ample)] : []),
  };
}

const ZONE = inGetzone(":CET:CEST:0100:032502+0:102502+0");

export const dstBuffer: Rule = {
  code: "GZ111",
  name: "dst-buffer",
  severity: "warning",
  page: {
    finds: "A `_DstMalloc` that returns null, or too little for the rules in the same file.",
    why: "Newer DLIB asks `_DstMalloc` for 5 × (rules + 1) bytes, and drops all DST when it gets null, as it does from the template. A `_DstMalloc` in another file is not checked.",
    wrong: `${ZONE}\nchar *_DstMalloc(size_t size) { return 0; }`,
    right: `${ZONE}\nchar *_DstMalloc(size_t size) { static char rules[24]; return rules; }`,
  },
  checkFile(file) {
    if (!file.subjects.some(ruleCount)) return [];
    return functionsNamed(file.source, "_DstMalloc")
      .slice(0, 8)
      .flatMap((definition) => check(file, definition) ?? []);
  },
};
