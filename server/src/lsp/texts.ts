// The editor's documents and the core's. A file is known by its path, as one path has many URIs, and any other text by its URI.
import { isAbsolute, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { memoize } from "../text/collections";
import { Document } from "../text/document";
import type { LiveProjects } from "../workspace/live-projects";
import { pathOf } from "./settings";

interface Open {
  readonly document: TextDocument;
  readonly file: Document;
}

export function keyOf(uri: string): string {
  return pathOf(uri) ?? uri;
}

export class Texts {
  private readonly opened = new Map<string, Open>();
  private readonly keysOfUntitled = new WeakMap<Document, string>();
  private readonly closedView = memoize((file: Document) =>
    TextDocument.create(this.uriOf(this.keyOfFile(file)), "", 0, file.text),
  );

  constructor(private readonly projects: LiveProjects) {}

  open(key: string): TextDocument | undefined {
    return this.opened.get(key)?.document;
  }

  openKeys(): string[] {
    return [...this.opened.keys()];
  }

  isUntitled(key: string): boolean {
    return !isAbsolute(key);
  }

  take(document: TextDocument): void {
    const [key, text] = [keyOf(document.uri), document.getText()];
    const file = this.isUntitled(key)
      ? new Document(resolve("/untitled.c"), text)
      : this.projects.edit(key, text);
    if (this.isUntitled(key)) this.keysOfUntitled.set(file, key);
    this.opened.set(key, { document, file });
  }

  drop(key: string): void {
    this.opened.delete(key);
    if (!this.isUntitled(key)) this.projects.close(key);
  }

  /** As it is in the editor, or else on the disk. */
  fileOf(key: string): Document | undefined {
    return this.opened.get(key)?.file ?? (this.isUntitled(key) ? undefined : this.projects.read(key));
  }

  keyOfFile(file: Document): string {
    return this.keysOfUntitled.get(file) ?? file.path;
  }

  /** In the editor's own spelling, where it has given one. */
  uriOf(key: string): string {
    return this.open(key)?.uri ?? (this.isUntitled(key) ? key : pathToFileURL(key).href);
  }

  /** For a file's URI and positions. It need not be open. */
  viewOf(file: Document): TextDocument {
    const open = this.opened.get(this.keyOfFile(file));
    return open?.file === file ? open.document : this.closedView(file);
  }
}
