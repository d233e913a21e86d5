// Works the editor as a user does, with the keyboard.
import { openEditor } from "./web-editor";

const THEMES = { dark: "Default Dark Modern", light: "Default Light Modern" };
const SETTLE_MS = 700;

export async function openWindow({ folder, extension, theme = "dark", viewport, settings = {} }) {
  const { browser, page } = await openEditor({
    folder,
    extension,
    settings: {
      "workbench.colorTheme": THEMES[theme],
      "workbench.startupEditor": "none",
      "files.autoSave": "off",
      ...settings,
    },
    view: { viewport },
  });
  const { keyboard } = page;
  const settle = () => page.waitForTimeout(SETTLE_MS);
  /** `text` starts with `>` for a command, and with `:` for a line and a column. */
  const palette = async (text) => {
    await keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(text);
    await settle();
    await keyboard.press("Enter");
  };
  const open = (name) => page.locator(".explorer-viewlet").getByText(name, { exact: true }).dblclick();
  const hoverAt = async (line, column) => {
    await keyboard.press("Escape");
    await palette(`:${line}:${column}`);
    await keyboard.press("Control+K");
    await keyboard.press("Control+I");
    const hover = page.locator(".monaco-resizable-hover .monaco-hover:not(.hidden)");
    await hover.locator(".markdown-hover").first().waitFor();
    await settle();
    return hover;
  };
  return { browser, page, keyboard, settle, palette, open, hoverAt };
}
