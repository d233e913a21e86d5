// Offsets and findings in the protocol's terms.
import type { Diagnostic, DiagnosticSeverity, Range, TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Finding, SEVERITIES } from "../rules/rule";
import type { Edit, Span } from "../text/span";
import { RULE_SCHEME } from "./protocol";

export const SOURCE = "getzone";

export function toRange(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toSpan(document: TextDocument, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export function toTextEdit(document: TextDocument, edit: Edit): TextEdit {
  return { range: toRange(document, edit), newText: edit.text };
}

export function toDiagnostic(
  document: TextDocument,
  { rule, severity, span, message }: Finding,
  linksToPage: boolean,
): Diagnostic {
  return {
    range: toRange(document, span),
    severity: (SEVERITIES.indexOf(severity) + 1) as DiagnosticSeverity,
    source: SOURCE,
    code: rule.name,
    ...(linksToPage && { codeDescription: { href: `${RULE_SCHEME}:/${rule.name}.md` } }),
    message,
    data: { code: rule.code },
  };
}
