// What is on a display's glass. That is often less than it was given: one number of the screen, or a shortened row.
import { Request } from "../../../shared/bridge/link/codec";
import { DigitsAt } from "../../../shared/diagnosis/digits-watch";
import type { Fitter } from "../../../shared/screen/fitter";
import { Label } from "../../../shared/screen/lamps";
import { createScreen, type Screen } from "../../../shared/screen/screen";
import { amountsSchema } from "../../config/amounts-schema";
import type { Configuration } from "../../config/configuration";
import type { ResolvedDisplay } from "../../config/display";
import { keepsLog } from "../../config/signs";
import { showableBy } from "../../displays/common/record";
import type { Appearance, Lamps } from "../../displays/common/virtual-display";
import { RELEASE } from "../../support/package-root";
import { parseSize, type Size } from "../../support/size";
import { nearestGlyph } from "../../text/characters/nearest";
import type { Manifest } from "../../toolchain/images/manifest";
import { planFitter } from "../../toolchain/plan/display-output";
import type { LinkClient } from "../adapter/link-client";
import { FAULTS, readDisplayStatus } from "../adapter/status";
import type { DisplayStatus } from "../adapter/status-types";
import { describeAmount, digitsOf, Judge, LABELS, rowsOf, type Judgement } from "./judge";

/** By `Currency` and by `Thanks`. */
const CURRENCIES = ["none", "cny", "usd", "hkd", "all", "rotating"] as const;
const THANKS = ["off", "on", "blinking"] as const;
const INFERRED =
  "This board does not report its digits, so they are worked out from its text. They can differ after damaged data from the till.";
const NO_LAMPS = [0, 0, 0];

export interface Glass extends Pick<Appearance, "screen" | "lamps"> {
  /** Nobody can tell what it shows, so question marks fill `screen`. */
  unknown?: true;
  /** A sentence on why it is blank or unknown, or on how far the picture can be trusted. */
  note?: string;
}

/** `lamps` are the numbers of the label, the currency and the thanks. */
function digitsGlass(
  { record, settings, columns, rows }: ResolvedDisplay,
  digits: string,
  lamps: number[],
): Glass {
  const [label, currency, thanks] = lamps;
  const hasAll = record.model({ ...settings, columns, rows }).appearance().lamps?.currency !== undefined;
  const others: Partial<Lamps> = hasAll ? { currency: CURRENCIES[currency], thanks: THANKS[thanks] } : {};
  return {
    screen: [digits.padStart(digits.includes(".") ? columns + 1 : columns)],
    lamps: { label: LABELS[label], ...others },
  };
}

export function unknownGlass({ columns, rows }: Size, note: string): Glass {
  return { screen: Array<string>(rows).fill("?".repeat(columns)), unknown: true, note };
}

/** Such a service tells only what each display was given. That is on the glass where it has the display's size. */
export function glassOfOlderService(displays: DisplayStatus[], screens: string[][]): Glass[] {
  return displays.map(({ size, health }, index) => {
    const { columns, rows } = parseSize(size);
    const screen = screens[index];
    if (screen.length === rows && screen[0].length === columns && !FAULTS[health]) return { screen };
    return unknownGlass(
      { columns, rows },
      "Not known: the service is older than this command. Start it again with this version.",
    );
  });
}

/** It keeps the tables that it has built, so use one for as long as the adapter's firmware stays. */
export class GlassReader {
  private readonly judges = new Map<boolean, Judge>();
  private readonly fitters = new Map<string, Fitter>();

  constructor(
    private readonly link: LinkClient,
    private readonly manifest: Manifest,
  ) {}

  async read(): Promise<Glass[]> {
    const glass: Glass[] = [];
    for (const index of this.manifest.configuration.displays.keys()) glass.push(await this.readOne(index));
    return glass;
  }

