// Takes in what changes outside the open texts: settings, workspace folders and files on the disk.
import { messageOf } from "../text/words";
import { isObject } from "../workspace/config-values";
import type { ProjectFiles } from "../workspace/project-files";
import { SOURCE } from "./convert";
import { DidChangeConfigurationNotification, DidChangeWatchedFilesNotification } from "./library";
import type { Session } from "./session";
import { foldersOf, pathOf } from "./settings";

const CHANGED = 2;
/** A look at the disk waits for the findings of the file that was opened or saved. */
const LOOK_AFTER_MS = 50;

export function followChanges(session: Session): void {
  const { connection, settings, documents, projects } = session;
  let isWatched = false;
  const logRefusal = (error: unknown): void => {
    connection.console.warn(`The editor refused a request: ${messageOf(error)}`);
  };
  const reloadSettings = (): void => {
    settings.forgetEditorSettings();
    session.changed({ kind: "config" });
  };

  connection.onInitialized(() => {
    const { didChangeConfiguration, didChangeWatchedFiles, workspaceFolders } =
      session.capabilities.workspace ?? {};
    if (didChangeConfiguration?.dynamicRegistration)
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: SOURCE })
        .catch(logRefusal);
    if (didChangeWatchedFiles?.dynamicRegistration) {
      // A folder that is moved is reported by its own name alone, and an `#include` may name any file.
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
        .then(() => (isWatched = true), logRefusal);
    }
    if (!workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = settings.folders.filter(({ path }) => !removed.some(({ uri }) => pathOf(uri) === path));
      settings.folders = [...kept, ...foldersOf(added)];
      projects.forgetRoots();
      reloadSettings();
    });
  });

  connection.onDidChangeConfiguration((change) => {
    const sent: unknown = change.settings;
    // Many clients send an empty change at the start, or to say "ask me".
    const own = isObject(sent) ? sent[SOURCE] : undefined;
    if (isObject(own) && Object.keys(own).length > 0) settings.sent = own;
    reloadSettings();
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) {
      const path = pathOf(uri);
      if (path !== undefined) projects.changedOnDisk(path, type !== CHANGED);
    }
  });

  // Not every editor watches files, and none watches outside its workspace.
  const unwatched = new Set<ProjectFiles>();
  let timer: NodeJS.Timeout | undefined;
  const lookSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      projects.lookAgain([...unwatched]).catch(session.logError);
      unwatched.clear();
    }, LOOK_AFTER_MS);
  };
  documents.onDidOpen(lookSoon);
  documents.onDidSave(({ document }) => {
    const path = pathOf(document.uri);
    if (path === undefined) return;
    const files = projects.filesOf(path);
    projects.changedOnDisk(path, !files.holds(path));
    if (!isWatched || !settings.folderOf(files.root)) unwatched.add(files);
    lookSoon();
  });
}
