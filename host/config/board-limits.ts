// Settings that a board's own firmware refuses, or changes without an error. A build checks them, and
// loading a configuration does not: a board that was flashed with one must still answer `status`.
import type { Board } from "../../boards/board";
import { PolebridgeError } from "../support/errors";
import type { Configuration } from "./configuration";
import { nameOf, type Problem } from "./problems";
import type { Bus, ConfiguredPort } from "./wiring";

function checkPort(board: Board, port: ConfiguredPort, problems: Problem[]): void {
  const { path, name, baud } = port;
  const { leastBaud = 0 } = board.uarts.find((uart) => uart.name === name) ?? {};
  if (board.bauds && !board.bauds.includes(baud))
    problems.push({
      path: [...path, "baud"],
      text: `cannot be ${baud} on the ${board.title}, which takes only ${board.bauds.join(", ")}.`,
    });
  if (baud < leastBaud)
    problems.push({
      path: [...path, "baud"],
      text: `cannot be ${baud} on the ${board.title}, whose ${name} takes ${leastBaud} or more.`,
    });
  if (board.sevenBitsNeedParity && port.dataBits === 7 && port.parity === "none")
    problems.push({
      path: [...path, "dataBits"],
      text: `cannot be 7 without parity on the ${board.title}, which takes 7 bits with even or odd parity, or 8 bits.`,
    });
}

function checkBus({ title, i2cBitrateHz }: Board, { bitrateHz }: Bus, problems: Problem[]): void {
  if (i2cBitrateHz !== undefined && bitrateHz !== i2cBitrateHz)
    problems.push({
      path: ["i2c", "bitrateHz"],
      text: `cannot be ${bitrateHz} on the ${title}, which takes only ${i2cBitrateHz}.`,
    });
}

export function checkBoardLimits({ board, ports, bus }: Configuration): void {
  const problems: Problem[] = [];
  for (const port of ports) checkPort(board, port, problems);
  if (bus) checkBus(board, bus, problems);
  if (problems.length > 0)
    throw new PolebridgeError(
      "BAD_CONFIGURATION",
      problems.map(({ path, text }) => `${nameOf(path)} ${text}`).join("\n"),
    );
}
