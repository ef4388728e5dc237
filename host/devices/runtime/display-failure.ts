import { Health } from "../../../shared/output/pacer";
import { portOfDisplay, type Configuration } from "../../config/configuration";
import { hex } from "../../config/display";
import { PolebridgeError } from "../../support/errors";

/** Nothing for a display that answers, or cannot. */
export function displayFailure(
  configuration: Configuration,
  index: number,
  health: Health,
): PolebridgeError | undefined {
  if (health !== Health.Silent && health !== Health.Refusing) return undefined;
  const { facts, address, baud } = configuration.displays[index];
  if (address !== undefined)
    return new PolebridgeError(
      "NO_ANSWER",
      `Nothing answers at ${hex(2 * address)} on ${configuration.bus!.name}. Check the display's power and address bridges, and that its jumper 1 is open.`,
    );
  const display = `The ${facts.title} on ${configuration.ports[portOfDisplay(configuration, index)].name}`;
  if (health === Health.Refusing)
    return new PolebridgeError(
      "REFUSED",
      `${display} refuses the command (NAK). Check the cable, and that it is set to ${baud} baud.`,
    );
  return new PolebridgeError(
    "NO_ANSWER",
    `${display} does not answer at ${baud} baud. Check its power, cable and baud rate. In ESC/POS mode its type is bd202-escpos; if its transmit line is not wired, set ack=false.`,
  );
}
