// No board will tell us of a wrong register, so each is compared with the Pico SDK's headers.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as driverRegisters from "../../../firmware/rp2040/registers";
import * as residentRegisters from "../../../firmware/rp2040/resident/registers";

const registers = { ...driverRegisters, ...residentRegisters };
const SDK = process.env.PICO_SDK_PATH;
/** For each enum: its header, and what may stand before and after a member's name there. The first match counts. */
const HEADERS = {
  Base: ["addressmap", "", ["_BASE"]],
  Alias: ["addressmap", "REG_ALIAS_", ["_BITS"]],
  Irq: ["intctrl", "", [""]],
  Sio: ["sio", "SIO_"],
  M0Plus: ["m0plus", "M0PLUS_"],
  Resets: ["resets", "RESETS_"],
  Pll: ["pll", "PLL_"],
  IoBank0: ["io_bank0", "IO_BANK0_"],
  PadsBank0: ["pads_bank0", "PADS_BANK0_"],
  Uart: ["uart", "UART_"],
  I2c: ["i2c", "I2C_"],
  Timer: ["timer", "TIMER_"],
  Psm: ["psm", "PSM_"],
  Clocks: ["clocks", "CLOCKS_"],
  Xosc: ["xosc", "XOSC_"],
  IoQspi: ["io_qspi", "IO_QSPI_"],
  Sysinfo: ["sysinfo", "SYSINFO_"],
  Usb: ["usb", "USB_"],
  UsbDpram: ["usb_device_dpram", "USB_DEVICE_DPRAM_"],
  Watchdog: ["watchdog", "WATCHDOG_"],
  Ssi: ["ssi", "SSI_"],
};

function macrosOf(header) {
  const folder = `${SDK}/src/rp2040/hardware_regs/include/hardware`;
  const text = ["platform_defs", `regs/${header}`].map((name) => readFileSync(`${folder}/${name}.h`, "utf8"));
  return new Map(
    [...text.join("").matchAll(/^#define (\w+) +(.+)/gm)].map(([, name, value]) => [name, value]),
  );
}

/** A macro is a number, a shift of two or a difference of two. */
function valueOf(name, macros) {
  const [a, operator, b] = macros
    .get(name)
    .replaceAll("_u", "")
    .match(/\w+|<<|-/g);
  const [left, right] = [a, b].map((term) => (macros.has(term) ? valueOf(term, macros) : Number(term)));
  return operator === "<<" ? left << right : operator === "-" ? left - right : left;
}

test("every block of registers has a header to be compared with", () => {
  expect(Object.keys(registers).sort()).toEqual(Object.keys(HEADERS).sort());
});

describe.skipIf(!SDK)("the SDK agrees", () => {
  test.each(Object.keys(HEADERS))("with every member of %s", (block) => {
    const [header, prefix, suffixes = ["_OFFSET", "_BITS", ""]] = HEADERS[block];
    const macros = macrosOf(header);
    const members = Object.entries(registers[block]).filter(([, value]) => typeof value === "number");
    const inSdk = members.map(([member]) => {
      const name = suffixes.map((suffix) => prefix + member + suffix).find((macro) => macros.has(macro));
      return [member, name && valueOf(name, macros) | 0];
    });
    expect(members.length).toBeGreaterThan(1);
    expect(members).toEqual(inSdk);
  });
});
