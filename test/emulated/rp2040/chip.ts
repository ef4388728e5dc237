// Real Espruino on an emulated RP2040, with the flash timing that rp2040js lacks. All times are
// emulated microseconds, and repeat exactly.
import { readFileSync } from "node:fs";
import { Simulator, USBCDC } from "rp2040js";
import { wireUp } from "./peripherals";
import { Profile } from "./profile";

export const canEmulateRp2040 = Boolean(process.env.ESPRUINO_RP2040_IMAGE && process.env.RP2040_BOOTROM);
/** What a flash cache miss is estimated to cost. */
export const MISS_CYCLES = 56;

const CYCLE_NS = 8; // 125 MHz
const SECTOR_ERASE_US = 45_000; // assumed, typical of QSPI flash
const PAGE_PROGRAM_US = 400;
const FLASH_START = 0x10000000;
const VBUS_PIN = 24;

/** Stand-ins for the boot ROM's flash routines, keyed by entry address. */
function flashRoutines(rom, mcu, clock, onWrite) {
  const entry = (code) => {
    for (let at = rom.readUInt16LE(0x14); rom.readUInt16LE(at); at += 4)
      if (rom.toString("latin1", at, at + 2) === code) return rom.readUInt16LE(at + 2) & ~1;
  };
  const r = mcu.core.registers;
  const routines = new Map(["IF", "EX", "FC", "CX"].map((code) => [entry(code), () => {}]));
  routines.set(entry("RE"), () => {
    mcu.flash.fill(0xff, r[0], r[0] + r[1]);
    clock.tick((r[1] / 4096) * SECTOR_ERASE_US * 1000);
    onWrite();
  });
  routines.set(entry("RP"), () => {
    for (let i = 0; i < r[2]; i++) mcu.flash[r[0] + i] &= mcu.readUint8(r[1] + i);
    clock.tick((r[2] / 256) * PAGE_PROGRAM_US * 1000);
    onWrite();
  });
  return routines;
}

/** An estimate of flash cache misses (16 KB, 2-way, 8-byte lines); rp2040js charges none. */
function cacheMisses(mcu, missCycles) {
  const tags = new Int32Array(2048).fill(-1);
  let owed = 0;
  for (const name of ["readUint8", "readUint16", "readUint32"]) {
    const read = mcu[name].bind(mcu);
    mcu[name] = (address) => {
      const line = address >>> 3;
      const set = (line & 1023) * 2;
      if (address >>> 24 === 0x10 && tags[set] !== line) {
        if (tags[set + 1] !== line) owed += missCycles;
        tags[set + 1] = tags[set];
        tags[set] = line;
      }
      return read(address);
    };
  }
  return () => {
    const cycles = owed;
    owed = 0;
    return cycles;
  };
}

/** `usb: false` is a board with no PC; `flash` is an earlier board's `flashContents()`. */
export function powerOn({ usb = true, flash = undefined, missCycles = 0 } = {}) {
  const { rp2040: mcu, clock } = new Simulator();
  const { core } = mcu;
  const rom = readFileSync(process.env.RP2040_BOOTROM);
  mcu.loadBootrom(new Uint32Array(Uint8Array.from(rom).buffer));
  mcu.flash.set(flash ?? readFileSync(process.env.ESPRUINO_RP2040_IMAGE));
  mcu.gpio[VBUS_PIN].setInputValue(usb);
  const quiet = () => {};
  const info = (_, text) => {
    if (text === "SEV") core.eventRegistered = true; // rp2040js only logs this instruction
  };
  mcu.logger = { debug: quiet, info, warn: quiet, error: quiet };
  mcu.onBreak = () => {
    throw new Error(`firmware halted at 0x${core.PC.toString(16)}`);
  };
  const routines = flashRoutines(rom, mcu, clock, () => board.onFlashWrite());
  const stalls = missCycles ? cacheMisses(mcu, missCycles) : () => 0;
  const cdc = usb ? new USBCDC(mcu.usbCtrl) : null;
  let exception = 0;

  const board = {
    mcu,
    clock,
    ...wireUp(mcu, clock),
    profile: new Profile(),
    consoleOutput: "",
    onFlashWrite: quiet,
    flashContents: () => mcu.flash.slice(0, 2 << 20),
    run(us) {
      const end = clock.nanos + us * 1000;
      while (clock.nanos < end) {
        if (core.waiting) {
          const left = end - clock.nanos;
          clock.tick(clock.nextAlarm ? Math.min(clock.nanosToNextAlarm, left) : left);
          continue;
        }
        const routine = core.PC < 0x4000 && routines.get(core.PC & ~1);
        if (routine) {
          routine();
          core.PC = core.LR & ~1;
        } else clock.tick((core.executeInstruction() + stalls()) * CYCLE_NS);
        if (core.IPSR !== exception) board.profile.change((exception = core.IPSR), clock.micros);
      }
    },
    until(done, limitUs = 30e6) {
      const end = clock.micros + limitUs;
      while (!done()) {
        if (clock.micros > end) throw new Error("the board did not answer in time");
        board.run(200);
      }
    },
    type(text) {
      for (const byte of Buffer.from(text, "latin1")) {
        board.until(() => !cdc.txFIFO.full);
        cdc.sendSerialByte(byte);
      }
    },
    /** Runs one line of JavaScript on the USB console and returns what it printed. */
    evaluate(line) {
      board.consoleOutput = "";
      board.type(`\x10${line}\n\x10print("<"+"END>")\n`);
      board.until(() => board.consoleOutput.includes("<END>"));
      return board.consoleOutput
        .split("<END>")[0]
        .replace(/\r|\x1b\[J|^>|>$/gm, "")
        .trim();
    },
    /** Writes a file to Storage; `.bootcde` runs at the next power-on. */
    store(name, contents) {
      for (let at = 0; at < contents.length; at += 768) {
        const piece = contents.subarray(at, at + 768).toString("base64");
        const said = board.evaluate(
          `require("Storage").write("${name}",atob("${piece}"),${at}${at ? "" : `,${contents.length}`});`,
        );
        if (said) throw new Error(said);
      }
    },
  };

  core.PC = FLASH_START;
  if (cdc) {
    let connected = false;
    cdc.onDeviceConnected = () => (connected = true);
    cdc.onSerialData = (data) => (board.consoleOutput += Buffer.from(data).toString("latin1"));
    board.until(() => connected);
    board.run(5000);
  }
  return board;
}
