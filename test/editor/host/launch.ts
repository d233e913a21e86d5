// What @vscode/test-electron starts in place of VS Code's executable. It takes the same arguments.
import { openEditor } from "./web-editor";

const LIMIT_MS = 300_000;
const flag = (name) =>
  process.argv.find((argument) => argument.startsWith(`--${name}=`))?.slice(name.length + 3);

async function main() {
  const outcome = {};
  const exited = new Promise((resolve) => (outcome.exit = resolve));
  setTimeout(() => {
    console.error("The editor's tests did not finish.");
    outcome.exit(1);
  }, LIMIT_MS);
  const { browser } = await openEditor({
    folder: process.argv.slice(2).find((argument) => !argument.startsWith("--")),
    extension: flag("extensionDevelopmentPath"),
    tests: flag("extensionTestsPath"),
    async prepare(page) {
      await page.exposeFunction("codeAutomationLog", (_, args) => console.log(...args));
      await page.exposeFunction("codeAutomationExit", outcome.exit);
    },
  });
  const code = await exited;
  await browser.close();
  process.exit(code);
}

main();
