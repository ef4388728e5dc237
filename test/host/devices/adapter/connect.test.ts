import { MockBinding } from "@serialport/binding-mock";
import { afterEach, describe, expect, test } from "vitest";
import { listCandidates } from "../../../../host/devices/adapter/candidates";
import { openConsole } from "../../../../host/devices/adapter/connect";

afterEach(() => MockBinding.reset());

function bindingWith(set) {
  MockBinding.createPort("COM3");
  return {
    list: MockBinding.list,
    open: async (options) => Object.assign(await MockBinding.open(options), { set }),
  };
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

const SERIAL = "E6614103E7452D2F";
const PICO = { vendorId: "2e8a", productId: "000a", serialNumber: SERIAL };
const CABLE = { path: "/dev/cable", vendorId: "067b", productId: "2303" };
const onWindows = (path, parent, number) => ({
  ...{ path, vendorId: "2E8A", productId: "000A", serialNumber: SERIAL, manufacturer: "Microsoft" },
  pnpId: `USB\\VID_2E8A&PID_000A&MI_0${number}\\6&${parent}&0&000${number}`,
});
const onLinux = (path, number) => ({
  ...{ ...PICO, path, manufacturer: "polebridge" },
  pnpId: `usb-polebridge_polebridge_${SERIAL}-if0${number}`,
});
const onMac = (path) => ({ ...PICO, path, manufacturer: "polebridge", locationId: "01100000" });

/** Each system's list as serialport gives it. `opened` has every port that was opened. */
function computerWith(...ports) {
  const opened = [];
  for (const { path } of ports) MockBinding.createPort(path);
  const open = (options) => (opened.push(options.path), MockBinding.open(options));
  return { opened, list: async () => ports, open };
}

// The order of the ports' names says nothing: a system gives out the lowest free number.
describe.each([
  ["Windows", onWindows("COM12", "2A9F3C1D", 0), onWindows("COM7", "2A9F3C1D", 2)],
  ["Linux", onLinux("/dev/ttyACM93", 0), onLinux("/dev/ttyACM91", 2)],
  ["macOS", onMac("/dev/tty.usbmodem1101"), onMac("/dev/tty.usbmodem1103")],
])("an adapter's two ports on %s", (_system, till, link) => {
  test("are told apart", async () => {
    expect((await listCandidates(computerWith(link, CABLE, till))).map(({ role }) => role)).toEqual([
      "link",
      undefined,
      "till",
    ]);
  });

  test.each([undefined, "usb:2e8a:000a", `usb:2e8a:000a:${SERIAL}`])(
    "--port %s opens only the link",
    async (name) => {
      const computer = computerWith(till, CABLE, link);
      await (await openConsole(name, computer)).close();
      expect(computer.opened).toEqual([link.path]);
    },
  );

  test("the till's is refused before it is opened, and the right one is named", async () => {
    const computer = computerWith(till, link);
    const spelling = till.path.replace("COM", "com").replace("tty.", "cu.");
    await expect(openConsole(spelling, computer)).rejects.toThrow(`Use its other port, ${link.path}`);
    expect(computer.opened).toEqual([]);
  });
});

test("on Windows, Espruino's one port is not taken for a till's, though it has the same USB id", async () => {
  const computer = computerWith(
    onWindows("COM3", "11111111", 0),
    onWindows("COM4", "22222222", 0),
    onWindows("COM5", "22222222", 2),
  );
  expect((await listCandidates(computer)).map(({ role }) => role)).toEqual([undefined, "till", "link"]);
});

test("with two adapters, only their links are offered", async () => {
  const ports = [1101, 1103, 1201, 1203].map((number) => onMac(`/dev/tty.usbmodem${number}`));
  await expect(openConsole(undefined, computerWith(...ports))).rejects.toThrow(
    "board: /dev/tty.usbmodem1103, /dev/tty.usbmodem1203. Choose",
  );
});
