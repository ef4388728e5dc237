import { HorterLcd } from "./lcd";
import { demand } from "../common/rules";
import { StrictDisplay } from "../common/strict-display";
import type { Appearance } from "../common/virtual-display";
import type { LcdSettings } from "../common/lcd";

const END_SILENCE_US = 5_000;
/** Half the silence that ends a transmission: the manual gives no tolerance for the board's timer. */
const RISKY_PAUSE_US = 2_500;
const TRANSMISSION_GAP_US = 10_000;
const ROUNDING_US = 1;
const MAX_TRANSMISSION_BYTES = 255;
/** Nine clocks at 100 kHz. */
const SHORTEST_I2C_BYTE_US = 90;

const ANY_CONFIGURATION = /\\SE:/i;
const LONE_CONFIGURATION = /^\\(SE:[^\\;]*);?$/i;
const COM_SETTING = /^SE:COM,(00300|01200|02400|09600|19200|38400|57600),8,[NEO],1$/i;
const LCD_SETTING = /^SE:LCD,(0[1-9]|1[0-3])$/i;
/** A command, then the text behind its semicolon. */
const COMMAND_AND_TEXT = /\\([^\\;]*);?([^\\]*)/g;
const SEMICOLON_IN_CHAIN = /\\[^\\;]*;\\/;

/** A Horter board: it collects a whole transmission, then executes it. */
export class VirtualHorter extends StrictDisplay<LcdSettings> {
  private lcd = new HorterLcd(this.options);
  private received: number[] = [];
  private lastEndUs = -Infinity;

  receive(byte: number, startUs: number, endUs: number): void {
    this.advanceTo(startUs);
    const pauseUs = startUs - this.lastEndUs;
    if (this.received.length === 0) {
      this.checkGap(startUs);
    } else if (pauseUs >= RISKY_PAUSE_US) {
      this.report(startUs, `a pause of ${Math.round(pauseUs)} us risks ending the transmission`);
    }
    this.received.push(byte);
    this.lastEndUs = endUs;
  }

  receiveI2c(bytes: Uint8Array, startUs: number, endUs: number): void {
    // An address alone only asks whether the board is there.
    if (bytes.length === 0) return;
    this.checkGap(startUs);
    if (endUs - startUs < (1 + bytes.length) * SHORTEST_I2C_BYTE_US - ROUNDING_US) {
      this.report(startUs, "the I2C clock is faster than 100 kHz");
    }
    this.received = [...bytes];
    this.lastEndUs = endUs;
    this.endTransmission(endUs);
  }

  advanceTo(nowUs: number): void {
    const timeoutUs = this.lastEndUs + END_SILENCE_US;
    if (this.received.length > 0 && nowUs >= timeoutUs) this.endTransmission(timeoutUs);
  }

  /** With no more bytes to come, the silence that ends the transmission is certain. */
  finish(): void {
    this.advanceTo(Infinity);
  }

  powerCycle(): void {
    this.lcd = new HorterLcd(this.options);
    this.received = [];
    this.lastEndUs = -Infinity;
  }

  appearance(): Appearance {
    return this.lcd.appearance();
  }

  private checkGap(startUs: number): void {
    const gapUs = startUs - this.lastEndUs;
    if (gapUs >= TRANSMISSION_GAP_US - ROUNDING_US) return;
    this.report(startUs, `only ${Math.round(gapUs)} us between transmissions; leave ${TRANSMISSION_GAP_US}`);
  }

  private endTransmission(atUs: number): void {
    const text = Buffer.from(this.received.splice(0)).toString("latin1");
    this.enforce(
      atUs,
      () => `"${text.replace(/\p{Control}/gu, "\ufffd")}"`,
      () => this.execute(text),
    );
  }

  private execute(transmission: string): void {
    demand(transmission.length <= MAX_TRANSMISSION_BYTES, `more than ${MAX_TRANSMISSION_BYTES} bytes`);
    demand(!/[\x00-\x1f]/.test(transmission), "the manual does not list the bytes below 20");
    if (ANY_CONFIGURATION.test(transmission)) return this.configure(transmission);

    const [leadingText] = transmission.split("\\", 1);
    if (leadingText !== "") this.lcd.clear();
    this.lcd.print(leadingText);
    for (const [, command, text] of transmission.matchAll(COMMAND_AND_TEXT)) {
      this.lcd.execute(command.toUpperCase());
      this.lcd.print(text);
    }
    demand(!SEMICOLON_IN_CHAIN.test(transmission), "a chain of commands has one semicolon, at its end");
  }

  /** The board stores the setting and resets. The model keeps the module that it was created with. */
  private configure(transmission: string): void {
    const setting = LONE_CONFIGURATION.exec(transmission)?.[1];
    demand(setting !== undefined, "a configuration must be sent alone");
    demand(COM_SETTING.test(setting) || LCD_SETTING.test(setting), "the manual has no such configuration");
    this.storedWrites++;
    this.lcd = new HorterLcd(this.options);
  }
}
