// Projects of several files, in memory. A fixture starts each file with `--- path`.
import assert from "node:assert/strict";
import { relative, resolve, sep } from "node:path";
import { analyzeFile, distinctFindings } from "../../server/src/lint/analyze";
import { fixProject } from "../../server/src/lint/fix-all";
import { noFiles, overlay } from "../../server/src/project/overlay";
import { Project } from "../../server/src/project/project";
import { isCheckedFile, isTzFile } from "../../server/src/readers/triggers";
import { Document } from "../../server/src/text/document";
import { applyEdits } from "../../server/src/text/span";
import { options } from "./fixture";

const ROOT = resolve("/project");

export const nameOf = ({ path }) => relative(ROOT, path).replaceAll(sep, "/");

/** Takes texts by their names, or one fixture. */
export function filesOf(fixture): Record<string, string> {
  if (typeof fixture !== "string") return fixture;
  const [, ...parts] = fixture.split(/^ *--- (.+)\n/m);
  return Object.fromEntries(parts.flatMap((name, index) => (index % 2 ? [] : [[name, parts[index + 1]]])));
}

export function projectOf(fixture, changes = {}) {
  const documents = new Map();
  const set = (name, text) => documents.set(resolve(ROOT, name), new Document(resolve(ROOT, name), text));
  for (const [name, text] of Object.entries(filesOf(fixture))) set(name, text);
  const project = new Project(overlay(noFiles(ROOT), documents));
  const scope = { project, optionsOf: (path) => options({ isTzFile: isTzFile(path), ...changes }) };
  const analyses = () =>
    [...documents.values()]
      .filter(({ path }) => isCheckedFile(path))
      .map((document) => analyzeFile(document, scope));
  return { set, analyses, analysisOf: (name) => analyzeFile(documents.get(resolve(ROOT, name)), scope) };
}

export function describeFinding({ file, span, rule }) {
  return `${nameOf(file)} ${rule.name} ${file.text.slice(span.start, span.end)}`;
}

export function findingsIn(fixture, changes = {}) {
  return distinctFindings(projectOf(fixture, changes).analyses());
}

/** Each error and warning as its file, its rule and the text that it underlines. */
export function faultsIn(fixture, changes = {}) {
  const isLoud = ({ severity }) => severity === "error" || severity === "warning";
  return findingsIn(fixture, changes).filter(isLoud).map(describeFinding).sort();
}

/** All files after `--fix`, with or without `--unsafe-fixes`. */
export function fixedFiles(fixture, allowUnsafe = true, changes = {}) {
  const fixed = fixProject(projectOf(fixture, changes).analyses(), allowUnsafe, () => true);
  const changed = [...fixed.changes].map(([file, edits]) => [nameOf(file), applyEdits(file.text, edits)]);
  return { ...filesOf(fixture), ...Object.fromEntries(changed) };
}

export function assertUnchanged(fixture, allowUnsafe = true) {
  assert.deepEqual(fixedFiles(fixture, allowUnsafe), filesOf(fixture));
}
