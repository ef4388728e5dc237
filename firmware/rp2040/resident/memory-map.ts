// Where everything lies in the 2 MB of flash and the 264 KB of RAM. Boards in shops depend on these numbers.

const KB = 1024;

/** It counts the changes of the resident part. A board whose number is lower needs a new one from the boot ROM. */
export const RESIDENT_VERSION = 1;

/** The least that can be erased, and the least that can be programmed. */
export const SECTOR_BYTES = 4 * KB;
export const PAGE_BYTES = 256;

/** Offsets in flash. */
export const enum Flash {
  BootStage2 = 0,
  BootVectors = 0x100,
  /** The code that starts the clocks. It is the only compiled code that runs in flash. */
  Boot = 0x200,
  Resident = 0x1000,
  FirstDirectory = 0x8000,
  SecondDirectory = 0x9000,
  /** From here to the end the link may write. The host divides it into slots. */
  Slots = 0xa000,
  End = 0x20_0000,
}

/** Addresses in RAM. */
export const enum Ram {
  /** The vector table, which must be aligned to 256 bytes. It is the start of the resident part's image. */
  Vectors = 0x2000_0000,
  Resident = 0x2000_0100,
  /** A copy of the firmware's slot: a header, then the compiled adapter. */
  Adapter = 0x2000_8000,
  AdapterEnd = 0x2003_4000,
  /** The two banks of 4 KB at the top. All interrupts share the one stack. */
  StackBottom = 0x2004_0000,
  StackTop = 0x2004_2000,
}

/** Places in a vector table, in words. */
export const enum Vector {
  StackTop,
  Reset,
  FirstIrq = 16,
  End = 48,
}
