import { MockBinding } from "@serialport/binding-mock";
import { afterEach, expect, test } from "vitest";
import { listCandidates, openConsole } from "../../../../host/devices/adapter/connect";

afterEach(() => MockBinding.reset());

function bindingWith(set) {
  MockBinding.createPort("COM3");
  return { open: async (options) => Object.assign(await MockBinding.open(options), { set }) };
}

test("a console opened as on Windows does not hold an ESP's GPIO 0 low, and keeps DTR for an RP2040", async () => {
  const lines = { dtr: true, rts: false };
  const link = await openConsole(
    "COM3",
    bindingWith(async (wanted) => void Object.assign(lines, wanted)),
  );
  await link.close();
  expect(lines).toMatchObject({ dtr: true, rts: true, brk: false });
});

test("a port without those lines opens all the same", async () => {
  const link = await openConsole(
    "COM3",
    bindingWith(() => Promise.reject(new Error("Inappropriate ioctl"))),
  );
  await link.close();
  expect(link.path).toBe("COM3");
});

test("Espressif's own USB is named as a chip that is not supported", async () => {
  MockBinding.createPort("/dev/c3", { vendorId: "303A", productId: "1001" });
  expect((await listCandidates(MockBinding))[0].guess).toMatch(/C3 or .*S3, which is not supported/);
});
