import { describe, expect, test } from "vitest";
import { flash } from "../../../host/devices/adapter/flash";
import { openSession } from "../../../host/devices/adapter/open-session";
import { configure } from "../../../host/config/load";
import { appearances, settle } from "../../../host/simulation/simulation";
import { scratch } from "../../support/cli";
import { row } from "../../support/tills";
import { bytes } from "../../support/traffic";
import { consoleOf } from "./console";
import { priceList } from "./measures";
import { canEmulateRp2040, powerOn } from "./chip";
import { connect } from "./simulation";

const settings = (message) => ({
  board: "espruino-rp2040",
  idle: { messages: [message] },
  displays: [{ type: "bd202" }],
});

function topRow(rp2040) {
  settle(rp2040, rp2040.nowUs);
  return appearances(rp2040)[0].screen[0].trim();
}

function coldStart(configuration, contents) {
  const rp2040 = connect(powerOn({ usb: false, flash: contents }), configuration);
  rp2040.board.until(() => rp2040.cabledDisplays[0].receivedUs > 0);
  return rp2040;
}

describe.skipIf(!canEmulateRp2040)("through real Espruino's USB console", { timeout: 900_000 }, () => {
  test("flash, push and status work, and a power cut at any write of an update leaves the old state or the new", async () => {
    const configuration = configure({ ...settings("Old"), pos: {} });
    const rp2040 = connect(powerOn(), configuration);
    const link = consoleOf(rp2040.board);
    expect((await flash(configuration, link)).versions.interpreter).toMatch(/^Espruino 2v/);
    expect(topRow(rp2040)).toBe("Old");

    const adapter = await openSession(link);
    expect(await adapter.show(["Käse €4.20"])).toMatchObject([{ health: "answering" }]);
    expect(topRow(rp2040)).toBe("Käse €4.20");
    settle(rp2040, rp2040.send("pos", bytes(`<0C>${row("Total", "5.00")}`)));
    expect((await adapter.screens())[0][0]).toBe(row("Total", "5.00"));
    expect(await adapter.status()).toMatchObject({
      memory: { total: 12_000 },
      faults: { exceptions: 0 },
      displays: [{ showing: "pos" }],
    });

    const cuts = [];
    rp2040.board.onFlashWrite = () => cuts.push(rp2040.board.flashContents());
    await adapter.change({ idle: { messages: ["Pushed"] } });
    expect([
      ...new Set(cuts.splice(0).map((contents) => topRow(coldStart(configuration, contents)))),
    ]).toEqual(["Old", "Pushed"]);

    await flash(configure({ ...settings("New"), pos: {} }), link);
    expect(topRow(rp2040)).toBe("New");
    const sampled = cuts.filter((_, index) => index < 6 || index % 16 === 0 || index > cuts.length - 4);
    expect([...new Set(sampled.map((contents) => topRow(coldStart(configuration, contents))))]).toEqual([
      "Pushed",
      "New",
    ]);
  });

  test("2,500 products are installed, and replaced with no erasing of what is in use", async () => {
    const file = scratch();
    const { rows, csv } = priceList(2500);
    const configuration = configure({
      board: "espruino-rp2040",
      scanner: {},
      catalog: file("old.csv", csv),
      displays: [{ type: "cdp" }],
    });
    const rp2040 = connect(powerOn(), configuration);
    const link = consoleOf(rp2040.board);
    const warnings = [];
    const onWarning = (text) => warnings.push(text);
    const priceOn = (simulation) => {
      settle(simulation, simulation.send("scanner", bytes(`${rows.at(-1).code}\r`)));
      return appearances(simulation)[0].screen[1];
    };
    expect((await flash(configuration, link, { onWarning })).prices.products).toBe(2500);
    expect(priceOn(rp2040)).toBe(row("Price", "25.99"));
    await (
      await openSession(link)
    ).replaceCatalog(file("new.csv", csv.replace(/25\.99\n$/, "19.99\n")), { onWarning });
    const cold = coldStart(configuration, rp2040.board.flashContents());
    cold.run(200_000);
    expect([priceOn(rp2040), priceOn(cold), warnings]).toEqual([
      row("Price", "19.99"),
      row("Price", "19.99"),
      [],
    ]);
  });
});
