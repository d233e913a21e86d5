// The folder that a path counts from for git and GitHub. They know a file by its real path, not through a link.
import { dirname, parse } from "node:path";
import { lazy, remember } from "../../text/collections";
import { repositoryRoot } from "../../workspace/git/repository";
import { pathWithin, realPath } from "../../workspace/paths";

export interface Rooted {
  readonly root: string;
  /** With `/`. */
  readonly way: string;
}

const here = lazy(() => realPath("."));
const ownRepository = lazy(() => repositoryRoot(here()));
const known = new Map<string, Rooted | undefined>();

/** The top of the repository that the command runs in, or else the current folder. */
export function homeRoot(): string {
  return ownRepository() ?? here();
}

function fromFirst(roots: readonly (string | undefined)[], path: string): Rooted | undefined {
  return roots.flatMap((root) => {
    const way = root && pathWithin(root, path);
    return root && way ? { root, way } : [];
  })[0];
}

/** A file of a submodule counts from the repository that is being checked, not from its own. */
export function inRepository(given: string): Rooted | undefined {
  return remember(known, given, () => {
    const path = realPath(given);
    const workspace = process.env.GITHUB_WORKSPACE && realPath(process.env.GITHUB_WORKSPACE);
    const checkout = workspace && repositoryRoot(workspace);
    // In a container without git, GitHub's checkout has no `.git`.
    return fromFirst([checkout, ownRepository(), repositoryRoot(dirname(path)), workspace, here()], path);
  });
}

function sharedFolder(folder: string, path: string): Rooted {
  const way = pathWithin(folder, path);
  if (way !== undefined) return { root: folder, way };
  // On Windows, another drive shares nothing with this one.
  return sharedFolder(dirname(folder) === folder ? parse(path).root : dirname(folder), path);
}

/** `git apply` refuses `..`, and passes over a file outside the folder that it runs in without a word. */
export function forGitApply(given: string): Rooted & { readonly appliesHere: boolean } {
  const path = realPath(given);
  const rooted = fromFirst([homeRoot(), repositoryRoot(dirname(path))], path) ?? sharedFolder(here(), path);
  return { ...rooted, appliesHere: pathWithin(here(), path) !== undefined };
}
