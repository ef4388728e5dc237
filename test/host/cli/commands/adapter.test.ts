import { MockBinding } from "@serialport/binding-mock";
import { readFileSync } from "node:fs";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { listCandidates } from "../../../../host/devices/adapter/candidates";
import { openConsole } from "../../../../host/devices/adapter/connect";
import { loadConfiguration } from "../../../../host/config/load";
import { Port } from "../../../../host/devices/serial/port";
import { polebridge, scratch, start } from "../../../support/cli";
import { espruinoBoard } from "../../../support/espruino-board";
import { cable, hasSocat } from "../../../support/pty";
import { serveConsole } from "../../../support/served-console";
import { loadTraffic } from "../../../../host/capture/traffic";
import { row, saleScreen, tillBytes } from "../../../support/tills";

const SHELF =
  "board: espruino-rp2040\ncatalog: prices.csv\ndisplays:\n  - { type: bd202 }\n  - { type: horter, i2c: 0x60, pages: [{ product: A1 }] }\n";

async function pluggedIn(path) {
  const { near, far } = await cable();
  const board = espruinoBoard(loadConfiguration(path));
  const port = await Port.open(far, { baud: 115_200 });
  onTestFinished(() => port.close());
  port.onData.add(serveConsole(board, (text) => void port.write(text).catch(() => {})));
  const call = (name, ...args) => polebridge([name, "--port", near, ...args]);
  const screens = async () =>
    JSON.parse(
      (await call("monitor", "--json", "--seconds", "1")).stdout.trim().split("\n").at(-1),
    ).displays.map(({ screen }) => screen);
  return { ...board, near, call, screens };
}

describe.skipIf(!hasSocat)("an adapter on a pseudo-terminal", { timeout: 300_000 }, () => {
  function shelf() {
    const file = scratch();
    file("prices.csv", "code,name,price\nA1,Tea,1.50\n");
    return { file, path: file("shelf.yaml", SHELF) };
  }

  test("passes the till's bytes on at its own rate, and warns of text that is cut", async () => {
    const file = scratch();
    const path = file("till.yaml", "board: espruino-rp2040\npos: {}\ndisplays: [{ type: cdp }]\n");
    const { call, wiring, near } = await pluggedIn(path);
    expect((await call("flash", path)).status).toBe(0);
    const step = tillBytes("aedex", saleScreen(1));
    const till = () => {
      wiring.send("pos", step);
      wiring.scheduler.at(wiring.nowUs + 200_000, till);
    };
    till();
    const recording = start(["record", "--adapter", "--port", near, "--out", file("till.json")]);
    await vi.waitUntil(() => recording.stderr().includes("Ctrl-C"), { timeout: 200_000 });
    const endUs = wiring.nowUs + 700_000;
    await vi.waitUntil(() => wiring.nowUs > endUs, { timeout: 200_000 });
    recording.child.kill("SIGINT");
    expect((await recording.done).status).toBe(0);
    expect(loadTraffic(file("till.json")).steps[1].bytes).toEqual(step);
    expect(await call("detect", "--adapter", "--baud", "2400")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("receives with baud 9600"),
    });
    expect((await call("push", "Sorry, this lane is not open", "Use lane 2")).stderr).toContain(
      "The text is cut",
    );
  });

  test("is flashed, pushed to, asked and watched", async () => {
    const { path } = shelf();
    const { call, screens, wiring } = await pluggedIn(path);
    expect(await call("status")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Flash it first"),
    });
    expect(await call("flash", path)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /verified and running[^]*prices from "price". First product: A1 "Tea" 1.50/,
      ),
    });
    expect(await call("push", "--display", "1", "Lane closed")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("acknowledged by the display"),
    });
    expect(await screens()).toEqual([
      [row("Lane closed"), row("")],
      [row("Tea"), row("Price", "1.50")],
    ]);
    expect((await call("push", "--clear", "--idle", "Welcome", "--set", "refreshSeconds=9")).status).toBe(0);
    expect((await screens())[0][0].trim()).toBe("Welcome");
    wiring.cabledDisplays[0].plugged = false;
    expect(await call("push", "Anyone?")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/display 1.*no answer.*\n.*display 2.*acknowledged/),
    });
    expect(JSON.parse((await call("status", "--json")).stdout)).toMatchObject({
      prices: { products: 1 },
      displays: [{ health: "silent" }, { health: "answering" }],
    });
    expect((await call("status")).stdout).toContain(
      "display 2: horter 20x2 at 0x60: answering, showing text",
    );
  });

  test("has a copy saved, and is told how to move to rp2040", async () => {
    const { file, path } = shelf();
    const { call } = await pluggedIn(path);
    await call("flash", path);
    const { status, stdout, stderr } = await call(
      "flash",
      file("moved.yaml", SHELF.replace("espruino-", "")),
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/runs Espruino[^]*Hold its BOOTSEL button/)]);
    expect(readFileSync(`${/saved in (.*)/.exec(stdout)[1]}/prices.csv`, "utf8")).toContain("A1,Tea,1.50");
  });

  test("gets a new catalogue together with others, past one that is missing, and its label follows", async () => {
    const { file, path } = shelf();
    const adapters = [await pluggedIn(path), await pluggedIn(path)];
    for (const { call } of adapters) await call("flash", path);
    const result = await adapters[0].call(
      "push",
      "--port",
      file("absent"),
      "--port",
      adapters[1].near,
      "--json",
      "--catalog",
      file("new.csv", "code;name;price\nA1;Tea;1,75\n"),
    );
    expect([
      result.status,
      JSON.parse(result.stdout).adapters.map(({ error }) => error !== undefined),
    ]).toEqual([1, [false, true, false]]);
    expect(JSON.parse(result.stdout).adapters[0].catalog).toMatch(
      /new\.csv: .*First product: A1 "Tea" 1\.75/,
    );
    for (const { screens } of adapters)
      expect((await screens())[1]).toEqual([row("Tea"), row("Price", "1.75")]);
  });
});

describe("without a port", () => {
  afterEach(() => MockBinding.reset());

  test("the only USB port is taken, and neither none nor two is guessed at", async () => {
    MockBinding.createPort("/dev/built-in");
    await expect(openConsole(undefined, MockBinding)).rejects.toMatchObject({ code: "PORT_MISSING" });
    MockBinding.createPort("/dev/pico", { vendorId: "2E8A", productId: "000A" });
    expect(await listCandidates(MockBinding)).toEqual([
      {
        path: "/dev/pico",
        usbId: "2e8a:000a",
        identity: expect.stringMatching(/^usb:2e8a:000a:\d+$/),
        guess: "a Raspberry Pi Pico",
      },
    ]);
    const link = await openConsole(undefined, MockBinding);
    await link.close();
    expect(link.path).toBe("/dev/pico");
    MockBinding.createPort("/dev/cable", { vendorId: "0403", productId: "6001" });
    await expect(openConsole(undefined, MockBinding)).rejects.toThrow("/dev/pico, /dev/cable. Choose one");
  });
});
