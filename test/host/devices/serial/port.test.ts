import { MockBinding } from "@serialport/binding-mock";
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

describe.skipIf(!hasSocat)("on a pseudo-terminal", () => {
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
