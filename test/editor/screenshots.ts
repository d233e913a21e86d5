// Takes the pictures in docs/images from the packaged extension in real VS Code: npm run screenshots
import { cpSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT } from "../support/tools";
import { openEditor } from "./host/web-editor";
import { packagedExtension } from "./packaged";

const THEMES = { dark: "Default Dark Modern", light: "Default Light Modern" };

function controls(page) {
  const { keyboard } = page;
  const settle = () => page.waitForTimeout(1200);
  const palette = async (text) => {
    await keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(text);
    await settle();
    await keyboard.press("Enter");
    await settle();
  };
  const shoot = async (name, selector) => {
    await page.locator(selector).first().waitFor();
    await settle();
    await page.screenshot({ path: join(process.argv[2] ?? join(ROOT, "docs/images"), `${name}.png`) });
    await keyboard.press("Escape");
  };
  return { keyboard, palette, shoot };
}

async function takeIn(theme, extension) {
  const folder = join(folderWith(), "meter");
  cpSync(join(ROOT, "examples/iar"), folder, { recursive: true });
  const settings = {
    "workbench.colorTheme": THEMES[theme],
    "workbench.activityBar.location": "hidden",
    "workbench.startupEditor": "none",
    "editor.minimap.enabled": false,
    "editor.hover.above": false,
    "breadcrumbs.enabled": false,
    "files.autoSave": "off",
  };
  const { browser, page } = await openEditor({
    folder,
    extension,
    settings,
    view: { viewport: { width: 980, height: 560 } },
  });
  const { keyboard, palette, shoot } = controls(page);
  await page.getByText("getzone.c").first().dblclick();
  await page.locator(".squiggly-warning").first().waitFor();
  await palette(">View: Close Primary Side Bar");
  await palette(":8:24");
  await palette(">Show or Focus Hover");
  await shoot(`hover-${theme}`, ".monaco-hover img");
  if (theme === "dark") {
    await palette(":10:26");
    await keyboard.press("Control+.");
    await shoot("quick-fix", ".action-widget");
    await palette(":11:99");
    await keyboard.type('\n"austr', { delay: 150 });
    await shoot("completion", ".suggest-widget.visible");
    await palette(">File: Revert File");
    await palette(">getzone: Insert Time Zone");
    await keyboard.type("new zealand");
    await shoot("insert", ".quick-input-list");
  }
  await browser.close();
}

async function main() {
  const { folder } = await packagedExtension();
  for (const theme of Object.keys(THEMES)) await takeIn(theme, folder);
  process.exit(0);
}

main();
