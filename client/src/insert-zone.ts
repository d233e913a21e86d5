import { type QuickPickItem, type TextEditor, window } from "vscode";
import type { Generation } from "../../server/src/lsp/protocol";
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
];

const SEARCH = {
  matchOnDescription: true,
  matchOnDetail: true,
  placeHolder: "Search by city, country or abbreviation",
};

async function ask(server: Server): Promise<Generation | undefined> {
  const items = (await server.request("getzone/zones", {})).map(({ name, ...shown }) => ({
    label: name,
    ...shown,
  }));
  const zone = await window.showQuickPick(items, { ...SEARCH, title: "Insert Time Zone" });
  const form = zone && (await window.showQuickPick(FORMS, { title: `Insert ${zone.label} as` }));
  if (!zone || !form) return undefined;
  const ticked = items.map((item) => ({ ...item, picked: item.label === zone.label }));
  const zones = form.isTable
    ? await window.showQuickPick(ticked, { ...SEARCH, title: "Zones of the table", canPickMany: true })
    : [zone];
  return zones?.length
    ? { zones: zones.map(({ label }) => label), dialect: form.dialect, form: form.form }
    : undefined;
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
  const generation = Array.isArray(given?.zones) ? given : await ask(server);
  if (!generation) return;
  const { text, notes } = await server.request("getzone/generate", generation);
  if (notes.length > 0) void window.showWarningMessage(notes.join(" "));
  if (text === null) return;
  await editor.edit((edit) => {
    edit.replace(editor.selection, generation.form === "string" && needsQuotes(editor) ? `"${text}"` : text);
  });
}
