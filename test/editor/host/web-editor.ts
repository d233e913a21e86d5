// Real VS Code with a Node extension host, from the npm package code-server, shown in Chromium.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { folderWith } from "../../support/tools";

export const CODE_SERVER = join(__dirname, "node_modules/code-server");
export const INSTALLED_MARK = join(__dirname, "node_modules/.installed");

/** The test editor reports to nobody and fetches nothing. */
export const QUIET_SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "typescript.disableAutomaticTypeAcquisition": true,
};

export function isInstalled() {
  return existsSync(INSTALLED_MARK);
}

export function findChromium() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));
  return process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
}

function startServer(settings) {
  const home = folderWith({ "data/User/settings.json": JSON.stringify({ ...QUIET_SETTINGS, ...settings }) });
  const flags =
    "--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check --disable-workspace-trust".split(
      " ",
    );
  const folders = [
    "--config",
    join(home, "config.yaml"),
    "--user-data-dir",
    join(home, "data"),
    "--extensions-dir",
    join(home, "extensions"),
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home };
  const server = spawn(process.execPath, [join(CODE_SERVER, "out/node/entry.js"), ...flags, ...folders], {
    env,
    detached: true,
  });
  const stop = () => server.exitCode === null && !server.killed && process.kill(-server.pid, "SIGKILL");
  process.prependOnceListener("exit", stop);
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (data) => {
      output += data;
      const host = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(output)?.[1];
      if (host) resolve(host);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`code-server stopped:\n${output}`)));
  });
}

/** The server lives until this process exits. `prepare` gets the page before it loads. */
export async function openEditor({
  folder,
  extension,
  tests = undefined,
  settings = {},
  view = {},
  prepare = undefined,
}) {
  const host = await startServer(settings);
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
  ];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  const page = await browser.newPage(view);
  await page.context().route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await prepare?.(page);
  const remote = (path) => `vscode-remote://${host}${path}`;
  const payload = [
    ["extensionDevelopmentPath", remote(extension)],
    ["skipWelcome", "true"],
    ...(tests ? [["extensionTestsPath", remote(tests)]] : []),
  ];
  await page.goto(`http://${host}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`);
  return { browser, page };
}
