import type { Configuration } from "../../config/configuration";
import type { SelftestStep } from "../../displays/common/selftest";
import type { Drivers } from "../runtime/devices";
import { CommandSender } from "./command-sender";
import { prepareCall } from "./commands";
import { showScreens } from "./direct-display";

export function performStep(
  configuration: Configuration,
  step: SelftestStep,
  drivers?: Drivers,
): Promise<void> {
  const { screens, commands = [] } = step;
  if (screens) return showScreens(configuration, screens, drivers);
  const sendAll = async (sender: CommandSender): Promise<void> => {
    for (const text of commands) await prepareCall(sender.display, text.split(" ")).deliver(sender);
  };
  return CommandSender.using(configuration, sendAll, drivers);
}
