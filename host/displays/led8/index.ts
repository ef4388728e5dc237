import * as encoder from "../../../shared/displays/led8/encoder";
import { LED8 } from "../../../shared/displays/led8/facts";
import * as painter from "../../../shared/displays/led8/painter";
import { choice } from "../../support/fields";
import { baudOf, command, wholeText, type CommandTable } from "../common/command";
import { UNNUMBERED } from "../common/connector";
import { digits, LABEL } from "../common/digit-parameters";
import { digitsPainter } from "../common/painting";
import type { ConfiguredDisplay, DisplayRecord, SettingsOf } from "../common/record";
import { lineRemedy, type SelftestStep } from "../common/selftest";
import { VirtualLed8 } from "./model";

const SETTINGS = {
  lampCommand: choice(["stx-l", "esc-s"])
    .optional()
    .describe("the command that lights its lamps. Default: stx-l."),
};

type Led8Settings = SettingsOf<typeof SETTINGS>;
type ConfiguredLed8 = ConfiguredDisplay<Led8Settings>;

function takesEscS({ settings }: ConfiguredLed8): boolean {
  return settings.lampCommand === "esc-s";
}

function commands(display: ConfiguredLed8): CommandTable {
  return {
    clear: command("CLR: blanks the digits", [], encoder.clear),
    cancel: command("CAN: the same", [], encoder.cancel),
    initialize: command("ESC @: blanks the digits and resets the modes", [], encoder.initialize),
    "row-start": command("CR: moves the cursor to the left", [], encoder.moveToRowStart),
    number: command("ESC Q A: shows a number", [digits(encoder.CELLS)], wholeText(encoder.showNumber)),
    label: command(
      "STX L, or ESC s by `lampCommand`: lights one lamp",
      [LABEL],
      takesEscS(display) ? encoder.selectLamp : encoder.setLamp,
    ),
    baud: command(
      "STX B: changes the baud rate until it is switched off",
      [baudOf(display)],
      encoder.setBaud,
    ),
  };
}

function selftest(display: ConfiguredLed8): SelftestStep[] {
  const other = takesEscS(display) ? "stx-l" : "esc-s";
  const remedy = `Set \`lampCommand: ${other}\`.`;
  return [
    {
      title: "The line",
      commands: ["initialize", "number 123456.78"],
      expected: "123456.78, filling all eight digits.",
      remedy: lineRemedy(display),
    },
    { title: "A lamp", commands: ["label total"], expected: "The second lamp (total) lit.", remedy },
    {
      title: "Another lamp",
      commands: ["number -0.50", "label change"],
      expected: "-0.50, and only the fourth lamp (change) lit.",
      remedy,
    },
  ];
}

export const led8: DisplayRecord<Led8Settings> = {
  facts: LED8,
  aliases: ["led8n", "led8c", "vfd8c"],
  settings: SETTINGS,
  check: () => {},
  bus: undefined,
  glyphs: () => [],
  extraGlyphs: () => undefined,
  painter: (display, planner) =>
    digitsPainter(planner, {
      digitCells: display.columns,
      writeLabel: takesEscS(display) ? painter.writeLampNumber : painter.writeLampFlags,
      writeOthers: undefined,
    }),
  parts: { "shared/displays/led8/painter": painter },
  model: (options) => new VirtualLed8(options),
  commands,
  selftest,
  probe: undefined,
  silenceRemedy: undefined,
  connector: UNNUMBERED,
  notes: () => ["Power: 5 V, 0.5 A for an LED8N"],
  warnings: () => [
    "An LED8 that has a USB plug and no serial one has a USB serial chip inside. A board cannot drive that: plug it into a computer, and use `board: host`.",
  ],
  look: () => "plain-segments",
};
