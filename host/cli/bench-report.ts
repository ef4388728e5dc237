// What `simulate` and `translate` both do once a bench has run.
import { Option } from "commander";
import { PolebridgeError } from "../errors";
import { writeWhole } from "../files";
import type { Bench } from "../simulation/bench";
import { violationsOf } from "../simulation/testbed";
import { logWires } from "../simulation/wire-log";
import { toVcd } from "../wire/vcd";

export function vcdOption(): Option {
  return new Option("--vcd <file>", "also write the UART and I2C lines as a VCD, for PulseView");
}

/** Call it before the bench runs, and its result after. */
export function watchBench(bench: Bench, vcdPath: string | undefined): () => void {
  const wires = vcdPath === undefined ? [] : logWires(bench);
  return () => {
    if (vcdPath !== undefined) writeWhole(vcdPath, toVcd(wires));
    const [first] = violationsOf(bench);
    if (first !== undefined)
      throw new PolebridgeError("REFUSED", `A virtual display was sent what its manual forbids: ${first}`);
  };
}
