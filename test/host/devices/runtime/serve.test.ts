import { MockBinding } from "@serialport/binding-mock";
import { describe, expect, test } from "vitest";
import { configure, loadConfiguration } from "../../../../host/config/load";
import { checkRunnable } from "../../../../host/devices/runtime/devices";
import { serve } from "../../../../host/devices/runtime/serve";
import { ROOT, scratch } from "../../../support/cli";
import { bytes } from "../../../support/traffic";
import { eventually, fakeBus, trimmed, wired } from "../direct/wired";

let count = 0;

/** Serves these settings, with a mock port for each of `roles`. */
async function served(roles, settings, { wires = [], bus = undefined } = {}) {
  const paths = roles.map(() => `/dev/role${count++}`);
  const ports = {};
  const log = [];
  const stop = new AbortController();
  for (const path of paths) MockBinding.createPort(path, { record: true });
  const open = async (options) => {
    const wire = wires.find(({ path }) => path === options.path);
    if (wire) return wire.drivers.binding.open(options);
    return (ports[roles[paths.indexOf(options.path)]] = await MockBinding.open(options));
  };
  const sections = Object.fromEntries(roles.map((role, index) => [role, { port: paths[index] }]));
  const note = (text) => log.push(text);
  const options = { ...bus?.drivers, binding: { open }, stop: stop.signal, warn: note, inform: note };
  const done = serve(configure({ board: "host", ...sections, ...settings }), options);
  await Promise.race([done, eventually(() => expect(log.join()).toContain("Running"))]);
  return { ports, log, stop: () => (stop.abort(), done) };
}

describe("the bridge on a computer", () => {
  test("serves a till, a scanner, a printer, a serial display and one on I2C", async () => {
    const wire = wired({ type: "bd202" });
    const bus = fakeBus([0x30]);
    const displays = [
      { type: "bd202", port: wire.path, shows: "pos" },
      { type: "horter", i2c: 0x60, shows: "scans" },
    ];
    const catalog = scratch()("prices.csv", "code,name,price\n5901234123457,Milk,1.25\n");
    const { ports, stop } = await served(
      ["pos", "scanner", "printer"],
      { displays, catalog },
      { wires: [wire], bus },
    );
    ports.pos.emitData(bytes("<1B 3D 01>Receipt<0A 1B 3D 02 0C>TOTAL 9.99"));
    ports.scanner.emitData("5901234123457\r");
    await eventually(() => expect(bus.displays.get(0x30).appearance().screen.join()).toMatch(/Milk.*1\.25/));
    await eventually(() => expect(trimmed(wire.look())).toEqual(["TOTAL 9.99", ""]));
    await eventually(() => expect(String(ports.printer.recording)).toContain("Receipt\n"));
    await stop();
    expect([...Object.values(ports), wire.port, bus].filter(({ isOpen }) => isOpen)).toEqual([]);
    expect([...wire.virtual.violations, ...bus.displays.get(0x30).violations]).toEqual([]);
  });

  test("says when an I2C display goes and comes back, and repaints it", async () => {
    const bus = fakeBus([0x30]);
    const display = bus.displays.get(0x30);
    const { ports, log, stop } = await served(
      ["pos"],
      { displays: [{ type: "horter", i2c: 0x60 }] },
      { bus },
    );
    bus.displays.clear();
    ports.pos.emitData(bytes("<0C>Meanwhile"));
    await eventually(() => expect(log.join()).toContain("displays[0]: Nothing answers at 0x60"));
    bus.displays.set(0x30, display);
    await eventually(() => expect(trimmed(display.appearance())).toEqual(["Meanwhile", ""]));
    await eventually(() => expect(log).toContain("displays[0] is back."));
    await stop();
  });

  test("finishes the command under way when it is stopped", async () => {
    const wire = wired({ type: "mcrs232a" });
    const displays = [{ type: "mcrs232a", port: wire.path, byteGapUs: 20_000 }];
    const { ports, stop } = await served(["pos"], { displays }, { wires: [wire] });
    ports.pos.emitData(bytes("<0C>ABC"));
    await eventually(() => expect(wire.writes.length).toBeGreaterThan(0));
    await stop();
    wire.virtual.finish(wire.freeUs);
    expect(wire.virtual.violations).toEqual([]);
  });

  test("closes what it has opened when a later port is missing", async () => {
    const wire = wired({ type: "cdp" });
    const displays = [wire.path, "/dev/absent"].map((port) => ({ type: "cdp", port }));
    await expect(served([], { displays }, { wires: [wire] })).rejects.toMatchObject({ code: "PORT_MISSING" });
    expect(wire.port.isOpen).toBe(false);
  });
});

test("each missing port is named, and firmware's configuration is refused", () => {
  const bare = { pos: {}, displays: [{ type: "cdp" }] };
  expect(() => checkRunnable(configure({ board: "host", ...bare }))).toThrow(
    /pos\.port is missing.*\ndisplays\[0\]\.port is missing/,
  );
  expect(() => checkRunnable(configure({ board: "espruino-rp2040", ...bare }))).toThrow(/board: host/);
  expect(() => checkRunnable(loadConfiguration(`${ROOT}examples/host.yaml`))).not.toThrow();
});
