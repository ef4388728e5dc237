// The page's workers, called with no browser.
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { compileCatalog } from "../../../host/catalog/index";
import { configure } from "../../../host/config/load";
import { displayChoices } from "../../../host/page/display-choices";
import { withConfiguration, withMessages } from "../../../host/page/engine/adapter-changes";
import { backupFile, openConfigurationFile } from "../../../host/page/engine/configuration-file";
import { configurationFor, draftOf, withListChoices } from "../../../host/page/engine/draft";
import { listKeyOf, PriceUpdate } from "../../../host/page/engine/price-update";
import { compileOptionsOf } from "../../../host/toolchain/images/catalog-image";
import { manifestOf } from "../../../host/toolchain/images/manifest";

const PEN = { code: "4006381333931", name: "Pen", price: 129 };
const list = (text, choices = {}) => ({
  name: "list.csv",
  bytes: Buffer.from(text),
  columns: {},
  ...choices,
});
const lastFrame = ({ frames }) => frames.at(-1)[0].screen.join(" ").replace(/ +/g, " ").trim();

function board(settings = {}) {
  const configuration = configure({
    board: "rp2040",
    scanner: {},
    catalog: "a.csv",
    displays: [{ type: "escpos" }],
    ...settings,
  });
  return {
    manifest: manifestOf(configuration),
    catalogImage: compileCatalog([PEN], compileOptionsOf(configuration)),
  };
}

test.each(displayChoices())("the sample sale ends with the change on a $type", async ({ type }) => {
  const yaml = configurationFor({ purpose: "till", cable: "serial", displays: [{ type }], messages: [] });
  const { sample, warnings } = await draftOf(yaml, undefined);
  expect([lastFrame(sample), warnings]).toEqual([expect.stringMatching(/^(Paid 10.00 Change )?3.12$/), []]);
});

test("a chosen alphabet goes into the configuration, and can be taken back", async () => {
  const yaml = configurationFor({ purpose: "prices", displays: [{ type: "escpos" }], listName: "#1: a.csv" });
  const czech = list(iconv.encode(`code;name;price\n${PEN.code};Čaj;1,29\n`, "cp1250"));
  const chosen = await withListChoices(yaml, { ...czech, readings: { encoding: "cp1250" } });
  expect((await draftOf(chosen, czech)).list.preview.rows).toEqual([[PEN.code, "Čaj", "1,29"]]);
  expect(await withListChoices(chosen, { ...czech, readings: { encoding: undefined } })).toBe(yaml);
});

test("a remembered sheet or offer column that the next file lacks is forgotten, with a warning", async () => {
  const backup = board({
    catalog: { file: "a.xlsx", sheet: "Week 1", columns: { price: "Shop", salePrice: "Offer" } },
  });
  const bytes = await writeXlsx([
    ["EAN", "Name", "Price", "Shop"],
    [PEN.code, "Pen", 9, 1.5],
  ]).toBuffer();
  const { report, update } = await PriceUpdate.ofFile(backup, list(bytes));
  expect(report.warnings).toEqual([expect.stringContaining('"Week 1"'), expect.stringContaining('"Offer"')]);
  expect(lastFrame(update.scan(PEN.code))).toBe("Pen Price 1.50");
});

test("stored prices are never taken over to other decimals, nor put back under them", async () => {
  const yaml =
    "{ board: rp2040, scanner: {}, catalog: a.csv, prices: { decimals: 0 }, displays: [{ type: escpos }] }";
  await expect(withConfiguration(board(), yaml, undefined)).rejects.toThrow(
    "the stored prices would be wrong",
  );
  expect(listKeyOf(board({ prices: { decimals: 0 } }))).not.toBe(listKeyOf(board()));
});

test("a message needs new firmware only for a character that has no code yet", () => {
  expect(["Open until 8", "Καλημέρα"].map((text) => withMessages(board(), [text]).needsFirmware)).toEqual([
    false,
    true,
  ]);
});

test("a backup opens again with its price list, and another zip file is refused", () => {
  const [yaml, prices] = ["polebridge.yaml", "prices.csv"].map((name) => ({
    name,
    bytes: new TextEncoder().encode(name),
  }));
  const backup = backupFile([yaml, prices]);
  expect(openConfigurationFile(backup)).toEqual({ yaml: "polebridge.yaml", list: prices });
  expect(() => openConfigurationFile({ ...backup, bytes: backup.bytes.subarray(0, 40) })).toThrow("damaged");
  expect(() => openConfigurationFile(backupFile([prices, prices]))).toThrow("is no configuration");
});
