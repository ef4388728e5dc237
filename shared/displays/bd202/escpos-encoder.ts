// The BD-202's ESC/POS mode, in which it answers nothing.

export { putText as text } from "../common/encoding";
export * from "../common/escpos-encoder";
export * from "../common/escpos-effects";
