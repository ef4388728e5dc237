import { describe } from "vitest";
import { testEspruinoPico } from "../../firmware/espruino-pico-cases";
import { bootPico, canEmulateStm32 } from "./board";

describe.skipIf(!canEmulateStm32)("on the Espruino Pico's own firmware", { timeout: 900_000 }, () =>
  testEspruinoPico(bootPico),
);
