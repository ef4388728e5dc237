// A serial port through which real till software drives the workbench, and gets the board's answers.
import { ReopeningPort } from "../devices/runtime/reopening-port";
import { messageOf, PolebridgeError } from "../support/errors";
import type { Workbench } from "./workbench";

export class TillPort {
  private port: ReopeningPort | undefined;

  constructor(
    private readonly name: string,
    private readonly beforeInput: () => void,
  ) {}

  /** The port stays open from one workbench to the next, unless its format changes. */
  async connect(workbench: Workbench): Promise<void> {
    const { wiring, notices } = workbench;
    const index = wiring.portOf("pos");
    if (index < 0)
      throw new PolebridgeError("BAD_USAGE", "--port needs a till. Add `pos` to the configuration.");
    const wanted = { ...wiring.configuration.ports[index], name: this.name };
    const old = this.port?.configured;
    if (
      !old ||
      old.baud !== wanted.baud ||
      old.parity !== wanted.parity ||
      old.dataBits !== wanted.dataBits
    ) {
      await this.close();
      // Only the first time can the name be mistyped.
      this.port = await ReopeningPort.open(wanted, undefined, old !== undefined);
    }
    const port = this.port!;
    let lastRefusal = "";
    port.onChange = () => notices.add(port.loss?.message ?? `${this.name} is back.`);
    port.onData = (bytes) => {
      this.beforeInput();
      try {
        workbench.receive(bytes);
        lastRefusal = "";
      } catch (error) {
        if (messageOf(error) !== lastRefusal)
          notices.add(`Input from ${this.name} is dropped. ${messageOf(error)}`);
        lastRefusal = messageOf(error);
      }
    };
    wiring.fromBoard[index].listeners.push((byte) => void port.write(Uint8Array.of(byte)));
  }

  async close(): Promise<void> {
    await this.port?.close();
  }
}
