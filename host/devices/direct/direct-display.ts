// Text on a display wired to this computer, painted by the same core that runs on a board.
import { demandAnswer, isBusy, type DisplayOutput } from "../../../shared/output/display-output";
import { showText } from "../../../shared/selector/selector";
import type { Configuration } from "../../config/configuration";
import { PolebridgeError } from "../../support/errors";
import { layOutText } from "../../config/text-layout";
import { repertoireOf } from "../../toolchain/plan/core";
import { realTimeUs, waitUntil } from "../runtime/clock";
import { closeDevices, openDevices, type Devices, type Drivers } from "../runtime/devices";
import { displayFailure } from "../runtime/display-failure";
import { HostBridge } from "../runtime/host-bridge";
import { settingsImage } from "../../toolchain/images/settings-image";
import { requirePort } from "./target";

/** A display that fails is tried again for this long, since the fault may be a busy computer's. */
const PATIENCE_US = 2_000_000;
const LEAST_PAINT_LIMIT_US = 20_000_000;
/** More than any paint has. */
const PAINT_BYTES = 400;

/** Calls run one after another. From the first text on, the display is refreshed until closed. */
export class DirectDisplay {
  private readonly repertoire;
  private bridge: HostBridge | undefined;
  private last: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  private constructor(
    private readonly configuration: Configuration,
    private readonly devices: Devices,
  ) {
    this.repertoire = repertoireOf(configuration);
  }

  /** Sends nothing yet. */
  static async open(configuration: Configuration, drivers?: Drivers): Promise<DirectDisplay> {
    return new DirectDisplay(configuration, await openDevices(requirePort(configuration), drivers));
  }

  /** Resolves once the last byte has left, and has been acknowledged by a display that does so. */
  show(lines: readonly string[]): Promise<void> {
    return this.inTurn(async () => {
      if (this.isClosed) throw new PolebridgeError("BAD_USAGE", "The display is closed. Open it again.");
      const bridge = this.hand(layOutText(lines, this.configuration.displays[0], this.repertoire));
      await this.awaitPaint(bridge);
      await bridge.drain();
      if (this.loss) throw this.loss;
    });
  }

  close(): Promise<void> {
    return this.inTurn(async () => {
      if (this.isClosed) return;
      this.isClosed = true;
      await (this.bridge?.close() ?? closeDevices(this.devices));
    });
  }

  private get loss(): PolebridgeError | undefined {
    return this.devices.ports[0]?.loss;
  }

  private inTurn(call: () => Promise<void>): Promise<void> {
    const result = this.last.then(call);
    this.last = result.catch(() => {});
    return result;
  }

  private hand(cells: Uint8Array): HostBridge {
    const { configuration, devices, repertoire } = this;
    this.bridge ??= new HostBridge(configuration, devices, {
      settings: settingsImage(configuration, repertoire),
      catalog: "",
    });
    const { node, outputs } = this.bridge;
    showText(node.core.bridge.selector.contents[0], cells, 0, 0);
    demandAnswer(outputs[0], node.nowUs);
    node.wake();
    return this.bridge;
  }

  private failureOf({ pacer }: DisplayOutput, startUs: number): PolebridgeError | undefined {
    const hasGivenUp = pacer.failed && realTimeUs() - startUs > PATIENCE_US;
    return this.loss ?? (hasGivenUp ? displayFailure(this.configuration, 0, pacer.health) : undefined);
  }

  private async awaitPaint({ outputs: [output] }: HostBridge): Promise<void> {
    const startUs = realTimeUs();
    const { byteUs, frameGapUs } = output.pacer.timing;
    let failure: PolebridgeError | undefined;
    const hasEnded = (): boolean => {
      failure = this.failureOf(output, startUs);
      return failure !== undefined || !(output.pacer.failed || isBusy(output));
    };
    if (!(await waitUntil(hasEnded, LEAST_PAINT_LIMIT_US + PAINT_BYTES * (byteUs + frameGapUs))))
      throw new PolebridgeError(
        "PORT_FAILED",
        "The display's paint keeps being interrupted. Check the cable.",
      );
    if (failure) throw failure;
  }
}

/** Shows one screen after another, and closes the display again. */
export async function showScreens(
  configuration: Configuration,
  screens: readonly (readonly string[])[],
  drivers?: Drivers,
): Promise<void> {
  const display = await DirectDisplay.open(
    { ...configuration, comingText: screens.flat().join("") },
    drivers,
  );
  try {
    for (const lines of screens) await display.show(lines);
  } finally {
    await display.close();
  }
}
