import { type QuickPickItem, type TextEditor, window } from "vscode";
import type { Generation, InsertionPoint, Selection } from "../../server/src/lsp/protocol";
import { pickZone } from "./pick-zone";
import type { Server } from "./server";

type Form = QuickPickItem & Omit<Generation, "zones"> & { readonly isTable?: boolean };

const FORMS: readonly Form[] = [
  { label: "IAR string", description: "for __getzone", dialect: "iar", form: "string" },
  {
    label: "POSIX TZ string",
    description: 'for setenv("TZ", …) and configTzTime',
    dialect: "posix",
    form: "string",
  },
  { label: "Whole __getzone", description: "with _DstMalloc and _DstFree", dialect: "iar", form: "c" },
  {
    label: "IAR table",
    description: "__getzone for several zones",
    dialect: "iar",
    form: "c",
    isTable: true,
  },
  {
    label: "POSIX table",
    description: "setenv for several zones",
    dialect: "posix",
    form: "c",
    isTable: true,
  },
  {
    label: "IAR self-test",
    description: "checks localtime and mktime on the device",
    dialect: "iar",
    form: "test",
  },
  {
    label: "POSIX self-test",
    description: "checks localtime and mktime on the device",
    dialect: "posix",
    form: "test",
  },
];

const EVERY_ZONE = { label: "$(globe) Every zone" };

/** The first zone, and as many more as the user adds. */
async function askTable(server: Server, first: string): Promise<string[] | undefined> {
  const zones = new Set([first]);
  for (;;) {
    const done = { label: "$(check) Insert the table", description: [...zones].join(", ") };
    const picked = await pickZone(server, "Add a zone to the table", [done, EVERY_ZONE]);
    if (picked === EVERY_ZONE) return (await server.request("getzone/zones", {})).map(({ name }) => name);
    if (!picked || picked === done) return picked && [...zones];
    zones.add(picked.label);
  }
}

async function askForm(zone: string, { dialect, isInString }: InsertionPoint): Promise<Form | undefined> {
  const possible = isInString ? FORMS.filter(({ form }) => form === "string") : FORMS;
  const usual = possible.filter((form) => form.dialect === dialect);
  if (isInString && usual[0]) return usual[0];
  return window.showQuickPick([...new Set([...usual, ...possible])], { title: `Insert ${zone} as` });
}

async function ask(server: Server, point: InsertionPoint): Promise<Generation | undefined> {
  const zone = await pickZone(server, point.isInString ? "Replace the time zone" : "Insert Time Zone");
  const form = zone && (await askForm(zone.label, point));
  if (!zone || !form) return undefined;
  const zones = form.isTable ? await askTable(server, zone.label) : [zone.label];
  return zones && { zones, dialect: form.dialect, form: form.form };
}

function needsQuotes({ document, selection }: TextEditor): boolean {
  const before = document.lineAt(selection.start.line).text.slice(0, selection.start.character);
  const quotes = before.replace(/\\.|'"'/g, "").split('"').length - 1;
  return document.languageId !== "posix-tz" && quotes % 2 === 0;
}

/** A key binding or another extension may give the choices, and then nothing is asked. */
export async function insertZone(server: Server, given?: Generation): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) {
    void window.showInformationMessage("Open the file that the time zone goes into first.");
    return;
  }
  const { code2ProtocolConverter, protocol2CodeConverter } = await server.start();
  const at = (): Selection => ({
    uri: editor.document.uri.toString(),
    range: code2ProtocolConverter.asRange(editor.selection),
  });
  const generation = Array.isArray(given?.zones)
    ? given
    : await ask(server, await server.request("getzone/insertionPoint", at()));
  if (!generation) return;
  const { text, edits, notes } = await server.request("getzone/generate", { ...generation, at: at() });
  if (notes.length > 0) void window.showWarningMessage(notes.join(" "));
  if (text === null) return;
  await editor.edit((edit) => {
    for (const { range, newText } of edits ?? [])
      edit.replace(protocol2CodeConverter.asRange(range), newText);
    if (!edits)
      edit.replace(
        editor.selection,
        generation.form === "string" && needsQuotes(editor) ? `"${text}"` : text,
      );
  });
}
