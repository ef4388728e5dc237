// A USB device with two serial ports, written straight onto the wire, which a test can give a flaw.
import { Clock } from "../../../../host/simulation/pico/clock";
import { UsbHost } from "../../../../host/simulation/pico/usb/host";

// prettier-ignore
const portDescriptors = (first) => [
  [8, 11, first, 2, 2, 2, 0, 0],
  [9, 4, first, 0, 1, 2, 2, 0, 0],
  [5, 0x24, 0, 0x20, 1], [5, 0x24, 1, 0, first + 1], [4, 0x24, 2, 6], [5, 0x24, 6, first, first + 1],
  [7, 5, 0x81 + first, 3, 16, 0, 16],
  [9, 4, first + 1, 0, 2, 10, 0, 0, 0],
  [7, 5, 2 + first, 2, 64, 0, 0], [7, 5, 0x82 + first, 2, 64, 0, 0],
];

export class ScriptedDevice {
  isAttached = true;
  expectsControlData = false;
  onChange = () => {};
  device = [18, 1, 0, 2, 0xef, 2, 1, 64, 0x34, 0x12, 0x78, 0x56, 0, 1, 0, 1, 0, 1];
  parts = [[9, 2, 141, 0, 4, 1, 0, 0x80, 50], ...portDescriptors(0), ...portDescriptors(2)];
  name = "Scripted";
  coding = [0, 0, 0, 0, 0, 0, 0];
  address = 0;
  takesAddressAtOnce = false;
  firstToggle = 1;
  endsWithEmptyPacket = true;
  /** Packets that wait on each IN endpoint. */
  queues = [[], [], [], [], []];
  taken = [];
  frames = 0;

  resetBus() {
    this.address = 0;
  }

  resume() {}

  startFrame() {
    this.frames++;
  }

  /** Gives the data of the answer, or undefined to stall. */
  answer([, request, index, type, , , length]) {
    const text = [...Buffer.from(index ? this.name : "\u0409", "utf16le")];
    const descriptors = [
      undefined,
      this.device,
      this.parts.flat(),
      index === 0xee ? undefined : [text.length + 2, 3, ...text],
    ];
    return (request === 6 ? descriptors[type] : request === 0x21 ? this.coding : [])?.slice(0, length);
  }

  setup(address, packet) {
    if (address !== this.address) return "silent";
    const data = this.answer((this.request = [...packet]));
    if (packet[1] === 5 && this.takesAddressAtOnce) this.address = packet[2];
    this.isStalled = !data;
    this.queues[0] = [];
    for (
      let at = 0;
      data && (at < data.length || at === 0 || (at === data.length && this.endsWithEmptyPacket));
      at += 64
    )
      this.queues[0].push({
        data: Uint8Array.from(data.slice(at, at + 64)),
        toggle: (this.firstToggle + at / 64) % 2,
      });
    return "ack";
  }

  takeIn(address, endpoint) {
    if (address !== this.address) return "silent";
    if (endpoint === 0 && this.request[1] === 5) this.address = this.request[2];
    return endpoint === 0 && this.isStalled ? "stall" : (this.queues[endpoint].shift() ?? "nak");
  }

  giveOut(_, endpoint, { data }) {
    if (endpoint > 0) return this.taken.length < 256 ? (this.taken.push(...data), "ack") : "nak";
    if (data.length > 0) this.coding = [...data];
    return "ack";
  }

  send(endpoint, data, toggle) {
    this.queues[endpoint].push({ data: Uint8Array.from(data), toggle });
    this.onChange();
  }
}

/** Plugs the device into a computer, and lets a second pass. */
export function plugIn(device, system = "windows") {
  const clock = new Clock();
  const run = (us) => clock.advanceTo(clock.nanos + 1000 * us);
  const refuse = (why) => {
    throw new Error(why);
  };
  const host = new UsbHost(clock, system, refuse, (isDone) => {
    while (!isDone()) run(100);
  });
  host.connect(device);
  run(1e6);
  return { host, run };
}
