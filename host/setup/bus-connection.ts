// The wires of the I2C bus. Its displays run at 5 V.
import type { Pinout } from "../../boards/pinouts";
import type { Configuration } from "../config/configuration";
import type { Bus } from "../config/wiring";
import { formatSize } from "../support/size";
import { deviceOf, groundPin, headerPin, signalPin, type Connection, type Lead } from "./leads";

/** An allowance for an LCD with its backlight. The module's own data sheet decides. */
const DISPLAY_AMPERES = 0.2;
/** A computer's USB port gives 0.5 A, and the board needs some of that. */
const MOST_DISPLAYS_ON_USB = 2;

const SHIFTER = "I2C level shifter";
const SHIFTER_PART = "Two-way I2C level shifter: a BSS138 module with pull-up resistors";
const RESISTOR_PART = "Resistor of 4.7 kΩ, unless a display has pull-up resistors";
/** As the usual modules are printed: LV is the low voltage's side, and HV the high one's. */
const TERMINALS: Record<string, Lead["shifter"]> = {
  "3V3": { near: "LV" },
  SCL: { near: "LV1", far: "HV1" },
  SDA: { near: "LV2", far: "HV2" },
  GND: { near: "GND", far: "GND" },
  POWER: { near: "HV", far: "HV" },
};

type BoardPins = Record<"3V3" | "SCL" | "SDA" | "GND" | "POWER", string>;
const COMPUTER_PINS: BoardPins = { "3V3": "3.3 V", SCL: "SCL", SDA: "SDA", GND: "GND", POWER: "5 V" };

const RASPBERRY_PI_BUS = "/dev/i2c-1";
const RASPBERRY_PI_PINS =
  "On a Raspberry Pi's header, 3.3 V is pin 1, 5 V pin 2, SDA pin 3, SCL pin 5 and GND pin 6.";

function boardPins({ scl, sda }: Bus, pinout: Pinout): BoardPins {
  return {
    "3V3": headerPin(pinout, pinout.threeVolts),
    SCL: signalPin(pinout, scl!, "SCL"),
    SDA: signalPin(pinout, sda!, "SDA"),
    GND: groundPin(pinout, scl!),
    POWER: headerPin(pinout, pinout.fiveVolts),
  };
}

function leadsOf(pins: BoardPins, isShifted: boolean, supply: string | undefined, powerPin: string): Lead[] {
  const leads: Lead[] = [
    ...(["SCL", "SDA", "GND"] as const).map((signal) => ({ signal, board: pins[signal], device: signal })),
    { signal: "POWER", ...(supply ? { supply } : { board: pins.POWER }), device: powerPin },
  ];
  if (!isShifted) return leads;
  return [{ signal: "3V3", board: pins["3V3"] } as const, ...leads].map((lead) => ({
    ...lead,
    shifter: TERMINALS[lead.signal],
  }));
}

export function busConnection(bus: Bus, configuration: Configuration): Connection {
  const { pinout, fiveVoltTolerant } = configuration.board;
  const displays = configuration.displays.filter(({ address }) => address !== undefined);
  const amperes = Math.ceil(displays.length * DISPLAY_AMPERES);
  const supply = displays.length > MOST_DISPLAYS_ON_USB ? `Supply of 5 V, ${amperes} A` : undefined;
  const powerPins = new Set(displays.map(({ record }) => record.connector.power?.terminal ?? "5 V"));
  return {
    port: bus.name,
    format: `${bus.bitrateHz / 1000} kHz`,
    shifter: fiveVoltTolerant ? undefined : SHIFTER,
    leads: leadsOf(
      pinout ? boardPins(bus, pinout) : COMPUTER_PINS,
      !fiveVoltTolerant,
      supply,
      [...powerPins].join(" or "),
    ),
    bridges: [],
    devices: displays.map(deviceOf),
    advice: [
      ...(bus.name === RASPBERRY_PI_BUS ? [RASPBERRY_PI_PINS] : []),
      fiveVoltTolerant
        ? "Put a resistor of 4.7 kΩ from SCL to 5 V and one from SDA to 5 V, unless a display has them."
        : "The level shifter has the pull-up resistors that the bus needs.",
      ...(supply
        ? [
            "USB cannot power this many displays. Join their supply's minus to GND, and keep its plus off the board.",
          ]
        : []),
    ],
    parts: [
      ...displays.map((display) => `${display.facts.title} ${formatSize(display)}`),
      ...(fiveVoltTolerant ? [RESISTOR_PART, RESISTOR_PART] : [SHIFTER_PART]),
      ...(supply ? [`${supply}, for the displays on I2C`] : []),
    ],
  };
}
