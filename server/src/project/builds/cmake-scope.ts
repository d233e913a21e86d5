// Goes through CMake files, taking every branch, and collects what they tell the compiler and the linker.
import { basename, dirname } from "node:path";
import { memoize } from "../../text/collections";
import type { Document } from "../../text/document";
import type { Define } from "../build";
import { type Alternatives, closing, concatenated, either, NOT_KNOWN } from "./alternatives";
import { defineOf, readFlags } from "./flags";
import { argumentAt, type Command, itemsOf, readScript, withoutGenerators } from "./quoting/cmake";
import { shellWords } from "./quoting/shell";
import { refusing, Traced } from "./quoting/traced";
import type { Tree } from "./tree";

const MOST_FILES = 64;
const DEEPEST_REFERENCE = 8;
const KEYWORD = /^(?:PUBLIC|PRIVATE|INTERFACE|SYSTEM|BEFORE|AFTER|APPEND)$/;

type Role = "definitions" | "options" | "flags" | "includes" | "linkOptions" | "linkFlags";

/** What a command's arguments are. A `target_` command has the target before them. */
const COMMANDS: readonly (readonly [RegExp, Role])[] = [
  [/^(?:add|target|zephyr(?:_library)?)_compile_definitions$/, "definitions"],
  [/^(?:add|target|zephyr(?:_library)?)_compile_options$|^add_definitions$/, "options"],
  [/^(?:target_|zephyr_(?:library_)?)?include_directories$/, "includes"],
  [/^(?:add|target)_link_options$|^(?:target_)?link_libraries$/, "linkOptions"],
];

/** The properties and keywords of the commands that take pairs. */
const WITH_PROPERTIES = /^set_(?:\w+_properties|property)$|^idf_(?:component_register|\w+_set_property)$/;
const PROPERTIES: readonly (readonly [RegExp, Role])[] = [
  [/^(?:INTERFACE_)?COMPILE_DEFINITIONS$/, "definitions"],
  [/^(?:INTERFACE_|C_|CXX_)?COMPILE_OPTIONS$/, "options"],
  [/^COMPILE_FLAGS$/, "flags"],
  [/^(?:INTERFACE_|PRIV_)?INCLUDE_DIR(?:ECTORIE)?S$/, "includes"],
  [/^LINK_OPTIONS$/, "linkOptions"],
  [/^LINK_FLAGS(?:_\w+)?$/, "linkFlags"],
];
const NEXT_KEYWORD = /^(?:SRCS|SRC_DIRS|EXCLUDE_SRCS|(?:PRIV_)?REQUIRES|EMBED_\w+|LDFRAGMENTS|APPEND)$/;

const parsed = memoize(readScript);

