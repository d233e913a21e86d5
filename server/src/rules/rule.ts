import type { SourceFile } from "../c/preprocess/source-file";
import type { Libc } from "../project/libraries";
import { Project } from "../project/project";
import type { Annotations } from "../readers/annotations";
import type { ZoneFunction } from "../readers/c-strings/sinks";
import type { Statement } from "../readers/labels/statement";
import type { Dialect, Site } from "../readers/site";
import { Document, type FileEdit, type Location } from "../text/document";
import type { Edit, Span } from "../text/span";
import type { ZoneString } from "../zone/dialects";
import type { RealZone } from "../zone/iana/database";
import type { IarString } from "../zone/iar/parse";
import type { Zone } from "../zone/model";
import type { PosixString } from "../zone/posix/parse";

export const SEVERITIES = ["error", "warning", "information", "hint"] as const;
export type Severity = (typeof SEVERITIES)[number];
export type Level = Severity | "off";

export interface Settings {
  readonly libc: Libc;
  /** The user has set `libc`, so even `any` beats what the build files say. */
  readonly isLibcSet?: boolean;
  /** By rule name. A rule that is not listed has its own severity. */
  readonly levels: Readonly<Record<string, Level>>;
  readonly functions: readonly ZoneFunction[];
}

export interface Options extends Settings {
  /** Seconds since 1970. The core never reads the clock itself. */
  readonly now: number;
  readonly isTzFile: boolean;
  /** Told of a rule that threw. The other rules still run. */
  readonly onError: (rule: string, error: unknown) => void;
}

/** One zone string, as the rules and the features see it. */
export interface Subject<Parsed extends ZoneString = ZoneString> {
  readonly site: Site;
  readonly parsed: Parsed;
  /** What the device does with it. */
  readonly zone: Zone;
  /** All of it is constant. */
  readonly isWhole: boolean;
  /** The zone that a `getzone:` comment names, or a label beyond doubt. */
  readonly declared: RealZone | undefined;
  /** What that comment or label says. */
  readonly stated: Statement | undefined;
  readonly options: Options;
  /** What the rules have said of the same string before. It spares a table's other rows after each keystroke. */
  readonly verdicts?: Verdicts;
}

/** They hold nothing of a file. */
export type Verdicts = Map<Rule, readonly Pick<Report, "span" | "message" | "severity" | "formerly">[]>;

export interface FileContext {
  readonly source: SourceFile;
  /** The zones that are written in the file or pass through it. Some stand in other files. */
  readonly subjects: readonly Subject[];
  readonly annotations: Annotations;
  readonly options: Options;
  readonly project: Project;
  /** Every zone that some file of the project hands to the library. */
  readonly zonesSet: () => readonly Subject[];
}

export interface Proposal {
  readonly title: string;
  /** Undefined where the format cannot say what the fix needs. An edit that names its file is made there as it is. */
  readonly edits: readonly (Edit | FileEdit | undefined)[] | undefined;
  /** The intent is clear, so `--fix` may choose it. At most one of a report's fixes is. */
  readonly preferred?: boolean;
  /** For a string: never safe, though our model sees no change. For a file: safe, as no time depends on it. */
  readonly safe?: boolean;
}

export interface Related extends Location {
  readonly message: string;
}

/** From a string rule, offsets count in the string. From a file rule, in the file at hand, or in `file`. */
export interface Report {
  readonly span: Span;
  readonly file?: Document;
  readonly related?: readonly Related[];
  readonly message: string;
  readonly fixes?: () => readonly Proposal[];
  /** In place of the rule's own, for a case that is right on most targets. */
  readonly severity?: Severity;
  /** The rule that used to report this. Its comments and its level still hold for it. */
  readonly formerly?: Rule;
}

export interface Rule {
  readonly code: string;
  readonly name: string;
  readonly severity: Severity;
  /** The rule's page. The tests hold that `wrong` raises the rule and `right` raises nothing. */
  readonly page: {
    readonly finds: string;
    readonly why: string;
    readonly wrong: string;
    readonly right: string;
  };
  /** It says nothing of a string that one of these reports, so that one fault is not reported twice. */
  readonly yieldsTo?: readonly Rule[];
  /** It says nothing of a field that one of these reports. */
  readonly yieldsFieldsTo?: readonly Rule[];
  /** It speaks, and it alone, of two rows of this format that a missing comma joins. */
  readonly namesMissingComma?: Dialect;
  readonly checkIar?: (subject: Subject<IarString>) => Iterable<Report>;
  readonly checkPosix?: (subject: Subject<PosixString>) => Iterable<Report>;
  /** For a string in either format. */
  readonly checkString?: (subject: Subject) => Iterable<Report>;
  readonly checkFile?: (file: FileContext) => Iterable<Report>;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly FileEdit[];
  /** Nothing that the program does can change. */
  readonly safe: boolean;
  readonly preferred: boolean;
}

export interface Finding {
  readonly rule: Rule;
  readonly formerly: Rule | undefined;
  readonly severity: Severity;
  readonly file: Document;
  readonly span: Span;
  readonly message: string;
  readonly related: readonly Related[];
  /** The strings that it is about: several when they share the faulty macro. */
  readonly subjects: readonly Subject[];
  /** Worked out when asked for. */
  readonly fixes: () => readonly Fix[];
}

export function isIar(subject: Subject): subject is Subject<IarString> {
  return subject.parsed.dialect === "iar";
}

export function isPosix(subject: Subject): subject is Subject<PosixString> {
  return subject.parsed.dialect === "posix";
}
