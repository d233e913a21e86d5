// Where the user is typing, until the typing pauses.
import type { TextDocument, TextDocumentContentChangeEvent } from "vscode-languageserver-textdocument";
import { toSpan } from "./convert";

const PAUSE_MS = 1200;
/** Some editors send a few keystrokes as one change. */
const MOST_KEYS = 4;

/** Where a keystroke leaves the cursor. Undefined for any other change, such as a paste or a fix. */
function cursorAfter(before: TextDocument, change: TextDocumentContentChangeEvent): number | undefined {
  const { text } = change;
  if ("range" in change) {
    const { start, end } = toSpan(before, change.range);
    const isKey = Math.max(text.length, end - start) <= MOST_KEYS && (text === "" || start === end);
    const isTypedOver = text.length === 1 && end - start > 1;
    return isKey || isTypedOver ? start + text.length : undefined;
  }
  const old = before.getText();
  if (text.length !== old.length + 1) return undefined;
  let at = 0;
  while (at < old.length && old[at] === text[at]) at++;
  return text.endsWith(old.slice(at)) ? at + 1 : undefined;
}

export class Typing {
  /** Undefined while nothing is being typed. */
  at: { readonly uri: string; readonly cursor: number } | undefined;
  onPause: (() => void) | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** Is told of each change before it is made. */
  note(document: TextDocument, change: TextDocumentContentChangeEvent): void {
    const cursor = cursorAfter(document, change);
    this.at = cursor === undefined ? undefined : { uri: document.uri, cursor };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.pause();
    }, PAUSE_MS);
  }

  pause(): void {
    this.at = undefined;
    this.onPause?.();
  }
}
