/** The offset of a function is 16 bits, as is the distance from one reference in an object to the next. */
export const SHORT_OFFSET_LIMIT = 0x10000;
/** With its objects and buffers. That leaves an RP2040's interpreter a third of its memory. */
export const IMAGE_LIMIT_BYTES = 0x1c000;

/** The core runs on the interpreter's stack, and the interpreter does not watch it there. */
export const STACK_LIMIT_BYTES = 1024;
