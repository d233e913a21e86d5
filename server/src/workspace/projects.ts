// The projects that some paths belong to, over one disk and one set of unsaved texts.
import { dirname } from "node:path";
import { isWithin } from "../project/builds/tree";
import type { Files } from "../project/files";
import { overlay } from "../project/overlay";
import { Project } from "../project/project";
import { remember } from "../text/collections";
import { Document } from "../text/document";
import { Disk } from "./disk";
import { Downloads } from "./downloads";
import { ProjectFiles } from "./project-files";
import { hasVersionControl, isSubmodule, isTooWide, likelyTop } from "./roots";

export interface ProjectsOptions {
  /** The folder that the user works in, for a path in it or near it. */
  readonly workingFolderOf: (path: string) => string | undefined;
  /** For one run of a command: no file changes under it, and a question about a whole project waits for its walk. */
  readonly isOneRun: boolean;
  /** Stands between a project and its files. */
  readonly through?: (files: Files) => Files;
}

export class Projects {
  readonly disk = new Disk();
  /** By path. They take the place of the files on the disk. */
  readonly unsaved = new Map<string, Document>();
  private readonly downloads = new Downloads(this.disk);
  private readonly roots = new Map<string, string>();
  private readonly repositories = new Map<string, string | undefined>();
  private readonly files = new Map<string, ProjectFiles>();
  private readonly projects = new Map<ProjectFiles, Project>();

  constructor(private readonly options: ProjectsOptions) {}

  filesOf(path: string): ProjectFiles {
    const folder = dirname(path);
    const root = remember(
      this.roots,
      folder,
      () => this.repositoryAround(folder) ?? this.topWithoutRepository(path),
    );
    return remember(this.files, root, () => new ProjectFiles(root, this.disk, this.options.isOneRun));
  }

  projectOf(path: string): Project {
    const files = this.filesOf(path);
    return remember(this.projects, files, () => {
      const current = overlay(files, this.unsaved);
      return new Project(this.options.through?.(current) ?? current, this.options.isOneRun);
    });
  }

  /** Of the projects so far, those that a path lies in. */
  around(path: string): ProjectFiles[] {
    return [...this.files.values()].filter(({ root }) => isWithin(root, path));
  }

  /** For when a build file has changed, a file has come or gone, or a walk has ended. */
  renew(): void {
    this.projects.clear();
  }

  /** For when a project may begin elsewhere now. */
  forgetRoots(): void {
    this.roots.clear();
    this.repositories.clear();
    this.downloads.forget();
  }

  private repositoryAround(folder: string): string | undefined {
    return remember(this.repositories, folder, () => {
      if (isTooWide(folder)) return undefined;
      if (!hasVersionControl(this.disk, folder)) return this.repositoryAround(dirname(folder));
      return (isSubmodule(this.disk, folder) ? this.repositoryAround(dirname(folder)) : undefined) ?? folder;
    });
  }

  private topWithoutRepository(path: string): string {
    const working = this.options.workingFolderOf(path);
    const isInside = working !== undefined && !isTooWide(working) && isWithin(working, path);
    const top = likelyTop(this.disk, isInside ? working : dirname(path), working);
    return this.downloads.between(top, dirname(path)) ?? top;
  }
}
