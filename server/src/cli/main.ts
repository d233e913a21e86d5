import { join } from "node:path";
import { rulePage } from "../features/rule-pages";
import { findRule, RULES_BY_CODE } from "../rules/all";
import { didYouMean, messageOf, quote, similar } from "../text/words";
import { VERSION } from "../version";
import { errorCode } from "../workspace/files";
import { IS_WINDOWS } from "../workspace/paths";
import { zoneDatabase } from "../zone/iana/database";
import { instant, readArguments, undoEscapedQuotes, UsageError } from "./arguments";
import { check } from "./check";
import { explain } from "./explain";
import { generate } from "./generate";
import { COMMAND_HELP, type CommandName, HELP } from "./help";
import { columns, complain } from "./terminal";

function rule(args: string[]): number {
  const pages = readArguments(args, {}).positionals.map((name) => {
    const found = findRule(name);
    const suggestions = similar(name, RULES_BY_CODE, (candidate) => [candidate.name]).map(
      (candidate) => candidate.name,
    );
    if (!found)
      throw new UsageError(
        `${quote(name)} is not a rule.${didYouMean(suggestions) || " `getzone rule` lists them."}`,
      );
    return rulePage(found);
  });
  const overview = `${columns(RULES_BY_CODE.map(({ code, name, severity, page }) => [code, name, severity, page.finds])).join("\n")}\n`;
  process.stdout.write(pages.length > 0 ? pages.join("\n") : overview);
  return 0;
}

function lsp(args: string[]): undefined {
  const flags = {
    stdio: { type: "boolean" },
    now: { type: "string" },
    clientProcessId: { type: "string" },
  } as const;
  const { values } = readArguments(args, flags);
  if (!values.stdio)
    throw new UsageError("The server speaks over standard input and output: run `getzone lsp --stdio`.");
  const now = values.now === undefined ? undefined : instant("--now", values.now);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a bundle of its own, so that `check` never loads the protocol
  const server = require(join(__dirname, "server.js")) as { start(now?: number): void };
  server.start(now);
}

const COMMANDS: Readonly<Record<CommandName, (args: string[]) => number | undefined>> = {
  check,
  explain,
  generate,
  rule,
  lsp,
};

function isCommand(name: string | undefined): name is CommandName {
  return name !== undefined && Object.hasOwn(COMMANDS, name);
}

function main([name, ...args]: string[]): number | undefined {
  const flags = [name, ...args.slice(0, args.includes("--") ? args.indexOf("--") : undefined)];
  if (flags.includes("--version") || flags.includes("-V")) {
    process.stdout.write(`getzone ${VERSION} (IANA zones ${zoneDatabase().release})\n`);
    return 0;
  }
  if (name === "help" || flags.includes("--help") || flags.includes("-h")) {
    const topic = [name, args[0]].find(isCommand);
    process.stdout.write(topic ? COMMAND_HELP[topic] : HELP);
    return 0;
  }
  if (isCommand(name)) return COMMANDS[name](args);
  if (name !== undefined) {
    const hint =
      didYouMean(similar(name, Object.keys(COMMANDS), (command) => [command])) || " See `getzone --help`.";
    throw new UsageError(`${quote(name)} is not a command.${hint}`);
  }
  process.stderr.write(HELP);
  return 2;
}

// A reader such as `head` may go away early, which is no failure of ours.
process.stdout.on("error", (error) => {
  if (errorCode(error) !== "EPIPE") throw error;
});

try {
  const args = process.argv.slice(2);
  const hasStrayQuote = IS_WINDOWS && args[0] === "check" && args.some((arg) => arg.includes('"'));
  process.exitCode = main(hasStrayQuote ? undoEscapedQuotes(args) : args);
} catch (error) {
  complain(error instanceof UsageError ? error.message : `Internal error: ${messageOf(error)}`);
  process.exitCode = 2;
}
