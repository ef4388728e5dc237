// Starts the crystal, both PLLs and the clocks, in the order of the SDK's runtime_init_clocks.
import { readRegister, writeRegister } from "../../thumb/registers";
import { holdInReset, releaseFromReset } from "../chip";
import { Alias, Base, Pll, Resets } from "../registers";
import { Clocks, Watchdog, Xosc } from "./registers";

const CRYSTAL_MHZ = 12;
/** In units of 256 cycles, of which 47 are a millisecond. Some boards' crystals are slow, so the SDK gives them 64 ms. */
const CRYSTAL_DELAY = 47 * 64;
const UNDIVIDED = 1 << Clocks.CLK_SYS_DIV_INT_LSB;

/** 12 MHz x 125 / 6 / 2 is 125 MHz. */
const SYSTEM_FEEDBACK = 125;
const SYSTEM_POST_DIVIDERS = (6 << Pll.PRIM_POSTDIV1_LSB) | (2 << Pll.PRIM_POSTDIV2_LSB);
/** 12 MHz x 100 / 5 / 5 is 48 MHz. */
const USB_FEEDBACK = 100;
const USB_POST_DIVIDERS = (5 << Pll.PRIM_POSTDIV1_LSB) | (5 << Pll.PRIM_POSTDIV2_LSB);

function startCrystal(): void {
  writeRegister(Base.XOSC + Xosc.CTRL, Xosc.CTRL_FREQ_RANGE_VALUE_1_15MHZ);
  writeRegister(Base.XOSC + Xosc.STARTUP, CRYSTAL_DELAY);
  writeRegister(Base.XOSC + Alias.SET + Xosc.CTRL, Xosc.CTRL_ENABLE_VALUE_ENABLE << Xosc.CTRL_ENABLE_LSB);
  while (readRegister(Base.XOSC + Xosc.STATUS) >>> Xosc.STATUS_STABLE_LSB === 0);
}

function startPll(base: number, resetBit: number, feedback: number, postDividers: number): void {
  holdInReset(resetBit);
  releaseFromReset(resetBit);
  writeRegister(base + Pll.CS, 1);
  writeRegister(base + Pll.FBDIV_INT, feedback);
  writeRegister(base + Alias.CLR + Pll.PWR, Pll.PWR_PD | Pll.PWR_VCOPD);
  while (readRegister(base + Pll.CS) >>> Pll.CS_LOCK_LSB === 0);
  writeRegister(base + Pll.PRIM, postDividers);
  writeRegister(base + Alias.CLR + Pll.PWR, Pll.PWR_POSTDIVPD);
}

function selectReference(source: number): void {
  const control = Base.CLOCKS + Clocks.CLK_REF_CTRL;
  writeRegister(control, (readRegister(control) & ~Clocks.CLK_REF_CTRL_SRC) | source);
  while (readRegister(Base.CLOCKS + Clocks.CLK_REF_SELECTED) !== 1 << source);
}

function selectSystem(source: number): void {
  const control = Base.CLOCKS + Clocks.CLK_SYS_CTRL;
  writeRegister(control, (readRegister(control) & ~Clocks.CLK_SYS_CTRL_SRC) | source);
  while (readRegister(Base.CLOCKS + Clocks.CLK_SYS_SELECTED) !== 1 << source);
}

/** For clk_peri and clk_usb. Their source may change only while they are off, or they glitch. */
function startFromFirstSource(control: number): void {
  writeRegister(Base.CLOCKS + Alias.CLR + control, Clocks.CLK_PERI_CTRL_ENABLE);
  writeRegister(Base.CLOCKS + Alias.CLR + control, Clocks.CLK_PERI_CTRL_AUXSRC);
  writeRegister(Base.CLOCKS + Alias.SET + control, Clocks.CLK_PERI_CTRL_ENABLE);
}

export function startClocks(): void {
  writeRegister(Base.CLOCKS + Clocks.CLK_SYS_RESUS_CTRL, 0);
  startCrystal();
  // Nothing may run from a PLL while it is reset.
  selectSystem(Clocks.CLK_SYS_CTRL_SRC_VALUE_CLK_REF);
  selectReference(Clocks.CLK_REF_CTRL_SRC_VALUE_ROSC_CLKSRC_PH);
  startPll(Base.PLL_SYS, Resets.RESET_PLL_SYS, SYSTEM_FEEDBACK, SYSTEM_POST_DIVIDERS);
  startPll(Base.PLL_USB, Resets.RESET_PLL_USB, USB_FEEDBACK, USB_POST_DIVIDERS);

  selectReference(Clocks.CLK_REF_CTRL_SRC_VALUE_XOSC_CLKSRC);
  writeRegister(Base.CLOCKS + Clocks.CLK_REF_DIV, UNDIVIDED);
  writeRegister(Base.CLOCKS + Alias.CLR + Clocks.CLK_SYS_CTRL, Clocks.CLK_SYS_CTRL_AUXSRC);
  selectSystem(Clocks.CLK_SYS_CTRL_SRC_VALUE_CLKSRC_CLK_SYS_AUX);
  writeRegister(Base.CLOCKS + Clocks.CLK_SYS_DIV, UNDIVIDED);
  writeRegister(Base.CLOCKS + Clocks.CLK_USB_DIV, UNDIVIDED);
  startFromFirstSource(Clocks.CLK_USB_CTRL);
  startFromFirstSource(Clocks.CLK_PERI_CTRL);
  // The timer and the watchdog both count this tick, which is a microsecond.
  writeRegister(Base.WATCHDOG + Watchdog.TICK, Watchdog.TICK_ENABLE | CRYSTAL_MHZ);
}
