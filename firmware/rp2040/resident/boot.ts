// The first compiled code. It runs in flash, so it can change no object. It starts the chip, and then copies
// the rest of the resident part to RAM, where that can go on while flash is written.
import { callAddress, synchronize } from "../../thumb/processor";
import { readRegister, writeRegister } from "../../thumb/registers";
import { holdInReset, releaseFromReset } from "../chip";
import { Base, M0Plus, Resets } from "../registers";
import { startClocks } from "./clocks";
import { copyFromFlash } from "./flash-reads";
import { Flash, Ram, Vector } from "./memory-map";
import { restartChip, startWatchdog } from "./watchdog";

const ALL_BLOCKS = (Resets.RESET_USBCTRL << 1) - 1;
/** This code runs through the first two, and may be clocked by the others. */
const BLOCKS_IN_USE =
  Resets.RESET_IO_QSPI | Resets.RESET_PADS_QSPI | Resets.RESET_PLL_SYS | Resets.RESET_PLL_USB;
/** The ports are released by their drivers. */
const BASIC_BLOCKS =
  Resets.RESET_BUSCTRL |
  Resets.RESET_IO_BANK0 |
  Resets.RESET_PADS_BANK0 |
  Resets.RESET_SYSINFO |
  Resets.RESET_TIMER;

export interface BootPlan {
  readonly residentBytes: number;
}

function boot(plan: BootPlan): void {
  holdInReset(ALL_BLOCKS & ~(BLOCKS_IN_USE | Resets.RESET_SYSCFG));
  releaseFromReset(BASIC_BLOCKS);
  startClocks();
  startWatchdog();
  copyFromFlash(Ram.Vectors, Flash.Resident, plan.residentBytes);
  writeRegister(Base.PPB + M0Plus.VTOR, Ram.Vectors);
  synchronize();
  callAddress(readRegister(Ram.Vectors + 4 * Vector.Reset), 0, 0, 0, 0);
}

function handleBootFault(): void {
  startWatchdog();
  restartChip();
}

export const BOOT_ENTRIES = { boot, handleBootFault };
