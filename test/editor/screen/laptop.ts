import { folderWith } from "../../support/tools";
import { openWindow } from "../host/controls";
import { packagedExtension } from "../packaged";

/** Gives the tests of a `describe` the controls of an editor with these files, on a small laptop's screen. */
export function onLaptop(files) {
  const editor = {};
  before(async () => {
    const { folder: extension } = await packagedExtension();
    const viewport = { width: 1366, height: 768 };
    Object.assign(editor, await openWindow({ folder: folderWith(files), extension, viewport }));
  });
  after(() => editor.browser?.close());
  return editor;
}
