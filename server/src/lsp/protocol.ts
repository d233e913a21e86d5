// What our VS Code client and the server say to each other beyond the standard protocol.
import type { Diagnostic, Range, TextEdit } from "vscode-languageserver";

export const RULE_SCHEME = "getzone-rule";
export const SHOW_RULE_COMMAND = "getzone.showRule";

/** The opening quote, and whatever ends a word of a query: the editor would close the list there. */
export const COMPLETION_TRIGGERS = "\":/ +-.,'".split("");

export type ThemeKind = "light" | "dark";

export interface InitializationOptions {
  /** Our own client: it shows pictures and rule pages, and takes status notifications. */
  readonly extension?: { readonly theme: ThemeKind };
  /** For a client that cannot answer `workspace/configuration`. */
  readonly settings?: unknown;
}

export interface Status {
  readonly uri: string;
  readonly zones: number;
  /** Why the document is not checked, or not with the settings that were meant. */
  readonly problem?: string;
}

export interface WorkspaceReport {
  readonly checked: number;
  readonly files: readonly { readonly uri: string; readonly diagnostics: Diagnostic[] }[];
  readonly problems: readonly string[];
}

export interface ZoneChoice {
  readonly name: string;
  readonly description: string;
  readonly detail: string;
}

export interface Generation {
  readonly zones: readonly string[];
  readonly dialect: "iar" | "posix";
  readonly form: "string" | "c" | "test";
}

export interface Selection {
  readonly uri: string;
  readonly range: Range;
}

export interface InsertionPoint {
  /** Of the string at the selection, or else of the project. */
  readonly dialect?: Generation["dialect"];
  readonly isInString: boolean;
}

export interface GeneratedText {
  /** Null when the format can hold none of the zones. */
  readonly text: string | null;
  /** For a selection in a zone string, the edits that replace it. */
  readonly edits?: TextEdit[];
  /** Why a zone is left out or not exact. */
  readonly notes: readonly string[];
}

/** Each request's parameters and result. */
export interface Requests {
  "getzone/checkWorkspace": [Record<string, never>, WorkspaceReport];
  "getzone/zones": [{ readonly query?: string }, ZoneChoice[]];
  "getzone/insertionPoint": [Selection, InsertionPoint];
  "getzone/generate": [Generation & { readonly at?: Selection }, GeneratedText];
  "getzone/rulePage": [{ readonly name: string }, string | null];
}

export const STATUS = "getzone/status";
export const THEME_CHANGED = "getzone/themeChanged";
/** Carries `{ uris }`, the documents that have a tab. VS Code keeps others open for minutes, out of sight. */
export const TABS_CHANGED = "getzone/tabsChanged";
/** Carries `{ checked }`, the number of files so far. */
export const CHECK_PROGRESS = "getzone/checkProgress";