  private async readOne(index: number): Promise<Glass> {
    const { configuration } = this.manifest;
    const display = configuration.displays[index];
    const { health, showing } = await readDisplayStatus(this.link, this.manifest, index);
    if (FAULTS[health]) return unknownGlass(display, `Not known: ${FAULTS[health]}`);
    const [columns, rows, ...cells] = await this.link.request(Request.Screen, [index]);
    const given = createScreen(columns, rows);
    given.cells.set(cells);
    if (display.facts.text) return this.textGlass(display, given);
    const judgement = this.judge(given, showing);
    if (!keepsLog(configuration.board)) return this.inferredDigits(display, judgement, showing);
    const glass = await this.reportedDigits(display, index);
    if (judgement.outcome !== "withheld" || glass.screen[0].trim() !== "") return glass;
    return { ...glass, note: "Blank: the amount is withheld. `polebridge log` says why." };
  }

  private async reportedDigits(display: ResolvedDisplay, index: number): Promise<Glass> {
    const answer = [...(await this.link.request(Request.Digits, [index]))];
    return digitsGlass(display, String.fromCharCode(...answer.slice(DigitsAt.Digits)), answer);
  }

  /** For a board that tells only the text which a display of digits was given. */
  private inferredDigits(
    display: ResolvedDisplay,
    { amount, outcome }: Judgement,
    showing: DisplayStatus["showing"],
  ): Glass {
    const { release } = this.manifest;
    if (release !== RELEASE)
      return unknownGlass(
        display,
        `Not known: firmware ${release} does not report its digits. Version ${RELEASE} would show ${describeAmount(amount)}. Use \`polebridge upgrade\`.`,
      );
    const digits = digitsOf(amount, display.columns);
    const label = showing === "scan" ? Label.Price : amount.label;
    const glass = digitsGlass(
      display,
      digits,
      digits ? [label, amount.currency, amount.thanks] : NO_LAMPS.with(2, amount.thanks),
    );
    const withheld =
      outcome === "withheld" ? "Blank: the amount is withheld. `polebridge decode` says why. " : "";
    return { ...glass, note: withheld + INFERRED };
  }

  private judge(given: Screen, showing: DisplayStatus["showing"]): Judgement {
    const { configuration, repertoire } = this.manifest;
    // The board had such an amount as a number, so the installer's rules for the till's text did not apply.
    const isNumber = showing === "scan" || (showing === "pos" && sendsNumbers(configuration));
    if (!this.judges.has(isNumber)) {
      const { settings } = configuration;
      const amounts = isNumber ? amountsSchema.parse({ decimal: settings.prices.decimal }) : settings.amounts;
      this.judges.set(
        isNumber,
        new Judge({ ...configuration, settings: { ...settings, amounts } }, repertoire),
      );
    }
    // A product's name is no part of its price.
    const lastRow = { ...given, rows: 1, cells: given.cells.subarray(-given.columns) };
    return this.judges.get(isNumber)!.judge(showing === "scan" ? lastRow : given);
  }

  private textGlass(display: ResolvedDisplay, given: Screen): Glass {
    const { release, repertoire } = this.manifest;
    const fits = given.columns === display.columns && given.rows === display.rows;
    const showable = new Set(showableBy(display));
    const screen = rowsOf(fits ? given.cells : this.fit(display, given), display.columns, repertoire).map(
      (row) =>
        Array.from(row, (character) => nearestGlyph(character, (glyph) => showable.has(glyph))).join(""),
    );
    const isShortened = given.columns > display.columns || given.rows > display.rows;
    if (!isShortened || release === RELEASE) return { screen };
    return {
      screen,
      note: `Firmware ${release} may shorten this screen in another way. Use \`polebridge upgrade\`.`,
    };
  }

  private fit(display: ResolvedDisplay, given: Screen): Uint8Array {
    const { configuration, repertoire } = this.manifest;
    const key = [display.columns, display.rows, given.columns, given.rows].join();
    if (!this.fitters.has(key)) {
      const plan = planFitter({ ...configuration, displays: [display] }, repertoire, () => [given]);
      this.fitters.set(key, plan!.create(plan!));
    }
    const fitter = this.fitters.get(key)!;
    while (!fitter.fit(fitter, given, display.columns, display.rows));
    return fitter.cells.subarray(0, display.columns * display.rows);
  }
}

function sendsNumbers({ settings }: Configuration): boolean {
  return settings.pos?.dialect === "cd109";
}
