// What firmware/espruino/main.ts is given for one configuration. Port and pin names come from the board's
// data, never from the user.
import { FLAT_BYTES } from "../../../firmware/espruino/cut-input";
import { LONGEST_WAIT_US } from "../../../shared/base/waiting";
import type { Configuration } from "../../config/configuration";
import { byteTimeUs, type ConfiguredPort } from "../../config/wiring";

const BITS_PER_BUS_BYTE = 9;
/** How often a board that polls its UARTs does so while it sleeps. */
const POLL_INTERVAL_US = 5000;
/** Input in a piece this large has filled the FIFO of a board that polls, which overflows without a flag. */
const SMALLEST_FIFO_BYTES = 32;

function setUpUart({ name, baud, tx, rx, parity, dataBits }: ConfiguredPort): string {
  const format = `${dataBits === 8 ? "" : `, bytesize: ${dataBits}`}${parity === "none" ? "" : `, parity: "${parity[0]}"`}`;
  return `${name}.setup(${baud}, { tx: ${tx}, rx: ${rx}${format} });`;
}

/**
 * An RP2040 ORs two pins that select one input, and Espruino leaves a port on its old pins when it is set up on
 * others. So the other pins that can be an input of a port in use become plain inputs. With `true`, a later setup may take them again.
 */
function releaseOtherPins({ ports, bus, board }: Configuration): string[] {
  if (!board.espruino!.hasDriver) return [];
  const inUse = [...ports.flatMap(({ tx, rx }) => [tx, rx]), bus?.scl, bus?.sda];
  const inputs = [
    ...board.uarts.filter(({ name }) => ports.some((port) => port.name === name)).flatMap(({ rx }) => rx),
    ...board.i2c.filter(({ name }) => name === bus?.name).flatMap(({ scl, sda }) => [...scl, ...sda]),
  ];
  return [...new Set(inputs)]
    .filter((pin) => !inUse.includes(pin))
    .map((pin) => `pinMode(${pin}, "input_pullup", true);`);
}

/** Source lines that set the ports up and start the loop. */
export function loopStart(configuration: Configuration): string[] {
  const { ports, bus, board } = configuration;
  const { thumb, isStm32 } = board.espruino!;
  const mayBeCut = isStm32 ? "isCutOnStm32" : thumb ? "() => true" : "watchForCuts()";
  return [
    'import { start } from "./firmware/espruino/main";',
    'import { isCutOnStm32, watchForCuts } from "./firmware/espruino/cut-input";',
    ...releaseOtherPins(configuration),
    ...ports.map(setUpUart),
    bus ? `${bus.name}.setup({ scl: ${bus.scl}, sda: ${bus.sda}, bitrate: ${bus.bitrateHz} });` : "",
    `start([${ports.map(({ name }) => name).join(", ")}], ${mayBeCut});`,
  ];
}

/** espruino.d.ts says what each means. */
export function loopConstants({ ports, bus, board }: Configuration): Record<string, string> {
  const { polledFifoBytes, silentDataNack, thumb } = board.espruino!;
  const inputs = ports.filter(({ role }) => role === "pos" || role === "scanner");
  const fifoUs = polledFifoBytes * Math.min(...inputs.map(byteTimeUs), 1e6);
  return {
    BUS: bus?.name ?? "undefined",
    BUS_BYTE_US: String(bus && silentDataNack ? Math.floor((BITS_PER_BUS_BYTE * 1e6) / bus.bitrateHz) : 0),
    SUSPECT_BYTES: String(thumb ? SMALLEST_FIFO_BYTES : FLAT_BYTES),
    LONGEST_SLEEP_US: String(
      fifoUs > 0 && fifoUs < 2 * POLL_INTERVAL_US ? Math.floor(fifoUs / 4) : LONGEST_WAIT_US,
    ),
  };
}
