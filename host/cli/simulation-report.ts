// What `simulate` and `translate` both do once a simulation has run.
import { Option } from "commander";
import { PolebridgeError } from "../support/errors";
import { OutputFile, type Input } from "../support/output-file";
import type { SimulatedWiring } from "../simulation/simulated-wiring";
import { violationsOf } from "../simulation/simulation";
import { logWires } from "../simulation/wire-log";
import { toVcd } from "../capture/wire/vcd";

export function vcdOption(): Option {
  return new Option("--vcd <file>", "also write the UART and I2C lines as a VCD, for PulseView");
}

/** Call it before the simulation runs. Call the function that it returns afterwards, to report. */
export function watchSimulation(
  wiring: SimulatedWiring,
  vcdPath: string | undefined,
  inputs: Input[],
): () => void {
  const vcd = vcdPath === undefined ? undefined : new OutputFile(vcdPath, inputs);
  const wires = vcd ? logWires(wiring) : [];
  return () => {
    vcd?.write(toVcd(wires));
    const [first] = violationsOf(wiring);
    if (first !== undefined)
      throw new PolebridgeError("REFUSED", `A virtual display was sent what its manual forbids: ${first}`);
  };
}
