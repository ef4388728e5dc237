import { Health } from "../../../shared/output/pacer";
import { portOfDisplay, type Configuration } from "../../config/configuration";
import { PolebridgeError } from "../../support/errors";
import { hex } from "../../support/hex";

/** Nothing for a display that answers, or cannot. */
export function displayFailure(
  configuration: Configuration,
  index: number,
  health: Health,
): PolebridgeError | undefined {
  if (health !== Health.Silent && health !== Health.Refusing) return undefined;
  const { record, facts, i2c, baud } = configuration.displays[index];
  if (i2c !== undefined)
    return new PolebridgeError(
      "NO_ANSWER",
      `Nothing answers at ${hex(i2c)} on ${configuration.bus!.name}. ${record.bus!.silenceRemedy}`,
    );
  const display = `The ${facts.title} on ${configuration.ports[portOfDisplay(configuration, index)].name}`;
  if (health === Health.Refusing)
    return new PolebridgeError(
      "REFUSED",
      `${display} refuses the command (NAK). Check the cable, and that it is set to ${baud} baud.`,
    );
  return new PolebridgeError(
    "NO_ANSWER",
    `${display} does not answer at ${baud} baud. Check its power, cable and baud rate. ${record.silenceRemedy ?? ""}`.trim(),
  );
}
