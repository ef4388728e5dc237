import type { DiagnosisPlan } from "../../../shared/diagnosis/diagnosis";
import type { Configuration } from "../../config/configuration";
import { AUTO } from "../../config/schema";
import { showsSigns } from "../../config/signs";
import { USB_PORT } from "../../config/wiring";
import { planSignboard } from "./signs";

export function planDiagnosis(configuration: Configuration): DiagnosisPlan {
  const { board, settings, displays, ports } = configuration;
  const posPort = ports.findIndex(({ role }) => role === "pos");
  return {
    signboards: showsSigns(board, settings)
      ? displays.map((display) => planSignboard(display, configuration))
      : [],
    till: {
      findsLine: settings.pos?.baud === AUTO && ports[posPort].name !== USB_PORT,
      findsDialect: settings.pos?.dialect === AUTO,
    },
    posPort,
  };
}
