import { flash } from "../../../../host/devices/adapter/flash";
import { configure } from "../../../../host/config/load";
import { espruinoBoard } from "../../../support/espruino-board";
import { expect, test } from "vitest";
import { openSession } from "../../../../host/devices/adapter/open-session";
import { scratch } from "../../../support/cli";

test("a pushed list says what it changes, and one that has lost half is warned of, asked about or refused", async () => {
  const file = scratch();
  const listOf = (count, price = 1) =>
    file(
      `${count}.csv`,
      `code,name,price\n${Array.from({ length: count }, (_, n) => `${n + 1},Tea,${n ? 1 : price}\n`).join("")}`,
    );
  const adapterWith = async (shrink) => {
    const catalog = { file: listOf(8), shrink };
    const checker = configure({
      board: "espruino-rp2040",
      scanner: {},
      catalog,
      displays: [{ type: "cdp" }],
    });
    const { link } = espruinoBoard(checker);
    await flash(checker, link);
    const adapter = await openSession(link);
    return async (path, options = {}) => {
      const said = [];
      const note = (text) => said.push(text.split("\n").at(-1));
      await adapter.replaceCatalog(path, { onWarning: note, onCatalog: note, ...options });
      return said;
    };
  };

  const push = await adapterWith(undefined);
  expect(await push(listOf(9, 2))).toEqual(["1 product added, 0 removed, 1 repriced."]);
  await expect(push(listOf(4), { confirmShrink: async () => false })).rejects.toThrow(/old price list stays/);
  expect(await push(listOf(4))).toEqual([
    expect.stringMatching(/^4\.csv lacks 5 of the 9 products/),
    "0 products added, 5 removed, 1 repriced.",
  ]);

  const guarded = await adapterWith("refuse");
  await expect(guarded(listOf(3), { confirmShrink: async () => true })).rejects.toThrow(/--allow-shrink/);
  expect(await guarded(listOf(3), { allowShrink: true })).toEqual([
    "0 products added, 5 removed, 0 repriced.",
  ]);
});
