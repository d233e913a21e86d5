// Which definition a macro has at a place, and under which conditions a place is compiled. Each depends on the other.
import { lastAtOrBefore, memoize, remember } from "../../text/collections";
import { Document } from "../../text/document";
import { type Branch, coexist, isWithin } from "../lex/conditionals";
import { mayDefineMacro } from "../lex/glance";
import { lexed, LexedFile } from "../lex/lexed-file";
import type { Macro } from "../lex/macros";
import { parseTest } from "../lex/test";
import type { Token } from "../lex/tokens";
import { type Lookup, World } from "../lex/world";
import { adding, canHold, Condition, conditionOfChoice, holds } from "./conditions";
import type { Host } from "./host";
import { comparePositions, type Inclusion, Inclusions, type Position, type Way } from "./inclusions";

export interface Definition {
  readonly macro: Macro;
  /** When it is the one in force. */
  readonly condition: Condition | undefined;
}

interface Entry {
  readonly macro: Macro;
  readonly position: Position;
  /** When its directive is compiled. */
  readonly condition: () => Condition | undefined;
}

/** More definitions of one name than this are left to be judged one by one. */
const MOST_DEFINITIONS = 512;
/** A header that is included in more places than this is taken to be in every build. */
const MOST_WAYS = 6;
const NEVER = new Condition(() => false);
const BEFORE_ALL: Position = [-Infinity];

const armTest = memoize((branch: Branch) => (branch.test === undefined ? undefined : parseTest(branch.test)));
const bodyTest = memoize(({ file, body, parameters }: Macro) => ({
  test: parseTest(file.text.slice(body.start, body.end)),
  parameters,
}));

export class MacroTable {
  private readonly histories = new Map<string, readonly Entry[]>();
  private readonly inForce = new Map<Entry, Map<Branch | undefined, readonly Definition[]>>();
  private readonly arms = new Map<Branch | Inclusion, Condition | undefined>();

  constructor(
    private readonly main: LexedFile,
    private readonly inclusions: Inclusions,
    private readonly host: Host,
  ) {}

  /** The definitions that can be in force at a token of real code or of a macro's body, the latest first. */
  definitionsAt(name: string, use: Token): readonly Definition[] {
    const history = this.history(name);
    if (history.length === 0) return [];
    // A macro's body, and a file of rows, may name one that is defined further down.
    const looksAhead = use.chunk.origin.macro !== undefined || use.kind === "include";
    const end =
      this.countBefore(history, this.positionOf(use.chunk.file.document, use.start)) ||
      (looksAhead ? history.length : 0);
    const last = history[end - 1];
    if (!last) return [];
    const byBranch = remember(this.inForce, last, () => new Map<Branch | undefined, readonly Definition[]>());
    return remember(byBranch, use.branch, () =>
      this.candidates(history.slice(Math.max(0, end - MOST_DEFINITIONS), end), use.branch),
    );
  }

  isEverDefined(name: string): boolean {
    return this.history(name).some(({ macro }) => !macro.isRemoval);
  }

  /** Undefined for code that every build compiles. */
  conditionOf(document: Document, branch: Branch | undefined): Condition | undefined {
    const file = lexed(document);
    if (!branch || branch === file.guard()) return this.whenIncluded(this.inclusions.of(document));
    return remember(this.arms, branch, () => {
      const outer = this.conditionOf(document, branch.parent);
      const passes = (arm: Branch, world: World): boolean => {
        const test = armTest(arm);
        const position = this.positionOf(document, file.armStarts().get(arm) ?? 0);
        return !test || world.isTrue(test, (name) => this.bodyIn(world, name, position));
      };
      const test = (world: World): boolean => {
        if (!holds(outer, world) || !passes(branch, world)) return false;
        for (let arm = branch.earlier; arm; arm = arm.earlier) if (passes(arm, world)) return false;
        return true;
      };
      return new Condition(test, outer?.isGuess);
    });
  }

  private whenIncluded(inclusion: Inclusion | undefined): Condition | undefined {
    if (!inclusion?.ways.length || inclusion.ways.length > MOST_WAYS) return undefined;
    return remember(this.arms, inclusion, () => {
      const { ways } = inclusion;
      // Only the first way surely leads to the main file without a circle.
      if (ways[0] && !ways[0].when && !this.whenTaken(ways[0])) return undefined;
      const isTaken = (way: Way, world: World): boolean =>
        holds(conditionOfChoice(way.when), world) && holds(this.whenTaken(way), world);
      return new Condition(
        (world) => ways.some((way) => isTaken(way, world)),
        ways.every(({ when }) => when?.isGuess),
      );
    });
  }

  private whenTaken({ from, start }: Way): Condition | undefined {
    const document = this.inclusions.documentOf(from);
    const directive = document && lexed(document).directiveAt(start);
    return document && directive?.keyword === "include"
      ? this.conditionOf(document, directive.branch)
      : NEVER;
  }

  private bodyIn(world: World, name: string, position: Position): ReturnType<Lookup> {
    const history = this.history(name);
    const { macro } =
      history
        .slice(0, this.countBefore(history, position))
        .findLast((entry) => holds(entry.condition(), world)) ?? {};
    return !macro ? "free" : macro.isRemoval ? "undefined" : bodyTest(macro);
  }

  private candidates(earlier: readonly Entry[], branch: Branch | undefined): Definition[] {
    const later: Entry[] = [];
    const definitions: Definition[] = [];
    for (const entry of earlier.toReversed().filter(({ macro }) => coexist(macro.branch, branch))) {
      const { macro } = entry;
      const own = entry.condition();
      const rivals = later.filter((other) => coexist(other.macro.branch, macro.branch));
      const isLast = (world: World): boolean =>
        holds(own, world) && !rivals.some((rival) => holds(rival.condition(), world));
      const condition = rivals.length > 0 ? new Condition(isLast, own?.isGuess) : own;
      if (!macro.isRemoval && canHold(adding([], condition))) definitions.push({ macro, condition });
      if (!own || (macro.branch && isWithin(branch, macro.branch))) break;
      later.push(entry);
    }
    return definitions;
  }

  private positionOf(document: Document, offset: number): Position {
    return [...(this.inclusions.of(document)?.position ?? [Infinity]), offset];
  }

  private countBefore(history: readonly Entry[], position: Position): number {
    return lastAtOrBefore(history, 0, (entry) => comparePositions(entry.position, position)) + 1;
  }

  private history(name: string): readonly Entry[] {
    return remember(this.histories, name, () => {
      const entries: Entry[] = this.host.defines(this.main.document, name).flatMap(({ document, when }) => {
        const condition = conditionOfChoice(when);
        return (lexed(document).macros().get(name) ?? []).map((macro) => ({
          macro,
          position: BEFORE_ALL,
          condition: () => condition,
        }));
      });
      for (const {
        document,
        inclusion: { position },
      } of this.inclusions.holding(name, true)) {
        const isWorthLexing = document === this.main.document || mayDefineMacro(document, name);
        for (const macro of (isWorthLexing && lexed(document).macros().get(name)) || []) {
          const condition = (): Condition | undefined => this.conditionOf(macro.file, macro.branch);
          entries.push({ macro, position: [...position, macro.body.start], condition });
        }
      }
      return entries.sort((a, b) => comparePositions(a.position, b.position));
    });
  }
}
