// USB's protocol in Node, with no controller: the test passes each packet itself.
import { expect, test } from "vitest";
import {
  beginTransfer,
  continueTransfer,
  createControlPipe,
  takeBusReset,
} from "../../../../firmware/rp2040/resident/usb/control";
import { PacketState } from "../../../../firmware/rp2040/resident/usb/endpoint";
import { createUsbDevice } from "../../../../firmware/rp2040/resident/usb/requests";

const halfword = (value) => [value & 0xff, value >> 8];

function start() {
  const device = createUsbDevice();
  const pipe = createControlPipe(device);
  const setUp = (type, request, value, index, length) => {
    device.setup.set([type, request, ...[value, index, length].flatMap(halfword)]);
    beginTransfer(pipe);
  };
  /** Passes packets until none is queued. Gives the length of each IN packet, and "out" for the others. */
  const finish = () => {
    const passed = [];
    const queued = () =>
      [device.controlIn, device.controlOut].find(({ state }) => state === PacketState.Queued);
    for (let endpoint; (endpoint = queued()); continueTransfer(pipe)) {
      passed.push(endpoint.isIn ? endpoint.length : "out");
      endpoint.state = PacketState.Done;
    }
    return passed;
  };
  return { device, pipe, setUp, finish };
}

test.each([
  [255, [64, 64, 13, "out"]],
  [128, [64, 64, "out"]],
  [9, [9, "out"]],
  [0, [0]],
])("the configuration's 141 bytes are cut to the %i that are asked for", (length, packets) => {
  const { setUp, finish } = start();
  setUp(0x80, 6, 0x200, 0, length);
  expect(finish()).toEqual(packets);
});

test("an address counts only after the status stage, and only until a bus reset", () => {
  const { device, pipe, setUp, finish } = start();
  setUp(0, 5, 42, 0, 0);
  expect(device.address).toBe(0);
  finish();
  expect(device.address).toBe(42);
  takeBusReset(pipe);
  expect(device.address).toBe(0);
});

test("an address whose status stage a new request has cancelled never counts", () => {
  const { device, setUp, finish } = start();
  setUp(0, 5, 42, 0, 0);
  setUp(0x80, 6, 0x100, 0, 18);
  expect([finish(), device.address]).toEqual([[18, "out"], 0]);
});

test.each([
  ["a line coding before the device is configured", false, [0xa1, 0x21, 0, 0, 7]],
  ["an interface that is not there", true, [0xa1, 0x21, 0, 4, 7]],
  ["a line coding of more than one packet", true, [0x21, 0x20, 0, 0, 65]],
  ["data with a request that takes none", true, [0x21, 0x22, 3, 0, 4]],
  ["a second configuration", true, [0, 9, 2, 0, 0]],
  ["an address of eight bits", true, [0, 5, 128, 0, 0]],
  ["an endpoint that is not there", true, [0x82, 0, 0, 0x85, 2]],
])("%s is stalled both ways", (_name, isConfigured, request) => {
  const { device, setUp, finish } = start();
  setUp(0, 9, Number(isConfigured), 0, 0);
  finish();
  setUp(...request);
  expect([finish(), device.controlIn.isHalted, device.controlOut.isHalted]).toEqual([[], true, true]);
});
