// Sorts the files of a walk into projects, and tells when each project has all of its files.
import { dirname } from "node:path";
import { append, groupBy, remember } from "../text/collections";
import type { ProjectFiles } from "../workspace/project-files";
import type { Projects } from "../workspace/projects";
import { foldersUpFrom } from "../workspace/roots";
import type { Place } from "../workspace/walk";

export interface WalkedProject {
  readonly files: ProjectFiles;
  /** The files that are checked as part of it. */
  readonly own: readonly Place[];
  /** With those of the projects inside it, such as a cloned library, whose code it may use. */
  readonly all: readonly Place[];
}

/** In the order of the walk. */
export function projectsAmong(places: readonly Place[], projects: Projects): WalkedProject[] {
  const owned = groupBy(places, ({ path }) => projects.filesOf(path));
  const byRoot = new Map([...owned.keys()].map((files) => [files.root, files]));
  const withOuter = new Map<ProjectFiles, ProjectFiles[]>();
  const outerOf = (files: ProjectFiles): ProjectFiles[] => [
    files,
    ...foldersUpFrom(dirname(files.root)).flatMap((folder) => byRoot.get(folder) ?? []),
  ];
  const all = new Map<ProjectFiles, Place[]>();
  for (const place of places)
    for (const files of remember(withOuter, projects.filesOf(place.path), outerOf)) append(all, files, place);
  return [...owned].map(([files, own]) => ({ files, own, all: all.get(files) ?? own }));
}

/** By the file that each waits for. An inner project comes before the one around it. */
export function byLastFile(walked: readonly WalkedProject[]): Map<Place | undefined, WalkedProject[]> {
  return groupBy(
    walked.toSorted((a, b) => b.files.root.length - a.files.root.length),
    ({ all }) => all.at(-1),
  );
}
