/** Offsets in the image are 16 bits. */
export const IMAGE_LIMIT_BYTES = 0x10000;

/** The core runs on the interpreter's stack, and the interpreter does not watch it there. */
export const STACK_LIMIT_BYTES = 1024;
