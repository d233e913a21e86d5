// Takes the pictures in docs/images from the packaged extension in real VS Code, and draws the icon: npm run screenshots
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT } from "../support/tools";
import { openWindow } from "./host/controls";
import { packagedExtension } from "./packaged";

const SOURCE = `/* The zones of a meter that is sold in several countries. */
static const char *const zones[] = {
    ":CET:CEST:0100:032502+0:102502+0",
    ":EET:EEST:0200:033103-0:102503+0",
    ":EST:EDT:-0500:030802+0:110101+0",
    ":GMT:BST:0000:033101-0:102501+0",
    ":NZST:NZDT:1200:010100:040102+0:092402+0",
    ":JST:JST:0900",
};

const char *__getzone(void)
{
    return zones[configured_region];
}
`;

const SETTINGS = {
  "workbench.activityBar.location": "hidden",
  "editor.minimap.enabled": false,
  "editor.hover.above": false,
  "breadcrumbs.enabled": false,
  "window.title": "meter",
};

async function drawIcon(browser) {
  const page = await browser.newPage();
  await page.setContent(readFileSync(join(ROOT, "client/icon.svg"), "utf8"));
  await page.locator("svg").screenshot({ path: join(ROOT, "client/icon.png"), omitBackground: true });
}

async function takeIn(theme, extension) {
  const { browser, page, keyboard, settle, palette, open, hoverAt } = await openWindow({
    folder: folderWith({ "getzone.c": SOURCE, "notes.h": "/* Linked with --timezone_lib. */\n" }),
    extension,
    theme,
    settings: SETTINGS,
    viewport: { width: 980, height: 500 },
  });
  const shoot = async (name, selector) => {
    await page.locator(selector).first().waitFor();
    await settle();
    await page.screenshot({ path: join(process.argv[2] ?? join(ROOT, "docs/images"), `${name}.png`) });
    await keyboard.press("Escape");
  };
  await open("getzone.c");
  await page.locator(".squiggly-warning").first().waitFor();
  await palette(">View: Close Primary Side Bar");
  await hoverAt(4, 24);
  await shoot(`hover-${theme}`, ".monaco-hover img");
  if (theme === "dark") {
    await palette(":4:24");
    await keyboard.press("Control+.");
    await shoot("quick-fix", ".action-widget");
    await palette(":8:99");
    await keyboard.type('\n"austr', { delay: 150 });
    await shoot("completion", ".suggest-widget.visible");
    await palette(">File: Revert File");
    await palette(":10");
    await palette(">getzone: Insert Time Zone");
    await page.getByPlaceholder("Search by city").fill("canada");
    await shoot("insert", ".quick-input-list");
    await drawIcon(browser);
  }
  await browser.close();
}

async function main() {
  const { folder } = await packagedExtension();
  for (const theme of ["dark", "light"]) await takeIn(theme, folder);
  process.exit(0);
}

main();
