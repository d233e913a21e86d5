// Whether the builds of a port link the library's time-zone code, or its stubs.
import { basename, dirname, join } from "node:path";
import { buildFileKind, isBuildFile } from "../../project/builds/names";
import { isWithin } from "../../project/builds/tree";
import type { Project } from "../../project/project";
import { memoize } from "../../text/collections";
import { holdsAny } from "../../text/search";
import { buildsOf, type Defined, type IarBuild, isEwarm8OrLater, mayBeForArm } from "./definitions";

export const TIMEZONE_LIB = "--timezone_lib";
const WORD = TIMEZONE_LIB.slice(2);

export type LinkerOption =
  | { readonly state: "missing" | "found"; readonly builds: readonly IarBuild[] }
  | { readonly state: "not needed" | "unknown" };

const NOTE_OR_SCRIPT =
  /^(?:readme|sconstruct|sconscript|jenkinsfile)$|\.(?:md|txt|rst|adoc|bat|cmd|ps1|sh|py|lua|ya?ml|json|toml|ini|cfg|opt|rsp|icf|build|bazel|bzl|gni?|cproject)$/i;
const FOLDER_WITH_SUCH =
  /^\.?(?:docs?|scripts?|tools?|ci|cmake|make|iar|ewarm|github|workflows|vscode|config|projects?)$/i;
const MOST_NOTES = 200;

/** The notes and scripts in the folders above a file, and in their folders for such. No walk lists these. */
function notesAbove({ files }: Project, path: string): string[] {
  const folders = new Set<string>();
  for (let at = dirname(path); isWithin(files.root, at) && !folders.has(at); at = dirname(at))
    folders.add(at);
  const notes: string[] = [];
  for (const folder of folders) {
    for (const name of files.list(folder)) {
      if (NOTE_OR_SCRIPT.test(name)) notes.push(join(folder, name));
      else if (FOLDER_WITH_SUCH.test(name) && folders.size < MOST_NOTES) folders.add(join(folder, name));
    }
  }
  return notes.slice(0, MOST_NOTES);
}

export function isOptionMentioned(project: Project, { source }: Defined): boolean {
  const { files } = project;
  return (
    holdsAny(source.text, WORD) ||
    files.mentioning(WORD).length > 0 ||
    notesAbove(project, source.path).some((path) => files.read(path)?.text.includes(WORD))
  );
}

/** A script may get its options from another that we do not connect with it. An `.ewp` names all of its own. */
function mayGetItElsewhere({ files }: Project, { file }: IarBuild): boolean {
  const isScript = (path: string): boolean => isBuildFile(path) && buildFileKind(path) !== "ewp";
  const passesIt = (path: string): boolean => /^[^#\n]*--timezone_lib/m.test(files.read(path)?.text ?? "");
  return isScript(file.path) && (!files.isComplete || files.mentioning(WORD).filter(isScript).some(passesIt));
}

function stateIn(project: Project, build: IarBuild): LinkerOption["state"] {
  const { links, linkerOptions, hasAllLinkerOptions } = build.iar;
  const isNeeded = isEwarm8OrLater(build);
  if (isNeeded === false) return "not needed";
  if (links && linkerOptions.includes(TIMEZONE_LIB)) return "found";
  return isNeeded && links && hasAllLinkerOptions && !mayGetItElsewhere(project, build)
    ? "missing"
    : "unknown";
}

const ewpFilesOf = memoize(({ files }: Project) =>
  files.paths().filter((path) => buildFileKind(path) === "ewp"),
);

/** A sound `.ewp` lists the file, and each of its configurations leaves it out. */
function isExcluded(project: Project, path: string): boolean {
  const { files, builds } = project;
  const name = basename(path).toLowerCase();
  return ewpFilesOf(project).some((other) => {
    const file = files.read(other);
    const isSound = !builds.problems.some((problem) => problem.file === file);
    return isSound && file?.text.includes("<excluded>") && file.text.toLowerCase().includes(`${name}</name>`);
  });
}

export function linkerOptionOf(project: Project, port: Defined): LinkerOption {
  const all = buildsOf(project, port);
  const having = (state: LinkerOption["state"]): IarBuild[] =>
    all.filter((build) => stateIn(project, build) === state);
  if (having("missing").length > 0) return { state: "missing", builds: having("missing") };
  if (having("found").length > 0) return { state: "found", builds: having("found") };
  if (all.length > 0) return { state: having("unknown").length > 0 ? "unknown" : "not needed" };
  const { path } = port.source;
  const isLeftOut = project.builds.of(path).some(({ iar }) => iar) || isExcluded(project, path);
  return { state: isLeftOut || !mayBeForArm(port) ? "not needed" : "unknown" };
}
