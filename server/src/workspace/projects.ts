// The projects that some paths belong to, over one disk and one set of unsaved texts.
import { dirname } from "node:path";
import { isWithin } from "../project/builds/tree";
import { overlay } from "../project/overlay";
import { Project } from "../project/project";
import { remember } from "../text/collections";
import { Document } from "../text/document";
import { Disk } from "./disk";
import { ProjectFiles } from "./project-files";
import { isTooWide, likelyTop, repositoryAround } from "./roots";

export interface ProjectsOptions {
  /** The folder that the user works in, for a path in it or near it. */
  readonly workingFolderOf: (path: string) => string | undefined;
  readonly walksWhenAsked: boolean;
}

export class Projects {
  readonly disk = new Disk();
  /** By path. They take the place of the files on the disk. */
  readonly unsaved = new Map<string, Document>();
  private readonly roots = new Map<string, string>();
  private readonly files = new Map<string, ProjectFiles>();
  private readonly projects = new Map<ProjectFiles, Project>();

  constructor(private readonly options: ProjectsOptions) {}

  filesOf(path: string): ProjectFiles {
    const folder = dirname(path);
    const root = remember(
      this.roots,
      folder,
      () => repositoryAround(this.disk, folder) ?? this.topWithoutRepository(path),
    );
    return remember(this.files, root, () => new ProjectFiles(root, this.disk, this.options.walksWhenAsked));
  }

  projectOf(path: string): Project {
    const files = this.filesOf(path);
    return remember(this.projects, files, () => new Project(overlay(files, this.unsaved)));
  }

  /** For when a build file has changed, a file has come or gone, or a walk has ended. */
  renew(): void {
    this.projects.clear();
  }

  private topWithoutRepository(path: string): string {
    const working = this.options.workingFolderOf(path);
    const isInside = working !== undefined && !isTooWide(working) && isWithin(working, path);
    return likelyTop(this.disk, isInside ? working : dirname(path), working);
  }
}
