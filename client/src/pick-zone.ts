// The search of Insert Time Zone. The server finds and ranks, and the editor only shows.
import { type QuickPickItem, window } from "vscode";
import type { Server } from "./server";

/** `leading` stands above the zones while nothing is typed. A zone's label is its name. */
export function pickZone(
  server: Server,
  title: string,
  leading: readonly QuickPickItem[] = [],
): Promise<QuickPickItem | undefined> {
  // Without `sortByLabel`, which the typings lack, "india" would put Indiana first.
  const pick = Object.assign(window.createQuickPick(), { title, sortByLabel: false });
  pick.placeholder = "Search by city, country, abbreviation or offset";
  let isOpen = true;

  const search = async (query: string): Promise<QuickPickItem[]> => {
    const zones = await server.request("getzone/zones", { query });
    const items = zones.map(({ name, ...shown }) => ({ label: name, alwaysShow: true, ...shown }));
    return query === "" ? [...leading, ...items] : items;
  };

  return new Promise((resolve, reject) => {
    let pending: Promise<QuickPickItem[]> | undefined;
    const show = (query: string): void => {
      const found = search(query);
      pending = found;
      found.then((items) => {
        if (pending !== found || !isOpen) return;
        pending = undefined;
        pick.items = items;
        pick.activeItems = items.slice(0, 1);
      }, reject);
    };
    const accept = async (): Promise<void> => {
      // Enter may come before the answer to the last letter.
      const [chosen] = pending ? await pending : pick.activeItems;
      if (!chosen) return;
      resolve(chosen);
      pick.hide();
    };
    pick.onDidChangeValue(show);
    pick.onDidAccept(() => accept().catch(reject));
    pick.onDidHide(() => {
      isOpen = false;
      pick.dispose();
      resolve(undefined);
    });
    show("");
    pick.show();
  });
}
