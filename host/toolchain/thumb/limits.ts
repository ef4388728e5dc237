/** The offset of a function is 16 bits, as is the distance from one reference in an object to the next. */
export const SHORT_OFFSET_LIMIT = 0x10000;
/** With its objects and buffers. That leaves an RP2040's interpreter a third of its memory. */
export const IMAGE_LIMIT_BYTES = 0x1c000;

/** The core runs on the interpreter's stack, and the interpreter does not watch it there. */
export const STACK_LIMIT_BYTES = 1024;

/** Where ARM's memory map puts RAM, and where the RP2040 shows its flash, in each of its ways. */
export const RAM = { start: 0x2000_0000, end: 0x2010_0000 };
export const FLASH_WINDOW = { start: 0x1000_0000, end: 0x1400_0000 };
