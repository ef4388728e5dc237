import { hexBytes, named } from "./command";

export const CURSOR = named({
  none: { underline: false, block: false },
  underline: { underline: true, block: false },
  block: { underline: false, block: true },
  both: { underline: true, block: true },
});

export const LCD_DOTS = hexBytes(8, "rows from the top");
