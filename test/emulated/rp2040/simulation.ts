import { buildEspruino } from "../../../host/toolchain/espruino/index";
import { portOfDisplay } from "../../../host/config/configuration";
import { configure } from "../../../host/config/load";
import { byteTimeUs } from "../../../host/config/wiring";
import { CabledDisplay } from "../../../host/simulation/cabled-display";
import { bootBare } from "./bare";
import { powerOn } from "./chip";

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

/** Wires a powered board to virtual displays. `log` holds all that the displays were sent, and `repliesUs` when each answer ended. */
export function connect(board, configuration) {
  const uartOf = (port) => board.uart[Number(configuration.ports[port].name.slice(-1)) - 1];
  const portOf = (role) => configuration.ports.findIndex((port) => port.role === role);
  const bus = board.i2c[0];
  const simulation = {
    board,
    bus,
    configuration,
    cabledDisplays: configuration.displays.map((display) => new CabledDisplay(display)),
    log: [],
    repliesUs: [],
    onOutput: () => {},
    get nowUs() {
      return board.clock.micros;
    },
    run: board.run,
    uartFor: (role) => uartOf(portOf(role)),
    send: (role, bytes, notBeforeUs = 0) =>
      uartOf(portOf(role)).receive(bytes, byteTimeUs(configuration.ports[portOf(role)]), notBeforeUs),
  };
  const record = (entry) => {
    simulation.log.push(entry);
    simulation.onOutput(entry);
  };
  simulation.cabledDisplays.forEach((cabled, index) => {
    const port = portOfDisplay(configuration, index);
    if (port < 0) return bus.present.add(cabled.display.address);
    uartOf(port).onSent = ({ byte, startUs, endUs }) => {
      cabled.receive(byte, startUs, endUs);
      record({ cabled, bytes: [byte], startUs, endUs });
    };
    if (cabled.display.acknowledges)
      cabled.virtual.onReply = (bytes) =>
        simulation.repliesUs.push(uartOf(port).receive(bytes, byteTimeUs(configuration.ports[port])));
  });
  bus.onTransfer = ({ address, bytes, startUs, endUs }) => {
    const cabled = simulation.cabledDisplays.find(({ display }) => display.address === address);
    cabled.receiveI2c(Uint8Array.from(bytes), startUs, endUs);
    record({ cabled, bytes, startUs, endUs });
  };
  return simulation;
}

/** Builds the firmware and boots it cold from flash, with no USB unless asked, as an adapter does. */
export async function bootRp2040(
  settings,
  { usb = false, missCycles = 0, edit = (firmware) => firmware } = {},
) {
  const configuration = settings.settings ? settings : configure({ board: "espruino-rp2040", ...settings });
  if (configuration.board.platform === "rp2040") return bootBare(configuration, { usb });
  const flash = flashWith(edit(await buildEspruino(configuration)));
  const simulation = connect(powerOn({ usb, flash, missCycles }), configuration);
  simulation.board.until(
    () => simulation.cabledDisplays.every(({ receivedUs }) => receivedUs > 0),
    10 * BOOT_US,
  );
  simulation.run(300_000);
  return simulation;
}
