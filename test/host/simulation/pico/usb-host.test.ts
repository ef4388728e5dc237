import { expect, test } from "vitest";
import { plugIn, ScriptedDevice } from "./scripted-device";

/** Changes the device's answer to one request. */
const answering = (matches, answer) => (device) => {
  const usual = device.answer.bind(device);
  device.answer = (request) => (matches(request) ? answer : usual(request));
};

test.each(["windows", "linux", "macos", "android"])(
  "%s enumerates a good device, and opens both ports",
  (system) => {
    const device = new ScriptedDevice();
    const { host } = plugIn(device, system);
    expect(host.device).toMatchObject({ vendor: 0x1234, product: 0x5678, name: "Scripted" });
    expect(host.ports.map(({ layout }) => layout.outEndpoint)).toEqual([2, 4]);
    expect(device.coding).toEqual([0x80, 0x25, 0, 0, 0, 0, 8]);
  },
);

test.each([
  [/claims USB 2.1 and has no BOS/, (device) => (device.device[2] = 0x10)],
  [/needs the class EF\/02\/01/, (device) => (device.device[4] = 2)],
  [/an association for each port/, (device) => (device.parts[11][2] = 1)],
  [/a descriptor has the wrong length/, (device) => (device.parts[0][2] = 140)],
  [/at byte 134 has a wrong length/, (device) => (device.parts[20][0] = 8)],
  [/another number of interfaces/, (device) => (device.parts[0][4] = 3)],
  [/not numbered in order/, (device) => (device.parts[12][2] = 0)],
  [/another number of endpoints/, (device) => (device.parts[2][4] = 2)],
  [/same address/, (device) => (device.parts[19][2] = 2)],
  [/lacks its union descriptor/, (device) => (device.parts[6][2] = 7)],
  [/does not name the next as its data interface/, (device) => (device.parts[16][4] = 1)],
  [/lacks an endpoint for notifications/, (device) => (device.parts[7][3] = 2)],
  [/wrong data toggle/, (device) => (device.firstToggle = 0)],
  [
    /no answer to request 80 6 301/,
    (device) => Object.assign(device, { name: "x".repeat(31), endsWithEmptyPacket: false }),
  ],
  [/no request asked for it/, (device) => (device.expectsControlData = true)],
  [/deaf to the status stage of request 0 5/, (device) => (device.takesAddressAtOnce = true)],
  [/got more than it asked for/, answering((request) => request[6] === 9, Array(10).fill(9))],
  [/must stall the device qualifier/, answering((request) => request[3] === 6, Array(10).fill(0))],
  [/request a1 21 0 0 was stalled/, answering((request) => request[1] === 0x21, undefined)],
  [/line coding does not read back/, answering((request) => request[1] === 0x21, Array(7).fill(1))],
  [/status stage of request 0 9 1 0 is not empty/, answering((request) => request[1] === 9, [0])],
])("Windows refuses a flaw: %s", (fault, spoil) => {
  const device = new ScriptedDevice();
  spoil(device);
  expect(() => plugIn(device)).toThrow(fault);
});

test("data is withheld until a short packet, and while nothing reads", () => {
  const device = new ScriptedDevice();
  const { host, run } = plugIn(device);
  const [port] = host.ports;
  device.send(2, Array(64).fill(1), 0);
  run(1000);
  port.isReading = false;
  device.send(2, [], 1);
  run(1000);
  expect(port.received).toEqual([]);
  port.isReading = true;
  run(1000);
  expect(port.received).toHaveLength(64);
});

test("clearing the halts restarts the toggles", () => {
  const device = new ScriptedDevice();
  const { host, run } = plugIn(device);
  device.send(2, [1], 0);
  run(1000);
  host.clearHalts(host.ports[0]);
  device.send(2, [2], 1);
  expect(() => run(1000)).toThrow(/endpoint 2 IN sent the wrong data toggle/);
});

test("a flood waits for the device to take it", () => {
  const { host, run } = plugIn(new ScriptedDevice());
  host.ports[0].write(new Uint8Array(1000));
  run(10_000);
  expect(host.ports[0].pendingBytes).toBe(1000 - 256);
});

test("a notification must be the SERIAL_STATE of its own interface", () => {
  const device = new ScriptedDevice();
  const { host, run } = plugIn(device);
  const notification = [0xa1, 0x20, 0, 0, 0, 0, 2, 0, 3, 0];
  device.send(1, notification, 0);
  run(1000);
  expect(host.ports[0].serialStates).toEqual([3]);
  device.send(3, notification, 0);
  expect(() => run(1000)).toThrow(/no SERIAL_STATE of interface 2/);
});

test("an abandoned transfer leaves its packets behind", () => {
  const device = new ScriptedDevice();
  const { host } = plugIn(device);
  expect(host.control([0x80, 6, 0x200, 0, 255], { abandonAfterPackets: 1 })).toHaveLength(64);
  expect(device.queues[0]).toHaveLength(2);
});

test("a sleeping computer sends no frames and no data, until it wakes", () => {
  const device = new ScriptedDevice();
  const { host, run } = plugIn(device);
  const { frames } = device;
  host.suspend();
  host.ports[0].write([1]);
  run(100_000);
  expect([device.frames, device.taken]).toEqual([frames, []]);
  host.resume();
  run(100_000);
  expect([device.frames, device.taken]).toEqual([frames + 81, [1]]);
});