/** Flags in one string go into the generated build file as they stand. */
function commandLineWords(flags: Traced): Traced[] {
  return shellWords(flags.under(refusing(/[$#]/)));
}

function optionWords(item: Traced): Traced[] {
  const prefix = /^(?:LINKER:)?SHELL:|^LINKER:/.exec(item.text)?.[0];
  if (!prefix) return [item];
  return prefix === "LINKER:"
    ? item.slice(prefix.length).matches(/[^,]+/g)
    : shellWords(item.slice(prefix.length));
}

/** One folder's view. It starts with all that the folder above it has. */
export class Scope {
  readonly variables: Map<string, Alternatives>;
  readonly files: Set<Document>;
  readonly defines: Define[];
  readonly includePaths: string[];
  readonly options: Traced[];
  readonly linkOptions: Traced[];
  /** The variables that a command has used. */
  readonly used = new Set<string>();
  /** Otherwise the program is linked in a folder that this one does not see. */
  hasExecutable: boolean;
  private conditions = 0;

  constructor(
    private readonly tree: Tree,
    readonly folder: string,
    outer?: Scope,
  ) {
    this.variables = new Map(outer?.variables);
    this.files = new Set(outer?.files);
    this.hasExecutable = outer?.hasExecutable ?? false;
    this.defines = [...(outer?.defines ?? [])];
    this.includePaths = [...(outer?.includePaths ?? [])];
    this.options = [...(outer?.options ?? [])];
    this.linkOptions = [...(outer?.linkOptions ?? [])];
    this.setFolder(outer ? [] : ["CMAKE_SOURCE_DIR", "PROJECT_SOURCE_DIR", "PROJECT_DIR"], folder);
    this.setFolder(["CMAKE_CURRENT_SOURCE_DIR", "COMPONENT_DIR"], folder);
  }

  read(file: Document): void {
    if (this.files.has(file) || this.files.size >= MOST_FILES) return;
    this.files.add(file);
    const { commands, problem } = parsed(file);
    if (problem) this.tree.report(file, problem.offset, problem.cause);
    const outer = this.conditions;
    for (const command of commands) {
      if (/^(?:if|foreach|while|function|macro)$/.test(command.name)) this.conditions++;
      else if (command.name.startsWith("end")) this.conditions = Math.max(this.conditions - 1, outer);
      else this.run(file, command);
    }
    this.conditions = outer;
  }

  /** The values of the variables whose names match. */
  valuesOf(names: RegExp): Traced[] {
    return [...this.variables].flatMap(([name, values]) => (names.test(name) ? values : []));
  }

  take(role: Role, values: Alternatives): void {
    const plain = values.map((value) => withoutGenerators(value));
    const isLine = role === "flags" || role === "linkFlags";
    const items = plain
      .flatMap(isLine ? commandLineWords : itemsOf)
      .filter(({ text }) => !KEYWORD.test(text));
    if (role === "includes") this.addIncludePaths(items.map((item) => item.text));
    else if (role === "definitions") {
      for (const item of items) {
        const define = defineOf(item.slice(item.text.startsWith("-D") ? 2 : 0));
        if (define) this.defines.push(define);
      }
    } else if (role.startsWith("link")) for (const item of items) this.linkOptions.push(...optionWords(item));
    else {
      const words = items.flatMap(optionWords);
      const flags = readFlags(words, false);
      this.defines.push(...flags.defines);
      this.options.push(...words);
      this.addIncludePaths(flags.includePaths);
    }
  }

  private addIncludePaths(paths: readonly string[]): void {
    this.includePaths.push(...this.tree.foldersFrom(this.folder, paths));
  }

  private setFolder(names: readonly string[], folder: string): void {
    for (const name of names) this.variables.set(name, [Traced.join([folder.replaceAll("\\", "/")])]);
  }

  private run(file: Document, command: Command): void {
    const { name } = command;
    const values = (): Alternatives[] => {
      this.setFolder(["CMAKE_CURRENT_LIST_DIR"], dirname(file.path));
      return command.arguments.map((span) => {
        const { text, kind } = argumentAt(file, span);
        return kind === "bracketed" ? [text] : this.expand(text);
      });
    };
    const role = COMMANDS.find(([pattern]) => pattern.test(name))?.[1];
    if (role) {
      const list = concatenated(values().slice(name.startsWith("target_") ? 1 : 0), ";");
      // Several flags in one argument of this old command go to the shell as they stand.
      const isLine = (item: Traced): boolean =>
        name === "add_definitions" && /^\S+\s+-/.test(item.text) && !/^-D\w+=/.test(item.text);
      const lines = list.flatMap(itemsOf).filter(isLine);
      this.take("flags", lines);
      this.take(
        role,
        lines.length > 0
          ? [
              Traced.join(
                list.flatMap(itemsOf).filter((item) => !isLine(item)),
                ";",
              ),
            ]
          : list,
      );
    } else if (WITH_PROPERTIES.test(name)) this.properties(values(), name.endsWith("_properties"));
    else if (name === "set") this.set(values());
    else if (name === "list" || name === "string") this.change(values(), name === "list" ? ";" : "");
    else if (name === "add_executable") this.hasExecutable = true;
    else if (name === "include") this.include(values()[0] ?? []);
    else if (name === "get_filename_component") this.filenameComponent(values());
    else if (name === "find_program") this.findProgram(values());
    else if (name === "project") {
      this.setFolder(["PROJECT_SOURCE_DIR", `${values()[0]?.[0]?.text ?? ""}_SOURCE_DIR`], this.folder);
      this.include(this.variables.get("CMAKE_TOOLCHAIN_FILE") ?? []);
    }
  }

  private properties(values: readonly Alternatives[], inPairs: boolean): void {
    let role: Role | undefined;
    for (const value of values) {
      const text = value[0]?.text ?? "";
      const named = PROPERTIES.find(([pattern]) => pattern.test(text))?.[1];
      if (role && !named && !NEXT_KEYWORD.test(text)) this.take(role, value);
      role = named ?? (inPairs || NEXT_KEYWORD.test(text) ? undefined : role);
    }
  }

  private assign(name: string, value: Alternatives, buildsOnIt: boolean): void {
    // Where no branch chooses the compiler, CMake does.
    const otherwise = this.variables.get(name) ?? (name.endsWith("_COMPILER") ? NOT_KNOWN : undefined);
    const before = this.conditions > 0 && !buildsOnIt ? otherwise : undefined;
    this.variables.set(name, either(before ?? [], value));
    this.used.delete(name);
  }

  private set([target, ...rest]: readonly Alternatives[]): void {
    const name = target?.[0]?.text ?? "";
    const texts = rest.map((value) => value[0]?.text);
    const end = texts.findIndex((text) => text === "CACHE" || text === "PARENT_SCOPE");
    const value = concatenated(end < 0 ? rest : rest.slice(0, end), ";");
    const before = this.variables.get(name);
    if (texts[end] === "CACHE" && before && !texts.includes("FORCE"))
      this.variables.set(name, either(before, value));
    else this.assign(name, value, !!before?.[0]?.text && !!value[0]?.text.startsWith(before[0].text));
  }

  /** `list(APPEND)` and `string(APPEND)`. A variable that any other such command names is no longer known. */
  private change([operation, ...operands]: readonly Alternatives[], separator: string): void {
    const [target, ...rest] = operands;
    const name = target?.[0]?.text ?? "";
    const before = this.variables.get(name) ?? [];
    const how = operation?.[0]?.text;
    if (how === "APPEND") this.assign(name, concatenated([before, ...rest], separator), true);
    else if (how === "PREPEND") this.assign(name, concatenated([...rest, before], separator), true);
    else if (how === "CONCAT") this.assign(name, concatenated(rest), false);
    else if (separator === "" || how === "TRANSFORM") {
      for (const [operand] of operands) {
        if (operand && this.variables.has(operand.text) && !operand.text.startsWith("CMAKE_"))
          this.variables.set(operand.text, NOT_KNOWN);
      }
    }
  }

  private filenameComponent([target, paths = [], mode]: readonly Alternatives[]): void {
    const how = mode?.[0]?.text ?? "";
    const folders = paths.map(({ text }) =>
      Traced.join([/^(?:DIRECTORY|PATH)$/.test(how) ? dirname(text) : text]),
    );
    this.assign(target?.[0]?.text ?? "", /^(?:NAME|EXT|LAST_EXT)/.test(how) ? NOT_KNOWN : folders, false);
  }

  private findProgram([target, ...rest]: readonly Alternatives[]): void {
    this.assign(
      target?.[0]?.text ?? "",
      rest.find((value) => value[0]?.text !== "NAMES") ?? NOT_KNOWN,
      false,
    );
  }

  private include(names: Alternatives): void {
    const modules = this.valuesOf(/^CMAKE_MODULE_PATH$/).flatMap(itemsOf);
    for (const { text } of names) {
      const paths = basename(text).includes(".") ? [text] : modules.map((at) => `${at.text}/${text}.cmake`);
      const file = paths.flatMap((path) => this.tree.readFrom(this.folder, path) ?? [])[0];
      if (file) this.read(file);
    }
  }

  private expand(argument: Traced, depth = 0): Alternatives {
    const parts: Alternatives[] = [];
    let copied = 0;
    for (const { 0: opening, index } of argument.text.matchAll(/\$(?:ENV|CACHE)?\{/g)) {
      if (index < copied) continue;
      const end = closing(argument.text, index + opening.length - 1);
      const isFollowed = opening === "${" && depth < DEEPEST_REFERENCE;
      const names = isFollowed ? this.expand(argument.slice(index + 2, end), depth + 1) : NOT_KNOWN;
      for (const { text } of names) this.used.add(text);
      parts.push([argument.slice(copied, index)], either(...names.map(({ text }) => this.valueOf(text))));
      copied = end + 1;
    }
    return copied === 0 ? [argument] : concatenated([...parts, [argument.slice(copied)]]);
  }

  /** The command line may set any variable. CMake's own flags are only ever added to. */
  private valueOf(name: string): Alternatives {
    return this.variables.get(name) ?? (/^CMAKE_\w+_FLAGS/.test(name) ? [Traced.join([])] : NOT_KNOWN);
  }
}
