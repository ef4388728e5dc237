import { buildEspruino } from "../../host/build/espruino";
import { lineOfDisplay } from "../../host/config/configuration";
import { configure } from "../../host/config/load";
import { byteTimeUs } from "../../host/config/wiring";
import { Station } from "../../host/simulation/station";
import { powerOn } from "./rp2040";

const BOOT_US = 1_500_000;
const FLASH_SIZE = 2 << 20;
const STORAGE_START = 0x1c0000;

/** A flash image with one file in Storage, as Espruino would have written it, but much sooner. */
function flashWith(firmware) {
  const flash = Buffer.from(powerOn({ usb: false }).flashContents()).fill(0xff, STORAGE_START, FLASH_SIZE);
  flash.writeUInt32LE(firmware.length, STORAGE_START);
  flash.write(".bootcde".padEnd(28, "\0") + firmware, STORAGE_START + 4, "latin1");
  return flash;
}

/** Wires a powered board to virtual displays. `log` holds all that the displays were sent. */
export function connect(board, configuration) {
  const uartOf = (line) => board.uart[Number(configuration.lines[line].port.slice(-1)) - 1];
  const lineOf = (role) => configuration.lines.findIndex((line) => line.role === role);
  const bus = board.i2c[0];
  const testbed = {
    board,
    bus,
    configuration,
    stations: configuration.displays.map((display) => new Station(display)),
    log: [],
    onOutput: () => {},
    get nowUs() {
      return board.clock.micros;
    },
    run: board.run,
    uartFor: (role) => uartOf(lineOf(role)),
    send: (role, bytes) => uartOf(lineOf(role)).receive(bytes, byteTimeUs(configuration.lines[lineOf(role)])),
  };
  const record = (entry) => {
    testbed.log.push(entry);
    testbed.onOutput(entry);
  };
  testbed.stations.forEach((station, index) => {
    const line = lineOfDisplay(configuration, index);
    if (line < 0) return bus.present.add(station.display.address);
    uartOf(line).onSent = ({ byte, startUs, endUs }) => {
      station.receive(byte, startUs, endUs);
      record({ station, bytes: [byte], startUs, endUs });
    };
    if (station.display.acknowledges)
      station.virtual.onReply = (bytes) => uartOf(line).receive(bytes, byteTimeUs(configuration.lines[line]));
  });
  bus.onTransfer = ({ address, bytes, startUs, endUs }) => {
    const station = testbed.stations.find(({ display }) => display.address === address);
    if (!bus.present.has(address)) return;
    station.receiveI2c(Uint8Array.from(bytes), startUs, endUs);
    record({ station, bytes, startUs, endUs });
  };
  return testbed;
}

/** Builds the firmware and boots it cold from flash, with no USB unless asked, as an adapter does. */
export async function bootRig(settings, { usb = false, missCycles = 0, edit = (firmware) => firmware } = {}) {
  const configuration = settings.settings ? settings : configure({ board: "espruino-rp2040", ...settings });
  const flash = flashWith(edit(await buildEspruino(configuration)));
  const testbed = connect(powerOn({ usb, flash, missCycles }), configuration);
  testbed.board.until(() => testbed.stations.every(({ heardUs }) => heardUs > 0), 10 * BOOT_US);
  testbed.run(300_000);
  return testbed;
}
