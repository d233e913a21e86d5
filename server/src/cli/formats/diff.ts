// A unified diff, made from the edits themselves: a diff library would search for them again in quadratic time.
import { addIfNew, lastAtOrBefore } from "../../text/collections";
import { applyEdits, byPosition, type Edit } from "../../text/span";
import { byteEdits, type TextFile } from "../../workspace/encoding";
import { complain, type Paint } from "../terminal";
import { forGitApply } from "./roots";

const CONTEXT = 3;

interface Change {
  readonly first: number;
  /** The line after the last that it replaces. */
  end: number;
  readonly edits: Edit[];
}

/** Like git, only LF ends a line. */
function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Gathers the changes that have no more than `gap` lines between them. */
function gather<T extends { first: number; end: number }>(changes: readonly T[], gap: number): T[][] {
  const groups: T[][] = [];
  for (const change of changes) {
    const group = groups.at(-1);
    if (group && change.first - (group.at(-1)?.end ?? 0) <= gap) group.push(change);
    else groups.push([change]);
  }
  return groups;
}

function hunks(text: string, edits: readonly Edit[], paint: Paint): string {
  const lines = splitLines(text);
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length);
  const lineOf = (offset: number): number =>
    Math.min(
      lines.length - 1,
      lastAtOrBefore(starts, offset, (start) => start),
    );
  const single = edits
    .toSorted(byPosition)
    .map((edit): Change => ({ first: lineOf(edit.start), end: lineOf(edit.end) + 1, edits: [edit] }));
  const changes = gather(single, 0).map((group): Change => ({
    first: group[0]?.first ?? 0,
    end: group.at(-1)?.end ?? 0,
    edits: group.flatMap((change) => change.edits),
  }));
  const mark = (sign: " " | "-" | "+", marked: readonly string[]): string =>
    marked
      .map((line) => {
        const content = sign + line.replace(/\n$/, "");
        return `${sign === " " ? content : paint(sign === "-" ? "red" : "green", content)}\n${line.endsWith("\n") ? "" : "\\ No newline at end of file\n"}`;
      })
      .join("");
  let growth = 0;
  const printed = gather(changes, 2 * CONTEXT).map((group) => {
    const from = Math.max(0, (group[0]?.first ?? 0) - CONTEXT);
    const to = Math.min(lines.length, (group.at(-1)?.end ?? 0) + CONTEXT);
    const growthBefore = growth;
    let [body, at] = ["", from];
    for (const { first, end, edits: own } of group) {
      const base = starts[first] ?? 0;
      const moved = own.map((edit) => ({ ...edit, start: edit.start - base, end: edit.end - base }));
      const added = splitLines(applyEdits(text.slice(base, starts[end]), moved));
      body += mark(" ", lines.slice(at, first)) + mark("-", lines.slice(first, end)) + mark("+", added);
      growth += added.length - (end - first);
      at = end;
    }
    const header = `@@ -${from + 1},${to - from} +${from + 1 + growthBefore},${to - from + growth - growthBefore} @@`;
    return `${paint("cyan", header)}\n${body}${mark(" ", lines.slice(at, to))}`;
  });
  return printed.join("");
}

/** As git writes a name that holds a quote, a backslash or a control character. */
function quoted(name: string): string {
  const escaped = name.replace(/["\\]|[^ -~\x80-\uffff]/g, (character) =>
    /["\\]/.test(character) ? `\\${character}` : `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return escaped === name ? name : `"${escaped}"`;
}

/** With its first line, git counts the path from the top of the repository, wherever in it the patch is applied. */
function headerOf(way: string, paint: Paint): Buffer {
  const [before, after] = [quoted(`a/${way}`), quoted(`b/${way}`)];
  const end = way.includes(" ") ? "\t" : "";
  const lines = [`diff --git ${before} ${after}`, `--- ${before}${end}`, `+++ ${after}${end}`];
  return Buffer.from(lines.map((line) => `${paint("bold", line)}\n`).join(""));
}

const toldFolders = new Set<string>();

/** In the file's own bytes, so that `git apply` takes it. Only a terminal is shown UTF-16 as text. */
export function unifiedDiff(path: string, file: TextFile, edits: readonly Edit[], paint: Paint): Buffer {
  const { root, way, appliesHere } = forGitApply(path);
  if (!appliesHere && addIfNew(toldFolders, root))
    complain(`The diff reaches outside this folder, so run \`git apply\` in ${root}`);
  const body =
    file.encoding.startsWith("utf-16") && process.stdout.isTTY
      ? Buffer.from(hunks(file.text, edits, paint))
      : Buffer.from(hunks(file.bytes.toString("latin1"), byteEdits(file, edits), paint), "latin1");
  return Buffer.concat([headerOf(way, paint), body]);
}
