import { onLaptop } from "./laptop";

/** Each query with the city of its first hit. */
const QUERIES = `
  new york = New_York; india = Kolkata; uk = London; usa = New_York; germany = Berlin; München = Berlin
  mumbai = Kolkata; beijing = Shanghai; japan = Tokyo; são paulo = Sao_Paulo; texas = Chicago; arizona = Phoenix
  los angeles = Los_Angeles; new zealand = Auckland; south africa = Johannesburg; hong kong = Hong_Kong
  united arab emirates = Dubai; new south wales = Sydney; st. john's = St_Johns; Portland, Maine = New_York
  kiev = Kyiv; calcutta = Kolkata; CET = Berlin; pst = Los_Angeles; ist = Kolkata; utc+5:30 = Kolkata
  GMT-3 = Sao_Paulo; +0545 = Kathmandu; W. Europe Standard Time = Berlin; pacific time = Los_Angeles
  US/Eastern = New_York; Europe/Lis = Lisbon; america/los = Los_Angeles; port-au-prince = Port-au-Prince`
  .trim()
  .split(/\s*[;\n]\s*/)
  .map((pair) => pair.split(" = "));

const TYPING = { delay: 40 };

describe("the search for a zone", () => {
  const editor = onLaptop({ "config.h": "" });
  const firstRow = (list, city) =>
    editor.page
      .locator(`${list} .monaco-list-row.focused[data-index="0"] .label-name`, { hasText: `/${city}` })
      .first();
  const untilText = (text) => editor.page.locator(".view-lines", { hasText: text }).waitFor();
  async function startWith(text) {
    for (const key of ["Escape", "Control+A", "Delete"]) await editor.keyboard.press(key);
    await editor.keyboard.type(text, TYPING);
  }
  async function insertTimeZone() {
    await editor.palette(">getzone: Insert Time Zone");
    await editor.page.getByPlaceholder("Search by city").waitFor();
  }

  before(async () => {
    await editor.open("config.h");
    await editor.page.locator(".view-lines").click();
    await editor.settle();
  });

  it("starts the server with the quote after a zone's name", async () => {
    await startWith('#define TIMEZONE "');
    await editor.page.locator(".suggest-widget.visible", { hasText: "UTC" }).waitFor();
    await editor.keyboard.type("tokyo", TYPING);
    await firstRow(".suggest-widget.visible", "Tokyo").waitFor();
    await editor.keyboard.press("Enter");
    await untilText('#define TIMEZONE "JST-9"');
  });

  for (const [query, city] of QUERIES)
    it(`completes ${query} to ${city}`, async () => {
      await startWith(`char *tz = "${query}`);
      // The list has to outlast the last letter.
      await editor.page.waitForTimeout(250);
      await firstRow(".suggest-widget.visible", city).waitFor();
    });

  it("keeps the list open across a blank in a getzone: comment", async () => {
    await startWith("// getzone: new york");
    await firstRow(".suggest-widget.visible", "New_York").waitFor();
    await editor.keyboard.press("Enter");
    await untilText("// getzone: America/New_York");
  });

  it("has the same first hits in Insert Time Zone", async () => {
    await startWith("");
    await insertTimeZone();
    for (const [query, city] of QUERIES) {
      await editor.page.getByPlaceholder("Search by city").fill("nowhere at all");
      await editor.page.locator(".quick-input-list .monaco-list-row").first().waitFor({ state: "hidden" });
      await editor.page.getByPlaceholder("Search by city").fill(query);
      await firstRow(".quick-input-list", city).waitFor();
    }
  });

  it("starts from the file's format, and builds a table zone by zone", async () => {
    await startWith('#define OLD "CET-1CEST,M3.5.0,M10.5.0/3" /**/\n');
    await insertTimeZone();
    await editor.keyboard.type("india\n");
    await editor.page.getByText("Insert Asia/Kolkata as").waitFor();
    for (const [index, form] of ["POSIX TZ string", "POSIX table"].entries())
      await editor.page.locator(`.quick-input-list [data-index="${index}"]`, { hasText: form }).waitFor();
    await editor.page.getByText("POSIX table").click();
    await editor.page.getByText("Insert the table").waitFor();
    await editor.keyboard.type("japan\n");
    await editor.page.getByText("Asia/Kolkata, Asia/Tokyo").click();
    await untilText('"IST-5:30"');
    await untilText('"JST-9"');
  });
});
