import { MockBinding } from "@serialport/binding-mock";
import { execFileSync } from "node:child_process";
import { describe, expect, onTestFinished, test } from "vitest";
import { Port } from "../../../../host/devices/serial/port";
import { scratch } from "../../../support/cli";
import { cable, hasSocat } from "../../../support/pty";

const LINE = { baud: 9600 };
const lossOf = (port) => new Promise((resolve) => port.onLost.add(resolve));

async function mockPort(path, changes) {
  MockBinding.createPort(path, { echo: true });
  return Port.open(path, LINE, {
    open: async (options) => Object.assign(await MockBinding.open(options), changes),
  });
}

test("reads what is whole, and gives up in time on what is not", async () => {
  const port = await mockPort("/dev/echo", {});
  await port.write(Buffer.from("ab\ncd"));
  const line = (input) => input.indexOf("\n") + 1;
  expect(String(await port.read(line, 60_000))).toBe("ab\n");
  expect(await port.read(line, 10)).toBeUndefined();
  await port.close();
  await expect(port.write(Buffer.from("x"))).rejects.toThrow(/closed/);
});

test("notices a device that has gone although no read fails, and ends a write that hangs", async () => {
  let answers = 0;
  const getBaudRate = async () => (answers++ === 0 ? { baudRate: 9600 } : Promise.reject(new Error("EIO")));
  const port = await mockPort("/dev/vanishing", { getBaudRate, write: () => new Promise(() => {}) });
  await expect(port.write(Buffer.from("x"))).rejects.toThrow(/went away/);
});

test("raises DTR and RTS on opening and after a change of rate, and keeps the port's low latency", async () => {
  const asked = [];
  const port = await mockPort("/dev/lines", {
    get: async () => ({ lowLatency: true }),
    set: async (lines) => void asked.push(lines),
  });
  onTestFinished(() => port.close());
  const raised = { dtr: true, rts: true, lowLatency: true };
  expect(asked).toMatchObject([raised]);
  await port.setBaud(2400);
  expect(asked).toMatchObject([raised, raised]);
});

test("a missing port, a plain file and a forbidden port name the remedy", async () => {
  const file = scratch();
  await expect(Port.open(file("none"), LINE)).rejects.toMatchObject({ code: "PORT_MISSING" });
  await expect(Port.open(file("plain", ""), LINE)).rejects.toThrow(/not a serial port/);
  const denying = {
    open: () => Promise.reject(new Error("Error: Permission denied, cannot open /dev/ttyUSB0")),
  };
  await expect(Port.open("/dev/ttyUSB0", LINE, denying)).rejects.toMatchObject({
    code: "PORT_FORBIDDEN",
    message: expect.stringContaining("dialout"),
  });
});

describe("a USB identity", () => {
  const listed = [
    { path: "/dev/usb0", vendorId: "0403", productId: "6001", serialNumber: "A1" },
    { path: "/dev/usb1", vendorId: "0403", productId: "6001", serialNumber: "B2" },
    { path: "/dev/usb2", vendorId: "2E8A", productId: "000A", serialNumber: "E66" },
    { path: "/dev/ttyS0" },
  ];
  const open = (name) => {
    for (const { path } of listed) MockBinding.createPort(path);
    return Port.open(name, LINE, { list: async () => listed, open: MockBinding.open });
  };

  test.each([
    ["usb:0403:6001:B2", "/dev/usb1"],
    ["usb:2e8a:000a", "/dev/usb2"],
  ])("%s opens %s", async (name, path) => {
    const port = await open(name);
    await port.close();
    expect(port.path).toBe(path);
  });

  test.each([
    ["usb:0403:6001", "PORT_MISSING", /could be \/dev\/usb0 or \/dev\/usb1/],
    ["usb:0403:6001:A", "PORT_MISSING", /no such device/],
    ["usb:ftdi", "BAD_USAGE", /usb:VENDOR:PRODUCT/],
  ])("%s is refused", async (name, code, message) => {
    await expect(open(name)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });
});

describe.skipIf(!hasSocat)("on a pseudo-terminal", () => {
  test("a port that is refused as busy keeps its settings", async () => {
    const { near } = await cable();
    const port = await Port.open(near, LINE);
    onTestFinished(() => port.close());
    const settings = () => execFileSync("stty", ["-a", "-F", near], { encoding: "utf8" });
    const before = settings();
    // A pseudo-terminal has no parity, but it remembers which kind was asked for.
    await expect(Port.open(near, { ...LINE, parity: "odd" })).rejects.toMatchObject({ code: "PORT_BUSY" });
    expect([before, settings()]).toEqual([expect.stringContaining("-parodd"), before]);
    await port.close();
    await (await Port.open(near, { ...LINE, parity: "odd" })).close();
    expect(settings()).toContain(" parodd");
  });

  test("a port in use is busy, and an unplugged one is lost", async () => {
    const { near, unplug } = await cable();
    const port = await Port.open(near, LINE);
    onTestFinished(() => port.close());
    await expect(Port.open(near, LINE)).rejects.toMatchObject({ code: "PORT_BUSY" });
    const lost = lossOf(port);
    await unplug();
    expect(await lost).toMatchObject({ code: "PORT_FAILED" });
  });
});
