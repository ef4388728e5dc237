// The sizes of the stack on which an ESP8266 runs the core: see firmware/nodemcu/esp8266/fixed-stack.lua.

/** The deepest calls are those of the reader of amounts. If they took more, the stack would double. */
export const STACK_VALUES = 208;
export const STACK_CALLS = 32;
/** A new stack has 45 values, and grows by the size of a larger frame: 5 other locals, and these. */
export const UNUSED_LOCALS = STACK_VALUES - 50;
