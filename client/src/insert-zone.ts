import { type QuickPickItem, Range, type TextEditor, window } from "vscode";
import type { Generation, InsertionPoint } from "../../server/src/lsp/protocol";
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

async function askForm(zone: string, { dialect, string }: InsertionPoint): Promise<Form | undefined> {
  const possible = string ? FORMS.filter(({ form }) => form === "string") : FORMS;
  const usual = possible.filter((form) => form.dialect === dialect);
  if (string && usual[0]) return usual[0];
  return window.showQuickPick([...new Set([...usual, ...possible])], { title: `Insert ${zone} as` });
}

async function ask(server: Server, point: InsertionPoint): Promise<Generation | undefined> {
  const zone = await pickZone(server, point.string ? "Replace the time zone" : "Insert Time Zone");
  const form = zone && (await askForm(zone.label, point));
  if (!zone || !form) return undefined;
  const zones = form.isTable ? await askTable(server, zone.label) : [zone.label];
  return zones && { zones, dialect: form.dialect, form: form.form };
}

function rangeOf({ start, end }: NonNullable<InsertionPoint["name"]>): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

async function pointOf(server: Server, { document, selection }: TextEditor): Promise<InsertionPoint> {
  const range = (await server.start()).code2ProtocolConverter.asRange(selection);
  return server.request("getzone/insertionPoint", { uri: document.uri.toString(), range });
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
  const generation = Array.isArray(given?.zones) ? given : await ask(server, await pointOf(server, editor));
  if (!generation) return;
  const { text, notes } = await server.request("getzone/generate", generation);
  if (notes.length > 0) void window.showWarningMessage(notes.join(" "));
  if (text === null) return;
  const isString = generation.form === "string";
  // The text may have changed while the questions were open.
  const { string, name } = isString ? await pointOf(server, editor) : {};
  const hasQuotes = string?.hasQuotes ?? (isString && needsQuotes(editor));
  const [zone] = generation.zones;
  await editor.edit((edit) => {
    edit.replace(string ? rangeOf(string.range) : editor.selection, hasQuotes ? `"${text}"` : text);
    if (name && zone) edit.replace(rangeOf(name), zone);
  });
}
