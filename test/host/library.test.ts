import { describe, expect, onTestFinished, test } from "vitest";
import { loadConfiguration } from "../../host/config/load";
import { flash, openAdapter, openDisplay, PolebridgeError } from "../../host/library";
import { Port } from "../../host/devices/serial/port";
import { appearances } from "../../host/simulation/simulation";
import { scratch } from "../support/cli";
import { espruinoBoard } from "../support/espruino-board";
import { cable, hasSocat } from "../support/pty";
import { displayOn, eventually, trimmed } from "./devices/direct/wired";
import { serveConsole } from "../support/served-console";

test.for([
  [undefined, "BAD_CONFIGURATION"],
  [{ type: "cdpp", port: "unused" }, "BAD_CONFIGURATION"],
  [{ type: "cdp", port: "unused", settings: { rom: "A02" } }, "BAD_CONFIGURATION"],
  [{ type: "cdp" }, "BAD_USAGE"],
  [{ type: "cdp", port: "/no/such/port" }, "PORT_MISSING"],
])("openDisplay(%j) rejects with %s", async ([options, code]) => {
  const error = await openDisplay(options).catch((reason) => reason);
  expect(error).toBeInstanceOf(PolebridgeError);
  expect(error.code).toBe(code);
});

describe.skipIf(!hasSocat)("on a pseudo-terminal", () => {
  test("a display takes calls in order, and gives its port back", async () => {
    const { near, far } = await cable();
    const virtual = await displayOn(far, { type: "cdp", size: "16x2" });
    const options = { type: "cdp", size: "16x2", port: near };
    const display = await openDisplay(options);
    await expect(openDisplay(options)).rejects.toMatchObject({ code: "PORT_BUSY" });
    await expect(display.show([12])).rejects.toMatchObject({ code: "BAD_USAGE" });
    await Promise.all([display.show("first"), display.show("Tea\n2.50"), display.close(), display.close()]);
    await eventually(() => expect(virtual.rows()).toEqual(["Tea", "2.50"]));
    const again = await openDisplay(options);
    await again.clear();
    await again.close();
    await eventually(() => expect(virtual.rows()).toEqual(["", ""]));
  });

  test("a board is flashed, and then shows text and its status", async () => {
    const path = scratch()("till.yaml", "board: espruino-esp32\npos: {}\ndisplays: [{ type: bd202 }]\n");
    const board = espruinoBoard(loadConfiguration(path));
    const { near, far } = await cable();
    const port = await Port.open(far, { baud: 115_200 });
    onTestFinished(() => port.close());
    port.onData.add(serveConsole(board, (text) => void port.write(text).catch(() => {})));
    expect(await flash(path, { port: near })).toMatchObject({ board: "espruino-esp32" });
    const adapter = await openAdapter({ port: near });
    onTestFinished(() => adapter.close());
    expect(await adapter.show("Till closed")).toMatchObject([{ health: "answering", showing: "text" }]);
    await eventually(() => expect(trimmed(appearances(board.wiring)[0])).toEqual(["Till closed", ""]));
    expect((await adapter.screens())[0][0].trim()).toBe("Till closed");
    await adapter.clear();
    expect((await adapter.status()).displays[0].showing).toBe("pos");
  });
});
