import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { configure } from "../../../../host/config/load";
import { LinkClient } from "../../../../host/devices/adapter/link-client";
import { AdapterSession } from "../../../../host/devices/adapter/session";
import { appearances, settle } from "../../../../host/simulation/simulation";
import { manifestOf } from "../../../../host/toolchain/images/manifest";
import { Request } from "../../../../shared/bridge/link/codec";
import { firmware } from "../../../support/bridge";
import { row } from "../../../support/tills";

let wiring, end, adapter;

beforeAll(async () => {
  const settings = {
    prices: { decimal: "comma" },
    displays: [{ type: "cd109" }, { type: "horter", i2c: 0x60 }],
  };
  const started = await firmware(settings);
  wiring = started.wiring;
  const exchange = async (frame) => {
    let answer = "";
    started.board.onPrint = (text) => (answer += text);
    started.board.evaluate(`pb("${frame}")`);
    for (let left = 100; left > 0 && !answer.includes("\n"); left--) wiring.run(1000);
    return /@\w+\n/.exec(answer.replaceAll("\r", ""))?.[0];
  };
  end = { path: "the model", exchange };
  adapter = new AdapterSession(
    end,
    manifestOf(configure({ board: "espruino-rp2040", pos: {}, ...settings })),
  );
});

test.each([
  [1234.5, "total", "1234.50", row("Total", "1234,50")],
  [-0.01, "change", "-0.01", row("Change", "-0,01")],
  [0.1 + 0.2, undefined, "0.30", row("", "0,30")],
  [-0, "price", "0.00", row("Price", "0,00")],
  [9_999_999.99, "paid", "9999999.99", row("Paid", "9999999,99")],
])("the amount %d reaches digits and text with its lamp", async (amount, lamp, digits, text) => {
  await adapter.offerAmount({ amount, lamp }, {});
  settle(wiring, wiring.nowUs);
  const [cd109, horter] = appearances(wiring);
  expect([cd109.screen[0].trim(), cd109.lamps.label, horter.screen[0]]).toEqual([
    digits,
    lamp ?? "none",
    text,
  ]);
});

test.each([
  [1.005, /more than 2 decimals/],
  [10_000_000, /too large/],
  [-1e300, /too large/],
])("the amount %d is refused, not rounded", async (amount, cause) => {
  await expect(adapter.offerAmount({ amount }, {})).rejects.toThrow(cause);
});

test.each([
  ["for a display of text", 1, [2, 1, 0, 0, 0, 1]],
  ["with a lamp that does not exist", 0, [2, 5, 0, 0, 0, 1]],
  ["that is cut short", 0, [2, 1, 0, 0, 0]],
])("a request %s is a bad one", async (_, display, tail) => {
  const payload = [display, 0, 0, 0, 0, ...Buffer.alloc(40, " "), ...tail];
  await expect(new LinkClient(end).request(Request.Amount, payload)).rejects.toMatchObject({
    code: "REFUSED",
  });
});

test("an adapter that takes no number is not left showing the amount before", async () => {
  await adapter.offerAmount({ amount: 1.2, lamp: "total" }, {});
  const request = LinkClient.prototype.request;
  const UNKNOWN_REQUEST = 99;
  const older = vi.spyOn(LinkClient.prototype, "request").mockImplementation(function (kind, payload) {
    return request.call(this, kind === Request.Amount ? UNKNOWN_REQUEST : kind, payload);
  });
  onTestFinished(() => older.mockRestore());
  await expect(adapter.offerAmount({ amount: 5.5, lamp: "total" }, {})).rejects.toThrow(/Flash it/);
  settle(wiring, wiring.nowUs);
  expect(appearances(wiring).map(({ screen }) => screen[0].trim())).toEqual(["", row("Total", "5,50")]);
});
