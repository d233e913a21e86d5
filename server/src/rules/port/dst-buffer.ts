import type { Branch } from "../../c/lex/conditionals";
import type { Token } from "../../c/lex/tokens";
import {
  allDefinitions,
  type Defined,
  definitionsIn,
  GETZONE,
  isCompiled,
} from "../../readers/port/definitions";
import { isHidden } from "../../readers/port/linkage";
import {
  buildsWithoutRoom,
  companionsOf,
  DST_FREE,
  DST_MALLOC,
  offerOf,
  usesHeap,
} from "../../readers/port/room";
import { ruleCount, zonesOf } from "../../readers/port/zones";
import { concatMap, remember } from "../../text/collections";
import type { Span } from "../../text/span";
import { plural } from "../../text/words";
import { bytesAskedFor, bytesToProvide } from "../../zone/iar/room";
import { nextTransitions } from "../../zone/model";
import { localDate } from "../../zone/wording";
import type { FileContext, Report, Rule, Subject } from "../rule";
import { sentences } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { nameBuilds, pointAtBuilds } from "./support/build-names";
import { exposeToLibrary, hiddenBy, makeStatic, nameOfAutomatic } from "./support/repairs";
import { addAllocator, boundOf, enlarge, returnBuffer } from "./support/room-repairs";

const RULES_OF_THE_SOUTH = 3;

/** The first of the zones with the most rules, if any has one. */
function largestOf(zones: readonly Subject[]): Subject | undefined {
  const most = zones.reduce((count, zone) => Math.max(count, ruleCount(zone)), 1);
  return zones.find((zone) => ruleCount(zone) === most);
}

/** A string that is built at run time may get more rules than we see. */
function ampleFor(zone: Subject): number {
  return bytesToProvide(Math.max(ruleCount(zone), zone.isWhole ? 0 : RULES_OF_THE_SOUTH));
}

function missedSwitch({ zone, isWhole, options }: Subject): string | undefined {
  const [next] = isWhole ? nextTransitions(zone, options.now, 1) : [];
  return next && `It misses the switch on ${localDate(zone, next.at)}.`;
}

/** The zones whose rules a `_DstMalloc` has to hold: those of its ports, or else those written beside it. */
function zonesFor({ source, project, subjects, zonesSet }: FileContext, allocator: Defined): Subject[] {
  const all = allDefinitions(source, GETZONE);
  const ports = all.filter(
    (port) =>
      !usesHeap(project, port) &&
      companionsOf(project, port, DST_MALLOC).some(({ name }) => name === allocator.name),
  );
  const beside = ports.length > 0 || all.length === 0 ? subjects.filter(({ site }) => !site.isUsed) : [];
  const when = source.conditionOf(allocator.name);
  const arms = new Map<Branch | undefined, boolean>();
  const isBuiltWith = (piece: Token): boolean =>
    piece.chunk.file !== source.file || remember(arms, piece.branch, () => isCompiled(source, piece, when));
  return concatMap(ports, (port) => zonesOf(port, port.source === source ? subjects : zonesSet()))
    .concat(beside)
    .filter(({ site }) => site.pieces.every(isBuiltWith));
}

function checkAllocator(allocator: Defined, zone: Subject | undefined): Report | undefined {
  const { source, name } = allocator;
  const spanOf = (token: Token | undefined): Span =>
    token?.chunk.file === source.file && !token.copy ? token : name;
  const rules = zone ? ruleCount(zone) : 0;
  const offer = offerOf(allocator, bytesAskedFor(rules));
  if (offer.kind === "automatic") {
    const { declaration, expression } = offer.pointee;
    return {
      span: spanOf(expression[0]),
      message: `${nameOfAutomatic(declaration)} is on the stack, so DLIB keeps the DST rules in memory that other calls overwrite, and overwrites theirs.`,
      fixes: () => makeStatic(offer.pointee.source, declaration),
    };
  }
  if (!zone) return undefined;
  const asks = `DLIB asks for ${bytesAskedFor(rules)} bytes for ${plural(rules, "rule")}`;
  if (isHidden(allocator)) {
    const cause = `This \`${DST_MALLOC}\` ${hiddenBy(allocator)}, so DLIB calls its own, gets null and drops all DST.`;
    return {
      span: name,
      message: sentences(cause, missedSwitch(zone)),
      fixes: () => exposeToLibrary(allocator),
    };
  }
  if (offer.kind === "small") {
    const effect = offer.isRefused
      ? sentences("It returns null, so the device drops all DST.", missedSwitch(zone))
      : "The buffer is overrun.";
    return {
      span: spanOf(boundOf(offer.buffer)),
      message: `${asks}, and \`${DST_MALLOC}\` has ${offer.bytes} to give. ${effect}`,
      fixes: () => enlarge(allocator, offer.buffer, ampleFor(zone)),
    };
  }
  if (offer.kind !== "null") return undefined;
  const cause = offer.isAlways
    ? `\`${DST_MALLOC}\` returns null, so DLIB has no room for the rules and drops all DST.`
    : `${asks}, and \`${DST_MALLOC}\` returns null for that many, so the device drops all DST.`;
  return {
    span: spanOf(offer.at),
    message: sentences(cause, missedSwitch(zone)),
    fixes: () => (offer.isAlways ? returnBuffer(allocator, ampleFor(zone)) : []),
  };
}

function checkPort({ project, subjects }: FileContext, port: Defined): Report | undefined {
  const zone = largestOf(zonesOf(port, subjects));
  const builds = zone ? buildsWithoutRoom(project, port) : [];
  if (!zone || builds.length === 0) return undefined;
  return {
    span: port.name,
    message: sentences(
      `The device drops all DST: there is no \`${DST_MALLOC}\` in ${nameBuilds(builds)}, and DLIB's own gives no room for the rules.`,
      missedSwitch(zone),
    ),
    related: pointAtBuilds(builds, `This build has no \`${DST_MALLOC}\`.`),
    // A second definition would break the configurations that have one.
    fixes: () =>
      companionsOf(project, port, DST_MALLOC).length > 0
        ? []
        : addAllocator(port, ampleFor(zone), companionsOf(project, port, DST_FREE).length === 0),
  };
}

const ZONE = inGetzone(":CET:CEST:0100:032502+0:102502+0");

export const dstBuffer: Rule = {
  code: "GZ111",
  name: "dst-buffer",
  severity: "warning",
  page: {
    finds:
      "A `_DstMalloc` that returns null, automatic storage or too little for the port's rules, or that the library cannot call. On EWARM 8 or later, rules without any `_DstMalloc`.",
    why: "From EWARM 8 on, DLIB asks `_DstMalloc` for 5 × (rules + 1) bytes, and drops all DST when it gets null, as it does from its own. The function is evaluated for that size, in whichever file it is. EWARM 7 uses the heap instead.",
    wrong: `${ZONE}\nchar *_DstMalloc(size_t size) { return 0; }`,
    right: `${ZONE}\nchar *_DstMalloc(size_t size) { static char rules[24]; return rules; }`,
  },
  *checkFile(file) {
    yield* definitionsIn(file.source, DST_MALLOC).flatMap(
      (allocator) => checkAllocator(allocator, largestOf(zonesFor(file, allocator))) ?? [],
    );
    yield* definitionsIn(file.source, GETZONE).flatMap((port) => checkPort(file, port) ?? []);
  },
};
